package org.bellnet.nn.internal;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.Shape;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.bellnet.mdp.InputException;

/**
 * The operations of an MDP on a batch of signals, read from the inputs of a BellNet. They make
 * intermediate tensors, so use them inside {@link Tensors#scoped}.
 *
 * <p>Signals are in the order that is fastest, not the user's. State values are [batch, states],
 * grouped by count of actions. Action values and policies are [batch, slots]: a slot is a cell of
 * the [actions, states] table of such a group, and holds a state-action pair or padding, to which
 * every policy gives probability 0.
 */
public final class Graph {
  private static final int ACTIONS = 1;

  private final long batch;
  private final NDArray discount;
  private final NDArray pairOfSlot;
  private final NDArray slotOfPair;
  private final NDArray placeOfState;
  private final List<NDArray> penalties = new ArrayList<>();
  private final SparseMatrix bySlot;
  private final SparseMatrix byState;
  private final List<NDArray> slotOfTransition = new ArrayList<>();
  private final NDArray rewards;

  /** Reads the inputs of a BellNet, for signals with {@code batch} rows. */
  public Graph(NDList inputs, long batch) {
    this.batch = batch;
    Deque<NDArray> rest = new ArrayDeque<>(inputs.subList(2, inputs.size()));
    discount = rest.remove();
    pairOfSlot = forEachRow(rest.remove());
    slotOfPair = forEachRow(rest.remove());
    placeOfState = rest.remove();
    while (atTable(rest)) {
      penalties.add(rest.remove());
    }
    bySlot = readMatrix(rest, false);
    byState = readMatrix(rest, true);
    rewards = toSlots(inputs.get(1));
  }

  /** Returns r, by slot. */
  public NDArray rewards() {
    return rewards;
  }

  /** Returns gamma, a scalar. */
  public NDArray discount() {
    return discount;
  }

  /** Reorders a signal on the user's pairs, [pairs] or [1 or batch, pairs], to slots. */
  public NDArray toSlots(NDArray byPair) {
    Shape shape = byPair.getShape();
    long pairs = slotOfPair.size(1);
    if (!shape.equals(slotOfPair.getShape())
        && !shape.equals(new Shape(1, pairs))
        && !shape.equals(new Shape(pairs))) {
      throw new InputException(
          "q and the rewards need one value for each of the MDP's "
              + pairs
              + " state-action pairs, in 1 or "
              + batch
              + " rows, but one has the shape "
              + shape);
    }
    return byPair.broadcast(batch, pairs).gather(pairOfSlot, 1);
  }

  /** Reorders a signal on slots to the user's pairs. */
  public NDArray toPairs(NDArray signal) {
    return signal.gather(slotOfPair, 1);
  }

  /** Reorders state values to the user's states. */
  public NDArray toStates(NDArray values) {
    return values.gather(forEachRow(placeOfState), 1);
  }

  /** Returns {@code P v}: for each slot, the expected value of the next state. */
  public NDArray expectNext(NDArray values) {
    return bySlot.times(values);
  }

  /** Returns {@code r + gamma P v}. */
  public NDArray backup(NDArray values) {
    return expectNext(values.mul(discount)).add(rewards);
  }

  /** Returns the matrix of transitions from state to state under a policy. */
  public SparseMatrix transitionsUnder(NDArray policy) {
    return byState.scaled(policy, slotOfTransition);
  }

  /** Returns {@code sum_a pi(a|s) q(s,a)} for each state. */
  public NDArray average(NDArray policy, NDArray q) {
    return byTable(policy.mul(q), (table, penalty) -> table.sum(new int[] {ACTIONS}));
  }

  /** Returns the largest q of each state. */
  public NDArray max(NDArray q) {
    return average(greedy(q), q);
  }

  /** Returns the softmax over the available actions of each state. */
  public NDArray softmax(NDArray scores) {
    return byTable(
        scores, (table, penalty) -> masked(table, penalty).softmax(ACTIONS).reshape(batch, -1));
  }

  /** Returns the policy that takes the first best action of each state. It has no gradient. */
  public NDArray greedy(NDArray q) {
    return byTable(
        q.stopGradient(),
        (table, penalty) -> {
          NDArray best = masked(table, penalty).argMax(ACTIONS).expandDims(ACTIONS);
          NDArray one = best.onesLike().toType(table.getDataType(), false);
          return table.zerosLike().scatter(best, one, ACTIONS).reshape(batch, -1);
        });
  }

  private NDArray masked(NDArray table, NDArray penalty) {
    return pairOfSlot.size() == slotOfPair.size() ? table : table.add(penalty);
  }

  /** Applies an operation to each [batch, actions, states] table, and joins the results. */
  private NDArray byTable(NDArray signal, BinaryOperator<NDArray> operation) {
    long[] ends = IntStream.range(1, penalties.size()).mapToLong(this::firstSlot).toArray();
    NDList parts = ends.length == 0 ? new NDList(signal) : signal.split(ends, 1);
    for (int table = 0; table < parts.size(); table++) {
      NDArray penalty = penalties.get(table);
      NDArray cells = parts.get(table).reshape(batch, penalty.size(0), penalty.size(1));
      parts.set(table, operation.apply(cells, penalty));
    }
    return parts.size() == 1 ? parts.head() : NDArrays.concat(parts, 1);
  }

  private long firstSlot(int table) {
    return penalties.stream().limit(table).mapToLong(NDArray::size).sum();
  }

  private SparseMatrix readMatrix(Deque<NDArray> rest, boolean withSlots) {
    NDArray places = forEachRow(rest.remove());
    List<NDArray> columns = new ArrayList<>();
    List<NDArray> weights = new ArrayList<>();
    while (atTable(rest)) {
      columns.add(forEachRow(rest.remove().flatten()));
      weights.add(rest.remove());
      if (withSlots) {
        slotOfTransition.add(forEachRow(rest.remove().flatten()));
      }
    }
    return new SparseMatrix(places, columns, weights);
  }

  private NDArray forEachRow(NDArray indices) {
    return indices.broadcast(batch, indices.size());
  }

  private static boolean atTable(Deque<NDArray> rest) {
    return !rest.isEmpty() && rest.element().getShape().dimension() == 2;
  }
}
