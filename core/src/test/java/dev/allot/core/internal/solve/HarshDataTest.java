package dev.allot.core.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.allot.core.internal.model.Answer;
import dev.allot.core.internal.model.SolveContext;
import dev.allot.core.internal.model.SolveStatus;
import dev.allot.core.internal.model.Verdict;
import dev.allot.core.internal.model.WarmStart;
import dev.allot.core.internal.network.sifting.Giant;
import dev.allot.testkit.HarshData;
import dev.allot.testkit.Oracle;
import dev.allot.testkit.Problem;
import dev.allot.testkit.Problem.Offer;
import dev.allot.testkit.Problem.Row;
import dev.allot.testkit.RandomMixes;
import dev.allot.testkit.RandomProblems;
import dev.allot.testkit.Seeds;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Random families with the numbers that users write for "never", "no limit" and "a third". Each is
 * solved in memory and, if it is a network, sifted to the same status.
 */
class HarshDataTest {

  @Test
  void hugeCostsAsBansDoNotBlurTheOthers() {
    Seeds.each(300, seed -> assertMatchesOracle(HarshData.withBans(anyFamily(seed), seed)));
  }

  @Test
  void steepPenaltiesDoNotBlurTheCosts() {
    Seeds.each(300, seed -> assertMatchesOracle(HarshData.withSteepPenalties(anyFamily(seed))));
  }

  @Test
  void hugeLimitsThatNoPlanReachesChangeNothing() {
    Seeds.each(
        300,
        seed -> {
          Problem problem = anyFamily(seed);
          // With a balance, a cycle that gains reaches the limits even where no plan is feasible.
          SolveStatus status = Posed.of(problem).solve().status();
          if (status == SolveStatus.OPTIMAL
              || (status == SolveStatus.INFEASIBLE && problem.toBlock().hasOnlyPlainSums())) {
            assertMatchesOracle(HarshData.withHugeLimits(problem));
          }
        });
  }

  @Test
  void aCycleThatFillsHugeLimitsHidesNoInfeasibility() {
    Seeds.each(
        1000,
        seed -> {
          Problem problem = RandomMixes.network(seed);
          if (Posed.of(problem).solve().status() == SolveStatus.INFEASIBLE) {
            Problem capped = HarshData.withHugeLimits(problem);
            assertThat(Posed.of(capped).solve().status())
                .isIn(SolveStatus.INFEASIBLE, SolveStatus.LIMIT);
          }
        });
  }

  @Test
  void equalitiesInFloat32AreBalanced() {
    int[] balanced = {0};
    Seeds.each(200, seed -> balanced[0] += balancedInThirds(RandomProblems.of(seed)));
    assertThat(balanced[0]).isPositive();
  }

  @Test
  void soAreTheSuppliesAndDemandsOfABalance() {
    int[] balanced = {0};
    Seeds.each(300, seed -> balanced[0] += balancedInThirds(RandomMixes.network(seed)));
    assertThat(balanced[0]).isPositive();
  }

  @Test
  void aStartFromHugeCostsDoesNotBlurTodaysPlan() {
    Seeds.each(
        200,
        seed -> {
          SplittableRandom random = new SplittableRandom(-seed);
          Problem today = seed % 2 == 0 ? RandomProblems.of(seed) : RandomMixes.network(seed);
          UnaryOperator<Offer> banned =
              o ->
                  random.nextBoolean()
                      ? o
                      : new Offer(o.labels(), today.sign() * 1e18, o.minimum(), o.capacity());
          Giant earlier = Giant.of(HarshData.changed(today, banned, row -> row));
          Giant giant = Giant.of(today);
          Optional<GiantVerdict> sifted = earlier.sift(seed);
          if (sifted.isPresent()
              && sifted.get().verdict().answer() instanceof Answer.PrimalDual plan) {
            WarmStart start = new WarmStart(earlier.flowsOf(sifted.get()), plan.duals());
            SiftedBlock.StartingPlan hint =
                new SiftedBlock.StartingPlan(giant.cells(), start, false);
            SolveContext context = SolveContext.unlimited();
            Oracle.Truth truth = Oracle.solve(today);
            assertMatches(
                today, truth, new BlockSolver(giant.plan(), context).solve(giant.block(), start));
            assertMatches(
                today, truth, giant.sift(seed, context, pass -> {}, hint).orElseThrow().verdict());
          }
        });
  }

  @ParameterizedTest
  @ValueSource(longs = {432, 1527})
  void bottlenecksThatUndoEachOtherAreBalancedTogether(long seed) {
    assertThat(balancedInThirds(RandomProblems.of(seed))).isPositive();
  }

  @ParameterizedTest
  @CsvSource({"618, 1e6, OPTIMAL", "618, 1e12, LIMIT"})
  void aSteepPenaltyOnTheLastBitsIsProvedOrRefused(
      long seed, double steepness, SolveStatus status) {
    SplittableRandom random = new SplittableRandom(-seed);
    double third = 1 / 3.0;
    UnaryOperator<Offer> thirds =
        o -> new Offer(o.labels(), o.cost(), o.minimum() * third, o.capacity() * third);
    UnaryOperator<Row> noisy =
        r ->
            new Row(
                r.target() * third * (1 + 1e-14 * random.nextDouble()),
                r.under() * steepness,
                r.over() * steepness);

    List<Verdict> verdicts = bothWays(HarshData.changed(RandomProblems.of(seed), thirds, noisy));

    assertThat(verdicts).extracting(Verdict::status).containsOnly(status);
  }

  /** How many pairs of constraints had to be balanced, once the targets are thirds in float32. */
  private static int balancedInThirds(Problem problem) {
    Problem exact = HarshData.withoutBounds(problem);
    Oracle.Truth truth = Oracle.solve(exact);
    if (exact.integer() || truth.status() != SolveStatus.OPTIMAL) {
      return 0;
    }

    List<Verdict> verdicts = bothWays(HarshData.inThirds(exact));
    for (Verdict verdict : verdicts) {
      assertThat(verdict.status()).as(verdict.method().label()).isEqualTo(SolveStatus.OPTIMAL);
      assertThat(exact.sign() * verdict.plan().objective())
          .isCloseTo(truth.objective() / 3, within(1e-3));
    }
    return verdicts.stream().mapToInt(verdict -> verdict.balanced().size()).min().orElseThrow();
  }

  private static List<Verdict> bothWays(Problem problem) {
    Optional<GiantVerdict> sifted =
        Giant.canState(problem) ? Giant.of(problem).sift(0) : Optional.empty();
    return Stream.concat(
            Stream.of(Posed.of(problem).solve()), sifted.map(GiantVerdict::verdict).stream())
        .toList();
  }

  private static Problem anyFamily(long seed) {
    return seed % 3 == 0 ? RandomMixes.network(seed) : RandomProblems.of(seed);
  }

  private static void assertMatchesOracle(Problem problem) {
    Oracle.Truth truth = Oracle.solve(problem);
    bothWays(problem).forEach(verdict -> assertMatches(problem, truth, verdict));
  }

  private static void assertMatches(Problem problem, Oracle.Truth truth, Verdict verdict) {
    if (truth.status() != SolveStatus.LIMIT) {
      assertThat(verdict.status()).as("%s", verdict.answer()).isEqualTo(truth.status());
    }
    if (truth.status() == SolveStatus.OPTIMAL) {
      assertThat(problem.sign() * verdict.plan().objective())
          .isCloseTo(truth.objective(), within(1e-7 * (1 + Math.abs(truth.objective()))));
    }
  }
}
