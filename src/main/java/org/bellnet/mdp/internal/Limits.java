package org.bellnet.mdp.internal;

import org.bellnet.mdp.InputException;

/** Refuses a size that no array or this heap can hold, before anything is allocated for it. */
public final class Limits {
  /** The most states, actions, state-action pairs or transitions of one MDP. */
  public static final int MOST_ITEMS = 2_000_000_000;

  private Limits() {}

  /** Returns a count of {@code items}, such as "states", that is within the limit. */
  public static int checkCount(long count, String items) {
    if (count > MOST_ITEMS) {
      throw new InputException(
          "too large: " + count + " " + items + ", and the limit is " + MOST_ITEMS);
    }
    return (int) count;
  }

  /** Checks that the heap has room for {@code bytes} more. */
  public static void checkRoom(long bytes, String purpose) {
    if (bytes > freeBytes() && bytes <= Runtime.getRuntime().maxMemory()) {
      System.gc(); // What counts as used may be garbage.
    }
    if (bytes > freeBytes()) {
      throw outOfRoom((bytes >> 20) + " MB more are needed for " + purpose);
    }
  }

  /** Returns the refusal of an input that the heap cannot hold. */
  public static InputException outOfRoom(String need) {
    return new InputException(
        "too large for a heap of "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MB: "
            + need
            + "; allow more with Java's -Xmx, as in BELLNET_OPTS=-Xmx16g");
  }

  private static long freeBytes() {
    Runtime runtime = Runtime.getRuntime();
    return runtime.maxMemory() - runtime.totalMemory() + runtime.freeMemory();
  }
}
