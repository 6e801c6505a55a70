package dev.allot.core.internal.lots;

import dev.allot.core.internal.model.Flows;
import dev.allot.core.internal.model.SolveContext;
import dev.allot.core.internal.model.SolveProgress;
import dev.allot.core.internal.model.StopReason;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;

/**
 * Improves a block's incumbent in rounds. A round cuts the block into neighbourhoods, which are
 * searched apart and at once. When a round gains little, the next searches harder.
 */
final class LotRounds {
  /** A larger neighbourhood's linear programs cost more than they gain. */
  private static final int CELLS_A_NEIGHBOURHOOD = 50_000;

  /** A round that closes less than this share of the gap has gained little. */
  private static final double LITTLE = 0.01;

  private static final int MOST_STALLS = 3;

  /** Branch and cut on a larger share of the block might as well prove all of it. */
  private static final int FEWEST_CLUSTERS = 4;

  private final LotColumns columns;
  private final LotTools tools;
  private final BestLots best;
  private SearchPoint point;

  LotRounds(LotColumns columns, LotTools tools, BestLots best, SearchPoint point) {
    this.columns = columns;
    this.tools = tools;
    this.best = best;
    this.point = point;
  }

  SearchPoint point() {
    return point;
  }

  /**
   * Null unless the search must end here, as it must when the relay pauses it. {@code found} are
   * the next round's results, if it has run.
   */
  @Nullable StopReason run(LotRelay relay, List<Neighbourhood.Improved> found) {
    SolveContext context = tools.context();
    for (List<Neighbourhood.Improved> results = found; best.flows() != null; results = List.of()) {
      if (results.isEmpty() && (best.isProved(context.limits().gap()) || context.isOutOfTime())) {
        break;
      }
      WorkingPlan plan = new WorkingPlan(columns, best.plan());
      List<int[]> regions = regions(plan);
      if (regions.isEmpty()) {
        break;
      }
      if (results.isEmpty()) {
        plan.shareSlackAmong(regions);
        List<Neighbourhood> all =
            regions.stream()
                .map(
                    cells ->
                        new Neighbourhood(
                            plan.around(cells),
                            tools.linking(),
                            plan.flowsOf(cells),
                            point.level(),
                            point.round()))
                .toList();
        if (relay.pauses(point, all)) {
          return StopReason.Limit.SEARCH_TIME;
        }
        results = improved(all);
      }
      for (int region = 0; region < regions.size(); region++) {
        plan.replace(regions.get(region), results.get(region).flows());
      }
      advance(plan.flows());
      context.report(SolveProgress.ofRound(point.round(), best.objective(), best.bound()));
      for (Neighbourhood.Improved result : results) {
        if (result.halt() != null) {
          return result.halt();
        }
      }
    }
    return null;
  }

  /** None when the rounds are over. */
  private List<int[]> regions(WorkingPlan plan) {
    LotClusters clusters = new LotClusters(columns, point.round());
    int width = NeighbourhoodSearch.widthAt(point.level(), clusters);
    int widest =
        (int)
            Math.min(
                clusters.lotCount(),
                (long) clusters.lotCount() * CELLS_A_NEIGHBOURHOOD / columns.ceiling().length);
    boolean isOver =
        point.stalls() >= MOST_STALLS
            || (point.level() > NeighbourhoodSearch.SETTLED
                && width > Math.min(widest, clusters.lotCount() / FEWEST_CLUSTERS));
    return isOver
        ? List.of()
        : clusters.cut(
            Math.max(width, widest), plan.flowByCell(), new SplittableRandom(point.round()), true);
  }

  private List<Neighbourhood.Improved> improved(List<Neighbourhood> all) {
    ForkJoinPool pool = new ForkJoinPool(tools.context().limits().threads());
    try {
      return pool.submit(
              () ->
                  all.parallelStream()
                      .map(one -> one.improved(tools.solver(), tools.context()))
                      .toList())
          .join();
    } finally {
      pool.shutdown();
    }
  }

  private void advance(Flows flows) {
    double before = best.objective();
    best.offer(flows);
    double[][] duals = point.duals();
    if (point.round() == 0) {
      VolumeBound volume = new VolumeBound(columns, duals);
      volume.raise(best, tools.context());
      duals = volume.duals();
    }
    boolean isOpening = point.level() < NeighbourhoodSearch.SETTLED;
    boolean gained = before - best.objective() > LITTLE * (before - best.bound());
    point =
        new SearchPoint(
            point.blockHash(),
            best.flows(),
            best.bound(),
            duals,
            point.round() + 1,
            point.level() + (isOpening || !gained ? 1 : 0),
            isOpening || gained ? 0 : point.stalls() + 1);
  }
}
