package org.bellnet.solve;

/** Watches a solve from the solving thread, and may cancel it. */
@FunctionalInterface
public interface SolveMonitor {
  /**
   * Called after every backup and between layers, so it should be quick.
   *
   * @param sweeps the work so far, in policy sweeps
   * @param errorBound the best bound proven so far
   * @return false to stop with the best answer so far
   */
  boolean proceed(long sweeps, double errorBound);
}
