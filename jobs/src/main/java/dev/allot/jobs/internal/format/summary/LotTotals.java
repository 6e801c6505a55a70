package dev.allot.jobs.internal.format.summary;

import dev.allot.core.internal.util.ExactSum;
import dev.allot.jobs.internal.format.KeyedRows;
import java.io.Serializable;

/** What one constraint's rows have bought, over all blocks. */
public final class LotTotals implements Serializable {
  private static final long serialVersionUID = 1;

  private final ExactSum count = new ExactSum();
  private final ExactSum cost = new ExactSum();
  private long rows;

  /** {@code prices} are those of a constraint with lots. */
  public void add(KeyedRows prices) {
    for (int row = 0; row < prices.count(); row++) {
      double bought = prices.numbers()[KeyedRows.LOTS][row];
      if (bought > 0) {
        rows++;
        count.add(bought);
        cost.add(prices.numbers()[KeyedRows.LOTS_COST][row]);
      }
    }
  }

  void add(LotTotals other) {
    count.add(other.count);
    cost.add(other.cost);
    rows += other.rows;
  }

  public long count() {
    return (long) count.value();
  }

  /** Never negative: it worsens the objective. */
  public double cost() {
    return cost.value();
  }

  /** The rows that buy any. */
  public long rows() {
    return rows;
  }
}
