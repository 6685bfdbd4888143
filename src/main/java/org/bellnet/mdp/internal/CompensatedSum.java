package org.bellnet.mdp.internal;

/** A running sum whose rounding error does not grow with the number of terms (Neumaier). */
public final class CompensatedSum {
  private double sum;
  private double lost;

  public void add(double term) {
    double total = sum + term;
    lost += Math.abs(sum) >= Math.abs(term) ? (sum - total) + term : (term - total) + sum;
    sum = total;
  }

  public double value() {
    return sum + lost;
  }
}
