package org.bellnet.mdp;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.bellnet.mdp.internal.ArrayBacked;
import org.bellnet.mdp.internal.MdpArrays;
import org.jspecify.annotations.Nullable;

/**
 * A finite discounted Markov decision process. States and actions are numbered from 0, each state
 * has its own set of available actions, and an action may end the episode.
 *
 * <p>It is immutable and safe to share between threads. Memory is linear in the number of non-zero
 * transitions, and the {@code with} methods share them.
 */
public final class Mdp extends ArrayBacked {
  private final double discount;
  private final boolean minimizes;
  private final List<String> stateNames;
  private final List<String> actionNames;
  private final @Nullable Grid grid;

  private Mdp(
      MdpArrays arrays,
      double discount,
      boolean minimizes,
      List<String> stateNames,
      List<String> actionNames,
      @Nullable Grid grid) {
    super(arrays);
    if (!(discount >= 0 && discount < 1)) {
      throw new InputException(
          "the discount must be at least 0 and below 1, but is "
              + discount
              + (discount == 1 ? "; for a long horizon use one near 1, such as 0.999" : ""));
    }
    this.discount = discount;
    this.minimizes = minimizes;
    this.stateNames = stateNames;
    this.actionNames = actionNames;
    this.grid = grid;
  }

  /** Starts an MDP with this many states, whose actions are numbered below {@code actions}. */
  public static MdpBuilder builder(int states, int actions) {
    return new MdpBuilder(states, actions);
  }

  /**
   * Not API: wraps arrays that a reader or a world has checked.
   *
   * @hidden
   */
  @SuppressWarnings("InvalidBlockTag") // Javadoc does allow @hidden on a method.
  public static Mdp adopt(MdpArrays arrays, double discount) {
    return new Mdp(arrays, discount, false, List.of(), List.of(), null);
  }

  /** Returns the number of states. */
  public int states() {
    return arrays().states;
  }

  /** Returns the number of distinct actions; a state may have only some of them. */
  public int actions() {
    return arrays().actions;
  }

  /** Returns the number of available state-action pairs. */
  public int pairs() {
    return arrays().pairs();
  }

  /** Returns the number of non-zero transition probabilities. */
  public int transitions() {
    return arrays().entries();
  }

  /** Returns the discount, at least 0 and below 1. */
  public double discount() {
    return discount;
  }

  /** Returns whether the rewards are costs, to be minimised. */
  public boolean minimizes() {
    return minimizes;
  }

  /** Returns the actions available in a state, in rising order. */
  public int[] availableActions(int state) {
    MdpArrays arrays = arrays();
    Objects.checkIndex(state, arrays.states);
    return Arrays.copyOfRange(arrays.action, arrays.firstPair[state], arrays.firstPair[state + 1]);
  }

  /** Returns whether a state has an action. */
  public boolean isAvailable(int state, int action) {
    return arrays().pair(Objects.checkIndex(state, states()), action) >= 0;
  }

  /** Returns the expected reward of an available action, or its cost if {@link #minimizes()}. */
  public double reward(int state, int action) {
    double stored = arrays().reward[pair(state, action)];
    return minimizes ? 0 - stored : stored;
  }

  /** Returns the states that an available action can lead to, in rising order. */
  public int[] nextStates(int state, int action) {
    MdpArrays arrays = arrays();
    int pair = pair(state, action);
    return Arrays.copyOfRange(arrays.next, arrays.firstEntry[pair], arrays.firstEntry[pair + 1]);
  }

  /** Returns the probability that an available action leads to {@code next}. */
  public double probability(int state, int action, int next) {
    MdpArrays arrays = arrays();
    int pair = pair(state, action);
    int entry =
        Arrays.binarySearch(
            arrays.next, arrays.firstEntry[pair], arrays.firstEntry[pair + 1], next);
    return entry < 0 ? 0 : arrays.probability[entry];
  }

  /** Returns the probability that an available action ends the episode. */
  public double endProbability(int state, int action) {
    int pair = pair(state, action);
    return arrays().canEnd() ? arrays().end[pair] : 0;
  }

  /** Returns the name of each state, or an empty list if they have none. */
  public List<String> stateNames() {
    return stateNames;
  }

  /** Returns the name of each action, or an empty list if they have none. */
  public List<String> actionNames() {
    return actionNames;
  }

  /** Returns the map, if this is a grid world. */
  public Optional<Grid> grid() {
    return Optional.ofNullable(grid);
  }

  /** Returns this MDP with another discount. */
  public Mdp withDiscount(double newDiscount) {
    return new Mdp(arrays(), newDiscount, minimizes, stateNames, actionNames, grid);
  }

  /** Returns this MDP with the same numbers read as costs, to be minimised. */
  public Mdp asCosts() {
    return minimizes
        ? this
        : new Mdp(arrays().negated(), discount, true, stateNames, actionNames, grid);
  }

  /** Returns this MDP with a distinct name for each state. */
  public Mdp withStateNames(List<String> names) {
    return new Mdp(
        arrays(), discount, minimizes, checked(names, states(), "state"), actionNames, grid);
  }

  /** Returns this MDP with a distinct name for each action. */
  public Mdp withActionNames(List<String> names) {
    return new Mdp(
        arrays(), discount, minimizes, stateNames, checked(names, actions(), "action"), grid);
  }

  /** Returns this MDP with a map to draw it on. The dynamics do not change. */
  public Mdp withGrid(Grid map) {
    if (map.cells().size() != states() || map.moves().size() != actions()) {
      throw new InputException(
          "a grid of "
              + map.cells().size()
              + " cells and "
              + map.moves().size()
              + " moves does not fit "
              + this);
    }
    return new Mdp(arrays(), discount, minimizes, stateNames, actionNames, map);
  }

  @Override
  public String toString() {
    return states()
        + " states, "
        + actions()
        + " actions, "
        + transitions()
        + " transitions, discount "
        + discount;
  }

  private MdpArrays arrays() {
    return MdpArrays.of(this);
  }

  private int pair(int state, int action) {
    int pair = arrays().pair(Objects.checkIndex(state, states()), action);
    if (pair < 0) {
      throw new InputException("action " + action + " is not available in state " + state);
    }
    return pair;
  }

  private static List<String> checked(List<String> names, int count, String kind) {
    if (names.size() != count) {
      throw new InputException(names.size() + " names were given for " + count + " " + kind + "s");
    }
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw new InputException("the " + kind + " name \"" + name + "\" is used twice");
      }
    }
    return List.copyOf(names);
  }
}
