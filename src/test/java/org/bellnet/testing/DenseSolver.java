package org.bellnet.testing;

import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.bellnet.mdp.Mdp;

/** Independent answers for small MDPs, by dense linear algebra, in the user's sign. */
public final class DenseSolver {
  private DenseSolver() {}

  /** Solves {@code (I - gamma P) v = r}. */
  public static double[] evaluate(Mdp mdp, int[] policy) {
    RealMatrix system = MatrixUtils.createRealIdentityMatrix(mdp.states());
    double[] reward = new double[mdp.states()];
    for (int state = 0; state < mdp.states(); state++) {
      reward[state] = mdp.reward(state, policy[state]);
      for (int next : mdp.nextStates(state, policy[state])) {
        system.addToEntry(
            state, next, -mdp.discount() * mdp.probability(state, policy[state], next));
      }
    }
    return new LUDecomposition(system, 0).getSolver().solve(new ArrayRealVector(reward)).toArray();
  }

  /** Howard's policy iteration. */
  public static double[] optimalValues(Mdp mdp) {
    int[] policy = new int[mdp.states()];
    for (int state = 0; state < policy.length; state++) {
      policy[state] = mdp.availableActions(state)[0];
    }
    double sign = mdp.minimizes() ? -1 : 1;
    while (true) {
      double[] values = evaluate(mdp, policy);
      boolean improved = false;
      for (int state = 0; state < policy.length; state++) {
        for (int action : mdp.availableActions(state)) {
          double gain = q(mdp, values, state, action) - q(mdp, values, state, policy[state]);
          if (sign * gain > 1e-13 * (1 + Math.abs(values[state]))) {
            policy[state] = action;
            improved = true;
          }
        }
      }
      if (!improved) {
        return values;
      }
    }
  }

  public static double q(Mdp mdp, double[] values, int state, int action) {
    double q = mdp.reward(state, action);
    for (int next : mdp.nextStates(state, action)) {
      q += mdp.discount() * mdp.probability(state, action, next) * values[next];
    }
    return q;
  }

  /** The most that the policy loses against the optimum, over all states. */
  public static double policyLoss(Mdp mdp, int[] policy) {
    return largestGap(optimalValues(mdp), evaluate(mdp, policy));
  }

  public static double largestGap(double[] first, double[] second) {
    return new ArrayRealVector(first).getLInfDistance(new ArrayRealVector(second));
  }
}
