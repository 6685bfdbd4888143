package org.bellnet.solve;

import org.bellnet.mdp.Mdp;
import org.bellnet.solve.internal.kernel.Bounds;
import org.bellnet.solve.internal.kernel.Kernel;

/** The values and policy of a kernel's last backup, with what it proved. */
final class Answer {
  final double[] values;
  final int[] policy;
  final double errorBound;
  final double policyLossBound;

  Answer(Mdp mdp, Kernel kernel, Bounds bounds) {
    policy = kernel.actions();
    values = kernel.takeValues(bounds.shift(), mdp.minimizes() ? -1 : 1);
    errorBound = bounds.error();
    policyLossBound = bounds.policyLoss();
  }
}
