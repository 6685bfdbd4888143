package org.bellnet.solve;

import org.bellnet.mdp.Mdp;
import org.bellnet.solve.internal.kernel.Bounds;
import org.bellnet.solve.internal.kernel.Kernel;

/** The best values and policy that a solve has proven so far. */
final class Answer {
  final double[] values;
  final int[] policy;
  double errorBound = Double.POSITIVE_INFINITY;
  double policyLossBound = Double.POSITIVE_INFINITY;
  private final double sign;

  Answer(Mdp mdp) {
    values = new double[mdp.states()];
    policy = new int[mdp.states()];
    sign = mdp.minimizes() ? -1 : 1;
  }

  /** Takes the kernel's last backup, if it proves more. */
  void offer(Kernel kernel, Bounds bounds) {
    if (bounds.error() < errorBound) {
      kernel.writeAnswer(bounds.shift(), sign, values, policy);
      errorBound = bounds.error();
      policyLossBound = bounds.policyLoss();
    }
  }
}
