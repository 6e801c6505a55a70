package dev.allot.core.internal.lp;

import dev.allot.core.internal.certify.CheckedFlows;
import dev.allot.core.internal.lp.highs.Halt;
import dev.allot.core.internal.lp.program.LinearProgram;
import dev.allot.core.internal.model.Answer;
import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.Flows;
import dev.allot.core.internal.model.Method;
import dev.allot.core.internal.model.SolveContext;
import java.util.Arrays;
import java.util.Optional;

/**
 * An equivalent program in which each column with a negative cost has an upper bound, as {@link
 * BranchAndCut} needs it.
 *
 * @param offset a plan's objective in the given program, less that in {@code closed}
 */
public record OpenGains(LinearProgram closed, double offset) {
  /**
   * For a block with no whole flows; it is solved as an LP if it must. Empty if that is infeasible.
   */
  public static Optional<OpenGains> of(Block block, SolveContext context) {
    LinearProgram program = LinearProgram.of(block);
    double[] capacity = new double[program.cellCount()];
    Arrays.setAll(capacity, program.cells()::capacityOf);
    if (!ImpliedBounds.hasOpenGain(program.cells(), capacity)) {
      return Optional.of(new OpenGains(program, 0));
    }
    Answer relaxation = LpSolver.solve(block, context, null);
    if (relaxation instanceof Answer.PrimalDual optimum) {
      double objective = CheckedFlows.of(block, optimum.flows(), Method.LP).objective();
      return Optional.of(
          repriced(program, program.stackedDuals(optimum.duals()), optimum.flows(), objective));
    } else if (relaxation instanceof Answer.Infeasible) {
      return Optional.empty();
    }
    throw relaxation instanceof Answer.Stopped stopped
        ? new Halt(stopped.reason())
        : Halt.imprecise();
  }

  /**
   * The program in the LP's reduced costs, of which only those of full cells are negative. This
   * needs no bounds, but hides from HiGHS that whole costs give a whole objective.
   */
  static OpenGains repriced(
      LinearProgram program, double[] duals, Flows optimum, double objective) {
    LinearProgram repriced = program.repriced(duals);
    double[] cost = repriced.cells().cost();
    double[] flow = optimum.byCell(cost.length);
    for (int cell = 0; cell < cost.length; cell++) {
      if (flow[cell] < program.cells().capacityOf(cell)) {
        // Only rounding can have made it negative.
        cost[cell] = Math.max(0, cost[cell]);
      }
    }
    return new OpenGains(repriced, objective - repriced.evaluate(optimum).objective());
  }
}
