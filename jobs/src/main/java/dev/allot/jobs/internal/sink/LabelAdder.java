package dev.allot.jobs.internal.sink;

import dev.allot.jobs.internal.format.KeyedRows;
import dev.allot.jobs.internal.format.summary.LabelSums;
import java.util.Arrays;
import java.util.List;

/** Adds a task's rows to sums by one or two indices. A label is spelled once, when first met. */
final class LabelAdder {
  private final LabelSums sums;
  private final BlockLabels blockLabels;
  private final int[] indices;

  /** By side and by the task's code: one more than the label's code in the sums, or 0. */
  private final int[][] known;

  LabelAdder(LabelSums sums, BlockLabels blockLabels, List<Integer> indices) {
    this.sums = sums;
    this.blockLabels = blockLabels;
    this.indices = BlockLabels.positions(indices);
    known = new int[indices.size()][0];
  }

  /** Adds two numbers for each row. A row whose numbers are both 0 is left out. */
  void add(KeyedRows rows, double[] first, double[] second) {
    boolean isPair = indices.length == 2;
    for (int row = 0; row < rows.count() && !sums.isTooMany(); row++) {
      if (first[row] != 0 || second[row] != 0) {
        sums.add(code(0, rows, row), isPair ? code(1, rows, row) : 0, first[row], second[row]);
      }
    }
  }

  private int code(int side, KeyedRows rows, int row) {
    int index = indices[side];
    int[] codes = rows.labels()[index];
    int code = codes.length == 0 ? blockLabels.keyCode(index) : codes[row];
    if (code >= known[side].length) {
      known[side] = Arrays.copyOf(known[side], 2 * blockLabels.labelCount(index));
    }
    if (known[side][code] == 0) {
      known[side][code] =
          1 + sums.code(side, blockLabels.hash(index, code), blockLabels.text(index, code));
    }
    return known[side][code] - 1;
  }
}
