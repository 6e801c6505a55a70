package dev.allot.core.internal.lots;

import static dev.allot.core.internal.lots.LotBlocks.NONE;
import static dev.allot.core.internal.lots.LotBlocks.byCell;
import static dev.allot.core.internal.lots.LotBlocks.drawn;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.allot.core.internal.certify.CheckedFlows;
import dev.allot.core.internal.lp.highs.Highs;
import dev.allot.core.internal.lp.highs.SparseEntries;
import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.Cells;
import dev.allot.core.internal.model.Flows;
import dev.allot.core.internal.model.Limits;
import dev.allot.core.internal.model.Lots;
import dev.allot.core.internal.model.Method;
import dev.allot.core.internal.model.SolveContext;
import dev.allot.core.internal.model.SolveStatus;
import dev.allot.core.internal.model.Verdict;
import dev.allot.core.internal.presolve.Components;
import dev.allot.core.internal.solve.BlockSolver;
import dev.allot.core.internal.util.Filled;
import dev.allot.testkit.Seeds;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Blocks that are large enough for the Lagrangian, local search and rounds. */
class LotSearchTest {
  private static final int DEPOTS = 9;
  private static final int STORES = 60;

  @Test
  void depotsOpenAsTryingEverySetSays() {
    Seeds.each(
        6,
        seed -> {
          SplittableRandom random = new SplittableRandom(seed);
          int cells = DEPOTS * STORES;
          double[] cost = drawn(cells, () -> random.nextInt(1, 100));
          double[] orders = drawn(STORES, () -> random.nextInt(1, 20));
          double[] rent = drawn(DEPOTS, () -> random.nextInt(500, 3000));
          Lots lots =
              new Lots(
                  Filled.doubles(DEPOTS, NONE),
                  rent,
                  new double[DEPOTS],
                  Filled.doubles(DEPOTS, NONE));
          Block block =
              new Block(
                  Cells.list(cost),
                  List.of(
                      LotBlocks.needs(orders, byCell(cells, cell -> cell % STORES)),
                      LotBlocks.limits(
                          new double[DEPOTS], lots, byCell(cells, cell -> cell / STORES), null)),
                  false);
          double least =
              IntStream.range(1, 1 << DEPOTS)
                  .mapToDouble(open -> costWith(open, cost, orders, rent))
                  .min()
                  .orElseThrow();
          assertThat(LotBlocks.solve(block, 0).plan().objective()).isCloseTo(least, within(1e-6));
          Verdict rough = LotBlocks.solve(block, 0.05);
          assertThat(rough.bound()).isBetween(0.95 * rough.plan().objective(), least + 1e-6);
        });
  }

