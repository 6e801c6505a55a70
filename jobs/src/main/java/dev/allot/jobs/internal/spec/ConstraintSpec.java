package dev.allot.jobs.internal.spec;

import dev.allot.core.internal.model.Rows;
import dev.allot.jobs.internal.base.BadInput;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One constraint of the problem file.
 *
 * @param weight null where every cell counts 1
 * @param only the keys for which it holds, by those of its names that the table has; null for all
 * @param under the price of falling short, with the sense applied: 0 under {@code <=}
 * @param over the price of going past, with the sense applied: 0 under {@code >=}
 * @param lots null where the rows buy none
 */
public record ConstraintSpec(
    String name,
    RowKey key,
    String sense,
    TableSpec table,
    Target target,
    @Nullable Weight weight,
    @Nullable TableSpec only,
    PenaltySide under,
    PenaltySide over,
    Missing missing,
    boolean sumsDuplicates,
    @Nullable LotsSpec lots)
    implements Serializable {

  /** Its own table, and those of its weights and of {@code only} if it has them. */
  public List<TableSpec> tables() {
    return Stream.of(table, weight == null ? null : weight.table(), only)
        .filter(Objects::nonNull)
        .toList();
  }

  ConstraintSpec withRows(TableSpec rows, Target amounts) {
    return new ConstraintSpec(
        name, key, sense, rows, amounts, weight, only, under, over, missing, sumsDuplicates, lots);
  }

  ConstraintSpec withLookups(@Nullable Weight weights, @Nullable TableSpec keys) {
    return new ConstraintSpec(
        name, key, sense, table, target, weights, keys, under, over, missing, sumsDuplicates, lots);
  }

  /** The indices that it keeps; in a balance, those of the inflow side. */
  public List<Integer> by() {
    return key.by();
  }

  public boolean hasLots() {
    return lots != null;
  }

  /** Whether every coefficient is 1. Only then are amounts never negative. */
  public boolean isPlainSum() {
    return weight == null && !key.isBalance();
  }

  /** Whether it stands for the problem's {@link StayNear}. */
  public boolean isStayNear() {
    return target instanceof StayNear;
  }

  /** What messages call a row's amount. */
  public String value() {
    if (target instanceof Target.InColumn column) {
      return column.name();
    }
    return target.columns().isEmpty() ? "amount" : String.join(" minus ", target.columns());
  }

  /** Refuses a table that has no rows and is not optional. {@code only} may well leave it none. */
  public void refuseIfEmpty(long rows) {
    if (rows == 0 && !table.optional() && only == null) {
      throw emptyTable();
    }
  }

  /** The refusal of a table that has no rows. */
  public BadInput emptyTable() {
    return new BadInput(
        ("%s has no rows. Check the export or query that makes it. If the constraint %s may have"
                + " none, add optional: true%s.")
            .formatted(
                table.name(),
                name,
                missing == Missing.FREE ? "" : ", and missing: free if no row means no limit"));
  }

  /** What to do about an amount that is empty, NaN, negative or infinite. */
  public String fixOf(double amount) {
    if (amount == Double.POSITIVE_INFINITY) {
      return "Give a finite number: Infinity means no limit only under the sense \"<=\".";
    }
    return Double.isNaN(amount) && sense.equals("<=")
        ? "Write Infinity for no limit, or the limit: 0 lets nothing through."
        : isPlainSum() ? "Give 0 or more." : "Give a finite number.";
  }

  /** What a key with no row means. */
  public enum Missing {
    ZERO,
    FREE,
    ERROR;

    public static Missing named(String word, Refusals refusals) {
      String known = SpecChecks.word("missing", word, List.of("zero", "free", "error"), refusals);
      return valueOf(known.toUpperCase(Locale.ROOT));
    }
  }

  /**
   * The price of missing one side of a row.
   *
   * @param price {@code +Infinity} when hard. With a column it is {@code +Infinity} too, and holds
   *     for a key with no row and for an empty entry
   * @param column the column that gives each row's own price
   */
  public record PenaltySide(double price, @Nullable String column) implements Serializable {
    public static PenaltySide ofColumn(String name) {
      return new PenaltySide(Rows.HARD, name);
    }

    /** Whether no row may miss this side. */
    public boolean isHard() {
      return column == null && price == Rows.HARD;
    }

    /** Whether rows may miss this side, at a price. */
    public boolean isPenalised() {
      return column != null || (price > 0 && price < Rows.HARD);
    }
  }
}
