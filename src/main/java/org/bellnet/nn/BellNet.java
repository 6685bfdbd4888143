package org.bellnet.nn;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.AbstractBlock;
import ai.djl.nn.Block;
import ai.djl.nn.Parameter;
import ai.djl.training.ParameterStore;
import ai.djl.util.PairList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.bellnet.mdp.InputException;
import org.bellnet.nn.internal.Classical;
import org.bellnet.nn.internal.Graph;
import org.bellnet.nn.internal.Tensors;
import org.bellnet.solve.Coefficients;
import org.bellnet.solve.Form;
import org.jspecify.annotations.Nullable;

/**
 * Policy iteration unrolled into graph filters with learnable coefficients, and a softmax policy.
 *
 * <p>The MDP is an input (see {@link MdpTensors}), so one network runs on any MDP. The outputs are
 * q and the policy's probabilities, both [batch, pairs], and belong to the manager of the initial
 * q. As the rewards are always maximised, the q of an MDP with costs is negated.
 *
 * <p>In the {@link Form#RESIDUAL} form the layers pass on state values, starting from {@code v =
 * max q}. The last ones, v', are a third output, [batch, states], and q is {@code r + gamma P v'}.
 *
 * <p>Inference needs no {@code initialize}, and may run on several threads at once.
 */
public final class BellNet extends AbstractBlock {
  private static final byte VERSION = 1;
  private static final int FIRST_GRAPH_INPUT = 2;
  private static final int STATES_INPUT = 5;

  static {
    Devices.optOutOfTracking();
  }

  private final Coefficients initial;
  private final List<FilterLayer> filters = new ArrayList<>();
  private final PolicyHead head;

  private BellNet(Coefficients initial) {
    super(VERSION);
    this.initial = initial;
    for (double[] row : initial.values()) {
      FilterLayer layer =
          initial.form() == Form.PAPER ? new PaperLayer(row) : new ResidualLayer(row);
      filters.add(addChildBlock("filter", layer));
    }
    head = addChildBlock("policy", new PolicyHead());
  }

  /** Starts describing an untrained network. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns a network whose parameters start at these coefficients. */
  public static BellNet of(Coefficients coefficients) {
    return new BellNet(coefficients);
  }

  /** Returns the settings and a copy of the parameters as they are now. */
  public Coefficients coefficients() {
    return coefficientsAt(initial.layers());
  }

  /**
   * Returns a new network with this one's present coefficients and another depth.
   *
   * @throws InputException if the depth differs and the weights are not shared
   */
  public BellNet withLayers(int layers) {
    if (!initial.shared() && layers != initial.layers()) {
      throw new InputException(
          "this model has its own weights for each of its "
              + initial.layers()
              + " layers, so it cannot run with "
              + layers
              + "; only a model with shared weights runs at any depth");
    }
    return of(coefficientsAt(layers));
  }

  @Override
  protected NDList forwardInternal(
      ParameterStore store,
      NDList inputs,
      boolean training,
      @Nullable PairList<String, Object> params) {
    if (inputs.size() <= STATES_INPUT || !inputs.get(FIRST_GRAPH_INPUT).isScalar()) {
      throw new InputException("a BellNet takes the list that MdpTensors.inputs returns");
    }
    NDArray q = inputs.head();
    for (Parameter parameter : getParameters().values()) {
      if (parameter.isInitialized()) {
        // The store keeps any copy that it makes, so that must happen outside the scope.
        store.getValue(parameter, q.getDevice(), training);
      }
    }
    long batch = batch(q.getShape(), inputs.get(1).getShape());
    return Tensors.scoped(
        q.getManager(),
        () -> {
          Pass pass = new Pass(new Graph(inputs, batch), store, training);
          return initial.form() == Form.PAPER ? pass.paper(q) : pass.residual(q);
        });
  }

  @Override
  protected void initializeChildBlocks(NDManager manager, DataType type, Shape... inputShapes) {
    getChildren().values().forEach(child -> child.initialize(manager, type));
  }

