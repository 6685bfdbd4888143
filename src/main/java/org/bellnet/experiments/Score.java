package org.bellnet.experiments;

/**
 * How good one estimate of q* is.
 *
 * @param policyNerr the nerr of the greedy policy's exact q, which is what the paper plots
 * @param ownNerr the nerr of the estimate itself
 * @param optimalShare among the states that have a wrong action, the share that avoid one
 */
record Score(double policyNerr, double ownNerr, double optimalShare) {
  boolean isOptimal() {
    return optimalShare == 1;
  }
}
