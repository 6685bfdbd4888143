package org.bellnet.solve.internal.kernel;

/**
 * The values {@code v} of a solve, with what the bounds need to know of them, and the best earlier
 * ones. Keeping those costs no copy: the next move simply writes to the other buffer.
 *
 * <p>Where no episode ends, adding a constant to {@code v} changes neither the policy nor the span
 * of the residual. So each move also centres {@code v} on 0, which keeps rounding errors small at
 * discounts near 1.
 */
final class Values {
  /** Fills a buffer with the change of each state from {@code from} up to {@code to}. */
  interface Change {
    void write(int from, int to, double[] into);
  }

  /** Far more than the rounding of one move and of the action values on either side of it. */
  private static final double DRIFT_ROUNDING = 0x1p-44;

  /** A share of the last change; the float32 noise away from its peaks stays below this. */
  private static final double CHANGE_NOISE = 1e-11;

  private final Blocks blocks;
  private final boolean canEnd;
  private final Range[] changes;
  private final Range[] ranges;
  private double[] current;
  private double[] other;
  private Range range = Range.ZERO;
  private Range keptRange = Range.ZERO;
  private boolean currentIsKept;
  private double drift;
  private double noise;

  Values(Blocks blocks, int states, boolean canEnd) {
    this.blocks = blocks;
    this.canEnd = canEnd;
    changes = new Range[blocks.count];
    ranges = new Range[blocks.count];
    current = new double[states];
    other = new double[states];
  }

  double[] array() {
    return current;
  }

  double magnitude() {
    return range.magnitude();
  }

  /** Returns a running total whose growth bounds that of any gap between two action values. */
  double drift() {
    return drift;
  }

  /** Returns a gap between action values that rounding alone may have made. */
  double noise() {
    return noise;
  }

  void move(Change change) {
    double[] source = current;
    double[] target = currentIsKept ? other : current;
    double centre = canEnd ? 0 : (range.min() + range.max()) / 2;
    blocks.runSweep(
        (block, scratch) -> {
          int from = blocks.from(block);
          int to = blocks.to(block);
          change.write(from, to, scratch.q);
          changes[block] = Range.of(scratch.q, 0, to - from);
          add(source, scratch.q, centre, target, from, to);
          ranges[block] = Range.of(target, from, to);
        });
    if (currentIsKept) {
      swap();
    }
    double before = range.magnitude();
    range = Range.merged(ranges, false);
    Range moved = Range.merged(changes, canEnd);
    noise = CHANGE_NOISE * moved.magnitude() + BlockBackup.TIE * range.magnitude();
    drift += moved.span();
    drift += DRIFT_ROUNDING * (drift + before + range.magnitude());
  }

  /** Keeps these values through later moves, in place of those kept before. */
  void keep() {
    currentIsKept = true;
    keptRange = range;
  }

  /** Returns to the kept values, and tells whether that changed anything. */
  boolean restore() {
    if (currentIsKept) {
      return false;
    }
    swap();
    range = keptRange;
    drift = Double.POSITIVE_INFINITY;
    return true;
  }

  private void swap() {
    double[] was = current;
    current = other;
    other = was;
    currentIsKept = !currentIsKept;
  }

  private static void add(
      double[] source, double[] change, double centre, double[] target, int from, int to) {
    for (int state = from; state < to; state++) {
      target[state] = source[state] + (change[state - from] - centre);
    }
  }
}
