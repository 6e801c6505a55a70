package dev.allot.core.internal.model;

import java.io.Serializable;
import java.util.Arrays;

/** The positive flows of a block, in ascending order of cell. */
public record Flows(int[] cells, double[] amounts) implements Serializable {

  public static final Flows NONE = new Flows(new int[0], new double[0]);

  public int count() {
    return cells.length;
  }

  /** The flow of every cell. */
  public double[] byCell(int cellCount) {
    double[] flows = new double[cellCount];
    for (int at = 0; at < cells.length; at++) {
      flows[cells[at]] = amounts[at];
    }
    return flows;
  }

  /** The flows of these ascending cells, numbered from 0. */
  public Flows only(int[] kept) {
    return FlowList.positive(
        kept.length,
        place -> {
          int at = Arrays.binarySearch(cells, kept[place]);
          return at < 0 ? 0 : amounts[at];
        });
  }
}
