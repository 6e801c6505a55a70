package dev.allot.jobs.internal.table.join;

import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.StayNear;
import dev.allot.jobs.internal.table.BatchReader;
import dev.allot.jobs.internal.table.ConstraintColumns;
import dev.allot.jobs.internal.table.ForwardingReader;
import dev.allot.jobs.internal.table.InputSplit;
import dev.allot.jobs.internal.table.RowBatch;
import dev.allot.jobs.internal.table.label.Labels;
import java.util.Arrays;
import org.apache.hadoop.conf.Configuration;

/**
 * Gives each earlier flow the penalties of its row, as {@link ConstraintColumns} has them. Where a
 * column of the cost table states them, the row's cell will correct them.
 */
record EarlierFlowJoin(StayNear near, ConstraintSpec constraint) implements JoinedSplit.Join {

  @Override
  public BatchReader open(InputSplit split, Configuration hadoop, Labels[] labels) {
    FrozenCells frozen = new FrozenCells(near, labels);
    ConstraintColumns columns = ConstraintColumns.of(constraint);
    RowBatch stored = new RowBatch(labels.length, 1);
    return new ForwardingReader(split.open(hadoop, labels)) {
      @Override
      public int read(RowBatch batch) {
        System.arraycopy(batch.labels, 0, stored.labels, 0, labels.length);
        stored.numbers[0] = batch.numbers[ConstraintColumns.AMOUNT];
        int rows = source.read(stored);
        double[] under = batch.numbers[columns.under()];
        Arrays.fill(under, 0, rows, near.defaultPenalty());
        frozen.harden(batch, rows, under);
        System.arraycopy(under, 0, batch.numbers[columns.over()], 0, rows);
        return rows;
      }
    };
  }
}
