package dev.allot.core.internal.lots;

import dev.allot.core.internal.lp.Exact;
import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.Lots;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.SolveStatus;
import dev.allot.testkit.Oracle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Tries every count of lots, and leaves the flows to the exact oracle. */
final class LotsOracle {
  /** Where a row may buy more than this, the truth holds only among plans that do not. */
  static final int MOST_TRIED = 3;

  private LotsOracle() {}

  /** The block's last constraint has the lots. */
  static Oracle.Truth solve(Block block) {
    List<Rows> others = block.constraints().subList(0, block.constraints().size() - 1);
    Rows rows = block.constraints().get(others.size());
    Lots lots = rows.lots();
    int[] counts = new int[rows.count()];
    double best = Double.POSITIVE_INFINITY;
    do {
      double[] limit = new double[counts.length];
      double[] floor = new double[counts.length];
      double paid = 0;
      for (int row = 0; row < counts.length; row++) {
        limit[row] = rows.target()[row] + (counts[row] == 0 ? 0 : counts[row] * lots.size()[row]);
        floor[row] = counts[row] * lots.least()[row];
        paid += counts[row] * lots.cost()[row];
      }
      List<Rows> fixed = new ArrayList<>(others);
      fixed.add(new Rows(limit, rows.under(), rows.over(), rows.terms()));
      if (Arrays.stream(floor).sum() > 0) {
        fixed.add(new Rows(floor, rows.over(), rows.under(), rows.terms()));
      }
      Oracle.Truth truth = Exact.solve(new Block(block.cells(), fixed, block.integer()));
      if (truth.status() == SolveStatus.OPTIMAL) {
        best = Math.min(best, truth.objective() + paid);
      } else if (truth.status() != SolveStatus.INFEASIBLE) {
        return truth;
      }
    } while (advance(counts, lots));
    return new Oracle.Truth(
        Double.isFinite(best) ? SolveStatus.OPTIMAL : SolveStatus.INFEASIBLE, best);
  }

  private static boolean advance(int[] counts, Lots lots) {
    for (int row = 0; row < counts.length; row++) {
      double most = Double.isInfinite(lots.size()[row]) ? 1 : MOST_TRIED;
      if (++counts[row] <= Math.min(most, lots.most()[row])) {
        return true;
      }
      counts[row] = 0;
    }
    return false;
  }
}
