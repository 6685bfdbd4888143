package org.bellnet.solve;

import org.bellnet.solve.internal.kernel.Spread;

/**
 * Chooses how long to filter under one policy. Filtering predicts the next backup's residual. If
 * the backup finds about that, the policy has settled and the order doubles; if it finds much more,
 * better actions undid the work, and the order halves.
 */
final class OrderChoice {
  private static final int LEAST_ORDER = 20;
  private static final int GREATEST_ORDER = 1024;
  private static final double SETTLED = 1.2;
  private static final double UNSETTLED = 2;

  /** Where the chain mixes fast, a few sweeps already give all that an unsettled policy can use. */
  private static final double LEAST_REDUCTION = 0.1;

  /** A float32 correction cannot remove much more. */
  private static final double GREATEST_REDUCTION = 1e-4;

  private int order = LEAST_ORDER;
  private double reduction = LEAST_REDUCTION;
  private double initial;
  private double predicted = Double.NaN;

  /** Adapts to the residual that a backup found. */
  void begin(Spread residual) {
    initial = residual.deviation();
    if (initial < SETTLED * predicted) {
      order = Math.min(GREATEST_ORDER, 2 * order);
      reduction = Math.max(GREATEST_REDUCTION, reduction * reduction);
    } else if (initial > UNSETTLED * predicted) {
      order = Math.max(LEAST_ORDER, order / 2);
      reduction = LEAST_REDUCTION;
    }
  }

  /** Returns how many more sweeps are worth taking, if the residual falls at the given rate. */
  double sweepsLeft(long taken, Spread residual, double rate) {
    predicted = residual.deviation();
    double untilReduced = Math.log(predicted / (reduction * initial)) / rate;
    return Math.min((double) (order - taken), untilReduced);
  }
}
