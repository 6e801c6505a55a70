package dev.allot.core.internal.decompose.master;

import dev.allot.core.internal.decompose.barrier.InteriorPoint;
import dev.allot.core.internal.decompose.round.MasterPiece;
import dev.allot.core.internal.decompose.round.Recipe;
import dev.allot.core.internal.decompose.round.SharedRows;
import dev.allot.core.internal.decompose.round.SparseColumns;
import dev.allot.core.internal.lp.highs.Halt;
import dev.allot.core.internal.model.SolveContext;
import dev.allot.core.internal.model.Tolerances;
import dev.allot.core.internal.util.Filled;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The {@link CellMaster}'s LP, solved roughly by an interior point method. The simplex needs a
 * pivot for each store that changes its plant, so this one leads while the prices are far from
 * right.
 */
public final class BarrierMaster {
  /** Their normal equations are dense, so no more shared rows than this take part. */
  public static final int MOST_ROWS = 3_000;

  /** So many cost little, and take part whether or not they seem to matter. */
  private static final int FEW_ROWS = 500;

  /** Ordering a piece takes memory in the square of its rows. */
  private static final int MOST_OWN_ROWS = 20_000;

  private static final int MOST_STEPS = 150;

  /** It stops when its own gap is this share of the gain that it expects. */
  private static final double ROUGH = 0.1;

  /** A price within this share of the box's width of its edge is held back by it. */
  private static final double EDGE = 0.02;

  /** The first point lies about so many usual flows inside its bounds. */
  private static final double FIRST_DEPTH = 10;

  /** A point is not judged until no more than this share of its first miss of the rows is left. */
  private static final double MISS = 0.02;

  private final List<MasterPiece> pieces;
  private final SharedRows rows;
  private final MasterUnits units;
  private final PlanTotals trial;
  private final double[] basePrices;
  private final int[] held;
  private final SolveContext context;

  /** The master around the parts' optima of this round, over the shared rows {@code held}. */
  public BarrierMaster(
      PricedRound round, SharedRows rows, MasterUnits units, BitSet held, SolveContext context) {
    pieces = round.reply().pieces();
    this.rows = rows;
    this.units = units;
    trial = round.trial();
    basePrices = round.prices();
    this.context = context;
    this.held =
        IntStream.range(0, rows.count())
            .filter(row -> rows.count() <= FEW_ROWS || held.get(row))
            .filter(row -> rows.allowed(row, -1) < rows.allowed(row, 1))
            .toArray();
  }

  public boolean fits() {
    return held.length <= MOST_ROWS
        && pieces.stream().allMatch(piece -> piece.rowCount() <= MOST_OWN_ROWS);
  }

  /**
   * Prices within the box that promise nearly the most above {@code bound}. The recipe only says
   * which cells would move; its flows need not meet any row. Null if the method fails.
   */
  public @Nullable MasterAnswer guide(PriceBox box, double bound, int plan) {
    double base = trial.lagrangian(basePrices, rows);
    InteriorPoint point = start(box, box);
    for (int step = 0; !isNear(point, base + point.cost() - bound); step++) {
      Halt.ifOutOfTime(context);
      if (step == MOST_STEPS || !point.iterate(false)) {
        return null;
      }
    }
    double[] prices = new double[rows.count()];
    int[] pressed = new int[rows.count()];
    for (int place = 0; place < held.length; place++) {
      int row = held[place];
      double price = basePrices[row] + point.price(place);
      prices[row] = Math.max(box.least()[row], Math.min(box.greatest()[row], price));
      pressed[row] = sidePressed(point, place, box);
    }
    double amountForACost = units.amount() / radiusOf(box);
    Recipe moves = movesOf(plan, piece -> point.support(piece, amountForACost));
    return new MasterAnswer(prices, base + point.cost() - point.gap() / 2, pressed, moves);
  }

