package org.bellnet.solve.internal.kernel;

import java.util.Arrays;
import org.bellnet.mdp.internal.MdpArrays;
import org.jspecify.annotations.Nullable;

/**
 * The greedy policy on one block of states, and its packed rows, of which only the changed ones are
 * packed again.
 *
 * <p>A state keeps its action until another is better by more than rounding, so ties never cycle.
 * Where all actions tie, no news has arrived yet; such a state mixes them evenly, so that a sweep
 * carries news in every direction.
 */
final class BlockPolicy {
  /** Action values this close, relative to the magnitudes behind them, count as tied. */
  static final double TIE = 0x1p-50;

  private static final int MIXED = -1;
  private static final int UNSET = -2;

  private final MdpArrays mdp;
  private final double discount;
  private final int from;
  private final int[] chosen;
  private Layout layout = Layout.DIAGONAL;
  private @Nullable PolicyRows rows;

  BlockPolicy(MdpArrays mdp, double discount, int from, int to) {
    this.mdp = mdp;
    this.discount = discount;
    this.from = from;
    chosen = new int[to - from];
    Arrays.fill(chosen, UNSET);
  }

  /**
   * Chooses from {@code scratch.q}, and writes each state's {@code max q - v} to {@code residual}.
   *
   * @return how many rows changed; they are listed in {@code scratch.changed}
   */
  int improve(double[] values, double magnitude, double[] residual, Scratch scratch) {
    double[] q = scratch.q;
    int[] firstPair = mdp.firstPair;
    int base = firstPair[from];
    int changes = 0;
    for (int row = 0; row < chosen.length; row++) {
      int first = firstPair[from + row] - base;
      int end = firstPair[from + row + 1] - base;
      int best = first;
      double max = q[first];
      for (int pair = first + 1; pair < end; pair++) {
        if (q[pair] > max) {
          max = q[pair];
          best = pair;
        }
      }
      residual[from + row] = max - values[from + row];
      int held = chosen[row];
      if (held != base + best) {
        double tied = max - TIE * (magnitude + Math.abs(max));
        if (held < 0 ? !allTie(q, first, end, tied) : q[held - base] < tied) {
          chosen[row] = base + best;
        } else if (held == UNSET) {
          chosen[row] = MIXED;
        }
        scratch.changed[changes] = row;
        changes += chosen[row] == held ? 0 : 1;
      }
    }
    return changes;
  }

  /** Brings the packed rows up to date with the last {@link #improve}. */
  void pack(int[] changed, int changes) {
    PolicyRows packed = rows;
    if (packed == null || changes > chosen.length / 2) {
      packAll(Layout.DIAGONAL);
      return;
    }
    for (int i = 0; i < changes; i++) {
      if (!packed.set(changed[i], chosen[changed[i]])) {
        packAll(layout);
        return;
      }
    }
  }

  PolicyRows rows() {
    if (rows == null) {
      throw new IllegalStateException("a sweep needs a backup that packs its rows");
    }
    return rows;
  }

  /** Returns the chosen pair; of a mix, an arbitrary one that varies from state to state. */
  int pair(int row) {
    if (chosen[row] >= 0) {
      return chosen[row];
    }
    int first = mdp.firstPair[from + row];
    long hash = (from + row) * 0x9E3779B97F4A7C15L;
    hash = (hash ^ (hash >>> 29)) * 0xBF58476D1CE4E5B9L;
    return first + (int) (hash >>> 33) % (mdp.firstPair[from + row + 1] - first);
  }

  /** Writes the chosen actions, and for a mix the first one. */
  void writeActions(int[] actions) {
    for (int row = 0; row < chosen.length; row++) {
      actions[from + row] = mdp.action[chosen[row] < 0 ? mdp.firstPair[from + row] : chosen[row]];
    }
  }

  private void packAll(Layout fastest) {
    for (layout = fastest; ; layout = layout.slower()) {
      PolicyRows packed = layout.create(mdp, discount, from, from + chosen.length);
      int row = 0;
      while (row < chosen.length
          && ((chosen[row] == MIXED && packed.setMixed(row)) || packed.set(row, pair(row)))) {
        row++;
      }
      if (row == chosen.length) {
        rows = packed;
        return;
      }
    }
  }

  private static boolean allTie(double[] q, int first, int end, double tied) {
    for (int pair = first; pair < end; pair++) {
      if (q[pair] < tied) {
        return false;
      }
    }
    return end - first > 1;
  }
}
