package org.bellnet.training.internal;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.Shape;
import ai.djl.training.loss.Loss;
import org.bellnet.nn.internal.Graph;
import org.bellnet.nn.internal.Tensors;

/**
 * For each row, the log of the standard deviation of the last Bellman residual: a smooth stand-in
 * for the residual's span, to which the error bound is proportional. As in that bound, the end of
 * an episode counts as a state with residual 0.
 */
final class ResidualLoss extends Loss {
  private static final int[] STATES = {1};

  ResidualLoss() {
    super("LogResidualSpread");
  }

  /**
   * Returns the labels for one MDP.
   *
   * @param noise the spread that rounding alone leaves; the loss flattens out below it
   */
  static NDList labels(NDList inputs, boolean canEnd, double noise) {
    NDList labels = new NDList(inputs);
    NDArray q = inputs.head();
    labels.add(q.getManager().zeros(new Shape(q.size(0), canEnd ? 1 : 0), q.getDataType()));
    labels.add(Tensors.scalarLike(q, noise * noise));
    return labels;
  }

  @Override
  public NDArray evaluate(NDList labels, NDList predictions) {
    int inputs = labels.size() - 2;
    NDArray ends = labels.get(inputs);
    NDArray leastVariance = labels.get(inputs + 1);
    NDArray q = predictions.head();
    Graph graph = new Graph(labels.subNDList(0, inputs), q.size(0));
    NDArray backedUp = graph.toStates(graph.max(graph.toSlots(q)));
    NDArray residual = backedUp.sub(predictions.get(2)).concat(ends, 1);
    NDArray variance = residual.sub(residual.mean(STATES, true)).square().mean(STATES);
    return variance.add(leastVariance).sqrt().log();
  }
}
