package dev.allot.core.internal.lp;

import dev.allot.core.internal.certify.CheckedFlows;
import dev.allot.core.internal.lp.crash.CrashChoice;
import dev.allot.core.internal.lp.highs.Halt;
import dev.allot.core.internal.lp.highs.Highs.ModelStatus;
import dev.allot.core.internal.lp.program.LinearProgram;
import dev.allot.core.internal.lp.program.LowestScores;
import dev.allot.core.internal.lp.program.Scaling;
import dev.allot.core.internal.lp.program.WorkingSet;
import dev.allot.core.internal.lp.salvage.BestAtHand;
import dev.allot.core.internal.model.Answer;
import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.FarkasProof;
import dev.allot.core.internal.model.Flows;
import dev.allot.core.internal.model.Method;
import dev.allot.core.internal.model.SolveContext;
import dev.allot.core.internal.model.StopReason;
import dev.allot.core.internal.model.Tolerances;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves a block in whole flows; its cells' bounds must already be whole. If the LP relaxation is
 * fractional, HiGHS searches among the cells of lowest reduced cost. The others are left out by
 * reduced-cost fixing: a unit on one costs at least its reduced cost more than the LP, which either
 * proves the incumbent or says which cells to add.
 */
public final class MipSolver {
  private static final int FIRST_CELLS_PER_ROW = 4;
  private static final int GROWTH = 4;

  /** With no gap asked for, a plan is optimal when the bound is this close. */
  private static final double EXACT = 1e-8;

  /** A cost or penalty of this many times the usual cost is huge. */
  private static final double HUGE = 0x1p16;

  /** A search cannot be trusted with costs that make up less than one part in this many. */
  private static final double DROWNS = 0x1p7;

  private final Block block;
  private final LinearProgram program;
  private final SolveContext context;
  private final Flows relaxed;
  private final double relaxedBound;
  private final double[] reducedCosts;

  /** What HiGHS minimises. */
  private final OpenGains searched;

  /** Whether HiGHS' tolerances have let a plan through that breaks a row once it is rounded. */
  private boolean needsStrictSearch;

  private @Nullable Flows best;
  private CheckedFlows incumbent;
  private double bound;

  private MipSolver(
      Block block, LinearProgram program, SolveContext context, Answer.PrimalDual relaxation) {
    this.block = block;
    this.program = program;
    this.context = context;
    relaxed = relaxation.flows();
    incumbent = CheckedFlows.of(block, relaxed, Method.MIP);
    double[] duals = program.stackedDuals(relaxation.duals());
    relaxedBound = incumbent.objective();
    bound = relaxedBound;
    reducedCosts = new double[program.cellCount()];
    program.reducedCosts(duals, reducedCosts);
    searched =
        hasUnboundedGain(program)
            ? OpenGains.repriced(program, duals, relaxed, relaxedBound)
            : new OpenGains(program, 0);
  }

  /** Whether a cell of negative cost lacks the finite bound that {@link BranchAndCut} needs. */
  private static boolean hasUnboundedGain(LinearProgram program) {
    if (program.hasOnlyPlainSums()) {
      return false;
    }
    double[] upper = ImpliedBounds.ofWholeOptimum(program);
    return IntStream.range(0, upper.length)
        .anyMatch(cell -> program.cells().cost()[cell] < 0 && upper[cell] >= BranchAndCut.FAR);
  }

  public static Answer solve(Block block, SolveContext context) {
    LinearProgram program = LinearProgram.of(block);
    for (int cell = 0; cell < program.cellCount(); cell++) {
      if (program.cells().minimumOf(cell) > program.cells().capacityOf(cell)) {
        return new Answer.Infeasible(FarkasProof.BY_SEARCH);
      }
    }
    Block continuous = new Block(block.cells(), block.constraints(), false);
    LpSolver solver = new LpSolver(continuous, program, context);
    Answer relaxation = solver.solve(null);
    if (relaxation instanceof Answer.Stopped stopped) {
      return solver.salvage(block, stopped);
    }
    if (relaxation instanceof Answer.PrimalDual optimum && !isWholePlan(block, optimum.flows())) {
      return new MipSolver(block, program, context, optimum).search();
    }
    return relaxation;
  }

  private static boolean isWholePlan(Block block, Flows flows) {
    return CheckedFlows.of(block, flows, Method.MIP).holds();
  }

