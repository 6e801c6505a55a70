package dev.allot.core.internal.network.sifting;

import static dev.allot.testkit.Problem.NEVER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.allot.core.internal.certify.Certificate;
import dev.allot.core.internal.certify.CheckedFlows;
import dev.allot.core.internal.certify.Farkas;
import dev.allot.core.internal.model.Answer;
import dev.allot.core.internal.model.Method;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.SolveContext;
import dev.allot.core.internal.model.SolveProgress;
import dev.allot.core.internal.model.SolveStatus;
import dev.allot.core.internal.model.Verdict;
import dev.allot.core.internal.model.WarmStart;
import dev.allot.core.internal.pricing.CellList;
import dev.allot.core.internal.solve.BlockSolver;
import dev.allot.core.internal.solve.GiantVerdict;
import dev.allot.core.internal.solve.SiftedBlock;
import dev.allot.testkit.Problem;
import dev.allot.testkit.RandomNetworks;
import dev.allot.testkit.RandomProblems;
import dev.allot.testkit.Seeds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Sifting against the solver that sees all cells at once, with each proof checked on them all. */
class SiftingPropertiesTest {
  @Test
  void everyFamilyThatIsANetworkEndsAsItDoesInOneTask() {
    Set<SolveStatus> seen = EnumSet.noneOf(SolveStatus.class);
    Seeds.each(
        800,
        seed -> {
          Giant giant = Giant.of(RandomProblems.of(seed));
          Optional<GiantVerdict> sifted = giant.sift(seed);
          Method method =
              new BlockSolver(giant.plan(), SolveContext.unlimited()).methodFor(giant.block());
          if (!giant.rowModel().integer()) {
            assertThat(sifted.isEmpty()).isEqualTo(method == Method.LP);
          }
          sifted.ifPresent(answer -> seen.add(assertAgrees(giant, answer)));
        });
    assertThat(seen)
        .containsOnly(SolveStatus.OPTIMAL, SolveStatus.INFEASIBLE, SolveStatus.UNBOUNDED);
  }

  @Test
  void soDoNetworksOfManyPassesAndNoPassOverstatesItsBound() {
    Set<SolveStatus> seen = EnumSet.noneOf(SolveStatus.class);
    AtomicInteger earlyBounds = new AtomicInteger();
    Seeds.each(
        400,
        seed -> {
          Giant giant = Giant.of(RandomNetworks.of(seed));
          List<SolveProgress> passes = new ArrayList<>();
          GiantVerdict sifted =
              giant.sift(seed, SolveContext.unlimited(), passes::add, null).orElseThrow();
          seen.add(assertAgrees(giant, sifted));
          if (sifted.verdict().status() == SolveStatus.OPTIMAL) {
            double optimum = sifted.verdict().plan().objective();
            for (SolveProgress pass : passes) {
              assertThat(pass.bound()).isLessThanOrEqualTo(optimum + slack(optimum));
              assertThat(pass.objective() < optimum - slack(optimum)).isFalse();
              earlyBounds.addAndGet(
                  pass.bound() > DualBound.NONE && pass.bound() < optimum - 1 ? 1 : 0);
            }
          }
        });
    assertThat(seen)
        .containsOnly(SolveStatus.OPTIMAL, SolveStatus.INFEASIBLE, SolveStatus.UNBOUNDED);
    assertThat(earlyBounds).hasValueGreaterThan(100);
  }

  @Test
  void soDoSitesThatPassGoodsOnOverManyPasses() {
    Set<SolveStatus> seen = EnumSet.noneOf(SolveStatus.class);
    Seeds.each(
        150,
        seed -> {
          Giant giant = Giant.of(sites(seed));
          List<SolveProgress> passes = new ArrayList<>();
          GiantVerdict sifted =
              giant.sift(seed, SolveContext.unlimited(), passes::add, null).orElseThrow();
          seen.add(assertAgrees(giant, sifted));
          Verdict.CheckedPlan plan = sifted.verdict().plan();
          if (plan != null) {
            assertThat(passes)
                .allMatch(pass -> pass.bound() <= plan.objective() + slack(plan.objective()));
          }
        });
    assertThat(seen)
        .containsOnly(SolveStatus.OPTIMAL, SolveStatus.INFEASIBLE, SolveStatus.UNBOUNDED);
  }

