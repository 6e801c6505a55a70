package dev.allot.jobs.internal.block.rules;

import dev.allot.jobs.internal.block.notes.Remark;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.LotKey;
import dev.allot.jobs.internal.spec.LotsSpec;
import dev.allot.jobs.internal.table.ConstraintColumns;
import dev.allot.jobs.internal.table.RowBatch;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;

/** Checks the lots in a constraint's table, and says which lots each of its rows may buy. */
public final class LotsRule {
  private final ConstraintSpec constraint;
  private final LotsSpec spec;
  private final ConstraintColumns columns;
  private final boolean wholeFlows;

  /** The constraint has lots. */
  public LotsRule(ConstraintSpec constraint, boolean wholeFlows) {
    this.constraint = constraint;
    this.wholeFlows = wholeFlows;
    spec = Objects.requireNonNull(constraint.lots());
    columns = ConstraintColumns.of(constraint);
  }

  /** Those of a checked row of the table, whose numbers {@code row} gives by column. */
  public RowLots ofListed(IntToDoubleFunction row) {
    double cost = value(LotKey.COST, row);
    return cost == Double.POSITIVE_INFINITY
        ? RowLots.NONE
        : new RowLots(
            value(LotKey.SIZE, row), cost, value(LotKey.LEAST, row), value(LotKey.MOST, row));
  }

  /** A key that the table lacks buys none. With no table, no key of lots is a column. */
  public RowLots ofImplied() {
    return constraint.table().isAbsent() ? ofListed(column -> Double.NaN) : RowLots.NONE;
  }

  private double value(LotKey key, IntToDoubleFunction row) {
    int column = columns.of(key);
    return column == ConstraintColumns.NONE
        ? spec.number(key, wholeFlows)
        : row.applyAsDouble(column);
  }

  /** Refuses bad entries, and gives empty ones their meaning. */
  void check(double[][] numbers, int rows, RowContext context) {
    for (LotKey key : columns.lots()) {
      String name = Objects.requireNonNull(spec.column(key));
      double[] entries = numbers[columns.of(key)];
      for (int row = 0; row < rows; row++) {
        double entry = entries[row];
        if (RowBatch.isEmpty(entry)) {
          noteEmpty(key, row, context);
          entry = key.ifEmpty();
        }
        double meant = key.meant(entry, wholeFlows);
        if (!key.accepts(meant)) {
          throw context.refusal(row, name, entry, key.fixOfEntry());
        }
        entries[row] = context.rounded(row, constraint.table(), name, entry, meant);
      }
    }
  }

  /** An empty least or most plainly means none. An empty size or cost may be a gap in the data. */
  private void noteEmpty(LotKey key, int row, RowContext context) {
    if (key == LotKey.SIZE || key == LotKey.COST) {
      String name = constraint.name();
      Remark remark = key == LotKey.SIZE ? Remark.emptyLotSize(name) : Remark.emptyLotCost(name);
      context.notes().note(remark, 1, () -> context.describe(row));
    }
  }
}
