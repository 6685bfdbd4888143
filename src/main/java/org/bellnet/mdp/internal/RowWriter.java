package org.bellnet.mdp.internal;

import java.util.Arrays;
import org.bellnet.mdp.InputException;

/**
 * Writes {@link MdpArrays} row by row, in order of state and action, with no intermediate copy. It
 * sorts and merges each row, and rescales one that misses 1 by rounding.
 */
public final class RowWriter {
  private static final double LARGEST_ROUNDING_MISS = 0.01;
  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  private final int states;
  private final int actions;
  private final int[] firstPair;
  private final int[] action;
  private final double[] reward;
  private final int[] firstEntry;
  private final int[] next;
  private final double[] probability;
  private double[] end = new double[0];
  private int pairs;
  private int entries;
  private double endOfRow;
  private double weightedReward;

  /** Allocates room for exactly {@code pairCount} rows and at most {@code entryCount} entries. */
  public RowWriter(int states, int actions, long pairCount, long entryCount) {
    if (Math.max(pairCount, entryCount) >= LONGEST_ARRAY) {
      throw new InputException(
          "an MDP of "
              + pairCount
              + " pairs and "
              + entryCount
              + " transitions is too large;"
              + " the limit of each is "
              + (LONGEST_ARRAY - 1));
    }
    this.states = states;
    this.actions = actions;
    firstPair = new int[states + 1];
    action = new int[(int) pairCount];
    reward = new double[(int) pairCount];
    firstEntry = new int[(int) pairCount + 1];
    next = new int[(int) entryCount];
    probability = new double[(int) entryCount];
  }

  /** Adds to the open row a move to {@code nextState}, or the episode's end if that is negative. */
  public void add(int nextState, double chance, double paid) {
    weightedReward += chance * paid;
    if (nextState < 0) {
      endOfRow += chance;
    } else if (chance > 0) {
      next[entries] = nextState;
      probability[entries++] = chance;
    }
  }

  /** Closes the open row. The pair pays {@code pairReward} on top of what its outcomes pay. */
  public void closeRow(int state, int rowAction, double pairReward) {
    int first = firstEntry[pairs];
    sort(first);
    mergeRepeats(first);
    CompensatedSum mass = new CompensatedSum();
    mass.add(endOfRow);
    for (int entry = first; entry < entries; entry++) {
      mass.add(probability[entry]);
    }
    double sum = mass.value();
    if (!(Math.abs(sum - 1) <= LARGEST_ROUNDING_MISS)) {
      throw new InputException(
          "state " + state + ", action " + rowAction + ": probabilities sum to " + sum + ", not 1");
    }
    if (Math.abs(sum - 1) > MdpArrays.ROW_SUM_ERROR / 2) {
      for (int entry = first; entry < entries; entry++) {
        probability[entry] /= sum;
      }
      endOfRow /= sum;
      weightedReward /= sum;
    }
    if (endOfRow > 0) {
      end = end.length == 0 ? new double[action.length] : end;
      end[pairs] = endOfRow;
    }
    action[pairs] = rowAction;
    reward[pairs] = pairReward + weightedReward;
    firstEntry[++pairs] = entries;
    firstPair[state + 1] = pairs;
    endOfRow = 0;
    weightedReward = 0;
  }

  public MdpArrays finish() {
    for (int state = 0; state < states; state++) {
      if (firstPair[state + 1] == 0) {
        throw new InputException("state " + state + " has no available action");
      }
    }
    return new MdpArrays(actions, firstPair, action, reward, firstEntry, next, probability, end);
  }

  private void sort(int first) {
    if (entries - first > 32) {
      sortLongRow(first);
      return;
    }
    for (int entry = first + 1; entry < entries; entry++) {
      int state = next[entry];
      double chance = probability[entry];
      int place = entry;
      for (; place > first && next[place - 1] > state; place--) {
        next[place] = next[place - 1];
        probability[place] = probability[place - 1];
      }
      next[place] = state;
      probability[place] = chance;
    }
  }

  private void sortLongRow(int first) {
    long[] keys = new long[entries - first];
    Arrays.setAll(keys, i -> (long) next[first + i] << 32 | i);
    Arrays.sort(keys);
    double[] unsorted = Arrays.copyOfRange(probability, first, entries);
    for (int i = 0; i < keys.length; i++) {
      next[first + i] = (int) (keys[i] >>> 32);
      probability[first + i] = unsorted[(int) keys[i]];
    }
  }

  private void mergeRepeats(int first) {
    int kept = first;
    for (int entry = first; entry < entries; entry++) {
      if (kept > first && next[kept - 1] == next[entry]) {
        probability[kept - 1] += probability[entry];
      } else {
        next[kept] = next[entry];
        probability[kept++] = probability[entry];
      }
    }
    entries = kept;
  }
}
