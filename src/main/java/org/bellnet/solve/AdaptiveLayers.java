package org.bellnet.solve;

import java.util.function.BooleanSupplier;
import org.bellnet.solve.internal.kernel.Correction;
import org.bellnet.solve.internal.kernel.Spread;

/**
 * BellNet's solve: between two backups, residual layers under one policy. Each layer ends by
 * measuring the residual that it left, which decides the next layer and when to back up again.
 */
final class AdaptiveLayers implements Evaluation {
  private static final int SHORTEST_CLASSICAL = 3;
  private static final int LONGEST_CLASSICAL = 32;

  private final ModelChoice models;
  private final OrderChoice order = new OrderChoice();
  private final Guard guard = new Guard();
  private final LayerCounts layers = new LayerCounts();

  /** By how much the last layer that was kept cut the residual's logarithm, for each sweep. */
  private double rate = 1;

  AdaptiveLayers(ModelChoice models) {
    this.models = models;
  }

  @Override
  public void evaluate(
      Correction correction, Spread residual, double targetSpan, BooleanSupplier proceed) {
    guard.backedUp();
    order.begin(residual);
    long start = correction.sweeps();
    Spread now = residual;
    double left = sweepsLeft(0, now, targetSpan);
    do {
      now = layer(correction, now, left);
      left = sweepsLeft(correction.sweeps() - start, now, targetSpan);
    } while (left >= 1 && proceed.getAsBoolean());
  }

  @Override
  public void progressed() {
    guard.boundHalved();
  }

  @Override
  public LayerCounts layers() {
    return layers;
  }

  private double sweepsLeft(long taken, Spread residual, double targetSpan) {
    double untilProven = Math.log(residual.span() / targetSpan) / rate;
    return Math.min(Math.ceil(untilProven), order.sweepsLeft(taken, residual, rate));
  }

  private Spread layer(Correction correction, Spread before, double sweepsLeft) {
    long start = correction.sweeps();
    boolean choosing = guard.allowsLearned();
    ResidualModel model = choosing ? models.next(start) : null;
    if (model == null) {
      double length = Math.max(SHORTEST_CLASSICAL, Math.min(LONGEST_CLASSICAL, sweepsLeft));
      for (int sweep = 1; sweep < length; sweep++) {
        correction.sweep();
      }
    } else {
      correction.mark();
      model.apply(correction);
    }
    Spread after = correction.measuredSweep();
    double measured =
        Math.log(before.deviation() / after.deviation()) / (double) (correction.sweeps() - start);
    boolean kept = model == null || Guard.keeps(before, after);
    if (choosing) {
      models.report(kept && measured > 0 ? measured : 0, correction.sweeps());
    }
    if (!kept) {
      layers.rolledBack += model.distinctLayers();
      correction.rollBack();
      return correction.measuredSweep();
    }
    if (model == null) {
      layers.classical++;
    } else {
      layers.learned += model.distinctLayers();
    }
    rate = measured > 1e-9 ? measured : 1e-9;
    return after;
  }
}
