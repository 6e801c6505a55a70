package dev.allot.jobs.internal.command.view;

import dev.allot.jobs.internal.format.KeyedRows;
import dev.allot.jobs.internal.format.RowTolerance;
import java.io.Serializable;

/**
 * How a constraint's rows stand to their targets. A row is given by the numbers of its prices
 * table.
 *
 * @param hasLots whether its rows buy room beyond their targets
 */
public record RowStanding(String sense, RowTolerance tolerance, boolean hasLots)
    implements Serializable {
  public static final int TARGET = 0;
  public static final int TOTAL = 1;
  public static final int PRICE = 2;
  public static final int LOTS = KeyedRows.LOTS;

  public double shortage(double[] row) {
    boolean isShort = !sense.equals("<=") && isMissed(row, row[TARGET] - row[TOTAL]);
    return isShort ? Figures.difference(row[TARGET], row[TOTAL]) : 0;
  }

  public double excess(double[] row) {
    boolean isOver = !sense.equals(">=") && !hasLots && isMissed(row, row[TOTAL] - row[TARGET]);
    return isOver ? Figures.difference(row[TOTAL], row[TARGET]) : 0;
  }

  /** Whether an inequality has no slack. Its price would not tell: it may be 0 or absent. */
  public boolean isBinding(double[] row) {
    double slack = sense.equals("<=") ? row[TARGET] - row[TOTAL] : row[TOTAL] - row[TARGET];
    return !sense.equals("=") && !hasLots && !isMissed(row, slack);
  }

  private boolean isMissed(double[] row, double miss) {
    return tolerance.isMissed(row[TARGET], miss);
  }
}
