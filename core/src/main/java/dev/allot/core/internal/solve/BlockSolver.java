package dev.allot.core.internal.solve;

import dev.allot.core.internal.certify.Certificate;
import dev.allot.core.internal.certify.CheckOutcome;
import dev.allot.core.internal.certify.Evidence;
import dev.allot.core.internal.certify.UnprovedClaim;
import dev.allot.core.internal.decompose.Decomposer;
import dev.allot.core.internal.lots.LotRelay;
import dev.allot.core.internal.lots.Neighbourhood;
import dev.allot.core.internal.model.Answer;
import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.FarkasProof;
import dev.allot.core.internal.model.Flows;
import dev.allot.core.internal.model.Method;
import dev.allot.core.internal.model.SolveContext;
import dev.allot.core.internal.model.StopReason;
import dev.allot.core.internal.model.Verdict;
import dev.allot.core.internal.model.WarmStart;
import dev.allot.core.internal.network.model.LaminarFamilies;
import dev.allot.core.internal.plan.Linking;
import dev.allot.core.internal.plan.ReductionPlan;
import dev.allot.core.internal.presolve.Balancing;
import dev.allot.core.internal.presolve.DependentRows;
import dev.allot.core.internal.presolve.IntegerRounding;
import dev.allot.core.internal.presolve.Reduction;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The block driver: round, balance, drop, solve, postsolve, certify. A block in memory and a giant
 * take the same steps, and differ only in their {@link BlockColumns}. A block's constraints are the
 * plan's {@link ReductionPlan#blockConstraints}. It keeps no state between blocks, and throws
 * {@link UnprovedClaim} rather than pass on an answer that fails its check.
 */
public final class BlockSolver {
  /** Each bottleneck that is balanced costs another solve. */
  private static final int MOST_BOTTLENECKS = 32;

  /** The method that a verdict names if it is reached before any solver runs. */
  private final Method planned;

  private final SolveContext context;
  private final DependentRows dependent;
  private final BitSet linking;
  private final BlockColumns inMemory;

  public BlockSolver(ReductionPlan plan, SolveContext context) {
    this(plan, context, plan.method());
  }

  BlockSolver(ReductionPlan plan, SolveContext context, Method planned) {
    this.planned = planned;
    this.context = context;
    dependent = new DependentRows(plan);
    linking = Linking.positionsIn(plan);
    inMemory = new BlockColumns.InMemoryColumns(context, linking, LotRelay.never());
  }

  /** Solves the block, from an earlier plan if there is one. */
  public Verdict solve(Block block, @Nullable WarmStart start) {
    return solve(inMemory, block, start);
  }

  /** The same for a block with lots, whose search the relay may pause. */
  public Verdict solve(Block block, @Nullable WarmStart start, LotRelay relay) {
    return solve(new BlockColumns.InMemoryColumns(context, linking, relay), block, start);
  }

  /** Searches a neighbourhood that a relay has handed out. */
  public static Neighbourhood.Improved improve(Neighbourhood neighbourhood, SolveContext context) {
    return neighbourhood.improved(MethodDispatch::answerOn, context);
  }

  /** Duals from an earlier plan's huge costs can blur today's, so a warm failure is not final. */
  Verdict solve(BlockColumns columns, Block block, @Nullable WarmStart start) {
    if (start == null) {
      return roundAndSolve(columns, block, null);
    }
    try {
      Verdict warm = roundAndSolve(columns, block, start);
      boolean isBlurred =
          warm.answer() instanceof Answer.Stopped stopped
              && stopped.reason() == StopReason.Limit.PRECISION;
      if (!isBlurred) {
        return warm;
      }
    } catch (UnprovedClaim failedWarm) {
      // A fault that is not the start's will show again.
    }
    return roundAndSolve(columns, block, null);
  }

  /** The method that the block's data call for, without solving it. */
  public Method methodFor(Block block) {
    if (block.hasLots()) {
      return Method.MIP;
    }
    Block left = dependent.drop(block).map(Reduction::block).orElse(block);
    return LaminarFamilies.of(left)
        .map(LaminarFamilies::method)
        .orElse(
            Decomposer.suits(left, linking)
                ? Method.DECOMPOSITION
                : block.integer() ? Method.MIP : Method.LP);
  }

  /** Certifies stored flows and duals without solving. Empty if they do not prove this block. */
  public Optional<Verdict> reuse(Block block, WarmStart stored, Method method) {
    return reuse(inMemory, block, stored, method);
  }

  Optional<Verdict> reuse(BlockColumns columns, Block block, WarmStart stored, Method method) {
    Balancing balancing = new Balancing(block, context.limits().tolerance());
    if (checkTotals(balancing).isPresent()) {
      return Optional.empty();
    }
    Answer.PrimalDual claim = new Answer.PrimalDual(stored.flows(), stored.duals());
    return Optional.ofNullable(columns.checkOptimal(balancing.block(), claim, method).verdict())
        .map(verdict -> noting(balancing, verdict));
  }

  /**
   * The same for whole flows that have no duals. Their bound cannot be checked without a search, so
   * the caller must know that the block is the very one that it was proved for.
   */
  public Optional<Verdict> reuse(Block block, Flows stored, double bound, Method method) {
    Answer.Incumbent claim = new Answer.Incumbent(stored, bound);
    return Optional.ofNullable(
        Certificate.searched(block, claim, method, context.limits().gap()).verdict());
  }

