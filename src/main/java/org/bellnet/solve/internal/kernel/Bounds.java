package org.bellnet.solve.internal.kernel;

/**
 * What one backup proves (MacQueen's bounds). With {@code d = Tv - v} and {@code g = gamma / (1 -
 * gamma)}, the optimal values lie between {@code Tv + g min(d)} and {@code Tv + g max(d)}, and the
 * greedy policy's values lie above the former. Each bound here also covers float64 rounding.
 */
public final class Bounds {
  /** Covers the few roundings in the formulas of this class. */
  private static final double ROUNDING = 0x1p-50;

  private final double discount;
  private final Spread residual;
  private final double magnitude;
  private final double residualError;

  Bounds(double discount, Spread residual, double valueMagnitude, int longestRow) {
    this.discount = discount;
    this.residual = residual;
    magnitude = valueMagnitude + residual.magnitude();
    residualError = ActionValues.residualError(longestRow, valueMagnitude, residual.magnitude());
  }

  public Spread residual() {
    return residual;
  }

  /** Returns what takes {@code Tv} to the midpoint of the interval. */
  public double shift() {
    return horizon() * (residual.min() + residual.max()) / 2;
  }

  /** Returns the largest possible error of the midpoint. */
  public double error() {
    return (halfWidth() + rounding()) * (1 + ROUNDING);
  }

  /** Returns the most that the greedy policy can lose in any state. */
  public double policyLoss() {
    return 2 * error();
  }

  /** Returns the part of the error that more sweeps can remove. */
  public double halfWidth() {
    return horizon() * residual.span() / 2;
  }

  /** Returns the part of the error that is float64 rounding. */
  public double rounding() {
    return residualError / (1 - discount) + ROUNDING * (magnitude + Math.abs(shift()));
  }

  /** Returns the residual span at which the error would be {@code tolerance}, or at its floor. */
  public double spanFor(double tolerance) {
    return 2 * Math.max(tolerance - rounding(), rounding() / 4) / horizon();
  }

  private double horizon() {
    return discount / (1 - discount);
  }
}