  /**
   * Up to 40 sites with supplies and demands, and limits on their inflows in a unit of each's own.
   */
  private static Problem sites(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int count = random.nextInt(8, 40);
    double density = random.nextDouble(0.1, 0.9);
    int leastCost = random.nextInt(5) == 0 ? -3 : 1;
    List<Problem.Offer> offers = new ArrayList<>();
    Map<List<Integer>, Problem.Row> net = new HashMap<>();
    Map<List<Integer>, Problem.Row> limits = new HashMap<>();
    Map<List<Integer>, Double> units = new HashMap<>();
    for (int from = 0; from < count; from++) {
      for (int to = 0; to < count; to++) {
        if (from != to && (random.nextDouble() < density || offers.isEmpty())) {
          double capacity = seed % 3 == 0 && random.nextBoolean() ? random.nextInt(1, 9) : NEVER;
          offers.add(
              new Problem.Offer(
                  List.of(from, to), random.nextInt(leastCost, 99) / 7.0, 0, capacity));
        }
      }
      int demand = from % 4 == 0 ? -random.nextInt(10, 30) : random.nextInt(6);
      net.put(List.of(from), new Problem.Row(demand, NEVER, demand < 0 ? 0 : NEVER));
      double unit = random.nextInt(1, 30) / 10.0;
      units.put(List.of(from), unit);
      limits.put(List.of(from), new Problem.Row(unit * random.nextInt(5, 12), 0, NEVER));
    }
    Problem.Penalty none = Problem.Penalty.NONE;
    Problem.Row zero = new Problem.Row(0, NEVER, NEVER);
    List<Integer> to = List.of(1);
    Problem.Weights weights = new Problem.Weights(to, units);
    List<Problem.Constraint> constraints =
        List.of(
            new Problem.Constraint(
                to,
                "=",
                none,
                Problem.Penalty.COLUMN,
                net,
                false,
                zero,
                List.of(0),
                null,
                null,
                null),
            new Problem.Constraint(
                to, "<=", none, none, limits, true, zero, List.of(), weights, null, null));
    return new Problem(
        List.of(count, count), offers, constraints.subList(0, random.nextInt(1, 3)), false, false);
  }

  @Test
  void noCutIntoBatchesAndTasksChangesABit() {
    Seeds.each(
        200,
        seed -> {
          Giant giant =
              Giant.of(
                  seed % 5 == 0
                      ? sites(seed)
                      : seed % 2 == 0 ? RandomNetworks.of(seed) : RandomProblems.of(seed));
          assertThat(giant.sift(2 * seed).map(SiftingPropertiesTest::bitsOf))
              .usingRecursiveComparison()
              .withEqualsForType(Double::equals, Double.class)
              // A strip and a list round this diagnostic differently.
              .ignoringFieldsMatchingRegexes(".*priceResidual")
              .isEqualTo(giant.sift(2 * seed + 1).map(SiftingPropertiesTest::bitsOf));
        });
  }

  @Test
  void totalsThatNearlyAgreeAreBalancedAsInOneTask() {
    AtomicInteger balanced = new AtomicInteger();
    Seeds.each(
        200,
        seed -> {
          Giant giant = Giant.of(RandomNetworks.of(seed));
          Rows demand = giant.rowModel().rows().get(1);
          Arrays.setAll(demand.target(), row -> demand.target()[row] * (1 + 3e-7));
          if (!giant.rowModel().integer()) {
            Verdict sifted = giant.sift(seed).orElseThrow().verdict();
            Verdict atOnce = giant.solveAtOnce();
            assertThat(sifted.status()).isEqualTo(atOnce.status());
            if (sifted.status() == SolveStatus.OPTIMAL) {
              double optimum = atOnce.plan().objective();
              assertThat(sifted.plan().objective())
                  .isCloseTo(optimum, within(1e4 * slack(optimum)));
              assertThat(sifted.balanced().isEmpty()).isEqualTo(atOnce.balanced().isEmpty());
              balanced.addAndGet(sifted.balanced().size());
            }
          }
        });
    assertThat(balanced).hasValueGreaterThan(10);
  }

