package dev.allot.core.internal.presolve;

import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.FarkasProof;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.Tolerances;
import dev.allot.core.internal.util.CompensatedSum;
import java.util.ArrayList;
import java.util.List;

/**
 * Theorem 1: in each connected component of two constraints, what one needs cannot exceed what the
 * other allows. For equalities that holds both ways, so their totals must agree.
 *
 * <p>Condition: both constraints are plain sums, so that a unit of flow counts the same in each.
 * Other pairs are not compared, nor is a limit that lots can raise.
 */
final class Compatibility {

  private Compatibility() {}

  /** A conflict for each component in which either constraint's needs exceed the other's limits. */
  static List<FarkasProof> between(Block block, int one, int other) {
    List<FarkasProof> conflicts = new ArrayList<>();
    if (!addExcesses(block, one, other, conflicts)) {
      addExcesses(block, other, one, conflicts);
    }
    return conflicts;
  }

  /**
   * Adds the conflicts of one direction, and says whether it settles the other too: the graph is
   * then the same both ways, and no component's limits exceed its needs.
   */
  private static boolean addExcesses(
      Block block, int needing, int limiting, List<FarkasProof> conflicts) {
    Rows needs = block.constraints().get(needing);
    Rows limits = block.constraints().get(limiting);
    if (!needs.isPlainSum()
        || !limits.isPlainSum()
        || limits.lots() != null
        || !canClash(needs, limits)) {
      return false;
    }
    TotalsGraph graph = new TotalsGraph(block.cells(), needs, limits);
    double[] excess = excessByGroup(graph, needs, limits);
    boolean anyExcess = false;
    boolean settlesBoth = true;
    for (int member = 0; member < excess.length; member++) {
      anyExcess |= excess[member] > 0;
      settlesBoth &=
          excess[member] == 0
              && graph.counts(member)
              && (member >= limits.count() || TotalsGraph.isNeed(limits, member));
    }
    if (anyExcess) {
      conflicts.addAll(conflicts(graph, excess, needing, limiting, limits.count()));
    }
    return settlesBoth;
  }

  private static boolean canClash(Rows needs, Rows limits) {
    boolean anyNeed = false;
    for (int row = 0; !anyNeed && row < needs.count(); row++) {
      anyNeed = TotalsGraph.isNeed(needs, row);
    }
    boolean anyLimit = limits.count() == 0;
    for (int row = 0; anyNeed && !anyLimit && row < limits.count(); row++) {
      anyLimit = TotalsGraph.isLimit(limits, row);
    }
    return anyNeed && anyLimit;
  }

  /** Needs less limits, where they differ by more than rounding; otherwise 0. */
  private static double[] excessByGroup(TotalsGraph graph, Rows needs, Rows limits) {
    double[] excess = new double[graph.members()];
    double[] lost = new double[excess.length];
    double[] needed = new double[excess.length];
    for (int member = 0; member < excess.length; member++) {
      if (graph.counts(member)) {
        int group = graph.groupOf(member);
        int need = member - limits.count();
        double amount = need < 0 ? -limits.target()[member] : needs.target()[need];
        CompensatedSum.add(excess, lost, group, amount);
        needed[group] += need < 0 ? 0 : amount;
      }
    }
    for (int group = 0; group < excess.length; group++) {
      double amount = excess[group] + lost[group];
      boolean aWholeUnit = Math.abs(amount) >= 1 && needed[group] < Tolerances.EXACT_BELOW;
      excess[group] =
          aWholeUnit || Math.abs(amount) > Tolerances.ROUNDING * needed[group] ? amount : 0;
    }
    return excess;
  }

  private static List<FarkasProof> conflicts(
      TotalsGraph graph, double[] excess, int needing, int limiting, int limitRows) {
    int[] size = new int[excess.length];
    for (int member = 0; member < excess.length; member++) {
      size[graph.groupOf(member)]++;
    }
    List<FarkasProof> conflicts = new ArrayList<>();
    FarkasProof[] byGroup = new FarkasProof[excess.length];
    for (int member = 0; member < excess.length; member++) {
      int group = graph.groupOf(member);
      if (excess[group] <= 0) {
        continue;
      }
      if (member == group) {
        int rows = size[group];
        byGroup[group] =
            new FarkasProof(new int[rows], new int[rows], new double[rows], excess[group]);
        conflicts.add(byGroup[group]);
      }
      FarkasProof conflict = byGroup[group];
      int at = conflict.count() - size[group]--;
      boolean isLimit = member < limitRows;
      conflict.constraints()[at] = isLimit ? limiting : needing;
      conflict.rows()[at] = isLimit ? member : member - limitRows;
      conflict.weights()[at] = isLimit ? -1 : 1;
    }
    return conflicts;
  }
}
