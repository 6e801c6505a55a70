package dev.allot.jobs.internal.table.change;

import dev.allot.jobs.internal.spec.TableChange;
import dev.allot.jobs.internal.table.BatchReader;
import dev.allot.jobs.internal.table.FilteredReader;
import dev.allot.jobs.internal.table.ForwardingReader;
import dev.allot.jobs.internal.table.InputSplit;
import dev.allot.jobs.internal.table.RowBatch;
import dev.allot.jobs.internal.table.RowGrid;
import dev.allot.jobs.internal.table.label.Labels;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** Reads a split, and makes the changes to each batch. */
final class ChangedRows implements BatchReader {
  private final ChangePlan plan;
  private final Labels[] labels;
  private final List<RowSelector> selectors;
  private final BatchReader source;
  private final BatchReader openRows;

  /** Borrows the caller's arrays for the columns that the caller wants. */
  private final RowBatch stored;

  /** Those of the plan, with the caller's arrays first. */
  private final double[][] numbers;

  private final boolean[] closed = new boolean[RowBatch.ROWS];
  private final int[] chosen = new int[RowBatch.ROWS];

  /** By row: the last change to edit it, which a refusal of its numbers names. */
  private final @Nullable TableChange[] lastEdits = new TableChange[RowBatch.ROWS];

  ChangedRows(InputSplit split, ChangePlan plan, Configuration hadoop, Labels[] wanted) {
    this.plan = plan;
    labels = Labels.forIndices(plan.stored().labels().size());
    System.arraycopy(wanted, 0, labels, 0, plan.wanted().labels().size());
    selectors =
        plan.steps().stream().map(step -> new RowSelector(step, labels, plan.spelling())).toList();
    stored = new RowBatch(labels.length, plan.stored().numbers().size());
    numbers = new double[plan.numbers().size()][RowBatch.ROWS];
    source = split.open(hadoop, labels);
    openRows =
        plan.closesRows()
            ? new FilteredReader(new EditedRows(), (batch, row) -> !closed[row])
            : new EditedRows();
  }

  List<RowSelector> selectors() {
    return selectors;
  }

  Labels labels(int column) {
    return labels[column];
  }

  @Override
  public int read(RowBatch batch) {
    return openRows.read(batch);
  }

  @Override
  public void offerGrids(Predicate<RowGrid> taker) {
    source.offerGrids(grid -> GridChanges.offer(grid, selectors, taker));
  }

  @Override
  public String where(int row) {
    return openRows.where(row);
  }

  @Override
  public void close() {
    source.close();
  }

  /** All rows, closed ones too. */
  private final class EditedRows extends ForwardingReader {
    EditedRows() {
      super(ChangedRows.this.source);
    }

    @Override
    public int read(RowBatch batch) {
      System.arraycopy(batch.labels, 0, stored.labels, 0, plan.wanted().labels().size());
      System.arraycopy(batch.numbers, 0, numbers, 0, plan.wanted().numbers().size());
      for (int column = 0, next = 0; column < numbers.length; column++) {
        Double constant = plan.constants().get(plan.numbers().get(column));
        if (constant == null) {
          stored.numbers[next++] = numbers[column];
        } else {
          Arrays.fill(numbers[column], constant.isNaN() ? RowBatch.EMPTY : constant);
        }
      }
      int rows = source.read(stored);
      Arrays.fill(closed, false);
      Arrays.fill(lastEdits, null);
      for (RowSelector selector : selectors) {
        apply(selector.step, selector.select(stored.labels, numbers, closed, rows, chosen));
      }
      return rows;
    }

    private void apply(ChangePlan.ChangeStep step, int count) {
      if (!(step.change() instanceof TableChange.EditNumber edit)) {
        for (int at = 0; at < count; at++) {
          closed[chosen[at]] = true;
        }
        return;
      }
      for (int column : step.edited()) {
        for (int at = 0; at < count; at++) {
          numbers[column][chosen[at]] = edit.applyTo(numbers[column][chosen[at]]);
          lastEdits[chosen[at]] = edit;
        }
      }
    }

    @Override
    public String where(int row) {
      TableChange edit = lastEdits[row];
      return source.where(row) + (edit == null ? "" : ", as changed by " + edit.origin());
    }
  }
}
