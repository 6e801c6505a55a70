package dev.allot.core.internal.lots;

import dev.allot.core.internal.lp.highs.Halt;
import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.Flows;
import dev.allot.core.internal.model.StopReason;
import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;

/**
 * Betters a neighbourhood's plan. A sweep takes its clusters one by one, and searches the lots of
 * each while all other flows stay. Between sweeps all lots stay, and all flows are solved again.
 */
final class NeighbourhoodSearch {
  /** One sweep of local search, for an early plan. */
  static final int QUICK = 0;

  /** A new start from the Lagrangian's duals, and then as {@link #SETTLED}. */
  static final int AFRESH = 1;

  /**
   * Local search for as long as it gains. Each higher level doubles clusters for branch and cut.
   */
  static final int SETTLED = 2;

  private static final int MOST_SWEEPS = 8;
  private static final double SMALL_GAIN = 2e-5;
  private static final int NODES = 20;

  /** Restarts end after so many failures in a row, or after programs with so many cells in all. */
  private static final int FAILED_RESTARTS = 4;

  private static final long CELLS_FOR_RESTARTS = 50_000_000;

  private final Neighbourhood asked;
  private final LotTools tools;
  private final BestLots best;
  private final LotColumns columns;
  private final LotClusters clusters;
  private final SplittableRandom random;

  NeighbourhoodSearch(Neighbourhood asked, LotTools tools) {
    this.asked = asked;
    this.tools = tools;
    best = BestLots.of(asked.block(), asked.plan());
    columns = new LotColumns(asked.block(), best.objective());
    clusters = new LotClusters(columns, asked.round());
    random = new SplittableRandom(asked.round());
  }

  Flows run() {
    if (best.flows() == null) {
      return asked.plan();
    }
    if (asked.level() == AFRESH && clusters.narrowest() >= clusters.lotCount()) {
      restart();
    } else if (asked.level() == AFRESH) {
      startFromDuals();
    } else if (asked.level() == SETTLED) {
      settle(best);
    } else {
      sweep(best, asked.level());
    }
    return best.plan();
  }

  private VolumeBound lagrangian() {
    LotRelaxation root = LotRelaxation.of(columns);
    VolumeBound volume = new VolumeBound(columns, root.dualsOf(root.solve(tools, null, false)));
    volume.raise(best, tools.context());
    return volume;
  }

  /** For one cluster: local search from random roundings of the Lagrangian's lots. */
  private void restart() {
    VolumeBound volume = lagrangian();
    LotMoves moves = LotMoves.of(columns, tools);
    for (int failures = 0;
        failures < FAILED_RESTARTS && moves.cellsSolved() < CELLS_FOR_RESTARTS && !isOver(); ) {
      double[] counts =
          Arrays.stream(volume.meanCounts())
              .map(mean -> Math.floor(mean + random.nextDouble()))
              .toArray();
      Flows start = LotRounding.atLeast(columns, tools, counts);
      failures =
          start != null && descend(columns, moves, columns.neededFor(start), best)
              ? 0
              : failures + 1;
    }
  }

  /** Each cluster chooses its lots as if the rows that it shares were for sale. */
  private void startFromDuals() {
    double[][] duals = lagrangian().duals();
    WorkingPlan plan = new WorkingPlan(columns, best.plan());
    for (int[] cells : clusters.cut(clusters.narrowest(), plan.flowByCell(), random, false)) {
      plan.replace(cells, search(plan.pricedAround(cells, duals), plan.flowsOf(cells), QUICK));
    }
    BestLots fresh = new BestLots(columns.block());
    if (!isOver()
        && fresh.offer(LotRounding.atLeast(columns, tools, columns.neededFor(plan.flows())))) {
      settle(fresh);
      best.offer(fresh.flows());
    }
  }

  private void settle(BestLots incumbent) {
    for (int sweep = 0; sweep < MOST_SWEEPS && !isOver(); sweep++) {
      double before = incumbent.objective();
      sweep(incumbent, SETTLED);
      incumbent.offer(LotMoves.of(columns, tools).flowsFor(columns.neededFor(incumbent.plan())));
      if (before - incumbent.objective() <= SMALL_GAIN * incumbent.scale()) {
        return;
      }
    }
  }

  private void sweep(BestLots incumbent, int level) {
    WorkingPlan plan = new WorkingPlan(columns, incumbent.plan());
    for (int[] cells : clusters.cut(widthAt(level, clusters), plan.flowByCell(), random, false)) {
      plan.replace(cells, search(plan.around(cells), plan.flowsOf(cells), level));
    }
    incumbent.offer(plan.flows());
  }

  /** The most lot columns that a cluster has at this level. */
  static int widthAt(int level, LotClusters clusters) {
    return (int)
        Math.min(Integer.MAX_VALUE, (long) clusters.narrowest() << Math.max(0, level - SETTLED));
  }

  private Flows search(Block cluster, Flows plan, int level) {
    if (tools.context().isOutOfTime()) {
      return plan;
    }
    Block block = SingletonRows.asCapacities(cluster);
    BestLots own = BestLots.of(block, plan);
    if (own.flows() == null) {
      return plan;
    }
    LotColumns lots = new LotColumns(block, own.objective());
    if (level > SETTLED) {
      branch(lots, lots.byLot(LotColumn::fewest), lots.byLot(LotColumn::most), own);
    } else {
      descend(lots, LotMoves.of(lots, toolsFor(block)), lots.neededFor(plan), own);
    }
    return own.plan();
  }

  /** Says whether it found a better plan. */
  private boolean descend(LotColumns lots, LotMoves moves, double[] first, BestLots incumbent) {
    double before = incumbent.objective();
    Flows moved = moves.descend(first);
    if (moved != null
        && !incumbent.offer(moved)
        && lots.block().integer()
        && moves.objective() < before - SMALL_GAIN * incumbent.scale()) {
      double[] counts = lots.neededFor(moved);
      branch(lots, counts, counts, incumbent);
    }
    return incumbent.objective() < before;
  }

  private void branch(LotColumns lots, double[] fewest, double[] most, BestLots incumbent) {
    try {
      LotProgram.LotsFound found =
          new LotProgram(lots, fewest, most)
              .search(incumbent.flows(), incumbent.scale(), false, NODES, tools.context());
      incumbent.offer(found.exactFlows(lots, incumbent.flows(), toolsFor(lots.block())));
    } catch (Halt halt) {
      // Otherwise the plan stays. If the reason lasts, the proof meets it too and reports it.
      if (halt.reason() instanceof StopReason.NativeMemory) {
        throw halt;
      }
    }
  }

  /** A cluster that has lost a constraint has the others in new positions. */
  private LotTools toolsFor(Block cluster) {
    boolean isAlike = cluster.constraints().size() == columns.block().constraints().size();
    return isAlike ? tools : new LotTools(tools.solver(), new BitSet(), tools.context());
  }

  private boolean isOver() {
    return best.isProved(0) || tools.context().isOutOfTime();
  }
}
