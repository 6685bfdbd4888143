package org.bellnet.solve.internal;

import org.bellnet.mdp.InputException;
import org.bellnet.mdp.Mdp;
import org.bellnet.mdp.internal.MdpArrays;
import org.bellnet.solve.internal.kernel.ActionValues;

/**
 * What any values and any policy prove, by one float64 backup. With {@code d = Tv - v}, the optimal
 * values lie between {@code Tv + g min(d)} and {@code Tv + g max(d)}, {@code g = gamma / (1 -
 * gamma)}; the policy's values obey the same lower bound with its own backup in place of T.
 *
 * @param errorBound a bound on the largest error of the values as they were given
 * @param policyLossBound a bound on what the policy loses in any state
 */
public record Certificate(double errorBound, double policyLossBound) {
  private static final double ROUNDING = 0x1p-49;

  /** Certifies values in the MDP's own sign, and one action for each state. */
  public static Certificate of(Mdp mdp, double[] values, int[] policy) {
    MdpArrays arrays = MdpArrays.of(mdp);
    int[] pairs = Policies.pairs(mdp, policy);
    double[] v = new double[arrays.states];
    double magnitude = 0;
    for (int state = 0; state < v.length; state++) {
      if (!Double.isFinite(values[state])) {
        throw new InputException("the value of state " + state + " is " + values[state]);
      }
      v[state] = mdp.minimizes() ? -values[state] : values[state];
      magnitude = Math.max(magnitude, Math.abs(v[state]));
    }
    double max = arrays.canEnd() ? 0 : Double.NEGATIVE_INFINITY;
    double min = arrays.canEnd() ? 0 : Double.POSITIVE_INFINITY;
    double policyMin = min;
    double shortfall = 0;
    for (int state = 0; state < v.length; state++) {
      double best = Double.NEGATIVE_INFINITY;
      for (int pair = arrays.firstPair[state]; pair < arrays.firstPair[state + 1]; pair++) {
        best = Math.max(best, ActionValues.of(arrays, mdp.discount(), v, pair));
      }
      double chosen = ActionValues.of(arrays, mdp.discount(), v, pairs[state]);
      max = Math.max(max, best - v[state]);
      min = Math.min(min, best - v[state]);
      policyMin = Math.min(policyMin, chosen - v[state]);
      shortfall = Math.max(shortfall, best - chosen);
    }
    int longestRow = ActionValues.longestRow(arrays, 0, arrays.pairs());
    double horizon = 1 / (1 - mdp.discount());
    double error = ActionValues.residualError(longestRow, magnitude, Math.max(max, -policyMin));
    return new Certificate(
        (Math.max(max, -min) + error) * horizon * (1 + ROUNDING),
        (shortfall + (mdp.discount() * (max - policyMin) + 2 * error) * horizon) * (1 + ROUNDING));
  }
}
