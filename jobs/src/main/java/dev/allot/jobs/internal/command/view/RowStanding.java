package dev.allot.jobs.internal.command.view;

import java.io.Serializable;

/**
 * How a constraint's rows stand to their targets. A row is given by the numbers of its prices
 * table.
 *
 * @param share a miss below this share of the target, plus {@code floor}, is rounding
 * @param hasLots whether its rows buy room beyond their targets
 */
public record RowStanding(String sense, double share, double floor, boolean hasLots)
    implements Serializable {
  public static final int TARGET = 0;
  public static final int TOTAL = 1;
  public static final int PRICE = 2;
  public static final int LOTS = 3;

  public double shortage(double[] row) {
    boolean isShort = !sense.equals("<=") && row[TARGET] - row[TOTAL] > noise(row);
    return isShort ? Figures.difference(row[TARGET], row[TOTAL]) : 0;
  }

  public double excess(double[] row) {
    boolean isOver = !sense.equals(">=") && !hasLots && row[TOTAL] - row[TARGET] > noise(row);
    return isOver ? Figures.difference(row[TOTAL], row[TARGET]) : 0;
  }

  /** Whether an inequality has no slack. Its price would not tell: it may be 0 or absent. */
  public boolean isBinding(double[] row) {
    double slack = sense.equals("<=") ? row[TARGET] - row[TOTAL] : row[TOTAL] - row[TARGET];
    return !sense.equals("=") && !hasLots && slack <= noise(row);
  }

  private double noise(double[] row) {
    return Double.isFinite(row[TARGET]) ? share * Math.abs(row[TARGET]) + floor : 0;
  }
}
