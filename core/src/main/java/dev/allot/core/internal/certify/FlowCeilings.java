package dev.allot.core.internal.certify;

import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.Coefficients;
import dev.allot.core.internal.model.Incidence;
import dev.allot.core.internal.model.Matrix;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.Term;
import dev.allot.core.internal.model.Tolerances;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * Implied upper bounds: how much a cell can carry in the optimal plan that ships least. They make a
 * dual bound valid although some unlimited cells have negative reduced costs.
 *
 * <p>In a row whose coefficients all have one sign, a cell that alone reaches the target puts the
 * row past it, whatever the others carry. More flow is then forbidden, or pays that side's penalty.
 * A row with both signs shows nothing of the kind, and counts at its most favourable.
 *
 * @param signs which signs occur in each row; a single entry stands for all rows of its constraint
 * @param budget what an optimal plan spends on one cell at most, or {@code +Infinity}
 */
public record FlowCeilings(
    double[][] target, double[][] under, double[][] over, byte[][] signs, double budget)
    implements Serializable {

  private static final byte POSITIVE = 1;
  private static final byte NEGATIVE = 2;
  private static final byte BOTH = POSITIVE | NEGATIVE;
  private static final byte[] ALL_POSITIVE = {POSITIVE};
  private static final byte[] UNKNOWN = {BOTH};
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** For a block of which only some cells are at hand, so that only plain sums are trusted. */
  public static FlowCeilings of(List<Rows> constraints) {
    return of(constraints, NONE);
  }

  /** Every cell's ceiling. {@code objective} is that of any plan, or {@code +Infinity}. */
  public static double[] byCell(Block block, double objective) {
    FlowCeilings ceilings = of(block, objective);
    Matrix matrix = block.matrix();
    double[] cost = block.cells().cost();
    double[] ceiling = new double[cost.length];
    Arrays.setAll(
        ceiling,
        cell -> block.cells().isForbidden(cell) ? 0 : ceilings.at(matrix, cell, cost[cell]));
    return ceiling;
  }

  /** For a block with all its cells, and a feasible plan that costs {@code objective}. */
  static FlowCeilings of(Block block, double objective) {
    if (block.hasOnlyPlainSums()) {
      return of(block.constraints());
    }
    double budget = objective;
    for (double cost : block.cells().cost()) {
      budget = cost < 0 ? NONE : budget;
    }
    FlowCeilings ceilings = of(block.constraints(), budget);
    for (int constraint = 0; constraint < ceilings.signs.length; constraint++) {
      Rows rows = block.constraints().get(constraint);
      if (!rows.isPlainSum()) {
        ceilings.signs[constraint] = signsOf(rows, block.cells().count());
      }
    }
    return ceilings;
  }

  private static FlowCeilings of(List<Rows> constraints, double budget) {
    int count = constraints.size();
    FlowCeilings ceilings =
        new FlowCeilings(
            new double[count][],
            new double[count][],
            new double[count][],
            new byte[count][],
            budget);
    for (int constraint = 0; constraint < count; constraint++) {
      Rows rows = constraints.get(constraint);
      ceilings.target[constraint] = rows.target();
      ceilings.under[constraint] = rows.under();
      ceilings.over[constraint] = rows.over();
      ceilings.signs[constraint] = rows.isPlainSum() ? ALL_POSITIVE : UNKNOWN;
    }
    return ceilings;
  }

  private static byte[] signsOf(Rows rows, int cells) {
    byte[] signs = new byte[rows.count()];
    for (Term term : rows.terms()) {
      Coefficients values = term.values();
      for (int cell = 0; cell < cells; cell++) {
        int row = term.rows().rowOf(cell);
        if (row != Incidence.FREE && values.at(cell) != 0) {
          signs[row] |= values.at(cell) > 0 ? POSITIVE : NEGATIVE;
        }
      }
    }
    return signs;
  }

  /** The cell's ceiling. Among plain sums it is infinite only if the cell gains without end. */
  double at(Matrix matrix, int cell, double cost) {
    double least = stopsAt(0, matrix, cell, cost) ? 0 : NONE;
    if (budget != NONE && cost > 0) {
      least = Math.min(least, Math.nextUp(budget / cost));
    }
    for (int term = 0; term < matrix.termCount(); term++) {
      int row = matrix.term(term).rows().rowOf(cell);
      double coefficient = matrix.term(term).values().at(cell);
      if (row != Incidence.FREE && coefficient != 0) {
        double flow = fillsRowAt(matrix.constraintOf(term), row, coefficient);
        if (flow < least && stopsAt(flow, matrix, cell, cost)) {
          least = flow;
        }
      }
    }
    return least;
  }

  /** The flow from which a cell with this coefficient surely holds the row past its target. */
  private double fillsRowAt(int constraint, int row, double coefficient) {
    byte[] known = signs[constraint];
    if (known[known.length == 1 ? 0 : row] == BOTH) {
      return NONE;
    }
    double aim = target[constraint][row];
    return coefficient == 1 || aim == 0
        ? Math.max(0, aim)
        : Math.max(0, Math.nextUp(aim / coefficient));
  }

  /** Whether more than this flow is forbidden or gains nothing, whatever other cells carry. */
  private boolean stopsAt(double flow, Matrix matrix, int cell, double cost) {
    // Penalties of 0.1 and 0.7 are meant to cancel a gain of 0.8.
    double slope = cost + Tolerances.ROUNDING * Math.abs(cost);
    for (int term = 0; term < matrix.termCount(); term++) {
      int row = matrix.term(term).rows().rowOf(cell);
      double coefficient = matrix.term(term).values().at(cell);
      if (row != Incidence.FREE && coefficient != 0) {
        int constraint = matrix.constraintOf(term);
        double rate =
            fillsRowAt(constraint, row, coefficient) <= flow
                ? (coefficient > 0 ? over : under)[constraint][row]
                : -(coefficient > 0 ? under : over)[constraint][row];
        if (rate == Rows.HARD) {
          return true;
        }
        slope += rate * Math.abs(coefficient);
      }
    }
    return slope >= 0;
  }
}
