package dev.allot.jobs.internal.command.solve.keep;

import dev.allot.jobs.internal.spark.SharedValue;
import dev.allot.jobs.internal.table.BatchReader;
import dev.allot.jobs.internal.table.FilteredReader;
import dev.allot.jobs.internal.table.ForwardingSplit;
import dev.allot.jobs.internal.table.InputSplit;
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
    OfferFilter used = filter.get();
    return new FilteredReader(
        split.open(hadoop, labels),
        (batch, row) -> {
          if (!used.mayCarryFlow(labels, batch, row)) {
            return false;
          }
          for (int column = used.indices(); column < labels.length; column++) {
            if (batch.labels[column][row] == Labels.EMPTY) {
              batch.labels[column][row] = blankIn(labels[column]);
            }
          }
          return true;
        });
  }
}
