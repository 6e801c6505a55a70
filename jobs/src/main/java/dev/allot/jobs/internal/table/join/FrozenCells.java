package dev.allot.jobs.internal.table.join;

import dev.allot.core.internal.model.Rows;
import dev.allot.jobs.internal.spec.StayNear;
import dev.allot.jobs.internal.table.LabelMatcher;
import dev.allot.jobs.internal.table.RowBatch;
import dev.allot.jobs.internal.table.label.Labels;

/** Tells the rows that {@code stay_near} freezes. */
final class FrozenCells {
  private final int[] indices;
  private final LabelMatcher[] matchers;

  /** {@code labels} holds the dictionary of each of the problem's indices. */
  FrozenCells(StayNear near, Labels[] labels) {
    indices = near.frozen().keySet().stream().mapToInt(Integer::intValue).toArray();
    matchers =
        near.frozen().entrySet().stream()
            .map(frozen -> new LabelMatcher(frozen.getValue(), labels[frozen.getKey()]))
            .toArray(LabelMatcher[]::new);
  }

  /** Makes the penalties of the frozen rows infinite. */
  void harden(RowBatch batch, int rows, double[] penalties) {
    for (int row = 0; row < rows && indices.length > 0; row++) {
      boolean isFrozen = true;
      for (int at = 0; isFrozen && at < indices.length; at++) {
        isFrozen = matchers[at].admits(batch.labels[indices[at]][row]);
      }
      penalties[row] = isFrozen ? Rows.HARD : penalties[row];
    }
  }
}
