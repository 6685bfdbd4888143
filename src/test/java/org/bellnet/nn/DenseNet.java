package org.bellnet.nn;

import java.util.Arrays;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.bellnet.mdp.Mdp;
import org.bellnet.solve.Coefficients;

/** The network's equations on dense matrices, written from the paper and not from the block. */
public final class DenseNet {
  private final int states;
  private final double discount;
  private final int[] stateOfPair;
  private final RealMatrix transitions;
  private final RealVector rewards;

  public DenseNet(Mdp mdp) {
    states = mdp.states();
    discount = mdp.discount();
    stateOfPair = new int[mdp.pairs()];
    transitions = MatrixUtils.createRealMatrix(mdp.pairs(), states);
    rewards = new ArrayRealVector(mdp.pairs());
    int pair = 0;
    for (int state = 0; state < states; state++) {
      for (int action : mdp.availableActions(state)) {
        stateOfPair[pair] = state;
        rewards.setEntry(pair, (mdp.minimizes() ? -1 : 1) * mdp.reward(state, action));
        for (int next : mdp.nextStates(state, action)) {
          transitions.setEntry(pair, next, mdp.probability(state, action, next));
        }
        pair++;
      }
    }
  }

  /** The paper's layers, with each power of P_pi applied on its own. */
  public double[] paper(Coefficients net, double[] initialQ) {
    RealVector q = new ArrayRealVector(initialQ);
    for (int layer = 0; layer < net.layers(); layer++) {
      double[] h = net.values()[net.shared() ? 0 : layer];
      RealMatrix shift = transitions.multiply(matrix(softmax(q.toArray(), net.temperature())));
      RealVector shifted = rewards;
      RealVector sum = new ArrayRealVector(initialQ.length);
      for (int j = 0; j <= net.order(); j++) {
        sum = sum.add(shifted.mapMultiply(h[j]));
        shifted = shift.operate(shifted);
        q = shift.operate(q);
      }
      q = sum.add(q.mapMultiply(h[net.order() + 1]));
    }
    return q.toArray();
  }

  /** The last state values of the residual layers. */
  public double[] residual(Coefficients net, double[] initialQ) {
    RealVector v = new ArrayRealVector(max(initialQ));
    for (int layer = 0; layer < net.layers(); layer++) {
      double[] c = net.values()[net.shared() ? 0 : layer];
      double[] q = backup(v.toArray());
      RealMatrix m = matrix(greedy(q)).multiply(transitions).scalarMultiply(discount);
      RealVector d = new ArrayRealVector(max(q)).subtract(v);
      RealVector p = d.mapMultiply(c[0]);
      v = v.add(p);
      for (int j = 1; j <= net.order(); j++) {
        d = d.subtract(p).add(m.operate(p));
        p = d.mapMultiply(c[j]).add(p.mapMultiply(c[net.order() + j]));
        v = v.add(p);
      }
    }
    return v.toArray();
  }

  public double[] backup(double[] values) {
    return transitions
        .operate(new ArrayRealVector(values))
        .mapMultiply(discount)
        .add(rewards)
        .toArray();
  }

  public double[] average(double[] policy, double[] q) {
    return matrix(policy).operate(q);
  }

  public double[] max(double[] q) {
    double[] best = new double[states];
    Arrays.fill(best, Double.NEGATIVE_INFINITY);
    for (int pair = 0; pair < q.length; pair++) {
      best[stateOfPair[pair]] = Math.max(best[stateOfPair[pair]], q[pair]);
    }
    return best;
  }

  public double[] softmax(double[] q, double temperature) {
    double[] best = max(q);
    double[] total = new double[states];
    double[] policy = new double[q.length];
    for (int pair = 0; pair < q.length; pair++) {
      policy[pair] = Math.exp((q[pair] - best[stateOfPair[pair]]) / temperature);
      total[stateOfPair[pair]] += policy[pair];
    }
    Arrays.setAll(policy, pair -> policy[pair] / total[stateOfPair[pair]]);
    return policy;
  }

  /** The first best action of each state. */
  public int[] greedyActions(Mdp mdp, double[] q) {
    double[] chosen = greedy(q);
    int[] actions = new int[states];
    int pair = 0;
    for (int state = 0; state < states; state++) {
      for (int action : mdp.availableActions(state)) {
        if (chosen[pair++] == 1) {
          actions[state] = action;
        }
      }
    }
    return actions;
  }

  private double[] greedy(double[] q) {
    double[] best = max(q);
    double[] policy = new double[q.length];
    for (int pair = 0; pair < q.length; pair++) {
      if (q[pair] == best[stateOfPair[pair]]) {
        policy[pair] = 1;
        best[stateOfPair[pair]] = Double.NaN;
      }
    }
    return policy;
  }

  private RealMatrix matrix(double[] policy) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(states, policy.length);
    for (int pair = 0; pair < policy.length; pair++) {
      matrix.setEntry(stateOfPair[pair], pair, policy[pair]);
    }
    return matrix;
  }
}
