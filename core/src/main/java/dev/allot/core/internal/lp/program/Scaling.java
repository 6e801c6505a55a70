package dev.allot.core.internal.lp.program;

import dev.allot.core.internal.model.Flows;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.util.Filled;
import dev.allot.core.internal.util.Subarrays;
import java.util.Arrays;

/**
 * What one unit of HiGHS' numbers is worth. Its tolerances are absolute, so the numbers that matter
 * are brought near {@link #USUAL}; powers of two do that without rounding (Theorems 6 and 7).
 */
public record Scaling(double amount, double cost) {
  /** Against HiGHS' tolerance of 1e-7, numbers of this size come out right to 1e-9. */
  public static final double USUAL = 0x1p7;

  /** A larger cost is cut to this, so that a prohibitive 1e30 cannot drown the real costs. */
  public static final double LARGEST_COST = 0x1p24;

  /** A bound that is farther away than this is left out until a flow comes near it. */
  public static final double FARTHEST_BOUND = 0x1p40;

  /** No row's right-hand side is larger than this. */
  public static final double LARGEST_TARGET = 0x1p24;

  public static Scaling of(LinearProgram program) {
    return new Scaling(unitFor(usualAmount(program)), unitFor(usualCost(program)));
  }

  /** Whether these duals are small enough to start from without drowning the usual costs. */
  public boolean holds(double[] duals) {
    return Arrays.stream(duals).allMatch(dual -> Math.abs(dual) <= LARGEST_COST * cost);
  }

  public static double unitFor(double usual) {
    return Math.scalb(1.0, Math.max(Math.getExponent(usual), -900)) / USUAL;
  }

  /** The lower quartile of the costs of the cells in use. */
  public static double smallCostOf(LinearProgram program, Flows flows, double ifNone) {
    return quantile(Subarrays.pick(program.cells().cost(), flows.cells()), 0.25, ifNone);
  }

  /** The median target of the rows that ask for flow; with none, the lower quartile of all. */
  private static double usualAmount(LinearProgram program) {
    double[] targets = new double[program.rowCount()];
    for (int row = 0; row < targets.length; row++) {
      double target = program.target()[row];
      targets[row] = (target > 0 ? program.under() : program.over())[row] > 0 ? target : 0;
    }
    double limit = quantile(program.target().clone(), 0.25, 1);
    return quantile(targets, 0.5, limit);
  }

  /** The median of the rows' cheapest cells, which prohibitive costs cannot move. */
  private static double usualCost(LinearProgram program) {
    double[] cost = program.cells().cost();
    double[] cheapest = Filled.doubles(program.rowCount() + 1, Double.POSITIVE_INFINITY);
    for (int[] rows : program.rowOf()) {
      for (int cell = 0; cell < cost.length; cell++) {
        if (cost[cell] < cheapest[rows[cell]] && cost[cell] != 0) {
          cheapest[rows[cell]] = cost[cell];
        }
      }
    }
    double[] penalties = new double[program.rowCount()];
    for (int row = 0; row < penalties.length; row++) {
      double under = program.under()[row];
      penalties[row] = under > 0 && under != Rows.HARD ? under : program.over()[row];
    }
    return quantile(cheapest, 0.5, quantile(penalties, 0.5, 1));
  }

  /** Of the sizes that are finite and not 0. Overwrites the values. */
  public static double quantile(double[] values, double share, double ifNone) {
    int count = 0;
    for (double value : values) {
      if (value != 0 && Double.isFinite(value)) {
        values[count++] = Math.abs(value);
      }
    }
    Arrays.sort(values, 0, count);
    return count == 0 ? ifNone : values[(int) (share * (count - 1))];
  }
}