  private Answer search() {
    BitSet included = WorkingSet.cellsOf(relaxed);
    addCells(
        included, Math.max(CrashChoice.FEW_CELLS, (long) FIRST_CELLS_PER_ROW * program.rowCount()));
    try {
      while (true) {
        double leftOut = relaxedBound + leastReducedCostOutside(included);
        double sizeBefore = incumbent.scale();
        ModelStatus outcome = searchAmong(included, leftOut);
        if (best != null && isProved()) {
          Flows plan = withLeastRest(best, included);
          return new Answer.Incumbent(plan, Math.min(bound, incumbent.objective()));
        }
        if (outcome == ModelStatus.INFEASIBLE
            && best == null
            && leftOut == Double.POSITIVE_INFINITY) {
          return new Answer.Infeasible(FarkasProof.BY_SEARCH);
        }
        haltUnlessFinished(outcome);
        boolean grew = addCells(included, (GROWTH - 1L) * included.cardinality());
        if (!grew && Math.getExponent(incumbent.scale()) == Math.getExponent(sizeBefore)) {
          throw Halt.imprecise();
        }
      }
    } catch (Halt halt) {
      return new BestAtHand(block)
          .withFlows(best)
          .withFlows(relaxed)
          .fromScratch()
          .withBound(bound)
          .stopped(halt.reason());
    }
  }

  /**
   * Where the plan pays a huge cost or penalty, the other costs were below the search's tolerances.
   * So a second search fixes the huge payments, and minimises the rest.
   */
  private Flows withLeastRest(Flows plan, BitSet included) {
    double usual = Scaling.smallCostOf(program, plan, Scaling.of(program).cost() * Scaling.USUAL);
    double held = HUGE * usual;
    CheckedFlows rest = program.withoutCostsFrom(held).evaluate(plan);
    if (context.limits().gap() > 0 || incumbent.scale() <= DROWNS * rest.scale()) {
      return plan;
    }
    BranchAndCut.SearchResult result =
        new BranchAndCut(program, included.stream().toArray(), plan, Math.max(usual, rest.scale()))
            .run(plan, held, context);
    haltUnlessFinished(result.outcome());
    Flows found = result.flows();
    if (found == null || !isWholePlan(block, found)) {
      return plan;
    }
    incumbent = CheckedFlows.of(block, found, Method.MIP);
    return found;
  }

  private boolean isProved() {
    return incumbent.objective() - bound
        <= Math.max(
            context.limits().gap() * Math.abs(incumbent.objective()), EXACT * incumbent.scale());
  }

  private static void haltUnlessFinished(ModelStatus outcome) {
    switch (outcome) {
      case OUT_OF_TIME -> throw new Halt(StopReason.Limit.SEARCH_TIME);
      case OUT_OF_STEPS -> throw new Halt(StopReason.Limit.SEARCH_NODES);
      case UNBOUNDED, UNDECIDED -> throw Halt.imprecise();
      case OPTIMAL, INFEASIBLE -> {}
    }
  }

  /** Adds cells to the search, but none whose reduced cost rules out a better incumbent. */
  private boolean addCells(BitSet included, long count) {
    double room = best == null ? Double.POSITIVE_INFINITY : incumbent.objective() - relaxedBound;
    BitSet next =
        LowestScores.ofAll(reducedCosts, included, (int) Math.min(count, program.cellCount()));
    int before = included.cardinality();
    next.stream().filter(cell -> reducedCosts[cell] <= room).forEach(included::set);
    return included.cardinality() > before;
  }

  private double leastReducedCostOutside(BitSet included) {
    double least = Double.POSITIVE_INFINITY;
    for (int cell = 0; cell < reducedCosts.length; cell++) {
      if (!included.get(cell)) {
        least = Math.min(least, Math.max(0, reducedCosts[cell]));
      }
    }
    return least;
  }

  private ModelStatus searchAmong(BitSet included, double leftOut) {
    BranchAndCut.SearchResult result =
        new BranchAndCut(searched.closed(), included.stream().toArray(), relaxed, incumbent.scale())
            .plus(searched.offset())
            .strict(needsStrictSearch)
            .run(best, context);
    Flows found = result.flows();
    if (found != null) {
      CheckedFlows evaluation = CheckedFlows.of(block, found, Method.MIP);
      if (!evaluation.holds() && !needsStrictSearch) {
        needsStrictSearch = true;
        return searchAmong(included, leftOut);
      }
      if (evaluation.holds() && (best == null || evaluation.objective() < incumbent.objective())) {
        best = found;
        incumbent = evaluation;
      }
    }
    // A bound above the incumbent is wrong, and is ignored.
    if (best == null
        || result.bound() <= incumbent.objective() + Tolerances.LP * incumbent.scale()) {
      bound = Math.max(bound, Math.min(result.bound(), leftOut));
    }
    return result.outcome();
  }
}
