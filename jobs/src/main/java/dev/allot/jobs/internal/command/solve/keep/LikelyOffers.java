package dev.allot.jobs.internal.command.solve.keep;

import dev.allot.jobs.internal.spark.SharedValue;
import dev.allot.jobs.internal.table.BatchReader;
import dev.allot.jobs.internal.table.CostColumns;
import dev.allot.jobs.internal.table.FilteredReader;
import dev.allot.jobs.internal.table.ForwardingReader;
import dev.allot.jobs.internal.table.ForwardingSplit;
import dev.allot.jobs.internal.table.InputSplit;
import dev.allot.jobs.internal.table.RowBatch;
import dev.allot.jobs.internal.table.label.Labels;
import org.apache.hadoop.conf.Configuration;

/** The rows of a split of the cost table that pass the filter. */
record LikelyOffers(InputSplit split, SharedValue<OfferFilter> filter) implements ForwardingSplit {
  /** Stands for an empty value in the shuffle, which carries none. No text has these bytes. */
  private static final byte[] BLANK = {-1, 0, -2, 0, -1, 0, -2, 0};

  static int blankIn(Labels labels) {
    return labels.code(BLANK, 0, BLANK.length);
  }

  @Override
  public BatchReader open(Configuration hadoop, Labels[] labels) {
    HashedRows rows = new HashedRows(split.open(hadoop, labels), labels, filter.get());
    return new FilteredReader(rows, rows);
  }

  private static final class HashedRows extends ForwardingReader
      implements FilteredReader.RowFilter {
    private final Labels[] labels;
    private final OfferFilter used;
    private final OfferHashes hasher;
    private long[] hashes = {};

    HashedRows(BatchReader source, Labels[] labels, OfferFilter used) {
      super(source);
      this.labels = labels;
      this.used = used;
      hasher = new OfferHashes(labels, used.indices());
    }

    @Override
    public int read(RowBatch batch) {
      int rows = source.read(batch);
      hashes = hasher.of(batch.labels, batch.numbers[CostColumns.COST], rows);
      return rows;
    }

    /** It also fills the empty values of a row that passes. */
    @Override
    public boolean keeps(RowBatch batch, int row) {
      if (!used.mayCarryFlow(hashes[row])) {
        return false;
      }
      for (int column = used.indices(); column < labels.length; column++) {
        if (batch.labels[column][row] == Labels.EMPTY) {
          batch.labels[column][row] = blankIn(labels[column]);
        }
      }
      return true;
    }
  }
}