  @Override
  public Shape[] getOutputShapes(Shape[] inputShapes) {
    long batch = batch(inputShapes[0], inputShapes[1]);
    Shape pairs = new Shape(batch, inputShapes[0].tail());
    return initial.form() == Form.PAPER
        ? new Shape[] {pairs, pairs}
        : new Shape[] {pairs, pairs, new Shape(batch, inputShapes[STATES_INPUT].size())};
  }

  private static long batch(Shape q, Shape rewards) {
    return Math.max(q.dimension() > 1 ? q.head() : 1, rewards.dimension() > 1 ? rewards.head() : 1);
  }

  private Coefficients coefficientsAt(int layers) {
    double[][] values = filters.stream().map(FilterLayer::values).toArray(double[][]::new);
    return new Coefficients(
        initial.form(), layers, initial.order(), initial.shared(), initial.temperature(), values);
  }

  /** One forward pass. Each layer frees its input, so inference needs no memory for depth. */
  private final class Pass {
    private final Graph graph;
    private final ParameterStore store;
    private final boolean training;
    private final NDArray temperature;

    Pass(Graph graph, ParameterStore store, boolean training) {
      this.graph = graph;
      this.store = store;
      this.training = training;
      temperature = Tensors.scalarLike(graph.rewards(), initial.temperature());
    }

    NDList paper(NDArray initialQ) {
      NDArray q = graph.toSlots(initialQ);
      for (int layer = 0; layer < initial.layers(); layer++) {
        try (NDArray before = q;
            NDArray policy = run(head, before, temperature)) {
          q = run(filter(layer), before, policy);
        }
      }
      return outputs(q);
    }

    NDList residual(NDArray initialQ) {
      NDArray values = graph.max(graph.toSlots(initialQ));
      for (int layer = 0; layer < initial.layers(); layer++) {
        try (NDArray before = values) {
          values = run(filter(layer), before);
        }
      }
      NDList outputs = outputs(graph.backup(values));
      outputs.add(graph.toStates(values));
      return outputs;
    }

    private NDList outputs(NDArray q) {
      return new NDList(graph.toPairs(q), graph.toPairs(run(head, q, temperature)));
    }

    private Block filter(int layer) {
      return filters.get(initial.shared() ? 0 : layer);
    }

    private NDArray run(Block child, NDArray... signals) {
      return child.forward(store, new NDList(signals), training, GraphBlock.on(graph)).head();
    }
  }

  /** Describes a network that starts as modified policy iteration at the discount 0.99. */
  public static final class Builder {
    private static final double DISCOUNT = 0.99;

    private Form form = Form.PAPER;
    private int layers;
    private int order = -1;
    private boolean shared = true;
    private double temperature = 1;

    private Builder() {}

    /** Sets the number of filter layers, the paper's L + 1. */
    public Builder setLayers(int layers) {
      this.layers = layers;
      return this;
    }

    /** Sets the filter order K; a layer makes K + 1 sparse products. */
    public Builder setOrder(int order) {
      this.order = order;
      return this;
    }

    /** Sets whether all layers have the same coefficients, as they do by default. */
    public Builder optSharedWeights(boolean shared) {
      this.shared = shared;
      return this;
    }

    /** Sets the temperature of the softmax, in units of reward; the default is 1. */
    public Builder optTemperature(double temperature) {
      this.temperature = temperature;
      return this;
    }

    /** Sets the equation of the layers; the default is the paper's. */
    public Builder optForm(Form form) {
      this.form = form;
      return this;
    }

    /**
     * Builds the network.
     *
     * @throws InputException if the layers or the order are not set, or a setting is out of range
     */
    public BellNet build() {
      if (layers < 1 || order < 0) {
        throw new InputException("set the layers to at least 1, and the order to at least 0");
      }
      double[][] values = new double[shared ? 1 : layers][];
      Arrays.fill(values, Classical.coefficients(form, order, DISCOUNT));
      return of(new Coefficients(form, layers, order, shared, temperature, values));
    }
  }
}
