package dev.allot.core.internal.model;

import java.io.Serializable;

/**
 * Says which row of one constraint each cell counts towards.
 *
 * @param by what {@code rows} is indexed by
 * @param rows the constraint's row, or {@link #FREE}; several places may share a row
 * @param width the width of the grid, or 0 with {@link By#CELL}
 */
public record Incidence(By by, int[] rows, int width) implements Serializable {

  /** The cell counts towards no row of this constraint. */
  public static final int FREE = -1;

  /** A grid needs no entry for each cell: its lines or its columns are enough. */
  public enum By {
    GRID_LINE,
    GRID_COLUMN,
    CELL
  }

  public static Incidence byLine(int[] rows, int width) {
    return new Incidence(By.GRID_LINE, rows, width);
  }

  public static Incidence byColumn(int[] rows) {
    return new Incidence(By.GRID_COLUMN, rows, rows.length);
  }

  public static Incidence byCell(int[] rows) {
    return new Incidence(By.CELL, rows, 0);
  }

  public int rowOf(int cell) {
    return switch (by) {
      case GRID_LINE -> rows[cell / width];
      case GRID_COLUMN -> rows[cell % width];
      case CELL -> rows[cell];
    };
  }
}
