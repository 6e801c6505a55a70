package dev.allot.jobs.internal.block.rules;

import dev.allot.core.internal.util.CompensatedSum;
import dev.allot.core.internal.util.ExactSum;
import dev.allot.core.internal.util.LongIndex;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.table.ConstraintColumns;
import dev.allot.jobs.internal.table.label.Codebook;
import dev.allot.jobs.internal.table.packed.PackedRows;
import dev.allot.jobs.internal.table.packed.RowRange;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * A constraint's rows that share a key. A block's rows must fit one task, so where keys repeat very
 * often they are refused or added up as they are read.
 */
public final class RepeatedKeys {
  /** Rows are folded where a key has about this many or more. */
  private static final int OFTEN = 8;

  private RepeatedKeys() {}

  /**
   * Gives the rows, or fewer with exactly the same sum for each key. Nothing is rounded here, so
   * the split of a table over tasks cannot change a sum.
   *
   * @param rows grouped by block
   */
  public static PackedRows fold(ConstraintSpec spec, PackedRows rows, Codebook codebook) {
    BitSet repetitive = new BitSet();
    for (int run = 0; run < rows.runs(); run++) {
      repetitive.set(run, repeatsOften(rows.run(run)));
    }
    if (repetitive.isEmpty()) {
      return rows;
    }
    PackedRows folded = rows.like();
    for (int run = 0; run < rows.runs(); run++) {
      if (repetitive.get(run)) {
        foldBlock(spec, rows.run(run), codebook, folded);
      } else {
        folded.append(rows.run(run));
      }
    }
    return folded;
  }

  /** The double nearest to the true sum, which the order of the amounts cannot change. */
  public static double sum(double[] amounts, int from, int to) {
    double sum = 0;
    double lost = 0;
    boolean exact = true;
    for (int at = from; at < to && exact; at++) {
      double error = CompensatedSum.lostIn(sum, amounts[at], sum + amounts[at]);
      exact = CompensatedSum.lostIn(lost, error, lost + error) == 0;
      sum += amounts[at];
      lost += error;
    }
    if (exact) {
      return sum + lost;
    }
    ExactSum slow = new ExactSum();
    Arrays.stream(amounts, from, to).forEach(slow::add);
    return slow.value();
  }

  /**
   * Estimates by the birthday bound: of s draws from n rows with m to a key, about s * s * m / 2n
   * repeat a key.
   */
  private static boolean repeatsOften(RowRange rows) {
    if (rows.size() < OFTEN * OFTEN * OFTEN) {
      return false;
    }
    SplittableRandom random = new SplittableRandom(0);
    LongIndex drawn = new LongIndex();
    int draws = 2 * (int) Math.sqrt(rows.size());
    for (int draw = 0; draw < draws; draw++) {
      int row = random.nextInt(rows.from(), rows.to());
      long hash = 0;
      for (int part : rows.records().parts()) {
        hash = hash * Integer.MAX_VALUE + rows.records().codes(part)[row];
      }
      drawn.add(hash & Long.MAX_VALUE);
    }
    return draws - drawn.size() >= 2 * OFTEN;
  }

  private static void foldBlock(
      ConstraintSpec spec, RowRange rows, Codebook codebook, PackedRows out) {
    KeyRule rule = new KeyRule(spec, false);
    long[] order = byKey(rows);
    PackedRows table = rows.records();
    for (int from = 0, to; from < order.length; from = to) {
      int first = (int) order[from];
      to = from + 1;
      while (to < order.length && order[to] >> Integer.SIZE == order[from] >> Integer.SIZE) {
        rule.checkRepeat(
            differOnlyInAmount(table, first, (int) order[to]),
            () -> rule.describe(codebook, rows, first));
        to++;
      }
      double[] amounts = new double[to - from];
      for (int at = from; at < to; at++) {
        amounts[at - from] = table.numbers(ConstraintColumns.AMOUNT)[(int) order[at]];
      }
      // The rounded sum, then what that left out, until nothing is left.
      double term = sum(amounts, 0, amounts.length);
      do {
        out.append(rows, first);
        out.numbers(ConstraintColumns.AMOUNT)[out.count() - 1] = term;
        amounts = Arrays.copyOf(amounts, amounts.length + 1);
        amounts[amounts.length - 1] = -term;
        term = sum(amounts, 0, amounts.length);
      } while (term != 0 && Double.isFinite(term));
    }
  }

  /**
   * A number for each row's key in the upper half, and the row in the lower, in ascending order.
   */
  private static long[] byKey(RowRange rows) {
    long[] order = new long[rows.size()];
    for (int part : rows.records().parts()) {
      LongIndex keys = new LongIndex();
      for (int at = 0; at < order.length; at++) {
        long key = order[at] | rows.records().codes(part)[rows.from() + at];
        keys.add(key);
        order[at] = (long) keys.find(key) << Integer.SIZE;
      }
    }
    Arrays.setAll(order, at -> order[at] | (rows.from() + at));
    Arrays.sort(order);
    return order;
  }

  /** Whether two rows have the same penalties and lots. */
  public static boolean differOnlyInAmount(PackedRows rows, int one, int other) {
    for (int column = 0; column < rows.width(); column++) {
      if (column != ConstraintColumns.AMOUNT
          && rows.numbers(column)[one] != rows.numbers(column)[other]) {
        return false;
      }
    }
    return true;
  }
}
