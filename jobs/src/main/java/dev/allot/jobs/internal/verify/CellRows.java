package dev.allot.jobs.internal.verify;

import dev.allot.jobs.internal.verify.keyed.DoubleDouble;

/** The column of the cell in hand: its rows within its block, and its coefficient in each. */
final class CellRows {
  private final KeyedRow[] rows;
  private final double[] coefficients;
  private int count;

  CellRows(int mostEntries) {
    rows = new KeyedRow[mostEntries];
    coefficients = new double[mostEntries];
  }

  void clear() {
    count = 0;
  }

  void add(KeyedRow row, double coefficient) {
    rows[count] = row;
    coefficients[count++] = coefficient;
  }

  int count() {
    return count;
  }

  KeyedRow row(int entry) {
    return rows[entry];
  }

  double coefficient(int entry) {
    return coefficients[entry];
  }

  /** In twice a double's precision, so that huge duals cannot round a gain away. */
  DoubleDouble reducedCost(double cost) {
    DoubleDouble reduced = new DoubleDouble();
    reduced.add(cost);
    for (int at = 0; at < count; at++) {
      reduced.addProduct(coefficients[at], -rows[at].dualInRange());
    }
    return reduced;
  }

  /** What one more unit costs once the cell's flow has taken each row past its target. */
  double costWithoutEnd(double cost) {
    double slope = cost;
    for (int at = 0; at < count; at++) {
      KeyedRow row = rows[at];
      double rate = row.rateWithoutEnd(coefficients[at] > 0);
      slope += Double.isInfinite(row.target) ? 0 : rate * Math.abs(coefficients[at]);
    }
    return slope;
  }

  /**
   * The most that some optimal plan needs on the cell: the least target of a plain sum past which
   * flow is forbidden or gains nothing. Infinite if there is none.
   */
  double mostFlow(double cost) {
    double most = gainsPast(0, cost) ? Double.POSITIVE_INFINITY : 0;
    for (int at = 0; at < count; at++) {
      KeyedRow row = rows[at];
      if (row.plain && !gainsPast(row.target, cost)) {
        // A miss within tolerance counts as a move of the target.
        most = Math.min(most, Math.max(row.target, row.total.value()));
      }
    }
    return most;
  }

  /** Other cells may cancel this one in a row that is no plain sum, so it counts at its best. */
  private boolean gainsPast(double flow, double cost) {
    // Penalties of 0.1 and 0.7 are meant to cancel a gain of 0.8.
    double paid = cost + VerifyTolerances.LAST_BITS * Math.abs(cost);
    double spared = 0;
    for (int at = 0; at < count; at++) {
      KeyedRow row = rows[at];
      if (row.plain && row.target <= flow) {
        paid += row.over;
      } else {
        spared += Math.abs(coefficients[at]) * (coefficients[at] > 0 ? row.under : row.over);
      }
    }
    return paid < spared;
  }
}
