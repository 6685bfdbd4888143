package org.bellnet.solve.internal.kernel;

import java.util.Arrays;
import org.bellnet.mdp.internal.MdpArrays;

/**
 * The state of one solve: values {@code v}, their Bellman residual and their greedy policy. Every
 * method alternates {@link #backup} with one of the two ways to move {@code v}.
 *
 * <p>Where no episode ends, adding a constant to {@code v} changes neither the policy nor the span
 * of the residual. So the residual's offset is not filtered, and {@code v} is kept centred on 0,
 * which keeps rounding errors small at discounts near 1.
 */
public final class Kernel implements AutoCloseable {
  private final MdpArrays mdp;
  private final double discount;
  private final boolean sweeping;
  private final Blocks blocks;
  private final BlockPolicy[] policies;
  private final Correction correction;
  private final double[] values;
  private final double[] residual;
  private final Spread[] parts;
  private final int[] longestRows;
  private Spread valueSpread = Spread.merged(new Spread[0], true);
  private Spread residualSpread = valueSpread;
  private long backups;

  /**
   * Starts from {@code v = 0}.
   *
   * @param sweeping whether a {@link Correction} will be used, for which backups pack rows
   */
  public Kernel(MdpArrays mdp, double discount, int threads, boolean sweeping) {
    this.mdp = mdp;
    this.discount = discount;
    this.sweeping = sweeping;
    blocks = new Blocks(mdp, threads);
    policies = new BlockPolicy[blocks.count];
    Arrays.setAll(policies, i -> new BlockPolicy(mdp, discount, blocks.from(i), blocks.to(i)));
    correction = new Correction(blocks, policies, mdp.states, mdp.canEnd());
    values = new double[mdp.states];
    residual = new double[mdp.states];
    parts = new Spread[blocks.count];
    longestRows = new int[blocks.count];
  }

  /** Computes {@code d = Tv - v} and the greedy policy in float64, and what they prove. */
  public Bounds backup() {
    blocks.runBackup(this::backUpBlock);
    backups++;
    residualSpread = Spread.merged(parts, mdp.canEnd());
    int longestRow = 0;
    for (int longest : longestRows) {
      longestRow = Math.max(longestRow, longest);
    }
    return new Bounds(discount, residualSpread, valueSpread.magnitude(), longestRow);
  }

  /** Starts to filter the last backup's residual; {@link #applyCorrection} ends it. */
  public Correction startCorrection() {
    correction.start(residual, offset(), Math.max(residualSpread.span(), Double.MIN_NORMAL));
    return correction;
  }

  /** Moves to {@code v + x}. */
  public void applyCorrection() {
    double centre = centre();
    move((from, to) -> correction.addTo(values, centre, from, to));
  }

  /** Moves to {@code Tv}, in float64: a step of value iteration. */
  public void applyResidual() {
    double shift = centre() + offset();
    move(
        (from, to) -> {
          for (int state = from; state < to; state++) {
            values[state] += residual[state] - shift;
          }
        });
  }

  /** Writes the last backup's {@code sign (Tv + shift)} and greedy actions. */
  public void writeAnswer(double shift, double sign, double[] answer, int[] actions) {
    blocks.runSweep(
        (block, scratch) -> {
          for (int state = blocks.from(block), to = blocks.to(block); state < to; state++) {
            answer[state] = sign * (values[state] + residual[state] + shift) + 0;
          }
          policies[block].writeActions(actions);
        });
  }

  /** Returns what a backup costs in policy sweeps: the mean number of actions of a state. */
  public double backupCost() {
    return (double) mdp.pairs() / mdp.states;
  }

  /** Returns the work so far, in policy sweeps. */
  public long sweeps() {
    return correction.sweeps() + Math.round((double) backups * backupCost());
  }

  @Override
  public void close() {
    blocks.close();
  }

  private void backUpBlock(int block, Scratch scratch) {
    int from = blocks.from(block);
    int to = blocks.to(block);
    longestRows[block] =
        ActionValues.fill(mdp, discount, values, mdp.firstPair[from], mdp.firstPair[to], scratch.q);
    int changes = policies[block].improve(values, valueSpread.magnitude(), residual, scratch);
    parts[block] = Spread.of(residual, from, to);
    if (sweeping) {
      // Packing now finds the chosen rows still in cache.
      policies[block].pack(scratch.changed, changes);
    }
  }

  private double offset() {
    return mdp.canEnd() ? 0 : residualSpread.min();
  }

  private double centre() {
    return mdp.canEnd() ? 0 : (valueSpread.min() + valueSpread.max()) / 2;
  }

  private void move(StateRange update) {
    blocks.runSweep(
        (block, scratch) -> {
          update.run(blocks.from(block), blocks.to(block));
          parts[block] = Spread.of(values, blocks.from(block), blocks.to(block));
        });
    valueSpread = Spread.merged(parts, false);
  }

  private interface StateRange {
    void run(int from, int to);
  }
}
