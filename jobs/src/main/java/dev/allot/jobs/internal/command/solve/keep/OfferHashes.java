package dev.allot.jobs.internal.command.solve.keep;

import dev.allot.jobs.internal.table.RowBatch;
import dev.allot.jobs.internal.table.label.Labels;
import java.util.Arrays;

/** Hashes the labels and cost of a batch's rows, a column at a time, and alike in every task. */
final class OfferHashes {
  private final Labels[] labels;

  /** By index, and by one more than a label's code, as an empty label has the code -1. */
  private final long[][] ofLabels;

  private final int[] known;
  private final long[] hashes = new long[RowBatch.ROWS];

  /** The first {@code indices} of the dictionaries count. */
  OfferHashes(Labels[] labels, int indices) {
    this.labels = labels;
    ofLabels = new long[indices][1];
    known = new int[indices];
  }

  /** By row, until the next call. */
  long[] of(int[][] codes, double[] costs, int rows) {
    for (int row = 0; row < rows; row++) {
      hashes[row] = Double.doubleToRawLongBits(costs[row] + 0.0); // the sum turns -0 into 0
    }
    for (int index = 0; index < ofLabels.length; index++) {
      long[] ofLabel = ofLabels(index);
      int[] column = codes[index];
      for (int row = 0; row < rows; row++) {
        hashes[row] += ofLabel[column[row] + 1];
      }
    }
    for (int row = 0; row < rows; row++) {
      hashes[row] = Labels.mix(hashes[row]);
    }
    return hashes;
  }

  private long[] ofLabels(int index) {
    int size = labels[index].size();
    if (size >= ofLabels[index].length) {
      ofLabels[index] = Arrays.copyOf(ofLabels[index], 2 * size);
    }
    for (; known[index] < size; known[index]++) {
      ofLabels[index][known[index] + 1] = Labels.mix(labels[index].hash(known[index]) + index);
    }
    return ofLabels[index];
  }
}
