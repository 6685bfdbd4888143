package org.bellnet.solve;

/**
 * Values and a policy, with proven bounds on how far they are from optimal. The bounds hold however
 * the solve ended. Values are in the MDP's own sign, so costs come back as costs. Immutable.
 */
public final class Solution {
  /** Why a solve ended. */
  public enum Stop {
    /** The error bound is within the tolerance. */
    CONVERGED,
    /** The iterations allowed were used up. */
    ITERATION_LIMIT,
    /** The monitor asked to stop, or the thread was interrupted. */
    CANCELLED,
    /** Rounding in float64 keeps the error bound above the tolerance. */
    PRECISION_LIMIT
  }

  private final Answer answer;
  private final Stop stop;
  private final long iterations;
  private final long sweeps;
  private final LayerCounts layers;
  private final double[] boundHistory;

  Solution(
      Answer answer,
      Stop stop,
      long iterations,
      long sweeps,
      LayerCounts layers,
      double[] boundHistory) {
    this.answer = answer;
    this.stop = stop;
    this.iterations = iterations;
    this.sweeps = sweeps;
    this.layers = layers;
    this.boundHistory = boundHistory;
  }

  /** Returns the optimal value of a state, within {@link #errorBound()}. */
  public double value(int state) {
    return answer.values[state];
  }

  /** Returns the action to take in a state. */
  public int action(int state) {
    return answer.policy[state];
  }

  /** Returns a copy of every state's value. */
  public double[] values() {
    return answer.values.clone();
  }

  /** Returns a copy of every state's action. */
  public int[] policy() {
    return answer.policy.clone();
  }

  /** Returns a proven bound on the largest error of the values, rounding included. */
  public double errorBound() {
    return answer.errorBound;
  }

  /** Returns a proven bound on what following the policy loses, in any state. */
  public double policyLossBound() {
    return answer.policyLossBound;
  }

  /** Returns whether the error bound is within the tolerance. */
  public boolean converged() {
    return stop == Stop.CONVERGED;
  }

  /** Returns why the solve ended. */
  public Stop stop() {
    return stop;
  }

  /** Returns the number of backups over all actions. */
  public long iterations() {
    return iterations;
  }

  /** Returns the work in policy sweeps: all rows read, over the number of states. */
  public long sweeps() {
    return sweeps;
  }

  /** Returns how many layers ran learned coefficients and were kept. */
  public long learnedLayers() {
    return layers.learned;
  }

  /** Returns how many layers ran the classical coefficients. */
  public long classicalLayers() {
    return layers.classical;
  }

  /** Returns how many layers ran learned coefficients and were undone by the guard. */
  public long rolledBackLayers() {
    return layers.rolledBack;
  }

  /** Returns the error bound after each iteration, up to the first million. */
  public double[] boundHistory() {
    return boundHistory.clone();
  }

  @Override
  public String toString() {
    return "%s after %d iterations: error at most %.2g, policy loss at most %.2g"
        .formatted(stop, iterations, errorBound(), policyLossBound());
  }
}
