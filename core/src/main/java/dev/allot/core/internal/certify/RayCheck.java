package dev.allot.core.internal.certify;

import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.Cells;
import dev.allot.core.internal.model.Flows;
import dev.allot.core.internal.model.Lots;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.Tolerances;
import dev.allot.core.internal.util.CompensatedSum;

/** Checks a direction of unboundedness: no bound or hard row stops it, and the objective falls. */
public final class RayCheck {

  /** A penalised row may drift along a ray by this share of its terms, and not be charged. */
  private static final double HARMLESS_DRIFT = 0x1p-44;

  private RayCheck() {}

  /** Why flow cannot grow along the ray and gain without end; empty if it can. */
  public static String defectOf(Block block, Flows ray) {
    Cells cells = block.cells();
    CompensatedSum slope = new CompensatedSum();
    double costSize = 0;
    for (int at = 0, previous = -1; at < ray.count(); previous = ray.cells()[at++]) {
      int cell = ray.cells()[at];
      double amount = ray.amounts()[at];
      if (cell <= previous || cell >= cells.count() || cells.isForbidden(cell)) {
        return "cell " + cell + " of the ray is forbidden, absent or out of order";
      }
      if (!(amount > 0) || Double.isFinite(cells.capacityOf(cell))) {
        return "cell " + cell + " of the ray cannot grow without end";
      }
      slope.add(cells.cost()[cell] * amount);
      costSize += Math.abs(cells.cost()[cell] * amount);
    }
    for (int constraint = 0; constraint < block.constraints().size(); constraint++) {
      Rows rows = block.constraints().get(constraint);
      RowTotals drift = RowTotals.of(rows, ray, false);
      for (int row = 0; row < rows.count(); row++) {
        double change = drift.total()[row];
        double rate = (change > 0 ? rows.over() : rows.under())[row];
        double ignored = rate == Rows.HARD ? Tolerances.NETWORK : HARMLESS_DRIFT;
        if (Math.abs(change) <= ignored * drift.size()[row]
            || rows.target()[row] == Double.POSITIVE_INFINITY) {
          continue;
        }
        Lots lots = rows.lots();
        if (lots != null
            && rows.targetWithMostLots(row) == Double.POSITIVE_INFINITY
            && lots.least()[row] <= lots.size()[row]) {
          rate = lots.cost()[row] / lots.size()[row];
        }
        if (rate == Rows.HARD) {
          return "row %d of constraint %d stops the ray".formatted(row, constraint);
        }
        slope.add(rate * Math.abs(change));
      }
    }
    // A cycle of 0.3, -0.1 and -0.2 is meant to cost nothing.
    double rounding = ray.count() > 1 ? Tolerances.ROUNDING * costSize : 0;
    return slope.value() < -rounding ? "" : "the ray does not gain: its slope is " + slope.value();
  }
}
