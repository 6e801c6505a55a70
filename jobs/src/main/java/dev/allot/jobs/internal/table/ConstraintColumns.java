package dev.allot.jobs.internal.table;

import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.LotKey;
import java.util.List;

/**
 * The number columns of a constraint's opened table, and where each stands. The amount is always
 * there, even where the problem gives it as one number or as demand minus supply.
 *
 * @param under the column of each row's own penalty for falling short, or {@link #NONE}
 * @param over the column of each row's own penalty for going past, or {@link #NONE}
 * @param lots the keys of lots that have columns; these come last
 */
public record ConstraintColumns(int under, int over, List<LotKey> lots, int width) {
  /** The position of a column that the table does not have. */
  public static final int NONE = CostColumns.NONE;

  public static final int AMOUNT = 0;

  /** The penalties and the keys of lots that the table has stand together from here on. */
  public static final int AFTER_AMOUNT = 1;

  public static ConstraintColumns of(ConstraintSpec constraint) {
    int next = AFTER_AMOUNT;
    int under = constraint.under().column() == null ? NONE : next++;
    int over = constraint.over().column() == null ? NONE : next++;
    List<LotKey> lots = constraint.lots() == null ? List.of() : constraint.lots().keysInColumns();
    return new ConstraintColumns(under, over, lots, next + lots.size());
  }

  /** The column of a key of lots, or {@link #NONE}. */
  public int of(LotKey key) {
    return lots.contains(key) ? width - lots.size() + lots.indexOf(key) : NONE;
  }
}
