package dev.allot.jobs.internal.format;

import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.Flows;
import dev.allot.core.internal.model.Incidence;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.Tolerances;
import dev.allot.core.internal.model.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * How far a plan lies from that of {@code stay_near}.
 *
 * @param added the sum of the cells' rises
 * @param removed the sum of their falls, gone cells included
 * @param rowCharge the penalty that cells with an earlier flow pay
 * @param costCharge the penalty that the others pay, which a solver sees as part of their costs
 * @param frozen how many earlier flows are frozen
 */
public record Moves(
    double added, double removed, double rowCharge, double costCharge, long frozen) {

  /**
   * Those of one block, or null if it has no plan or no {@code stay_near}.
   *
   * @param unitCosts the cells' costs without the penalty
   */
  public static @Nullable Moves of(
      Block block, double @Nullable [] unitCosts, Verdict.@Nullable CheckedPlan plan) {
    if (unitCosts == null || plan == null) {
      return null;
    }
    int last = block.constraints().size() - 1;
    Rows earlier = block.constraints().get(last);
    double added = 0;
    double removed = 0;
    double rowCharge = 0;
    long frozen = 0;
    for (int row = 0; row < earlier.count(); row++) {
      double rise = plan.totals()[last][row] - earlier.target()[row];
      if (earlier.isHardEquality(row)) {
        frozen++;
      } else if (Math.abs(rise) > Tolerances.SHARE_OF_TOTAL_FLOW * earlier.target()[row]) {
        added += Math.max(rise, 0);
        removed += Math.max(-rise, 0);
        rowCharge += earlier.under()[row] * Math.abs(rise);
      }
    }
    double costCharge = 0;
    Flows flows = plan.flows();
    for (int at = 0; at < flows.count(); at++) {
      int cell = flows.cells()[at];
      if (earlier.incidence().rowOf(cell) == Incidence.FREE) {
        added += flows.amounts()[at];
        costCharge += flows.amounts()[at] * (block.cells().cost()[cell] - unitCosts[cell]);
      }
    }
    return new Moves(added, removed, rowCharge, costCharge, frozen);
  }

  /** The sum over all cells of |flow − earlier flow|. */
  public double moved() {
    return added + removed;
  }

  public double charge() {
    return rowCharge + costCharge;
  }
}
