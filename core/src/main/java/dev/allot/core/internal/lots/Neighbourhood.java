package dev.allot.core.internal.lots;

import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.Flows;
import dev.allot.core.internal.model.SolveContext;
import java.io.Serializable;
import java.util.BitSet;

/**
 * Some cells of a block, as a block of their own in which all other flows stay. Any machine may
 * search it, and finds the same.
 *
 * @param plan its part of the incumbent
 * @param level how hard to search, as {@link NeighbourhoodSearch} counts
 * @param round seeds its random choices, and picks one of several constraints with lots
 */
public record Neighbourhood(Block block, BitSet linking, Flows plan, int level, int round)
    implements Serializable {
  /** Cheaper flows, or else {@link #plan}. */
  public Flows improved(LinearSolver solver, SolveContext context) {
    return context.isOutOfTime()
        ? plan
        : new NeighbourhoodSearch(this, new LotTools(solver, linking, context.inner(0))).run();
  }
}
