package org.bellnet.mdp;

import java.util.Arrays;
import org.bellnet.mdp.internal.RowWriter;

/**
 * Collects the outcomes of an {@link Mdp} in any order. An action is available in a state once it
 * has an outcome there. Repeated outcomes merge: probabilities add up and rewards are weighted. Not
 * thread-safe.
 */
public final class MdpBuilder {
  private static final int END = -1;
  private static final int PAIR_REWARD = -2;

  private final int states;
  private final int actions;
  private double discount = Double.NaN;
  private int size;
  private int[] state = new int[16];
  private int[] action = new int[16];
  private int[] next = new int[16];
  private double[] probability = new double[16];
  private double[] reward = new double[16];

  MdpBuilder(int states, int actions) {
    if (states < 1 || actions < 1) {
      throw new InputException(
          "an MDP needs a state and an action, but has " + states + " and " + actions);
    }
    this.states = states;
    this.actions = actions;
  }

  /** Sets the discount, which is required. */
  public MdpBuilder setDiscount(double discount) {
    this.discount = discount;
    return this;
  }

  /** Adds an outcome that pays {@code reward} and moves to {@code next}. */
  public MdpBuilder addTransition(
      int state, int action, int next, double probability, double reward) {
    if (next < 0 || next >= states) {
      throw fault(state, action, "next state " + next + " is not from 0 to " + (states - 1));
    }
    return add(state, action, next, probability, reward);
  }

  /** Adds an outcome that pays {@code reward} and ends the episode. */
  public MdpBuilder addEnd(int state, int action, double probability, double reward) {
    return add(state, action, END, probability, reward);
  }

  /** Adds a reward that the action pays whatever its outcome. */
  public MdpBuilder addReward(int state, int action, double reward) {
    return add(state, action, PAIR_REWARD, 0, reward);
  }

  /**
   * Builds the MDP. Rows that miss 1 by rounding are rescaled.
   *
   * @throws InputException if a row is no distribution, or a state has no action
   */
  public Mdp build() {
    if (Double.isNaN(discount)) {
      throw new InputException("no discount was given: call setDiscount");
    }
    int[] order = new int[size];
    Arrays.setAll(order, i -> i);
    order = sortedBy(sortedBy(order, action, actions), state, states);
    int pairs = 0;
    for (int i = 0; i < size; i++) {
      pairs += closesRow(order, i) ? 1 : 0;
    }
    RowWriter rows = new RowWriter(states, actions, pairs, size);
    double pairReward = 0;
    for (int i = 0; i < size; i++) {
      int outcome = order[i];
      if (next[outcome] == PAIR_REWARD) {
        pairReward += reward[outcome];
      } else {
        rows.add(next[outcome], probability[outcome], reward[outcome]);
      }
      if (closesRow(order, i)) {
        rows.closeRow(state[outcome], action[outcome], pairReward);
        pairReward = 0;
      }
    }
    return Mdp.adopt(rows.finish(), discount);
  }

  private boolean closesRow(int[] order, int i) {
    return i + 1 == size
        || state[order[i]] != state[order[i + 1]]
        || action[order[i]] != action[order[i + 1]];
  }

  private static int[] sortedBy(int[] order, int[] key, int keys) {
    int[] place = new int[keys + 1];
    for (int outcome : order) {
      place[key[outcome] + 1]++;
    }
    Arrays.parallelPrefix(place, Integer::sum);
    int[] sorted = new int[order.length];
    for (int outcome : order) {
      sorted[place[key[outcome]]++] = outcome;
    }
    return sorted;
  }

  private MdpBuilder add(int from, int by, int to, double chance, double paid) {
    if (from < 0 || from >= states || by < 0 || by >= actions) {
      throw fault(from, by, "there are " + states + " states and " + actions + " actions");
    }
    if (!(chance >= 0 && Double.isFinite(chance))) {
      throw fault(from, by, "the probability is " + chance);
    }
    if (!Double.isFinite(paid)) {
      throw fault(from, by, "the reward is " + paid);
    }
    if (size == state.length) {
      int capacity = size + size / 2;
      state = Arrays.copyOf(state, capacity);
      action = Arrays.copyOf(action, capacity);
      next = Arrays.copyOf(next, capacity);
      probability = Arrays.copyOf(probability, capacity);
      reward = Arrays.copyOf(reward, capacity);
    }
    state[size] = from;
    action[size] = by;
    next[size] = to;
    probability[size] = chance;
    reward[size++] = paid;
    return this;
  }

  private static InputException fault(int state, int action, String cause) {
    return new InputException("state " + state + ", action " + action + ": " + cause);
  }
}
