package dev.allot.core.internal.model;

import static dev.allot.core.internal.util.Subarrays.pick;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one constraint within one block. A sense is a pair of penalties: {@code =} is hard on
 * both sides, {@code <=} is free under and hard over, and a soft row is anything between. A row may
 * have no cell.
 *
 * @param target 0 or more in a plain sum, else of any sign; {@code +Infinity} only where {@code
 *     under} is 0, and then the row is idle
 * @param under the penalty for each unit short of the target: 0 or more, or {@link #HARD}
 * @param over the penalty for each unit past the target
 * @param terms their sum is these rows of the matrix; no two give a cell the same row
 * @param lots what the rows may buy; they are then free under and hard over, with no negative entry
 */
public record Rows(
    double[] target, double[] under, double[] over, List<Term> terms, @Nullable Lots lots)
    implements Serializable {

  /** The penalty of a side that cannot be missed. */
  public static final double HARD = Double.POSITIVE_INFINITY;

  public Rows(double[] target, double[] under, double[] over, List<Term> terms) {
    this(target, under, over, terms, null);
  }

  /** A plain sum: each cell counts once towards at most one row. */
  public Rows(double[] target, double[] under, double[] over, Incidence incidence) {
    this(target, under, over, List.of(Term.sumOver(incidence)));
  }

  public int count() {
    return target.length;
  }

  public boolean isHardEquality(int row) {
    return under[row] == HARD && over[row] == HARD;
  }

  /**
   * The fewest lots that cover this total. The tolerance is a share of the total, so no flow at all
   * passes a target of 0 for nothing.
   */
  public double lotsNeeded(int row, double total) {
    double excess = total - target[row] - Tolerances.LP * Math.max(Math.abs(target[row]), total);
    return lots == null || !(excess > 0) ? 0 : Math.max(1, Math.ceil(excess / lots.size()[row]));
  }

  /** The row's target with all the lots that it may buy. */
  public double targetWithMostLots(int row) {
    return lots == null ? target[row] : target[row] + lots.roomIn(row, lots.most()[row]);
  }

  public boolean isPlainSum() {
    return terms.size() == 1 && terms.get(0).isPlainSum();
  }

  /** The row of each cell. It refuses any other rows than a plain sum, so no weight is lost. */
  public Incidence incidence() {
    if (!isPlainSum()) {
      throw new IllegalStateException("These rows are no plain sum.");
    }
    return terms.get(0).rows();
  }

  public Rows withTerms(List<Term> others) {
    return new Rows(target, under, over, others, lots);
  }

  /** Only these rows, numbered from 0, under other terms. */
  public Rows only(int[] rows, List<Term> others) {
    return new Rows(
        pick(target, rows),
        pick(under, rows),
        pick(over, rows),
        others,
        lots == null ? null : lots.only(rows));
  }
}
