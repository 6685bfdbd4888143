package org.bellnet.nn;

import ai.djl.ndarray.NDList;
import ai.djl.training.ParameterStore;
import org.bellnet.nn.internal.Graph;

/** Policy improvement: maps (q, tau) to {@code softmax(q / tau)} over the available actions. */
final class PolicyHead extends GraphBlock {
  @Override
  NDList apply(Graph graph, NDList signals, ParameterStore store, boolean training) {
    return new NDList(graph.softmax(signals.get(0).div(signals.get(1))));
  }
}
