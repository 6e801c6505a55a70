package dev.allot.core.internal.model;

import dev.allot.core.internal.util.CompensatedSum;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A part of one constraint's rows of the matrix, with at most one entry in each cell's column. A
 * sum, plain or weighted, is one term; a balance is two, for its inflow and its outflow.
 */
public record Term(Incidence rows, Coefficients values) implements Serializable {

  /** The term whose every entry is 1. */
  public static Term sumOver(Incidence rows) {
    return new Term(rows, Coefficients.ONE);
  }

  public boolean isPlainSum() {
    return values instanceof Coefficients.Constant constant && constant.value() == 1;
  }

  /** The columns of these cells, numbered from 0. */
  public Term only(int[] cells) {
    int[] rowOfCell = new int[cells.length];
    for (int at = 0; at < cells.length; at++) {
      rowOfCell[at] = rows.rowOf(cells[at]);
    }
    return new Term(Incidence.byCell(rowOfCell), values.only(cells));
  }

  /**
   * Adds this term's part of Ax to the rows' compensated sums {@code total + lost}.
   *
   * @param size receives the part of |A|x, if that is wanted
   */
  public void addActivities(Flows flows, double[] total, double[] lost, double @Nullable [] size) {
    for (int at = 0; at < flows.count(); at++) {
      int row = rows.rowOf(flows.cells()[at]);
      if (row != Incidence.FREE) {
        double activity = values.at(flows.cells()[at]) * flows.amounts()[at];
        CompensatedSum.add(total, lost, row, activity);
        if (size != null) {
          size[row] += Math.abs(activity);
        }
      }
    }
  }
}
