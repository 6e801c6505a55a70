package dev.allot.core.internal.lots;

import dev.allot.core.internal.certify.Farkas;
import dev.allot.core.internal.certify.FarkasCheck;
import dev.allot.core.internal.model.Answer;
import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.FarkasProof;
import dev.allot.core.internal.model.Flows;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.SolveContext;
import dev.allot.core.internal.model.StopReason;
import dev.allot.core.internal.presolve.Components;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Solves a block with lots: relax, round, improve, prove. It holds a plan and a bound from the
 * start.
 */
public final class LotSearch {
  /** Branch and cut needs no help with a block of this many cells. */
  private static final int FEW_CELLS = 100;

  private final Block block;
  private final LotTools tools;
  private final BestLots best;
  private final double gap;
  private LotColumns columns;

  /** With whole flows, the cells' bounds must be whole. */
  public LotSearch(Block block, BitSet linking, LinearSolver solver, SolveContext context) {
    this.block = block;
    tools = new LotTools(solver, linking, context);
    best = new BestLots(block);
    gap = context.limits().gap();
    columns = new LotColumns(block, Double.POSITIVE_INFINITY);
  }

  /** {@code earlier} are the flows of an earlier plan, whose lots are worth a try. */
  public Answer solve(@Nullable Flows earlier, LotRelay relay) {
    int hash = Arrays.hashCode(block.cells().cost());
    for (Rows rows : block.constraints()) {
      hash = 31 * hash + Arrays.hashCode(rows.target());
    }
    SearchPoint point = relay.saved(hash);
    List<Neighbourhood.Improved> found = point == null ? List.of() : relay.found();
    if (point == null) {
      LotRelaxation root = LotRelaxation.of(columns);
      Answer relaxed = root.solve(tools.withGap(0), null, false);
      if (relaxed instanceof Answer.Infeasible infeasible) {
        FarkasCheck check = Farkas.check(block, root.multipliersOf(infeasible.conflict()));
        return new Answer.Infeasible(check.holds() ? check.proof() : FarkasProof.BY_SEARCH);
      } else if (relaxed instanceof Answer.Unbounded ray) {
        return root.lift(ray);
      }
      round(root, relaxed, earlier);
      point =
          new SearchPoint(
              hash,
              best.flows(),
              best.bound(),
              root.dualsOf(relaxed),
              0,
              NeighbourhoodSearch.QUICK,
              0);
    }
    best.offer(point.plan());
    best.raiseBound(point.bound());
    if (block.cells().count() > FEW_CELLS) {
      LotRounds rounds = new LotRounds(columns, tools, best, point);
      StopReason stop = rounds.run(relay, found);
      if (stop != null) {
        return answer(stop);
      }
      point = rounds.point();
    }
    if (!isOver() && relay.pauses(point, List.of())) {
      return answer(StopReason.Limit.SEARCH_TIME);
    }
    return answer(isOver() ? StopReason.Limit.SEARCH_TIME : prove(point.duals()));
  }

  private void round(LotRelaxation root, Answer relaxed, @Nullable Flows earlier) {
    LotTools inner = tools.withGap(0);
    best.raiseBound(root.boundOf(relaxed));
    if (earlier != null && !best.offer(earlier)) {
      best.offer(LotRounding.atLeast(columns, inner, columns.neededFor(earlier)));
    }
    best.offer(
        new LotRounding(columns, inner, columns.byLot(LotColumn::fewest))
            .from(root.flowsOf(relaxed)));
  }

  private boolean isOver() {
    return best.isProved(gap) || tools.context().isOutOfTime();
  }

  /** Null once there is a proof. Parts that the data leave unconnected are searched apart. */
  private @Nullable StopReason prove(double[][] duals) {
    Optional<Components> split = Components.of(block);
    if (split.isEmpty() || best.flows() == null) {
      if (best.flows() != null && Arrays.stream(columns.ceiling()).anyMatch(Double::isInfinite)) {
        columns = new LotColumns(block, best.objective());
      }
      return new LotProof(columns, tools.withGap(0), best, gap).run(duals);
    }
    StopReason stop = proveApart(split.get(), gap);
    // Gains and costs cancel in the block's objective, so the parts' gaps may add up to more than
    // its own.
    return stop == StopReason.Limit.PRECISION && gap > 0 && !isOver()
        ? proveApart(split.get(), 0)
        : stop;
  }

  private StopReason proveApart(Components parts, double ownGap) {
    List<Flows> plans = new ArrayList<>();
    double bound = 0;
    StopReason stop = StopReason.Limit.PRECISION;
    for (int part = 0; part < parts.count(); part++) {
      Flows own = best.plan().only(parts.cellsOf(part));
      LotSearch search =
          new LotSearch(
              parts.block(part), tools.linking(), tools.solver(), tools.context().inner(ownGap));
      if (search.solve(own, LotRelay.never()) instanceof Answer.Stopped stopped) {
        stop = stopped.reason();
      }
      plans.add(Objects.requireNonNullElse(search.best.flows(), own));
      bound += search.best.bound();
    }
    best.offer(parts.liftFlows(plans));
    best.raiseBound(bound);
    return stop;
  }

  private Answer answer(@Nullable StopReason stop) {
    if (best.isProved(gap)) {
      return new Answer.Incumbent(best.plan(), best.bound());
    }
    return stop == null && best.flows() == null
        ? new Answer.Infeasible(FarkasProof.BY_SEARCH)
        : new Answer.Stopped(
            Objects.requireNonNullElse(stop, StopReason.Limit.PRECISION),
            best.flows(),
            best.bound());
  }
}