  private Verdict roundAndSolve(BlockColumns columns, Block block, @Nullable WarmStart start) {
    Optional<IntegerRounding> rounding = IntegerRounding.of(block);
    if (rounding.isEmpty()) {
      return balanceAndSolve(columns, block, start);
    }
    IntegerRounding rounded = rounding.get();
    Optional<FarkasProof> conflict = rounded.conflict();
    if (conflict.isPresent()) {
      return columns.checkInfeasible(block, conflict.get(), plannedFor(block)).orFault();
    }
    Verdict verdict =
        balanceAndSolve(columns.rounded(), rounded.block(), MethodDispatch.project(rounded, start));
    Answer lifted = rounded.lift(verdict.answer());
    if (lifted instanceof Answer.Infeasible infeasible) {
      return columns.checkInfeasible(block, infeasible.conflict(), verdict.method()).orFault();
    } else if (lifted instanceof Answer.PrimalDual claim) {
      // The duals stay only if they prove the unrounded block too.
      Evidence byDuals = columns.checkOptimal(block, claim, verdict.method());
      if (byDuals.holds()) {
        return byDuals.orFault();
      }
    }
    return Certificate.restate(columns.listed(block), verdict).orFault();
  }

  private Verdict balanceAndSolve(BlockColumns columns, Block block, @Nullable WarmStart start) {
    Balancing balancing = new Balancing(block, context.limits().tolerance());
    Optional<FarkasProof> conflict = checkTotals(balancing);
    Method method = plannedFor(block);
    boolean triedAll = false;
    for (int round = 0; conflict.isEmpty(); round++) {
      Verdict verdict = solveBalanced(columns, balancing.block(), start);
      if (!(verdict.answer() instanceof Answer.Infeasible infeasible)) {
        return noting(balancing, verdict);
      }
      method = verdict.method();
      FarkasProof found = infeasible.conflict();
      // One bottleneck at a time seldom ends for an LP. A network needs all at once only if stuck.
      boolean allFirst = (method == Method.LP || method == Method.DECOMPOSITION) && !triedAll;
      boolean closed = !allFirst && round < MOST_BOTTLENECKS && balancing.absorb(found);
      if (!closed && !triedAll) {
        triedAll = true;
        closed =
            balancing.absorbAll(found, dependent.kept(block), lp -> totalsAt(columns, block, lp))
                || (allFirst && balancing.absorb(found));
      }
      conflict = closed ? dependent.check(balancing) : Optional.of(found);
    }
    return columns.checkInfeasible(block, balancing.undo(conflict.get()), method).orFault();
  }

  private Optional<FarkasProof> checkTotals(Balancing balancing) {
    Optional<FarkasProof> conflict = balancing.reconcile(dependent.kept(balancing.block()));
    return conflict.isPresent() ? conflict : dependent.check(balancing);
  }

  /** The block's row totals at an optimum of {@code elastic}, which has its cells at no cost. */
  private static Optional<double[][]> totalsAt(BlockColumns columns, Block block, Block elastic) {
    if (!(columns.withoutCosts().optimise(elastic, null).answer()
        instanceof Answer.PrimalDual nearest)) {
      return Optional.empty();
    }
    double[][] totals = block.zerosByRow();
    columns.listed(block).matrix().addActivities(nearest.flows(), totals);
    return Optional.of(totals);
  }

  /** A conflict is checked against the listed cells only, since it may yet be balanced away. */
  private Verdict solveBalanced(BlockColumns columns, Block block, @Nullable WarmStart start) {
    MethodDispatch attempt = dropAndOptimise(columns, block, start);
    Method method = attempt.method();
    Answer answer = attempt.answer();
    if (answer instanceof Answer.PrimalDual claim) {
      Evidence evidence = columns.checkOptimal(block, claim, method);
      if (evidence.outcome() != CheckOutcome.ROUNDING) {
        return evidence.orFault();
      }
      // A plan that only rounding keeps from its proof is a limit of the data's range, no fault.
      answer = new Answer.Stopped(StopReason.Limit.PRECISION, claim.flows(), evidence.bound());
    } else if (answer instanceof Answer.Unbounded ray) {
      // A ray needs a feasible plan to start from; without one, its lack is the verdict.
      Verdict feasibility = solveBalanced(columns.withoutCosts(), block.withoutCosts(), null);
      Verdict.CheckedPlan witness = feasibility.plan();
      if (witness != null) {
        return Certificate.unbounded(columns.listed(block), ray, witness.flows(), method).orFault();
      }
      if (!(feasibility.answer() instanceof Answer.Stopped stopped)) {
        return feasibility;
      }
      answer = new Answer.Stopped(stopped.reason(), null, Double.NEGATIVE_INFINITY);
    }
    Block listed = columns.listed(block);
    if (answer instanceof Answer.Bounded bounded) {
      return Certificate.bounded(listed, bounded, method, context.limits().gap()).orFault();
    } else if (answer instanceof Answer.Incumbent searched) {
      return Certificate.searched(listed, searched, method, context.limits().gap()).orFault();
    }
    return answer instanceof Answer.Infeasible infeasible
        ? Certificate.infeasible(listed, infeasible.conflict(), method).orFault()
        : Certificate.stopped(listed, (Answer.Stopped) answer, method).orFault();
  }

  private MethodDispatch dropAndOptimise(
      BlockColumns columns, Block block, @Nullable WarmStart start) {
    Optional<Reduction> dropping = dependent.drop(block);
    if (dropping.isEmpty()) {
      return columns.optimise(block, start);
    }
    Reduction dropped = dropping.get();
    return columns
        .optimise(dropped.block(), MethodDispatch.project(dropped, start))
        .liftedBy(dropped);
  }

  private Method plannedFor(Block block) {
    return planned == Method.LP && block.needsSearch() ? Method.MIP : planned;
  }

  private static Verdict noting(Balancing balancing, Verdict verdict) {
    return balancing.balanced().isEmpty() ? verdict : verdict.with(balancing.balanced());
  }
}
