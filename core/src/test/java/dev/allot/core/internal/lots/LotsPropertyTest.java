package dev.allot.core.internal.lots;

import static dev.allot.core.internal.lots.LotBlocks.NONE;
import static dev.allot.core.internal.lots.LotBlocks.byCell;
import static dev.allot.core.internal.lots.LotBlocks.limits;
import static dev.allot.core.internal.lots.LotBlocks.needs;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.Cells;
import dev.allot.core.internal.model.Coefficients;
import dev.allot.core.internal.model.Incidence;
import dev.allot.core.internal.model.Lots;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.SolveStatus;
import dev.allot.core.internal.model.Term;
import dev.allot.core.internal.model.Verdict;
import dev.allot.core.internal.util.Filled;
import dev.allot.testkit.Oracle;
import dev.allot.testkit.Problem;
import dev.allot.testkit.RandomMixes;
import dev.allot.testkit.RandomNetworks;
import dev.allot.testkit.RandomProblems;
import dev.allot.testkit.Seeds;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds small blocks with lots to an oracle that tries every count. */
class LotsPropertyTest {
  @ParameterizedTest
  @ValueSource(strings = {"sums", "networks", "mixes"})
  void statusObjectiveAndBoundAreTheOracles(String family) {
    AtomicInteger bought = new AtomicInteger();
    Seeds.each(
        150,
        seed -> {
          Problem problem =
              switch (family) {
                case "sums" -> RandomProblems.of(seed);
                case "networks" -> RandomNetworks.of(seed);
                default -> RandomMixes.of(seed);
              };
          // Totals that agree only within the tolerance are infeasible to the exact oracle.
          if (!problem.offers().isEmpty()
              && problem.offers().size() <= 20
              && Oracle.solve(problem).status() != SolveStatus.INFEASIBLE) {
            bought.addAndGet(
                compare(LotBlocks.withRandomLots(problem.toBlock(), new SplittableRandom(seed))));
          }
        });
    assertThat(bought).hasValueGreaterThan(3);
  }

