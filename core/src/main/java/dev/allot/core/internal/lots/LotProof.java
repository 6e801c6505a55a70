package dev.allot.core.internal.lots;

import dev.allot.core.internal.lp.highs.Halt;
import dev.allot.core.internal.lp.highs.Highs.ModelStatus;
import dev.allot.core.internal.model.Flows;
import dev.allot.core.internal.model.StopReason;
import dev.allot.core.internal.model.Tolerances;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/**
 * The exact search. HiGHS' flows are never published: its lots are fixed and the flows solved
 * again, so a count of 1e-7 carries nothing. Where HiGHS' plan rested on such a count, or on a row
 * that it was not given, this branches on that row.
 */
final class LotProof {
  private final LotColumns columns;
  private final LotTools tools;
  private final BestLots best;
  private final double gap;
  private @Nullable StopReason stop;

  /** One subproblem, and a bound on its plans. */
  private record Branch(double[] fewest, double[] most, double bound, boolean isStrict) {}

  LotProof(LotColumns columns, LotTools tools, BestLots best, double gap) {
    this.columns = columns;
    this.tools = tools;
    this.best = best;
    this.gap = gap;
  }

  /** Null if it has proved the incumbent, or, where there is none, that no plan exists. */
  @Nullable StopReason run(double[][] duals) {
    Deque<Branch> open = new ArrayDeque<>();
    open.push(root(duals));
    double lowest = Double.POSITIVE_INFINITY;
    while (!open.isEmpty()) {
      Branch branch = open.pop();
      boolean isClosed = stop != null || best.isWithin(gap, branch.bound);
      try {
        lowest = Math.min(lowest, isClosed ? branch.bound : explore(branch, open));
      } catch (Halt halt) {
        stop = halt.reason();
        open.push(branch);
      }
    }
    best.raiseBound(lowest);
    return best.isProved(gap) ? null : stop;
  }

  /** Reduced-cost fixing: counts whose Lagrangian bound lies past the incumbent are ruled out. */
  private Branch root(double[][] duals) {
    double[] fewest = columns.byLot(LotColumn::fewest);
    double[] most = columns.byLot(LotColumn::most);
    LotKnapsacks knapsacks = new LotKnapsacks(columns);
    if (knapsacks.isExact() && best.flows() != null) {
      knapsacks.price(knapsacks.allowed(duals), true);
      double[] counts = new double[fewest.length];
      Arrays.setAll(counts, knapsacks::bestCount);
      double room =
          best.objective()
              + Tolerances.LP * best.scale()
              - knapsacks.minimise(counts, new double[columns.ceiling().length]);
      for (int lot = 0; lot < counts.length; lot++) {
        // The value is convex in the count, so one step tells of all beyond it.
        double past = knapsacks.valueWith(lot, counts[lot]) + room;
        if (counts[lot] < most[lot] && knapsacks.valueWith(lot, counts[lot] + 1) > past) {
          most[lot] = counts[lot];
        }
        if (counts[lot] > fewest[lot] && knapsacks.valueWith(lot, counts[lot] - 1) > past) {
          fewest[lot] = counts[lot];
        }
      }
    }
    return new Branch(fewest, most, best.bound(), false);
  }

  /** The bound of what it has not handed on to {@code open}. */
  private double explore(Branch branch, Deque<Branch> open) {
    double size =
        best.scale() > 0 || Double.isInfinite(branch.bound) ? best.scale() : Math.abs(branch.bound);
    LotProgram.LotsFound found =
        new LotProgram(columns, branch.fewest, branch.most)
            .search(best.flows(), size, branch.isStrict, 0, tools.withGap(gap).context());
    best.offer(found.exactFlows(columns, best.flows(), tools));
    if (isRefuted(found.bound(), branch)) {
      return again(branch, branch.bound, open);
    }
    double bound = Math.max(branch.bound, found.bound());
    if (found.outcome() == ModelStatus.OUT_OF_TIME || found.outcome() == ModelStatus.OUT_OF_STEPS) {
      stop =
          found.outcome() == ModelStatus.OUT_OF_TIME
              ? StopReason.Limit.SEARCH_TIME
              : StopReason.Limit.SEARCH_NODES;
      return bound;
    }
    if (bound == Double.POSITIVE_INFINITY || best.isWithin(gap, bound)) {
      return bound;
    }
    int lot = mostUnpaid(found, branch);
    if (lot < 0) {
      return again(branch, bound, open);
    }
    double[] fewest = branch.fewest.clone();
    double[] most = branch.most.clone();
    most[lot] = found.counts()[lot];
    fewest[lot] = most[lot] + 1;
    open.push(new Branch(branch.fewest, most, bound, branch.isStrict));
    open.push(new Branch(fewest, branch.most, bound, branch.isStrict));
    return Double.POSITIVE_INFINITY;
  }

  /** Tries once more, with tighter tolerances. */
  private static double again(Branch branch, double bound, Deque<Branch> open) {
    if (branch.isStrict) {
      throw Halt.imprecise();
    }
    open.push(new Branch(branch.fewest, branch.most, bound, true));
    return Double.POSITIVE_INFINITY;
  }

  /** Whether the incumbent lies in the branch and below this bound, even with no tolerance. */
  private boolean isRefuted(double bound, Branch branch) {
    Flows flows = best.flows();
    if (flows == null || bound <= best.objective() + Tolerances.LP * best.scale()) {
      return false;
    }
    double[] totals = columns.totalsOf(flows);
    for (int lot = 0; lot < totals.length; lot++) {
      double count = columns.needed(lot, totals[lot]);
      if (count < branch.fewest[lot]
          || count > branch.most[lot]
          || totals[lot] > columns.get(lot).limitWith(count) * (1 + Tolerances.NETWORK)) {
        return false;
      }
    }
    return true;
  }

  /** The row whose total lies furthest past its lots and that can be branched on, or -1. */
  private int mostUnpaid(LotProgram.LotsFound found, Branch branch) {
    Flows flows = found.flows();
    double[] totals = flows == null ? new double[0] : columns.totalsOf(flows);
    int worst = -1;
    double largest = 0;
    for (int lot = 0; lot < totals.length; lot++) {
      double count = found.counts()[lot];
      double excess = totals[lot] - columns.get(lot).limitWith(count);
      if (excess > largest
          && count < branch.most[lot]
          && columns.needed(lot, totals[lot]) > count) {
        worst = lot;
        largest = excess;
      }
    }
    return worst;
  }
}