  @Test
  void anEarlierAnswerIsReusedOnlyWhileItIsOptimalAndIsASoundStart() {
    Set<Boolean> reusedAfterChange = new HashSet<>();
    Seeds.each(
        150,
        seed -> {
          Giant giant = Giant.of(RandomNetworks.of(seed));
          GiantVerdict first = giant.sift(seed).orElseThrow();
          if (first.verdict().answer() instanceof Answer.PrimalDual priced) {
            WarmStart start = new WarmStart(priced.flows(), priced.duals());
            GiantVerdict again = siftFrom(giant, first.cells(), start);
            assertThat(again.reused()).isTrue();
            assertThat(again.digest()).isEqualTo(first.digest());

            cheapenUnusedCells(giant, first, new SplittableRandom(seed));
            GiantVerdict changed = siftFrom(giant, first.cells(), start);
            assertAgrees(giant, changed);
            reusedAfterChange.add(changed.reused());
          }
        });
    assertThat(reusedAfterChange).contains(false);
  }

  private static GiantVerdict siftFrom(Giant giant, CellList cells, WarmStart start) {
    SiftedBlock.StartingPlan earlier = new SiftedBlock.StartingPlan(cells, start, true);
    return giant.sift(0, SolveContext.unlimited(), pass -> {}, earlier).orElseThrow();
  }

  private static void cheapenUnusedCells(
      Giant giant, GiantVerdict sifted, SplittableRandom random) {
    double[] cost = giant.cells().cells().cost();
    int[] used = giant.flowsOf(sifted).cells();
    for (int cell = 0; cell < cost.length; cell++) {
      cost[cell] -= Arrays.binarySearch(used, cell) < 0 && random.nextInt(20) == 0 ? 9 : 0;
    }
  }

  static SolveStatus assertAgrees(Giant giant, GiantVerdict sifted) {
    Verdict verdict = sifted.verdict();
    Verdict atOnce = giant.solveAtOnce();
    assertThat(verdict.status()).isEqualTo(atOnce.status());
    assertThat(verdict.method()).isEqualTo(Method.SIFTING);
    if (verdict.answer() instanceof Answer.Infeasible infeasible
        && infeasible.conflict().count() > 0) {
      assertThat(Farkas.check(giant.block(), infeasible.conflict()).defect()).isEmpty();
    }
    if (verdict.status() == SolveStatus.OPTIMAL) {
      double optimum = atOnce.plan().objective();
      CheckedFlows flows = CheckedFlows.of(giant.block(), giant.flowsOf(sifted), Method.SIFTING);
      assertThat(flows.holds()).isTrue();
      assertThat(flows.objective()).isCloseTo(optimum, within(slack(optimum)));
      assertThat(verdict.bound()).isCloseTo(optimum, within(slack(optimum)));
      assertThat(verdict.answer() instanceof Answer.PrimalDual || giant.rowModel().integer())
          .isTrue();
    }
    if (verdict.answer() instanceof Answer.PrimalDual priced) {
      Answer.PrimalDual claim = new Answer.PrimalDual(giant.flowsOf(sifted), priced.duals());
      assertThat(Certificate.optimal(giant.block(), claim, Method.SIFTING).orFault().plan().duals())
          .isDeepEqualTo(priced.duals());
    }
    return verdict.status();
  }

  static List<Object> bitsOf(GiantVerdict sifted) {
    CellList cells = sifted.cells();
    long[] ids = IntStream.range(0, cells.count()).mapToLong(cells::id).toArray();
    return List.of(sifted.verdict(), ids, sifted.digest());
  }

  private static double slack(double objective) {
    return 1e-8 * (1 + Math.abs(objective));
  }
}
