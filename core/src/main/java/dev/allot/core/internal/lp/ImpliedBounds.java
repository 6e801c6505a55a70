package dev.allot.core.internal.lp;

import static dev.allot.core.internal.model.Rows.HARD;

import dev.allot.core.internal.lp.program.LinearProgram;
import dev.allot.core.internal.model.Cells;
import java.util.Arrays;
import java.util.function.Predicate;

/** Upper bounds on the flows of cells that have no capacity. */
public final class ImpliedBounds {
  /** A pass carries bounds one row further. Stopping early only leaves some of them infinite. */
  private static final int MOST_PASSES = 64;

  /** A row's range is widened by this share of its terms, which outweighs their rounding. */
  private static final double MARGIN = 1e-9;

  private ImpliedBounds() {}

  /**
   * By cell: a flow that no feasible plan exceeds, or infinity. This is activity-based bound
   * propagation (Savelsbergh, 1994), until every cell of negative cost has a bound or none is
   * gained.
   */
  static double[] ofFeasiblePlans(LinearProgram program) {
    return propagated(program, upper -> hasOpenGain(program.cells(), upper));
  }

  /** The same, until no cell gains a bound. */
  public static double[] ofAllCells(LinearProgram program) {
    return propagated(program, upper -> true);
  }

  private static double[] propagated(LinearProgram program, Predicate<double[]> wantsMore) {
    Cells cells = program.cells();
    double[] upper = new double[cells.count()];
    Arrays.setAll(upper, cell -> cells.isForbidden(cell) ? 0 : cells.capacityOf(cell));
    boolean gained = true;
    for (int pass = 0; gained && pass < MOST_PASSES && wantsMore.test(upper); pass++) {
      gained = propagate(program, 1, upper);
      gained |= propagate(program, -1, upper);
    }
    return upper;
  }

  /** Whether a cell of negative cost has no upper bound. */
  static boolean hasOpenGain(Cells cells, double[] upper) {
    for (int cell = 0; cell < upper.length; cell++) {
      if (cells.cost()[cell] < 0 && upper[cell] == Double.POSITIVE_INFINITY) {
        return true;
      }
    }
    return false;
  }

  /** Uses the hard rows {@code side · Ax <= side · target}. Says whether a bound became finite. */
  private static boolean propagate(LinearProgram program, double side, double[] upper) {
    double[] penalty = side > 0 ? program.over() : program.under();
    double[] room = new double[penalty.length];
    for (int row = 0; row < room.length; row++) {
      double target = side * program.target()[row];
      room[row] = penalty[row] == HARD ? target + MARGIN * Math.abs(target) : HARD;
    }
    for (int term = 0; term < program.termCount(); term++) {
      for (int cell = 0; cell < upper.length; cell++) {
        double coefficient = side * program.coefficient(term, cell);
        if (coefficient < 0) {
          room[program.rowsOf(term)[cell]] -= (1 + MARGIN) * coefficient * upper[cell];
        }
      }
    }
    boolean gained = false;
    for (int term = 0; term < program.termCount(); term++) {
      for (int cell = 0; cell < upper.length; cell++) {
        double coefficient = side * program.coefficient(term, cell);
        double bound = Math.max(0, room[program.rowsOf(term)[cell]] / coefficient);
        if (coefficient > 0 && bound < upper[cell]) {
          gained |= upper[cell] == Double.POSITIVE_INFINITY;
          upper[cell] = bound;
        }
      }
    }
    return gained;
  }

  /**
   * For each cell of negative cost in a bounded program: a whole flow that some optimal whole plan
   * does not exceed, or infinity. Other cells get their capacities.
   */
  static double[] ofWholeOptimum(LinearProgram program) {
    Cells cells = program.cells();
    boolean plain = program.hasOnlyPlainSums();
    int[][] rowOf = program.rowOf();
    double[] upper = plain ? new double[cells.count()] : ofFeasiblePlans(program);
    for (int cell = 0; cell < upper.length; cell++) {
      double most = cells.capacityOf(cell);
      if (cells.cost()[cell] < 0) {
        double implied =
            plain ? Math.ceil(mostUseful(program, rowOf, cell)) : Math.floor(upper[cell]);
        most = Math.min(most, Math.max(cells.minimumOf(cell), implied));
      }
      upper[cell] = most;
    }
    return upper;
  }

  /**
   * With plain sums, penalties bound a cell too: past this flow, one more unit breaks a hard row or
   * costs more in the rows that it overfills than it can save in the others.
   */
  private static double mostUseful(LinearProgram program, int[][] rowOf, int cell) {
    double[] target = program.target();
    double most = program.cells().capacityOf(cell);
    if (most == Double.POSITIVE_INFINITY) {
      // Past all its targets the cell gains nothing, or the program would be unbounded.
      most = Arrays.stream(rowOf).mapToDouble(rows -> target[rows[cell]]).max().orElse(0);
    }
    for (int[] rows : rowOf) {
      double amount = target[rows[cell]];
      // The least that a unit past this amount can cost; NaN between hard rows that disagree.
      double slope = program.cells().cost()[cell];
      for (int[] others : rowOf) {
        int row = others[cell];
        slope += target[row] <= amount ? program.over()[row] : -program.under()[row];
      }
      if (program.over()[rows[cell]] == HARD || slope >= 0) {
        most = Math.min(most, amount);
      }
    }
    return most;
  }
}
