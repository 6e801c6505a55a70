package dev.allot.core.internal.network.sifting;

import static dev.allot.core.internal.network.sifting.SiftingPropertiesTest.assertAgrees;
import static dev.allot.core.internal.network.sifting.SiftingPropertiesTest.bitsOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.allot.core.internal.model.Answer;
import dev.allot.core.internal.model.Limits;
import dev.allot.core.internal.model.SolveContext;
import dev.allot.core.internal.model.SolveProgress;
import dev.allot.core.internal.model.SolveStatus;
import dev.allot.core.internal.model.Verdict;
import dev.allot.core.internal.model.WarmStart;
import dev.allot.core.internal.network.multiscale.TabledCosts;
import dev.allot.core.internal.pricing.CellIds;
import dev.allot.core.internal.pricing.CellList;
import dev.allot.core.internal.pricing.ColumnScan;
import dev.allot.core.internal.pricing.ColumnSource;
import dev.allot.core.internal.pricing.ComputedCosts;
import dev.allot.core.internal.solve.GiantVerdict;
import dev.allot.core.internal.solve.SiftedBlock;
import dev.allot.testkit.RandomNetworks;
import dev.allot.testkit.Seeds;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Giants whose costs the coordinator works out, against the solver that sees all their cells. */
class ComputedGiantsTest {
  @Test
  void theyEndAsInOneTaskAndMostTakeOnlyTheProofsPass() {
    Set<SolveStatus> seen = EnumSet.noneOf(SolveStatus.class);
    AtomicInteger inOnePass = new AtomicInteger();
    Seeds.each(
        200,
        seed -> {
          Giant giant = Giant.of(RandomNetworks.grid(seed));
          RuleSource source = new RuleSource(giant, seed);
          seen.add(assertAgrees(giant, sift(source, Limits.NONE, pass -> {}, null)));
          inOnePass.addAndGet(source.passes.equals(List.of("price all cells")) ? 1 : 0);
        });
    assertThat(seen)
        .containsOnly(SolveStatus.OPTIMAL, SolveStatus.INFEASIBLE, SolveStatus.UNBOUNDED);
    assertThat(inOnePass).hasValueGreaterThan(100);
  }

  @Test
  void neitherThreadsNorBatchesChangeABit() {
    Seeds.each(
        30,
        seed -> {
          Giant giant = Giant.of(RandomNetworks.grid(seed));
          Limits threads = new Limits(Long.MAX_VALUE, 0, Limits.DEFAULT_TOLERANCE, 0, 3);
          assertThat(bitsOf(sift(new RuleSource(giant, 2 * seed), threads, pass -> {}, null)))
              .usingRecursiveComparison()
              .withEqualsForType(Double::equals, Double.class)
              .ignoringFieldsMatchingRegexes(".*priceResidual")
              .isEqualTo(bitsOf(sift(giant, 2 * seed + 1, null)));
        });
  }

  @Test
  void anEarlierPlanIsASoundStartWithOtherAmountsAndNewRows() {
    Seeds.each(
        60,
        seed -> {
          Giant giant = Giant.of(RandomNetworks.grid(seed));
          GiantVerdict first = sift(giant, seed, null);
          if (first.verdict().answer() instanceof Answer.PrimalDual priced) {
            for (int side = 0; side < 2; side++) {
              giant.rowModel().rows().get(side).target()[0] += 3;
              priced.duals()[side][0] = seed % 2 == 0 ? Double.NaN : 0;
            }
            WarmStart start = new WarmStart(priced.flows(), priced.duals());
            assertAgrees(
                giant,
                sift(giant, seed, new SiftedBlock.StartingPlan(first.cells(), start, false)));
          }
        });
  }

  @Test
  void floorsThatAreTooHighCostPassesButNotTheOptimum() {
    Seeds.each(
        30,
        seed -> {
          Giant giant = Giant.of(RandomNetworks.grid(seed));
          RuleSource source = new RuleSource(giant, seed);
          source.costs = new Overstated(source.costs);
          assertAgrees(giant, sift(source, Limits.NONE, pass -> {}, null));
        });
  }

