package dev.allot.core.internal.solve;

import dev.allot.core.internal.certify.CheckedFlows;
import dev.allot.core.internal.certify.Integrality;
import dev.allot.core.internal.decompose.Decomposer;
import dev.allot.core.internal.lots.LotRelay;
import dev.allot.core.internal.lots.LotSearch;
import dev.allot.core.internal.lp.LpSolver;
import dev.allot.core.internal.lp.MipSolver;
import dev.allot.core.internal.lp.crash.CrashChoice;
import dev.allot.core.internal.lp.salvage.BestAtHand;
import dev.allot.core.internal.model.Answer;
import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.Flows;
import dev.allot.core.internal.model.Method;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.SolveContext;
import dev.allot.core.internal.model.StopReason;
import dev.allot.core.internal.model.WarmStart;
import dev.allot.core.internal.network.NetworkSolver;
import dev.allot.core.internal.network.model.LaminarFamilies;
import dev.allot.core.internal.presolve.Components;
import dev.allot.core.internal.presolve.CostShifting;
import dev.allot.core.internal.presolve.Reduction;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The unchecked answer of the cheapest method that a block's data allow. */
record MethodDispatch(Answer answer, Method method) {
  private static final int SAMPLE_CELLS_PER_ROW = 16;

  /** With no more than this, column generation has little to leave out. */
  private static final int NARROW_CELLS_PER_ROW = 5;

  /** {@code linking} holds the positions of the block's linking constraints, if it has any. */
  static MethodDispatch on(
      Block block, BitSet linking, SolveContext context, @Nullable WarmStart start) {
    boolean decomposes = Decomposer.suits(block, linking);
    boolean isNarrow = !linking.isEmpty() && start == null && isNarrow(block);
    if (!(decomposes || isNarrow) || LaminarFamilies.of(block).isPresent()) {
      return on(block, context, start);
    }
    if (!decomposes) {
      Answer whole = LpSolver.solveWhole(block, context);
      return whole instanceof Answer.Stopped stopped
              && stopped.reason() == StopReason.Limit.PRECISION
          ? on(block, context, null)
          : new MethodDispatch(whole, Method.LP);
    }
    Answer answer = Decomposer.solve(block, linking, context, start);
    if (answer instanceof Answer.Stopped repaired
        && repaired.reason() == StopReason.Limit.WHOLE_GAP) {
      return on(block, context, start).noWorseThan(repaired, block);
    }
    return answer == null
        ? on(block, context, start)
        : new MethodDispatch(BestAtHand.completed(block, answer), Method.DECOMPOSITION);
  }

  /** The method {@code mip} for a block with lots. Its linear programs come back here. */
  static MethodDispatch ofLots(
      Block block,
      BitSet linking,
      SolveContext context,
      @Nullable WarmStart start,
      LotRelay relay) {
    LotSearch search = new LotSearch(block, linking, MethodDispatch::answerOn, context);
    return new MethodDispatch(
        search.solve(start == null ? null : start.flows(), relay), Method.MIP);
  }

  static Answer answerOn(
      Block block, BitSet linking, SolveContext context, @Nullable WarmStart start) {
    return on(block, linking, context, start).answer();
  }

  private static boolean isNarrow(Block block) {
    long rows = block.constraints().stream().mapToLong(Rows::count).sum();
    int cells = block.cells().count();
    return !block.integer()
        && cells > CrashChoice.FEW_CELLS
        && cells <= NARROW_CELLS_PER_ROW * rows;
  }

  /** A full search that reaches a limit may have found less than the repair did. */
  private MethodDispatch noWorseThan(Answer.Stopped repaired, Block block) {
    if (!(answer instanceof Answer.Stopped searched)) {
      return this;
    }
    Flows best =
        Stream.of(searched.flows(), repaired.flows())
            .filter(Objects::nonNull)
            .min(Comparator.comparingDouble(f -> CheckedFlows.of(block, f, method).objective()))
            .orElse(null);
    double bound = Math.max(searched.bound(), repaired.bound());
    return new MethodDispatch(new Answer.Stopped(searched.reason(), best, bound), method);
  }

  static MethodDispatch on(Block block, SolveContext context, @Nullable WarmStart start) {
    if (isIrreducibleBySample(block)) {
      return shiftedGeneral(block, context, start);
    }
    Optional<LaminarFamilies> families = LaminarFamilies.of(block);
    if (families.isPresent()) {
      Answer answer = NetworkSolver.solve(block, families.get(), context, start);
      // Scaling weights away can leave fractional targets, and then a vertex need not be whole.
      if (!block.integer() || hasWholeFlows(answer)) {
        return new MethodDispatch(answer, families.get().method());
      }
    }
    Optional<Components> parts = Components.of(block);
    if (parts.isPresent()) {
      return ComponentSolver.solve(parts.get(), context, start);
    }
    return shiftedGeneral(block, context, start);
  }

  /**
   * More cells can neither uncross rows nor part them. So where a sample is connected and no
   * network, a wide block is spared two passes over all its cells.
   */
  private static boolean isIrreducibleBySample(Block block) {
    if (block.constraints().size() < 3 || block.cells().isGrid() || !block.hasOnlyPlainSums()) {
      return false;
    }
    long size = SAMPLE_CELLS_PER_ROW * block.constraints().stream().mapToLong(Rows::count).sum();
    if (size == 0 || size > block.cells().count() / 8) {
      return false;
    }
    int[] cells = new SplittableRandom(0).ints(size, 0, block.cells().count()).toArray();
    List<Rows> rows =
        block.constraints().stream()
            .map(all -> all.withTerms(List.of(all.terms().get(0).only(cells))))
            .toList();
    Block sample = new Block(block.cells().only(cells), rows, block.integer());
    return Components.joinsAllRows(sample) && LaminarFamilies.of(sample).isEmpty();
  }

  private static MethodDispatch shiftedGeneral(
      Block block, SolveContext context, @Nullable WarmStart start) {
    Optional<Reduction> shifting = CostShifting.of(block);
    if (shifting.isEmpty()) {
      return general(block, context, start);
    }
    Reduction shifted = shifting.get();
    return general(shifted.block(), context, project(shifted, start)).liftedBy(shifted);
  }

  private static boolean hasWholeFlows(Answer answer) {
    Flows flows = answer.planOrNull();
    return flows == null || Integrality.isWhole(flows.amounts());
  }

  static @Nullable WarmStart project(Reduction reduction, @Nullable WarmStart start) {
    return start == null ? null : reduction.project(start);
  }

  MethodDispatch liftedBy(Reduction reduction) {
    return new MethodDispatch(reduction.lift(answer), method);
  }

  private static MethodDispatch general(
      Block block, SolveContext context, @Nullable WarmStart start) {
    return block.integer()
        ? new MethodDispatch(MipSolver.solve(block, context), Method.MIP)
        : new MethodDispatch(LpSolver.solve(block, context, start), Method.LP);
  }
}
