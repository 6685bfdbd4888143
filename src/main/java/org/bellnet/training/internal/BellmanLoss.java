package org.bellnet.training.internal;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.training.loss.Loss;
import java.util.function.BiFunction;
import org.bellnet.nn.internal.Graph;

/**
 * The Bellman error: for each row, the mean over pairs of the squared gap between q and the
 * temporal-difference target. The labels are that target and, optionally, the unit of the gap.
 */
final class BellmanLoss extends Loss {
  BellmanLoss() {
    super("BellmanError");
  }

  /** Returns {@code r + gamma P_pi q} for a frozen q, whose policy pi {@code improve} gives. */
  static NDArray target(
      NDList inputs, NDArray frozen, BiFunction<Graph, NDArray, NDArray> improve) {
    Graph graph = new Graph(inputs, frozen.size(0));
    NDArray q = graph.toSlots(frozen.stopGradient());
    return graph.toPairs(graph.backup(graph.average(improve.apply(graph, q), q)));
  }

  @Override
  public NDArray evaluate(NDList labels, NDList predictions) {
    NDArray gap = predictions.head().sub(labels.head());
    return (labels.size() > 1 ? gap.div(labels.get(1)) : gap).square().mean(new int[] {1});
  }
}
