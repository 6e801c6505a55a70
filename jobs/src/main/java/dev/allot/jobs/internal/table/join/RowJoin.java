package dev.allot.jobs.internal.table.join;

import dev.allot.jobs.internal.spark.SharedValue;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.LotsSpec;
import dev.allot.jobs.internal.spec.StayNear;
import dev.allot.jobs.internal.spec.Target;
import dev.allot.jobs.internal.table.BatchReader;
import dev.allot.jobs.internal.table.ConstraintColumns;
import dev.allot.jobs.internal.table.FilteredReader;
import dev.allot.jobs.internal.table.ForwardingReader;
import dev.allot.jobs.internal.table.InputSplit;
import dev.allot.jobs.internal.table.RowBatch;
import dev.allot.jobs.internal.table.Table;
import dev.allot.jobs.internal.table.label.Labels;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Brings a constraint's table into the form of {@link ConstraintColumns}: works out each row's
 * amount, and drops the rows whose keys are not in the constraint's {@code only} table.
 */
public final class RowJoin implements JoinedSplit.Join {
  private static final long serialVersionUID = 1;

  private final ConstraintSpec constraint;
  private final @Nullable SharedValue<LookupTable> only;

  private RowJoin(ConstraintSpec constraint, @Nullable SharedValue<LookupTable> only) {
    this.constraint = constraint;
    this.only = only;
  }

  /** The number columns to open the table with: those of its target, penalties and lots. */
  public static List<String> storedColumns(ConstraintSpec constraint) {
    if (constraint.isStayNear()) {
      return constraint.target().columns();
    }
    LotsSpec lots = constraint.lots();
    Stream<String> others =
        Stream.concat(
            Stream.of(constraint.under().column(), constraint.over().column()),
            lots == null ? Stream.empty() : lots.keysInColumns().stream().map(lots::column));
    return Stream.concat(constraint.target().columns().stream(), others.filter(Objects::nonNull))
        .toList();
  }

  /** {@code table} has the {@link #storedColumns}. */
  public static Table apply(ConstraintSpec constraint, Table table, ConstraintLookups lookups) {
    if (constraint.target() instanceof StayNear near) {
      return near.variesByCell()
          ? JoinedSplit.all(table, new EarlierFlowJoin(near, constraint))
          : table;
    }
    return constraint.target() instanceof Target.InColumn && lookups.only() == null
        ? table
        : JoinedSplit.all(table, new RowJoin(constraint, lookups.only()));
  }

  @Override
  public BatchReader open(InputSplit split, Configuration hadoop, Labels[] labels) {
    if (only == null) {
      return new RowsWithAmounts(split.open(hadoop, labels), labels.length);
    }
    int[] keyColumns =
        only.get().keyNames().stream().mapToInt(constraint.key().names()::indexOf).toArray();
    LookupProbe probe = new LookupProbe(only.get().index(hadoop), keyColumns, labels);
    // A row with an empty label stays, to be refused.
    BatchReader kept =
        new FilteredReader(
            new RowsWithAmounts(split.open(hadoop, labels), labels.length),
            (batch, row) ->
                probe.find(batch, row) != LookupProbe.ABSENT || batch.hasEmptyLabel(row));
    return new ForwardingReader(kept) {
      @Override
      public int read(RowBatch batch) {
        return source.read(batch);
      }

      @Override
      public List<String> nearMisses() {
        return probe.nearMisses(constraint.table().name());
      }
    };
  }

  private final class RowsWithAmounts extends ForwardingReader {
    private final int targetColumns = constraint.target().columns().size();

    /** Borrows the caller's arrays for the labels, the penalties and the lots. */
    private final RowBatch stored;

    RowsWithAmounts(BatchReader source, int labelColumns) {
      super(source);
      stored = new RowBatch(labelColumns, storedColumns(constraint).size());
    }

    @Override
    public int read(RowBatch batch) {
      System.arraycopy(batch.labels, 0, stored.labels, 0, stored.labels.length);
      System.arraycopy(
          batch.numbers,
          ConstraintColumns.AFTER_AMOUNT,
          stored.numbers,
          targetColumns,
          stored.numbers.length - targetColumns);
      int rows = source.read(stored);
      for (int row = 0; row < rows; row++) {
        batch.numbers[ConstraintColumns.AMOUNT][row] = amount(row);
      }
      return rows;
    }

    private double amount(int row) {
      if (constraint.target() instanceof Target.Fixed fixed) {
        return fixed.amount();
      }
      if (constraint.target() instanceof Target.NetDemand net) {
        return netDemand(
            net.demand() == null ? RowBatch.EMPTY : stored.numbers[0][row],
            net.supply() == null ? RowBatch.EMPTY : stored.numbers[targetColumns - 1][row]);
      }
      return stored.numbers[0][row];
    }
  }

  /** A site often has just one of the two. With neither, the amount is empty. */
  private static double netDemand(double demand, double supply) {
    if (RowBatch.isEmpty(supply)) {
      return demand;
    }
    return (RowBatch.isEmpty(demand) ? 0 : demand) - supply;
  }
}
