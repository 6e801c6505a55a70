package dev.allot.jobs.internal.block;

import dev.allot.core.internal.model.Lots;
import dev.allot.core.internal.util.Filled;
import dev.allot.core.internal.util.Subarrays;
import dev.allot.jobs.internal.block.rules.KeyRule;
import dev.allot.jobs.internal.spec.LotKey;
import dev.allot.jobs.internal.spec.LotsSpec;
import dev.allot.jobs.internal.table.ConstraintColumns;
import dev.allot.jobs.internal.table.packed.RowRange;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Builds the lots of one constraint's rows in a block. */
final class LotsPacker {
  private LotsPacker() {}

  /**
   * The listed rows come first. A key that the table lacks buys no lots; with no table, every key
   * buys the constraint's own.
   *
   * @param tableRows for each listed row, its place in {@code table}
   * @param count of the listed and the implied rows
   */
  static @Nullable Lots pack(KeyRule rule, RowRange table, int[] tableRows, int listed, int count) {
    LotsSpec spec = rule.constraint().lots();
    if (spec == null) {
      return null;
    }
    ConstraintColumns columns = ConstraintColumns.of(rule.constraint());
    int buying = rule.constraint().table().isAbsent() ? count : listed;
    Function<LotKey, double[]> byRow =
        key -> {
          double[] values = Filled.doubles(count, key.ifAbsent());
          if (columns.of(key) == ConstraintColumns.NONE) {
            Arrays.fill(values, 0, buying, spec.number(key, rule.wholeFlows()));
          } else if (listed > 0) {
            double[] entries = table.records().numbers(columns.of(key));
            System.arraycopy(
                Subarrays.pick(entries, table.from(), tableRows, listed), 0, values, 0, listed);
          }
          return values;
        };
    double[] cost = byRow.apply(LotKey.COST);
    double[] most = byRow.apply(LotKey.MOST);
    for (int row = 0; row < count; row++) {
      if (row >= buying || cost[row] == Double.POSITIVE_INFINITY) {
        cost[row] = 0;
        most[row] = 0;
      }
    }
    return new Lots(byRow.apply(LotKey.SIZE), cost, byRow.apply(LotKey.LEAST), most);
  }
}