  private static double costWith(int open, double[] cost, double[] orders, double[] rent) {
    int[] depots = IntStream.range(0, DEPOTS).filter(depot -> (open >> depot & 1) == 1).toArray();
    double total = Arrays.stream(depots).mapToDouble(depot -> rent[depot]).sum();
    for (int store = 0; store < STORES; store++) {
      int own = store;
      total +=
          orders[store]
              * Arrays.stream(depots)
                  .mapToDouble(depot -> cost[depot * STORES + own])
                  .min()
                  .orElseThrow();
    }
    return total;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void withAmpleSupplyLocalSearchNearsEachStoresOwnOptimum(boolean integer) {
    Block block = LotBlocks.trucks(1, 40, 3, 4, 1000, integer);
    Components stores =
        Components.always(new Block(block.cells(), block.constraints().subList(1, 3), integer));
    double least =
        IntStream.range(1, stores.count())
            .mapToDouble(store -> LotBlocks.solve(stores.block(store), 0).plan().objective())
            .sum();
    LotRelay relay = new LotRelay(false, true);
    LotBlocks.solver(block, 0, 1, Long.MAX_VALUE).solve(block, null, relay);
    SearchPoint beforeProof = relay.pausedAt();
    assertThat(beforeProof.bound()).isBetween(0.8 * least, least);
    assertThat(CheckedFlows.of(block, beforeProof.plan(), Method.MIP).objective())
        .isBetween(least - 1e-6, 1.002 * least);
  }

  @Test
  void noDualsGiveTheKnapsacksABoundPastTheOptimum() {
    AtomicInteger compared = new AtomicInteger();
    Seeds.each(
        80,
        seed -> {
          SplittableRandom random = new SplittableRandom(seed);
          Block block = LotBlocks.withRandomLots(LotBlocks.trucks(seed, 1, 3, 3, 9, false), random);
          Verdict verdict = LotBlocks.solve(block, 0);
          if (verdict.status() == SolveStatus.OPTIMAL) {
            LotColumns columns = new LotColumns(block, NONE);
            // An incumbent that is too dear leaves the bound room to overshoot.
            BestLots dearer =
                BestLots.of(
                    new Block(
                        block
                            .cells()
                            .withCosts(
                                Arrays.stream(block.cells().cost())
                                    .map(cost -> cost + 5)
                                    .toArray()),
                        block.constraints(),
                        false),
                    verdict.plan().flows());
            new VolumeBound(columns, block.zerosByRow()).raise(dearer, SolveContext.unlimited());
            assertThat(dearer.bound()).isPositive().isLessThanOrEqualTo(verdict.plan().objective());
            compared.incrementAndGet();
          }
        });
    assertThat(compared).hasValueGreaterThan(10);
  }

  @Test
  void threadsAndPausesChangeNoPlan() {
    Block block = LotBlocks.trucks(2, 800, 4, 16, 1400, false);
    double gap = 0.12;
    Verdict alone = LotBlocks.solver(block, gap, 2, Long.MAX_VALUE).solve(block, null);
    assertThat(alone.status()).isEqualTo(SolveStatus.OPTIMAL);
    LotRelay relay = new LotRelay(true, true);
    Verdict paused = LotBlocks.solver(block, gap, 1, Long.MAX_VALUE).solve(block, null, relay);
    assertThat(relay.handedOut()).hasSizeGreaterThan(1);
    while (relay.pausedAt() != null) {
      LotRelay next = new LotRelay(true, true);
      next.resumeFrom(
          relay.pausedAt(),
          relay.handedOut().stream()
              .map(one -> BlockSolver.improve(one, SolveContext.unlimited()))
              .toList());
      relay = next;
      paused = LotBlocks.solver(block, gap, 1, Long.MAX_VALUE).solve(block, null, relay);
    }
    assertThat(paused.plan().flows()).usingRecursiveComparison().isEqualTo(alone.plan().flows());
    assertThat(paused.bound()).isEqualTo(alone.bound());
  }

  @Test
  void aSmallBlockWaitsForItsProofToo() {
    Block block = LotBlocks.trucks(4, 3, 3, 4, 100, false);
    LotRelay relay = new LotRelay(true, true);
    LotBlocks.solver(block, 0, 1, Long.MAX_VALUE).solve(block, null, relay);
    assertThat(relay.pausedAt()).isNotNull();
    assertThat(relay.handedOut()).isEmpty();
  }

  @Test
  void aNeighbourhoodThatLacksMemorySaysSo() {
    Block block = LotBlocks.trucks(4, 12, 3, 4, 100, false);
    Flows plan = LotBlocks.solve(block, 0.9).plan().flows();
    Neighbourhood wide =
        new Neighbourhood(block, new BitSet(), plan, NeighbourhoodSearch.SETTLED + 1, 0);
    Limits cramped = new Limits(Long.MAX_VALUE, 0, Limits.DEFAULT_TOLERANCE, 1, 1);
    assertThat(BlockSolver.improve(wide, new SolveContext(cramped)).halt()).isNotNull();
    assertThat(BlockSolver.improve(wide, SolveContext.unlimited()).halt()).isNull();
  }

  @Test
  void aSearchThatNeverBeganClaimsNoBound() {
    // The deadline passes between the LP and the search.
    long deadline = System.currentTimeMillis() + 300;
    try (Highs highs = new Highs(new SolveContext(new Limits(deadline, 0, 0, Long.MAX_VALUE, 1)))) {
      highs.addColumns(new double[] {-1}, new double[1], new double[] {2.5}, SparseEntries.none(1));
      highs.run();
      highs.makeWhole(0, 1);
      while (System.currentTimeMillis() <= deadline) {
        Thread.onSpinWait();
      }
      assertThat(highs.run()).isEqualTo(Highs.ModelStatus.OUT_OF_TIME);
      assertThat(highs.searchBound()).isEqualTo(Double.NEGATIVE_INFINITY);
    }
  }

  @Test
  void aSearchWithNoTimeStillHasAPlanAndABound() {
    Block trucks = LotBlocks.trucks(3, 40, 3, 4, 100, false);
    Arrays.fill(trucks.constraints().get(2).lots().least(), 0);
    Verdict verdict = LotBlocks.solver(trucks, 0, 1, 0).solve(trucks, null);
    assertThat(verdict.status()).isEqualTo(SolveStatus.LIMIT);
    assertThat(verdict.bound()).isFinite().isLessThan(verdict.plan().objective());
  }
}
