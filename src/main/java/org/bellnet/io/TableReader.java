package org.bellnet.io;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import org.bellnet.mdp.InputException;
import org.bellnet.mdp.Mdp;
import org.bellnet.mdp.internal.Outcomes;

/** Reads a table with one line for each transition. */
final class TableReader {
  private final Table table;
  private final TableLayout layout;
  private final Listing listing = new Listing();

  /** The outcomes whose lines start with #, and so may be meant as comments. */
  private final BitSet hashed = new BitSet();

  private TableReader(Table table) {
    this.table = table;
    layout = table.layout;
  }

  static Mdp read(Input input, ReadOptions options) throws IOException {
    Table table = new Table(input, TableLayout.OF_TRANSITIONS, options.columns, options);
    TableReader reader = new TableReader(table);
    Listing listing = reader.listing;
    reader.checkColumns(options);
    int actions = SavedTable.declare(table.preamble, listing);
    table.read(listing.outcomes, reader::add);
    reader.refuseCommentedData();
    double discount = options.discountFor(table.discount());
    boolean costs = table.layout.hasCosts();
    if (options.rewards != null) {
      costs =
          Input.read(
              options.rewards,
              "--rewards " + options.rewards,
              options,
              (rewards, named) -> RewardTable.pay(listing, rewards, named));
    }
    Mdp mdp = listing.toMdp(discount, actions, line -> "line " + line, options);
    return SavedTable.withGrid(costs ? mdp.asCosts() : mdp, table.preamble);
  }

  private void checkColumns(ReadOptions options) {
    List<String> unknown = layout.unknownHeaders();
    String advice =
        unknown.isEmpty()
            ? ""
            : "; if it is among " + Archive.describe(unknown) + ", rename it or use --columns";
    if (!layout.has(Column.PROBABILITY) && !unknown.isEmpty()) {
      throw new InputException("there is no probability column" + advice);
    }
    if (layout.has(Column.REWARD) == (options.rewards != null)) {
      throw new InputException(
          options.rewards == null
              ? "there is no reward or cost column; give their file with --rewards" + advice
              : "there are rewards both in a column and in --rewards; drop one of the two");
    }
    if (!layout.has(Column.PROBABILITY)) {
      options.notice("there is no probability column, so every transition is certain");
    }
    if (!unknown.isEmpty()) {
      options.notice("these columns were not used: " + Archive.describe(unknown));
    }
  }

  private void add(Cells cells) {
    Outcomes outcomes = listing.outcomes;
    int state = listing.states.list(table.id(cells, Column.STATE, listing.states));
    int action = listing.actions.list(table.id(cells, Column.ACTION, listing.actions));
    boolean ends = layout.has(Column.TERMINATED) && table.terminated(cells);
    int next = Outcomes.END;
    if (!ends || !cells.isEmpty(layout.position(Column.NEXT))) {
      int arrival = table.id(cells, Column.NEXT, listing.states);
      next = ends ? ~arrival : arrival;
    }
    double probability = layout.has(Column.PROBABILITY) ? table.probability(cells) : 1;
    double reward = layout.has(Column.REWARD) ? table.reward(cells, outcomes.size()) : 0;
    if (cells.startsWithHash()) {
      hashed.set(outcomes.size());
    }
    outcomes.add(state, action, next, probability, reward, cells.line());
  }

  /** A line such as "#3,0,4,1,0" is data only if the table also arrives at a state so named. */
  private void refuseCommentedData() {
    BitSet arrivals = hashed.isEmpty() ? hashed : listing.arrivals();
    boolean stateFirst = layout.position(Column.STATE) == 0;
    if (!hashed.isEmpty()
        && !(stateFirst && hashed.stream().map(listing.outcomes::state).anyMatch(arrivals::get))) {
      throw new InputException(
          ("line " + listing.outcomes.place(hashed.nextSetBit(0)) + " starts with # but holds a")
              + " transition; delete it if it is a comment, or else put its first cell in quotes");
    }
  }
}
