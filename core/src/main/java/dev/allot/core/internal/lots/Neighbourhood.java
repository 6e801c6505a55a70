package dev.allot.core.internal.lots;

import dev.allot.core.internal.lp.highs.Halt;
import dev.allot.core.internal.model.Answer;
import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.Flows;
import dev.allot.core.internal.model.SolveContext;
import dev.allot.core.internal.model.StopReason;
import java.io.Serializable;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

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
  /**
   * What a search found.
   *
   * @param flows cheaper than the plan, or else the plan
   * @param halt the memory that it lacked. The block then ends, as its plan must not depend on
   *     memory
   */
  public record Improved(Flows flows, StopReason.@Nullable NativeMemory halt)
      implements Serializable {}

  public Improved improved(LinearSolver solver, SolveContext context) {
    if (context.isOutOfTime()) {
      return new Improved(plan, null);
    }
    LinearSolver halting =
        (program, links, own, start) -> {
          Answer answer = solver.solve(program, links, own, start);
          if (answer instanceof Answer.Stopped stopped
              && stopped.reason() instanceof StopReason.NativeMemory) {
            throw new Halt(stopped.reason());
          }
          return answer;
        };
    try {
      return new Improved(
          new NeighbourhoodSearch(this, new LotTools(halting, linking, context.inner(0))).run(),
          null);
    } catch (Halt halt) {
      return new Improved(plan, (StopReason.NativeMemory) halt.reason());
    }
  }
}
