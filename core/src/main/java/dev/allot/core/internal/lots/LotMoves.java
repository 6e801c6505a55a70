package dev.allot.core.internal.lots;

import dev.allot.core.internal.model.Answer;
import dev.allot.core.internal.model.Flows;
import dev.allot.core.internal.model.Tolerances;
import dev.allot.core.internal.model.WarmStart;
import dev.allot.core.internal.network.model.LaminarFamilies;
import dev.allot.core.internal.util.Filled;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Local search that adds a lot, drops one, or moves one to another row, and solves again with all
 * lots fixed. The duals of each solve give a Benders cut, which bounds every other move. So the
 * move with the lowest bound is tried next, and most are never tried.
 */
final class LotMoves {
  private static final int NO_LOT = -1;

  /** A descent solves at most this many programs for each lot column, and so many cells in all. */
  private static final int SOLVES_A_LOT = 20;

  private static final long MOST_CELLS = 100_000_000;

  /** Past this many pairs, lots are only added and dropped. */
  private static final long MOST_SWAPS = 1 << 22;

  private final LotColumns columns;
  private final LotTools tools;
  private final LotKnapsacks knapsacks;
  private final UnaryOperator<Flows> lift;

  private double[] counts = {};
  private @Nullable WarmStart point;
  private double objective;

  /** The lots that a move may take from and give to. The first of each is {@link #NO_LOT}. */
  private int[] givers = {};

  private int[] takers = {};

  /** By giver and taker: the least that the plan can cost after that move. */
  private double[][] bounds = {};

  private long cellsSolved;

  /** It counts flows in whichever units make the programs networks. */
  static LotMoves of(LotColumns columns, LotTools tools) {
    CellUnits units = CellUnits.ofWeights(columns);
    if (Arrays.stream(units.unit()).anyMatch(unit -> unit != 1)) {
      LotColumns scaled = units.apply(columns);
      if (LaminarFamilies.of(scaled.block()).isPresent()) {
        return new LotMoves(scaled, tools, units::lift);
      }
    }
    return new LotMoves(columns, tools, flows -> flows);
  }

  private LotMoves(LotColumns columns, LotTools tools, UnaryOperator<Flows> lift) {
    this.lift = lift;
    this.columns = columns;
    this.tools = tools;
    knapsacks = new LotKnapsacks(columns);
  }

  /** The cells of all the programs so far, as a measure of work that no clock enters. */
  long cellsSolved() {
    return cellsSolved;
  }

  /** What the last descent's flows cost. */
  double objective() {
    return objective;
  }

  /** The best fractional flows for these lots; null if none fit. */
  @Nullable Flows flowsFor(double[] fixed) {
    LotRelaxation program = new LotRelaxation(columns, fixed, fixed);
    Flows flows = program.flowsOf(program.solve(tools, null, false));
    return flows == null ? null : lift.apply(flows);
  }

  /** Fractional flows at a local optimum; null if no flows fit the first counts. */
  @Nullable Flows descend(double[] first) {
    point = null;
    objective = Double.POSITIVE_INFINITY;
    bounds = new double[0][];
    long lastCell = cellsSolved + MOST_CELLS;
    double[] next = first;
    for (int solves = 0; next != null && solves <= SOLVES_A_LOT * columns.count(); solves++) {
      tryCounts(next);
      next = cellsSolved > lastCell || tools.context().isOutOfTime() ? null : takeBestMove();
    }
    return point == null ? null : lift.apply(point.flows());
  }

  /** Better counts become the centre. */
  private void tryCounts(double[] tried) {
    LotRelaxation program = new LotRelaxation(columns, tried, tried);
    cellsSolved += program.cellCount();

    Answer answer = program.solve(tools, point, false);
    if (answer instanceof Answer.Infeasible infeasible && point != null) {
      cut(program.multipliersOf(infeasible.conflict()), false);
    }
    if (!(answer instanceof Answer.PrimalDual optimum)) {
      return;
    }
    Flows flows = Objects.requireNonNull(program.flowsOf(optimum));
    double[][] duals = program.dualsOf(optimum);
    double[] needed = columns.neededFor(flows);
    double cost = program.objectiveOf(optimum);
    for (int lot = 0; lot < needed.length; lot++) {
      cost -= columns.get(lot).cost() * (tried[lot] - needed[lot]);
    }
    if (cost < target()) {
      objective = cost;
      point = new WarmStart(flows, duals);
      centreOn(needed);
    }
    cut(duals, true);
  }

  /** A move must lead below this. */
  private double target() {
    return point == null ? objective : objective - Tolerances.LP * Math.abs(objective);
  }

  private void centreOn(double[] centre) {
    counts = centre;
    givers = lotsWhere(lot -> counts[lot] > columns.get(lot).fewest());
    takers = lotsWhere(lot -> counts[lot] < columns.get(lot).most());
    boolean swaps = (long) givers.length * takers.length <= MOST_SWAPS;
    bounds = new double[givers.length][];
    Arrays.setAll(
        bounds,
        giver -> Filled.doubles(swaps || giver == 0 ? takers.length : 1, Double.NEGATIVE_INFINITY));
  }

  private int[] lotsWhere(IntPredicate test) {
    return IntStream.range(NO_LOT, counts.length)
        .filter(lot -> lot == NO_LOT || test.test(lot))
        .toArray();
  }

  private void cut(double[][] duals, boolean withCosts) {
    knapsacks.price(knapsacks.allowed(duals), withCosts);
    double[] now = new double[counts.length];
    Arrays.setAll(now, lot -> knapsacks.valueWith(lot, counts[lot]));
    double centre = knapsacks.constant() + Arrays.stream(now).sum();
    double[] less = changes(givers, -1, now);
    double[] more = changes(takers, 1, now);
    double rounding = Tolerances.LP * Math.abs(knapsacks.constant());
    for (int giver = 0; giver < bounds.length; giver++) {
      for (int taker = 0; taker < bounds[giver].length; taker++) {
        double value = centre + less[giver] + more[taker];
        if (withCosts ? value > bounds[giver][taker] : value > rounding) {
          bounds[giver][taker] = withCosts ? value : Double.POSITIVE_INFINITY;
        }
      }
    }
  }

  private double[] changes(int[] lots, int step, double[] now) {
    return Arrays.stream(lots)
        .mapToDouble(
            lot -> lot == NO_LOT ? 0 : knapsacks.valueWith(lot, counts[lot] + step) - now[lot])
        .toArray();
  }

  /** The counts after the untried move with the lowest bound; null if none can gain. */
  private double @Nullable [] takeBestMove() {
    double lowest = target();
    int from = 0;
    int to = 0;
    for (int giver = 0; giver < bounds.length; giver++) {
      for (int taker = 0; taker < bounds[giver].length; taker++) {
        if (bounds[giver][taker] < lowest && givers[giver] != takers[taker]) {
          lowest = bounds[giver][taker];
          from = giver;
          to = taker;
        }
      }
    }
    if (from == 0 && to == 0) {
      return null;
    }
    bounds[from][to] = Double.POSITIVE_INFINITY;
    double[] moved = counts.clone();
    if (from > 0) {
      moved[givers[from]]--;
    }
    if (to > 0) {
      moved[takers[to]]++;
    }
    return moved;
  }
}
