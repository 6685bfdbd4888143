package org.bellnet.experiments;

import java.util.Arrays;
import java.util.Random;

/** The baselines: policy iteration on q from q = 0, cut off after so many rounds and sweeps. */
enum PolicyIteration {
  /** As in the authors' code: it starts from random probabilities and breaks ties at random. */
  PAPER {
    @Override
    double[] firstPolicy(Problem problem, Random random) {
      return random.doubles(problem.arrays.pairs()).toArray();
    }

    @Override
    double[] improve(Problem problem, double[] q, Random random) {
      double[] policy = new double[q.length];
      for (int pair : problem.greedyPairs(q, random)) {
        policy[pair] = 1;
      }
      return policy;
    }
  },

  /** It starts from the uniform policy and splits ties evenly, as a softmax does. */
  EVEN {
    @Override
    double[] firstPolicy(Problem problem, Random random) {
      double[] policy = new double[problem.arrays.pairs()];
      Arrays.fill(policy, 1);
      return policy;
    }

    @Override
    double[] improve(Problem problem, double[] q, Random random) {
      double[] policy = new double[q.length];
      for (int state = 0; state < problem.arrays.states; state++) {
        for (int pair : problem.bestPairs(q, state)) {
          policy[pair] = 1;
        }
      }
      return policy;
    }
  };

  /** Returns a weight for each pair; a state's probabilities are in proportion to them. */
  abstract double[] firstPolicy(Problem problem, Random random);

  abstract double[] improve(Problem problem, double[] q, Random random);

  /** Returns q after the last evaluation. With one sweep a round, this is value iteration. */
  double[] run(Problem problem, int rounds, int sweeps, Random random) {
    double[] q = new double[problem.arrays.pairs()];
    for (int round = 0; round < rounds; round++) {
      double[] policy = round == 0 ? firstPolicy(problem, random) : improve(problem, q, random);
      for (int sweep = 0; sweep < sweeps; sweep++) {
        q = problem.backup(average(problem.arrays.firstPair, policy, q));
      }
    }
    return q;
  }

  private static double[] average(int[] firstPair, double[] policy, double[] q) {
    double[] values = new double[firstPair.length - 1];
    for (int state = 0; state < values.length; state++) {
      double sum = 0;
      double weight = 0;
      for (int pair = firstPair[state]; pair < firstPair[state + 1]; pair++) {
        sum += policy[pair] * q[pair];
        weight += policy[pair];
      }
      values[state] = sum / weight;
    }
    return values;
  }
}
