package org.bellnet.mdp;

import java.util.List;

/**
 * The map of a grid world, in which state {@code row * columns + column} is a cell.
 *
 * @param rows the number of rows, the first at the top
 * @param columns the number of columns
 * @param cells what each state is
 * @param moves the direction that each action aims at
 */
public record Grid(int rows, int columns, List<Cell> cells, List<Move> moves) {
  /** What stands in a cell. */
  public enum Cell {
    /** Open ground. */
    FREE,
    /** Open ground, to which a fall from a cliff returns. */
    START,
    /** The target; it is never left. */
    GOAL,
    /** A trap; it is never left. */
    HOLE,
    /** Sends whoever steps on it back to the start. */
    CLIFF,
    /** Cannot be entered. */
    WALL
  }

  /** A direction on the map, in clockwise order. */
  public enum Move {
    /** To the row above. */
    UP(-1, 0),
    /** To the next column. */
    RIGHT(0, 1),
    /** To the row below. */
    DOWN(1, 0),
    /** To the previous column. */
    LEFT(0, -1);

    private final int rowStep;
    private final int columnStep;

    Move(int rowStep, int columnStep) {
      this.rowStep = rowStep;
      this.columnStep = columnStep;
    }

    /** Returns the change of row. */
    public int rowStep() {
      return rowStep;
    }

    /** Returns the change of column. */
    public int columnStep() {
      return columnStep;
    }
  }

  /** Checks that the cells fill the map. */
  public Grid {
    if (rows < 1 || columns < 1 || (long) rows * columns != cells.size()) {
      throw new InputException(
          "a grid of " + rows + " by " + columns + " cannot hold " + cells.size() + " cells");
    }
    cells = List.copyOf(cells);
    moves = List.copyOf(moves);
  }
}
