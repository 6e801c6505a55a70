package dev.allot.core.internal.lots;

import dev.allot.core.internal.model.FlowList;
import dev.allot.core.internal.model.Matrix;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.SolveContext;
import java.util.Arrays;
import java.util.List;

/**
 * Raises the bound of {@link LotKnapsacks} by the volume algorithm (Barahona and Anbil, 2000): a
 * subgradient method that steps along the residuals of an average of its plans. At its best the
 * bound is that of the LP with every strong row, for a pass over the cells in each step.
 */
final class VolumeBound {
  private static final int MOST_STEPS = 2000;
  private static final int FEWEST_STEPS = 100;
  private static final long MOST_CELL_VISITS = 200_000_000;

  /** The weight of the newest plan in the average. */
  private static final double NEWEST = 0.05;

  private static final int FAILURES_BEFORE_SHORTER_STEPS = 10;
  private static final double SHORTEST_STEP = 1e-4;

  private final LotColumns columns;
  private final List<Rows> constraints;
  private final LotKnapsacks knapsacks;
  private final double[] flowByCell;
  private final double[] counts;
  private final double[] meanCounts;
  private final double[][] meanTotals;

  /** By row: the size of a change in its total, which evens out the rows' units. */
  private final double[][] norms;

  private double[][] duals;
  private double bound;

  VolumeBound(LotColumns columns, double[][] start) {
    this.columns = columns;
    constraints = columns.block().constraints();
    knapsacks = new LotKnapsacks(columns);
    flowByCell = new double[columns.ceiling().length];
    counts = new double[columns.count()];
    norms = columns.block().zerosByRow();
    Matrix matrix = columns.block().matrix();
    for (int cell = 0; cell < flowByCell.length; cell++) {
      double ceiling = columns.ceiling()[cell];
      matrix.forEachEntry(
          cell,
          (constraint, row, entry) ->
              norms[constraint][row] += Math.abs(entry) * Math.abs(entry) * ceiling);
    }
    duals = knapsacks.allowed(start);
    bound = valueAt(duals);
    meanCounts = counts.clone();
    meanTotals = totals();
  }

  /** Steps until the bound stalls or proves the incumbent, which must have a plan. */
  void raise(BestLots best, SolveContext context) {
    if (!knapsacks.isExact()) {
      return;
    }
    long steps =
        Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, MOST_CELL_VISITS / (flowByCell.length + 1)));
    double length = 0.1;
    int failures = 0;
    for (int step = 0; step < steps && length > SHORTEST_STEP; step++) {
      best.raiseBound(bound);
      if (best.isProved(context.limits().gap()) || context.isOutOfTime()) {
        return;
      }
      double[][] tried = stepped(length * (best.objective() - bound));
      double value = valueAt(tried);
      average(counts, meanCounts);
      double[][] totals = totals();
      for (int constraint = 0; constraint < totals.length; constraint++) {
        average(totals[constraint], meanTotals[constraint]);
      }
      context.counters().addPass(flowByCell.length);
      if (value > bound) {
        duals = tried;
        bound = value;
        length = Math.min(2, length * 1.1);
        failures = 0;
      } else if (++failures % FAILURES_BEFORE_SHORTER_STEPS == 0) {
        length *= 0.66;
      }
    }
    best.raiseBound(bound);
  }

  double[][] duals() {
    return duals;
  }

  /** Near the lots of the strong LP's optimum. */
  double[] meanCounts() {
    return meanCounts;
  }

  private double valueAt(double[][] prices) {
    knapsacks.price(prices, true);
    Arrays.setAll(counts, knapsacks::bestCount);
    return knapsacks.minimise(counts, flowByCell);
  }

  private double[][] totals() {
    double[][] totals = columns.block().zerosByRow();
    columns
        .block()
        .matrix()
        .addActivities(FlowList.positive(flowByCell.length, cell -> flowByCell[cell]), totals);
    return totals;
  }

  private static void average(double[] newest, double[] mean) {
    for (int at = 0; at < mean.length; at++) {
      mean[at] += NEWEST * (newest[at] - mean[at]);
    }
  }

  /** The duals after a step that would gain this much if the bound were linear. */
  private double[][] stepped(double gain) {
    double[][] direction = columns.block().zerosByRow();
    double slope = 0;
    for (int constraint = 0; constraint < direction.length; constraint++) {
      Rows rows = constraints.get(constraint);
      for (int row = 0; rows.lots() == null && row < rows.count(); row++) {
        double residual = rows.target()[row] - meanTotals[constraint][row];
        double dual = duals[constraint][row];
        boolean isStuck = residual > 0 ? dual >= rows.under()[row] : dual <= -rows.over()[row];
        if (!isStuck && Double.isFinite(residual) && norms[constraint][row] > 0) {
          direction[constraint][row] = residual / norms[constraint][row];
          slope += residual * direction[constraint][row];
        }
      }
    }
    double length = slope > 0 ? gain / slope : 0;
    for (int constraint = 0; constraint < direction.length; constraint++) {
      for (int row = 0; row < direction[constraint].length; row++) {
        direction[constraint][row] = duals[constraint][row] + length * direction[constraint][row];
      }
    }
    return knapsacks.allowed(direction);
  }
}
