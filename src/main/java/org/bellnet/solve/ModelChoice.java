package org.bellnet.solve;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the next layer by measured progress. The candidates form a ladder, with the classical
 * layer on rung 0 and ever bolder models above it. The rung that last did best runs; its neighbours
 * get a trial now and then, and ever more seldom while they lose.
 */
final class ModelChoice {
  /** Above this rate the residual falls tenfold in 15 sweeps, and a trial would not pay. */
  private static final double FAST_ENOUGH = 0.15;

  private static final int FIRST_WAIT = 64;
  private static final int BACK_OFF = 3;

  private final Supplier<List<ResidualModel>> ladder;
  private double[] rate = {Double.POSITIVE_INFINITY};
  private long[] wait = {0};
  private long[] nextTrial = {0};
  private int rung;
  private int best;

  /**
   * Starts a choice among the models, which are asked for only once one is wanted.
   *
   * @param trusted whether to start on the first model, and not on the classical layer
   */
  ModelChoice(Supplier<List<ResidualModel>> ladder, boolean trusted) {
    this.ladder = ladder;
    if (trusted) {
      openLadder();
      rate[0] = 0;
      best = 1;
    }
  }

  /** Returns the model to run, or null for the classical layer. */
  @Nullable ResidualModel next(long sweeps) {
    rung = best;
    if (rate[best] < FAST_ENOUGH && rate[best] > Double.NEGATIVE_INFINITY) {
      openLadder();
      if (best + 1 < rate.length && nextTrial[best + 1] <= sweeps) {
        rung = best + 1;
      } else if (best > 0 && nextTrial[best - 1] <= sweeps) {
        rung = best - 1;
      }
    }
    return rung == 0 ? null : ladder.get().get(rung - 1);
  }

  /** Notes by how much the layer cut the logarithm of the residual, for each of its sweeps. */
  void report(double measured, long sweeps) {
    rate[rung] = measured;
    best = 0;
    for (int other = 1; other < rate.length; other++) {
      if (rate[other] > Math.max(0, rate[best])) {
        best = other;
      }
    }
    wait[rung] = best == rung ? FIRST_WAIT : Math.max(FIRST_WAIT, BACK_OFF * wait[rung]);
    nextTrial[rung] = sweeps + wait[rung];
  }

  private void openLadder() {
    if (rate.length == 1) {
      int rungs = ladder.get().size() + 1;
      rate = Arrays.copyOf(rate, rungs);
      Arrays.fill(rate, 1, rungs, Double.NEGATIVE_INFINITY);
      wait = Arrays.copyOf(wait, rungs);
      nextTrial = Arrays.copyOf(nextTrial, rungs);
    }
  }
}
