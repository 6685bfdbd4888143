package org.bellnet.nn.internal;

import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import java.util.Arrays;
import org.bellnet.mdp.Mdp;
import org.bellnet.mdp.internal.MdpArrays;
import org.bellnet.nn.internal.Buckets.Table;

/**
 * Uploads the dynamics of an MDP as the tensors that {@link Graph} reads. After the discount come
 * three sections, each some vectors followed by its tables, so the ranks alone tell them apart:
 *
 * <ol>
 *   <li>actions: the pair of each slot, the slot of each pair, the place of each state; for each
 *       table, 0 for an action and minus infinity for padding;
 *   <li>transitions by slot: the place of each row; for each table, next states and probabilities;
 *   <li>transitions by state: the same, and for each table also the slot of each transition.
 * </ol>
 */
public final class GraphEncoder {
  private final NDManager manager;
  private final DataType type;
  private final MdpArrays mdp;
  private final Buckets actions;
  private final int[] slotOfPair;
  private final NDList tensors = new NDList();

  private GraphEncoder(NDManager manager, DataType type, MdpArrays mdp) {
    this.manager = manager;
    this.type = type;
    this.mdp = mdp;
    int[] counts = new int[mdp.states];
    Arrays.setAll(counts, state -> mdp.firstPair[state + 1] - mdp.firstPair[state]);
    actions = new Buckets(counts);
    slotOfPair = new int[mdp.pairs()];
    for (int state = 0; state < mdp.states; state++) {
      for (int item = 0; item < counts[state]; item++) {
        slotOfPair[mdp.firstPair[state] + item] = actions.cell(state, item);
      }
    }
  }

  /** Returns the discount and the transitions, in memory linear in the non-zeros. */
  public static NDList encode(NDManager manager, DataType type, Mdp mdp) {
    GraphEncoder encoder = new GraphEncoder(manager, type, MdpArrays.of(mdp));
    encoder.tensors.add(Tensors.of(manager, type, new double[] {mdp.discount()}));
    encoder.addActions();
    encoder.addTransitions(false);
    encoder.addTransitions(true);
    return encoder.tensors;
  }

  private void addActions() {
    int[] pairOfSlot = new int[actions.cells()];
    double[] penalty = new double[actions.cells()];
    Arrays.fill(penalty, Double.NEGATIVE_INFINITY);
    for (int pair = 0; pair < slotOfPair.length; pair++) {
      pairOfSlot[slotOfPair[pair]] = pair;
      penalty[slotOfPair[pair]] = 0;
    }
    addVector(pairOfSlot);
    addVector(slotOfPair);
    addVector(actions.places());
    for (Table table : actions.tables()) {
      addTable(table, penalty);
    }
  }

  private void addTransitions(boolean byState) {
    int[] placeOfState = actions.places();
    int[] rowOfPair = byState ? placeOfEachPairsState() : slotOfPair;
    int[] widths = new int[byState ? mdp.states : actions.cells()];
    for (int pair = 0; pair < rowOfPair.length; pair++) {
      widths[rowOfPair[pair]] += mdp.firstEntry[pair + 1] - mdp.firstEntry[pair];
    }
    Buckets rows = new Buckets(widths);
    int[] next = new int[rows.cells()];
    int[] slot = new int[rows.cells()];
    double[] probability = new double[rows.cells()];
    int[] filled = new int[widths.length];
    for (int pair = 0; pair < rowOfPair.length; pair++) {
      for (int entry = mdp.firstEntry[pair]; entry < mdp.firstEntry[pair + 1]; entry++) {
        int cell = rows.cell(rowOfPair[pair], filled[rowOfPair[pair]]++);
        next[cell] = placeOfState[mdp.next[entry]];
        slot[cell] = slotOfPair[pair];
        probability[cell] = mdp.probability[entry];
      }
    }
    addVector(rows.places());
    for (Table table : rows.tables()) {
      addTable(table, next);
      addTable(table, probability);
      if (byState) {
        addTable(table, slot);
      }
    }
  }

  private int[] placeOfEachPairsState() {
    int[] places = new int[mdp.pairs()];
    for (int state = 0; state < mdp.states; state++) {
      Arrays.fill(places, mdp.firstPair[state], mdp.firstPair[state + 1], actions.places()[state]);
    }
    return places;
  }

  private void addVector(int[] values) {
    tensors.add(Tensors.indices(manager, values, values.length));
  }

  private void addTable(Table table, int[] cells) {
    int[] part = Arrays.copyOfRange(cells, table.firstCell(), table.endCell());
    tensors.add(Tensors.indices(manager, part, table.width(), table.rows()));
  }

  private void addTable(Table table, double[] cells) {
    double[] part = Arrays.copyOfRange(cells, table.firstCell(), table.endCell());
    tensors.add(Tensors.of(manager, type, part, table.width(), table.rows()));
  }
}