  /**
   * Moves to a plan that costs less than {@code toBeat}, if the pieces allow one. Inside the
   * bounds, a row whose price is far from the edge of {@code wide} is met with room to spare.
   */
  public Optional<Recipe> plan(PriceBox box, PriceBox wide, double toBeat, int plan) {
    double base = trial.lagrangian(basePrices, rows);
    InteriorPoint point = start(box, wide);
    boolean isNear = false;
    for (int step = 0; step < MOST_STEPS && point.iterate(isNear); step++) {
      Halt.ifOutOfTime(context);
      double cost = base + point.cost();
      isNear = isNear || isNear(point, cost - base);
      if (isNear && (cost >= toBeat || isPressed(point, wide))) {
        break;
      } else if (isNear && point.primalMiss() <= Tolerances.ROUNDING) {
        return Optional.of(movesOf(plan, point::values));
      }
    }
    return Optional.empty();
  }

  private boolean isNear(InteriorPoint point, double gain) {
    return Math.max(point.primalMiss(), point.dualMiss()) <= MISS
        && point.gap()
            <= ROUGH
                * Math.max(gain, Tolerances.LP * (trial.scale() + units.amount() * units.cost()));
  }

  private boolean isPressed(InteriorPoint point, PriceBox box) {
    return IntStream.range(0, held.length).anyMatch(place -> sidePressed(point, place, box) != 0);
  }

  private int sidePressed(InteriorPoint point, int place, PriceBox box) {
    int row = held[place];
    double price = basePrices[row] + point.price(place);
    double edge = EDGE * (box.greatest()[row] - box.least()[row]);
    if (price > box.greatest()[row] - edge && box.greatest()[row] < rows.under()[row]) {
      return 1;
    }
    return price < box.least()[row] + edge && box.least()[row] > -rows.over()[row] ? -1 : 0;
  }

  private Recipe movesOf(int plan, IntFunction<double[]> values) {
    Map<Long, double[]> byPart = new HashMap<>();
    for (int piece = 0; piece < pieces.size(); piece++) {
      byPart.put(pieces.get(piece).part(), values.apply(piece));
    }
    return new Recipe.MovedCells(plan, byPart, false);
  }

  /**
   * From the middle of {@code box}, with the shared rows elastic at the prices of {@code edges}.
   */
  private InteriorPoint start(PriceBox box, PriceBox edges) {
    int[] placeOfRow = Filled.ints(rows.count(), -1);
    double[] targets = new double[held.length];
    double[] middle = new double[held.length];
    double[] cost = new double[2 * held.length];
    SparseColumns.ColumnAssembler slacks = new SparseColumns.ColumnAssembler(rows.count());
    for (int place = 0; place < held.length; place++) {
      int row = held[place];
      placeOfRow[row] = place;
      targets[place] = rows.target()[row] - trial.activities()[row];
      middle[place] = (box.least()[row] + box.greatest()[row]) / 2 - basePrices[row];
      double weight = units.weight()[row];
      cost[2 * place] = (edges.greatest()[row] - basePrices[row]) * weight;
      cost[2 * place + 1] = (basePrices[row] - edges.least()[row]) * weight;
      for (int side : new int[] {1, -1}) {
        slacks.add(row, side * weight);
        slacks.endColumn();
      }
    }
    List<MasterPiece> all = new ArrayList<>(pieces);
    all.add(
        new MasterPiece(
            -1,
            0,
            cost,
            new double[cost.length],
            Filled.doubles(cost.length, Double.POSITIVE_INFINITY),
            new boolean[cost.length],
            new SparseColumns(new int[cost.length + 1], new int[0], new double[0]),
            slacks.take()));
    double amount = FIRST_DEPTH * units.amount();
    return new InteriorPoint(all, placeOfRow, targets, middle, amount, amount * radiusOf(box));
  }

  /** The widest, in cost for a unit of flow. */
  private double radiusOf(PriceBox box) {
    return Arrays.stream(held)
        .mapToDouble(row -> (box.greatest()[row] - box.least()[row]) * units.weight()[row] / 2)
        .max()
        .orElse(units.cost());
  }
}
