package org.bellnet.mdp.internal;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/** Orders items by state and then by action, keeping the order of equal ones. */
public final class PairOrder {
  private PairOrder() {}

  public static boolean isSorted(int count, IntUnaryOperator state, IntUnaryOperator action) {
    long previous = 0;
    for (int item = 0; item < count; item++) {
      long key = (long) state.applyAsInt(item) << 32 | action.applyAsInt(item);
      if (key < previous) {
        return false;
      }
      previous = key;
    }
    return true;
  }

  /** Returns the item at each rank. */
  public static int[] of(int count, int states, IntUnaryOperator state, IntUnaryOperator action) {
    Limits.checkRoom(12L * count + 4L * states, "sorting " + count + " items by state");
    int[] place = new int[states + 1];
    for (int item = 0; item < count; item++) {
      place[state.applyAsInt(item) + 1]++;
    }
    for (int s = 0; s < states; s++) {
      place[s + 1] += place[s];
    }
    long[] keys = new long[count];
    for (int item = 0; item < count; item++) {
      keys[place[state.applyAsInt(item)]++] = (long) action.applyAsInt(item) << 32 | item;
    }
    for (int s = 0; s < states; s++) {
      Arrays.sort(keys, s == 0 ? 0 : place[s - 1], place[s]);
    }
    int[] order = new int[count];
    Arrays.setAll(order, rank -> (int) keys[rank]);
    return order;
  }
}
