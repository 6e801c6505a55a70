package dev.allot.core.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.allot.core.internal.certify.Evidence;
import dev.allot.core.internal.certify.UnprovedClaim;
import dev.allot.core.internal.lots.LotRelay;
import dev.allot.core.internal.model.Answer;
import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.Cells;
import dev.allot.core.internal.model.FarkasProof;
import dev.allot.core.internal.model.Flows;
import dev.allot.core.internal.model.Incidence;
import dev.allot.core.internal.model.Method;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.Shape;
import dev.allot.core.internal.model.SolveContext;
import dev.allot.core.internal.model.SolveStatus;
import dev.allot.core.internal.model.StopReason;
import dev.allot.core.internal.model.Verdict;
import dev.allot.core.internal.model.WarmStart;
import dev.allot.core.internal.plan.Planner;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A warm start is only a hint: when its solve ends unproved, the driver solves again without it.
 */
class ColdRetryTest {
  private static final Block ONE_ROW =
      new Block(
          Cells.list(new double[] {2, 3}),
          List.of(
              new Rows(
                  new double[] {5},
                  new double[] {Rows.HARD},
                  new double[] {Rows.HARD},
                  Incidence.byCell(new int[2]))),
          false);
  private static final Flows DEARER = new Flows(new int[] {1}, new double[] {5});
  private static final WarmStart START = new WarmStart(DEARER, new double[][] {{3}});
  private static final Answer NOT_OPTIMAL = new Answer.PrimalDual(DEARER, START.duals());

  private final List<Boolean> startsWereWarm = new ArrayList<>();

  static List<Answer> unprovedAnswers() {
    return List.of(
        NOT_OPTIMAL,
        new Answer.Stopped(StopReason.Limit.PRECISION, DEARER, Double.NEGATIVE_INFINITY));
  }

  @ParameterizedTest
  @MethodSource("unprovedAnswers")
  void anUnprovedWarmSolveIsRepeatedCold(Answer warm) {
    Verdict verdict = solve(warm, null);

    assertThat(startsWereWarm).containsExactly(true, false);
    assertThat(verdict.status()).isEqualTo(SolveStatus.OPTIMAL);
    assertThat(verdict.plan().objective()).isEqualTo(10);
  }

  @Test
  void aWarmSolveThatRanOutOfTimeKeepsItsPlan() {
    Verdict verdict = solve(new Answer.Stopped(StopReason.Limit.TIME, DEARER, 0), null);

    assertThat(startsWereWarm).containsExactly(true);
    assertThat(verdict.plan().objective()).isEqualTo(15);
  }

  @Test
  void aColdFailureIsAFault() {
    assertThatThrownBy(() -> solve(NOT_OPTIMAL, NOT_OPTIMAL)).isInstanceOf(UnprovedClaim.class);
    assertThat(startsWereWarm).containsExactly(true, false);
  }

  /** Runs the driver with these answers in place of a solver's; null leaves the real one. */
  private Verdict solve(Answer warm, Answer cold) {
    SolveContext context = SolveContext.unlimited();
    BlockColumns real = new BlockColumns.InMemoryColumns(context, new BitSet(), LotRelay.never());
    BlockColumns faulty =
        new BlockColumns() {
          @Override
          public MethodDispatch optimise(Block block, WarmStart start) {
            startsWereWarm.add(start != null);
            Answer answer = start == null ? cold : warm;
            return answer == null
                ? real.optimise(block, start)
                : new MethodDispatch(answer, Method.NETWORK);
          }

          @Override
          public Block listed(Block block) {
            return block;
          }

          @Override
          public Evidence checkOptimal(Block block, Answer.PrimalDual claim, Method method) {
            return real.checkOptimal(block, claim, method);
          }

          @Override
          public Evidence checkInfeasible(Block block, FarkasProof claim, Method method) {
            return real.checkInfeasible(block, claim, method);
          }
        };
    Shape shape =
        new Shape(
            List.of("mode"), List.of(new Shape.ConstraintShape("all", List.of(), true, true)));
    return new BlockSolver(Planner.plan(shape), context).solve(faulty, ONE_ROW, START);
  }
}
