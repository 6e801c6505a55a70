package dev.allot.jobs.internal.sink;

import dev.allot.jobs.internal.format.KeyedRows;
import dev.allot.jobs.internal.format.summary.LabelSums;
import java.util.Arrays;
import java.util.List;

/** Adds a task's rows to sums by one or two indices. A label is spelled once, when first met. */
final class LabelAdder {
  /** Tiny blocks have few labels, whose pairs are then found without hashing. */
  private static final int FEW = 64;

  private final LabelSums sums;
  private final BlockLabels blockLabels;
  private final int[] indices;

  /** By side and by the task's code: one more than the label's code in the sums, or 0. */
  private final int[][] known;

  /** By a pair of codes below {@link #FEW}: one more than its entry, or 0. */
  private final int[] knownPairs;

  LabelAdder(LabelSums sums, BlockLabels blockLabels, List<Integer> indices) {
    this.sums = sums;
    this.blockLabels = blockLabels;
    this.indices = BlockLabels.positions(indices);
    known = new int[indices.size()][0];
    knownPairs = new int[indices.size() == 2 ? FEW * FEW : 0];
  }

  /**
   * Adds two numbers for each row, and leaves out a row whose numbers are both 0. Neighbours often
   * have the same labels, and are added up first.
   */
  void add(KeyedRows rows, double[] first, double[] second) {
    int[] one = rows.labels()[indices[0]];
    int[] other = rows.labels()[indices[indices.length - 1]];
    for (int from = 0, to = 0; from < rows.count() && !sums.isTooMany(); from = to) {
      double firsts = 0;
      double seconds = 0;
      do {
        firsts += first[to];
        seconds += second[to++];
      } while (to < rows.count() && agree(one, from, to) && agree(other, from, to));
      if (firsts != 0 || seconds != 0) {
        int code = code(0, one, from);
        int entry = indices.length == 1 ? code : pair(code, code(1, other, from));
        if (entry != LabelSums.NO_ROOM) {
          sums.add(entry, firsts, seconds);
        }
      }
    }
  }

  private int pair(int code, int otherCode) {
    if (sums.isTooMany() || code >= FEW || otherCode >= FEW) {
      return sums.pair(code, otherCode);
    }
    int at = code * FEW + otherCode;
    if (knownPairs[at] == 0) {
      knownPairs[at] = 1 + sums.pair(code, otherCode);
    }
    return knownPairs[at] - 1;
  }

  private static boolean agree(int[] codes, int row, int otherRow) {
    return codes.length == 0 || codes[row] == codes[otherRow];
  }

  private int code(int side, int[] codes, int row) {
    int code = codes.length == 0 ? blockLabels.keyCode(indices[side]) : codes[row];
    int[] ofSide = known[side];
    return code < ofSide.length && ofSide[code] != 0 ? ofSide[code] - 1 : learn(side, code);
  }

  private int learn(int side, int code) {
    int index = indices[side];
    if (code >= known[side].length) {
      known[side] = Arrays.copyOf(known[side], 2 * blockLabels.labelCount(index));
    }
    known[side][code] =
        1 + sums.code(side, blockLabels.hash(index, code), blockLabels.text(index, code));
    return known[side][code] - 1;
  }
}