  @Test
  void aSolveThatIsStoppedOnTheFinestLevelHasATrueBound() {
    int bounds = 0;
    for (long seed = 0; bounds < 5; seed++) {
      assertThat(seed).isLessThan(60);
      Giant giant = Giant.of(RandomNetworks.grid(seed));
      Verdict atOnce = giant.solveAtOnce();
      if (atOnce.status() == SolveStatus.OPTIMAL) {
        RuleSource source = new RuleSource(giant, seed);
        Verdict stopped = stoppedAtTheFirstReport(source);
        double optimum = atOnce.plan().objective();
        assertThat(stopped.bound() > optimum + 1e-9 * Math.abs(optimum)).isFalse();
        bounds += source.passes.isEmpty() && Double.isFinite(stopped.bound()) ? 1 : 0;
      }
    }
  }

  /** The report waits for the deadline. If that came first, the next try has more time. */
  private static Verdict stoppedAtTheFirstReport(RuleSource source) {
    for (long millis = 20; ; millis *= 2) {
      long deadline = System.currentTimeMillis() + millis;
      List<SolveProgress> reports = new ArrayList<>();
      Consumer<SolveProgress> wait =
          pass -> {
            reports.add(pass);
            while (System.currentTimeMillis() < deadline) {
              LockSupport.parkUntil(deadline);
            }
          };
      source.passes.clear();
      Limits limits = new Limits(deadline, 0, Limits.DEFAULT_TOLERANCE, 0, 1);
      Verdict verdict = sift(source, limits, wait, null).verdict();
      if (!reports.isEmpty() || verdict.status() == SolveStatus.OPTIMAL) {
        return verdict;
      }
    }
  }

  private static GiantVerdict sift(Giant giant, long tiling, SiftedBlock.StartingPlan earlier) {
    return sift(new RuleSource(giant, tiling), Limits.NONE, pass -> {}, earlier);
  }

  private static GiantVerdict sift(
      RuleSource source,
      Limits limits,
      Consumer<SolveProgress> progress,
      SiftedBlock.StartingPlan earlier) {
    SolveContext context = new SolveContext(limits, () -> false, progress);
    return SiftedBlock.of(
            source.giant.plan(), source.giant.rowModel(), source, context, Giant.NARROW)
        .orElseThrow()
        .solve(new CellList(0), earlier);
  }

  private record Overstated(ComputedCosts costs) implements ComputedCosts {
    @Override
    public ComputedCosts select(int[] lines, int[] columns) {
      return new Overstated(costs.select(lines, columns));
    }

    @Override
    public CostReader open() {
      return costs.open();
    }

    @Override
    public TileFloors floors(int[] lineRuns, int[] columnRuns) {
      return (band, into) -> Arrays.fill(into, 1e30);
    }
  }

  /** A full grid that also gives its costs as a rule, and notes its passes. */
  private static final class RuleSource implements ColumnSource {
    final Giant giant;
    final List<String> passes = new ArrayList<>();
    ComputedCosts costs;
    private final ColumnSource cells;

    RuleSource(Giant giant, long tiling) {
      this.giant = giant;
      cells = new ShuffledBatches(giant.rowModel().rowIndex(), giant.cells(), tiling);
      CellIds ids = giant.rowModel().rowIndex().ids();
      double[][] table = new double[ids.size(0)][ids.size(1)];
      for (int cell = 0; cell < giant.cells().count(); cell++) {
        long id = giant.cells().id(cell);
        table[ids.position(0, id)][ids.position(1, id)] = giant.cells().cost(cell);
      }
      costs = new TabledCosts(table);
    }

    @Override
    public long tableRows() {
      return cells.tableRows();
    }

    @Override
    public boolean mayHaveBounds() {
      return false;
    }

    @Override
    public Rectangle rectangle() {
      return cells.rectangle();
    }

    @Override
    public Optional<ComputedCosts> computedCosts() {
      return Optional.of(costs);
    }

    @Override
    public <R extends Serializable> R scan(String name, ColumnScan<R> scan) {
      passes.add(name);
      return cells.scan(name, scan);
    }

    @Override
    public <R extends Serializable> R scanPlaces(String name, ColumnScan<R> scan) {
      return cells.scanPlaces(name, scan);
    }
  }
}