  /** Gives the lots that the plan buys. */
  private static int compare(Block block) {
    Oracle.Truth truth = LotsOracle.solve(block);
    if (truth.status() == SolveStatus.LIMIT) {
      return 0;
    }
    Verdict verdict = LotBlocks.solve(block, 0);
    int last = block.constraints().size() - 1;
    Rows rows = block.constraints().get(last);
    if (verdict.status() == SolveStatus.UNBOUNDED
        && IntStream.range(0, rows.count())
            .anyMatch(
                row -> rows.targetWithMostLots(row) == NONE && rows.lots().size()[row] < NONE)) {
      return 0;
    }
    assertThat(verdict.status()).as("%s", verdict.answer()).isNotEqualTo(SolveStatus.LIMIT);
    double[] counts =
        verdict.plan() == null
            ? new double[0]
            : IntStream.range(0, rows.count())
                .mapToDouble(row -> rows.lotsNeeded(row, verdict.plan().totals()[last][row]))
                .toArray();
    if (Arrays.stream(counts).anyMatch(count -> count > LotsOracle.MOST_TRIED)) {
      assertThat(verdict.plan().objective()).isLessThanOrEqualTo(truth.objective() + 1e-5);
      return 0;
    }
    assertThat(verdict.status()).isEqualTo(truth.status());
    if (truth.status() == SolveStatus.OPTIMAL) {
      double margin = 1e-6 * (1 + Math.abs(truth.objective()));
      assertThat(verdict.plan().objective()).isCloseTo(truth.objective(), within(margin));
      assertThat(verdict.bound()).isCloseTo(truth.objective(), within(margin));
    }
    return (int) Arrays.stream(counts).sum();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-3, 1, 1e3})
  void aSliverOfALotCarriesNothing(double small) {
    // The small order is a billionth of what its plant could ship, and saves less than the charge.
    Lots lots = new Lots(of(NONE, NONE), of(1000, 500), of(0, 0), of(1, 1));
    double large = 1e9 * small;
    Block block =
        new Block(
            Cells.list(of(0, 100 / small, 1, 0)),
            List.of(
                needs(of(small, large), byCell(4, cell -> cell / 2)),
                limits(of(0, 0), lots, byCell(4, cell -> cell % 2), null)),
            false);
    Verdict verdict = LotBlocks.solve(block, 0);
    assertThat(verdict.status()).isEqualTo(SolveStatus.OPTIMAL);
    assertThat(verdict.plan().objective()).isCloseTo(600, within(1e-4));
    assertThat(verdict.plan().totals()[1][0]).isZero();
  }

  @Test
  void aChargeOnFlowThatTheDataDoNotBoundIsStillPaid() {
    Lots lots = new Lots(of(NONE, NONE), of(7, 9), of(0, 0), of(1, 1));
    double[] hard = {Rows.HARD};
    // The first two cells together must carry 5 more than the third, which nothing limits.
    Rows lead =
        new Rows(
            of(5),
            hard,
            hard,
            List.of(new Term(Incidence.byCell(new int[3]), new Coefficients.ByCell(of(1, 1, -1)))));
    Block block =
        new Block(
            Cells.list(of(0, 0, 0)),
            List.of(lead, limits(of(0, 0), lots, new int[] {0, 1, Incidence.FREE}, null)),
            false);
    assertThat(new LotColumns(block, NONE).get(0).size()).isInfinite();
    Verdict verdict = LotBlocks.solve(block, 0);
    assertThat(verdict.status()).isEqualTo(SolveStatus.OPTIMAL);
    assertThat(verdict.plan().objective()).isEqualTo(7);
  }

  @Test
  void aLaneInACycleHoldsNoMoreThanIsOrdered() {
    int[] heads = {1, 0, 2, 1};
    int[] tails = {0, 1, 1, 2};
    double[] hard = Filled.doubles(3, Rows.HARD);
    Rows balance =
        new Rows(
            of(-8, 3, 5),
            hard,
            hard,
            List.of(
                Term.sumOver(Incidence.byCell(heads)),
                new Term(Incidence.byCell(tails), Coefficients.MINUS_ONE)));
    Lots lots =
        new Lots(Filled.doubles(4, NONE), of(1, 2, 4, 8), new double[4], Filled.doubles(4, 1));
    Block block =
        new Block(
            Cells.list(new double[4]),
            List.of(balance, limits(new double[4], lots, Filled.ascending(4), null)),
            false);
    assertThat(new LotColumns(block, NONE).get(0).size()).isCloseTo(8, within(1e-6));
    assertThat(LotBlocks.solve(block, 0).plan().objective()).isEqualTo(5);
  }

  @Test
  void aTotalWithinTheToleranceOfItsLotsBuysNoMore() {
    Lots lots = new Lots(of(26), of(100), of(0), of(NONE));
    Block block =
        new Block(
            Cells.list(of(1)),
            List.of(needs(of(26.000001), new int[1]), limits(of(0), lots, new int[1], null)),
            false);
    Verdict verdict = LotBlocks.solve(block, 0);
    assertThat(verdict.status()).isEqualTo(SolveStatus.OPTIMAL);
    assertThat(verdict.plan().objective()).isCloseTo(126, within(1e-5));
  }

  @Test
  void aLaneThatOnlyRoundingLeavesRoomOnDoesNotSpoilTheProof() {
    // The depot takes in just what it needs itself, so nothing can leave it.
    Rows balance =
        new Rows(
            of(1e-3),
            of(Rows.HARD),
            of(Rows.HARD),
            List.of(
                Term.sumOver(Incidence.byCell(new int[] {0, -1, -1, -1})),
                new Term(Incidence.byCell(new int[] {-1, 0, -1, -1}), Coefficients.MINUS_ONE)));
    Lots lots = new Lots(of(NONE, 26, 26), of(5, 100, 90), of(0, 0, 0), of(1, NONE, NONE));
    Block block =
        new Block(
            new Cells(of(0, 0, 1, 2), null, of(1e-3, NONE, NONE, NONE), 0),
            List.of(
                balance,
                needs(of(30), new int[] {-1, 0, 0, 0}),
                limits(of(0, 0, 0), lots, new int[] {-1, 0, 1, 2}, null)),
            false);
    Verdict verdict = LotBlocks.solve(block, 0);
    assertThat(verdict.status()).isEqualTo(SolveStatus.OPTIMAL);
    assertThat(verdict.plan().objective()).isCloseTo(224, within(1e-6));
  }

  @Test
  void partsWhoseCostsAndGainsCancelStillReachTheBlocksGap() {
    Lots lots = new Lots(of(26, 26), of(100, 100), of(0, 0), of(NONE, NONE));
    Block block =
        new Block(
            Cells.list(of(1000, -1007)),
            List.of(
                needs(of(30, 30), Filled.ascending(2)),
                limits(of(0, 0), lots, Filled.ascending(2), null)),
            false);
    Verdict verdict = LotBlocks.solve(block, 0.01);
    assertThat(verdict.status()).isEqualTo(SolveStatus.OPTIMAL);
    assertThat(verdict.bound()).isCloseTo(190, within(1.9));
  }

  private static double[] of(double... values) {
    return values;
  }
}
