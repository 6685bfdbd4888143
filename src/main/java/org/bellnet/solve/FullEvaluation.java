package org.bellnet.solve;

import java.util.function.BooleanSupplier;
import org.bellnet.solve.internal.kernel.Correction;
import org.bellnet.solve.internal.kernel.Spread;

/**
 * Policy iteration: sweeps until the policy's own residual would prove the tolerance. One float32
 * correction removes some five digits at most; the backup after it refines the rest.
 */
final class FullEvaluation implements Evaluation {
  private static final int ORDER = 8;

  private final LayerCounts layers = new LayerCounts();

  @Override
  public void evaluate(
      Correction correction, Spread residual, double targetSpan, BooleanSupplier proceed) {
    double span = residual.span();
    double before;
    double noise = 0;
    do {
      before = span;
      for (int sweep = 1; sweep < ORDER; sweep++) {
        correction.sweep();
      }
      span = correction.measuredSweep().span();
      noise += ORDER * Correction.ROUNDING * before;
      layers.classical++;
    } while (span > Math.max(targetSpan, noise) && span < before && proceed.getAsBoolean());
  }

  @Override
  public LayerCounts layers() {
    return layers;
  }
}
