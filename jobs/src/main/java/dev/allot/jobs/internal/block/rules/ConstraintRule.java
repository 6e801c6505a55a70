package dev.allot.jobs.internal.block.rules;

import dev.allot.core.internal.model.Rows;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.Rounding;
import dev.allot.jobs.internal.table.ConstraintColumns;
import dev.allot.jobs.internal.table.RowBatch;
import java.util.List;

/** Checks a constraint's rows. Their numbers stand as {@link ConstraintColumns} says. */
public record ConstraintRule(ConstraintSpec constraint, boolean wholeFlows) implements RowRule {
  @Override
  public List<Integer> indices() {
    return constraint.by();
  }

  @Override
  public List<String> names(List<String> indexNames) {
    return constraint.key().names();
  }

  @Override
  public int width() {
    return ConstraintColumns.of(constraint).width();
  }

  @Override
  public int apply(RowBatch batch, double[][] numbers, int rows, RowContext context) {
    context.refuseEmptyLabels(rows);
    double[] amounts = numbers[ConstraintColumns.AMOUNT];
    double most = constraint.under().price() == 0 ? Double.POSITIVE_INFINITY : Double.MAX_VALUE;
    double least = constraint.isPlainSum() ? 0 : -Double.MAX_VALUE;
    for (int row = 0; row < rows; row++) {
      double amount = amounts[row];
      double meant = Rounding.meant(amount, wholeFlows);
      if (!(meant >= least && meant <= most)) {
        throw context.refusal(row, constraint.value(), amount, constraint.fixOf(amount));
      }
      amounts[row] = context.rounded(row, constraint.table(), constraint.value(), amount, meant);
    }
    if (constraint.under().column() != null) {
      checkPenalties(
          constraint.under().column(),
          numbers[ConstraintColumns.of(constraint).under()],
          rows,
          context);
    }
    if (constraint.over().column() != null) {
      checkPenalties(
          constraint.over().column(),
          numbers[ConstraintColumns.of(constraint).over()],
          rows,
          context);
    }
    if (constraint.hasLots()) {
      new LotsRule(constraint, wholeFlows).check(numbers, rows, context);
    }
    return rows;
  }

  private void checkPenalties(String column, double[] penalties, int rows, RowContext context) {
    for (int row = 0; row < rows; row++) {
      double penalty = RowBatch.isEmpty(penalties[row]) ? Rows.HARD : penalties[row];
      penalties[row] =
          context.rounded(row, constraint.table(), column, penalty, Rounding.meantPenalty(penalty));
      if (!(penalties[row] >= 0)) {
        throw context.refusal(
            row,
            column,
            penalties[row],
            "Give a penalty of 0 or more, or leave it empty to keep the row hard.");
      }
    }
  }
}
