package org.bellnet.io;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.bellnet.mdp.Mdp;
import org.bellnet.mdp.MdpBuilder;

/** A random POMDP file of overlapping wildcards, and its MDP worked out in dense arrays. */
final class RandomCassandra {
  private static final int ACTIONS = 2;
  private static final int STATES = 4;
  private static final int OBSERVATIONS = 2;

  final StringBuilder text = new StringBuilder("states: 4\nactions: a0 a1\nobservations: 2\n");
  private final double[][][] moves = new double[ACTIONS][STATES][STATES];
  private final double[][][][] rewards = new double[ACTIONS][STATES][STATES][OBSERVATIONS];
  private final Random random;

  RandomCassandra(Random random) {
    this.random = random;
    text.append("O: * : * : 0 0.25\nO: * : * : 1 0.75\n");
    for (int i = 0; i < 12; i++) {
      addMove();
      addReward();
    }
    for (int a = 0; a < ACTIONS; a++) {
      for (int s = 0; s < STATES; s++) {
        repair(a, s);
      }
    }
  }

  Mdp expected(double discount) {
    MdpBuilder builder = Mdp.builder(STATES, ACTIONS).setDiscount(discount);
    for (int i = 0; i < ACTIONS * STATES * STATES; i++) {
      int a = i % ACTIONS;
      int s = i / ACTIONS % STATES;
      int t = i / ACTIONS / STATES;
      double reward = 0.25 * rewards[a][s][t][0] + 0.75 * rewards[a][s][t][1];
      builder.addTransition(s, a, t, moves[a][s][t], reward);
    }
    return builder.build();
  }

  private void addMove() {
    boolean identity = random.nextInt(8) == 0;
    int[] at =
        identity
            ? new int[] {pick(ACTIONS), -1, -1}
            : new int[] {pick(ACTIONS), pick(STATES), pick(STATES)};
    double chance = random.nextInt(3) / 8.0;
    text.append(identity ? "T: " + word(at[0]) + " identity\n" : statement("T", at, chance));
    forEach(at, (a, s, t, o) -> moves[a][s][t] = identity ? (s == t ? 1 : 0) : chance);
  }

  private void addReward() {
    int[] at = {pick(ACTIONS), pick(STATES), pick(STATES), pick(OBSERVATIONS)};
    double reward = random.nextInt(5) - 2;
    text.append(statement("R", at, reward));
    forEach(at, (a, s, t, o) -> rewards[a][s][t][o] = reward);
  }

  /** Sets the diagonal so that the row sums to 1, unless it already does. */
  private void repair(int a, int s) {
    double missing = 1 - Arrays.stream(moves[a][s]).sum();
    if (missing != 0) {
      moves[a][s][s] += missing;
      text.append(statement("T", new int[] {a, s, s}, moves[a][s][s]));
    }
  }

  private interface Element {
    void set(int a, int s, int t, int o);
  }

  private static void forEach(int[] at, Element element) {
    for (int i = 0; i < ACTIONS * STATES * STATES * OBSERVATIONS; i++) {
      int[] index = {
        i % ACTIONS,
        i / ACTIONS % STATES,
        i / ACTIONS / STATES % STATES,
        i / ACTIONS / STATES / STATES
      };
      if (IntStream.range(0, at.length).allMatch(k -> at[k] < 0 || at[k] == index[k])) {
        element.set(index[0], index[1], index[2], index[3]);
      }
    }
  }

  private int pick(int count) {
    return random.nextInt(3) == 0 ? -1 : random.nextInt(count);
  }

  private static String statement(String keyword, int[] at, double value) {
    StringBuilder line = new StringBuilder(keyword);
    Arrays.stream(at).forEach(index -> line.append(" : ").append(word(index)));
    return line + " " + value + "\n";
  }

  private static String word(int index) {
    return index < 0 ? "*" : Integer.toString(index);
  }
}
