package org.bellnet.solve;

import java.util.function.BooleanSupplier;
import org.bellnet.solve.internal.kernel.Correction;
import org.bellnet.solve.internal.kernel.Spread;

/** Modified policy iteration: one classical layer of a fixed order after each backup. */
final class FixedOrder implements Evaluation {
  private final int order;
  private final LayerCounts layers = new LayerCounts();

  FixedOrder(int order) {
    this.order = order;
  }

  @Override
  public void evaluate(
      Correction correction, Spread residual, double targetSpan, BooleanSupplier proceed) {
    for (int sweep = 0; sweep < order && proceed.getAsBoolean(); sweep++) {
      correction.sweep();
    }
    layers.classical++;
  }

  @Override
  public LayerCounts layers() {
    return layers;
  }
}
