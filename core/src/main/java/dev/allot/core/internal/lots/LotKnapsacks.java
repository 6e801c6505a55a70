package dev.allot.core.internal.lots;

import dev.allot.core.internal.certify.RowDuals;
import dev.allot.core.internal.model.Cells;
import dev.allot.core.internal.model.Matrix;
import dev.allot.core.internal.model.Rows;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The Lagrangian of a block in which all rows without lots are priced. Each row with lots is then a
 * continuous knapsack over its own cells, so a plan with counts k costs at least {@code constant()
 * + Σ valueWith(lot, k[lot])}. A cell in several such rows gives each an equal share of its gain.
 */
final class LotKnapsacks {
  /** In place of a ceiling that the data do not give. The values then only guide a search. */
  private static final double STAND_IN = 1e9;

  private final LotColumns columns;
  private final Cells cells;
  private final Matrix matrix;
  private final double[] reduced;
  private final int[] sharers;

  /** By cell: how far it can rise above its minimum. */
  private final double[] room;

  /** By lot: the weight of its cells' minimums. */
  private final double[] base;

  /**
   * By lot: its cells that gain, or all if it has a least. A key holds the gain for each unit of
   * weight, then the place.
   */
  private final long[][] items;

  private final int[] itemCount;
  private final boolean[] isSorted;
  private final double[] itemWeight;
  private boolean hasCosts;
  private double constant;

  LotKnapsacks(LotColumns columns) {
    this.columns = columns;
    cells = columns.block().cells();
    matrix = columns.block().matrix();
    reduced = new double[cells.count()];
    sharers = new int[cells.count()];
    room = new double[cells.count()];
    double[] minimum = new double[cells.count()];
    for (int cell = 0; cell < room.length; cell++) {
      minimum[cell] = cells.minimumOf(cell);
      double ceiling = columns.ceiling()[cell];
      room[cell] = Double.isFinite(ceiling) ? ceiling - minimum[cell] : STAND_IN;
    }
    base = columns.byLot(column -> column.totalOf(minimum));
    items = new long[columns.count()][];
    for (int lot = 0; lot < items.length; lot++) {
      items[lot] = new long[columns.get(lot).cells().length];
      for (int cell : columns.get(lot).cells()) {
        sharers[cell]++;
      }
    }
    itemCount = new int[items.length];
    isSorted = new boolean[items.length];
    itemWeight = new double[items.length];
  }

  /** Whether the values are true bounds. */
  boolean isExact() {
    return Arrays.stream(columns.ceiling()).allMatch(Double::isFinite);
  }

  /** The nearest duals that the rows allow, with 0 for the rows with lots. */
  double[][] allowed(double[][] duals) {
    double[][] allowed = RowDuals.inRange(columns.block().constraints(), duals).clone();
    for (int constraint = 0; constraint < allowed.length; constraint++) {
      Rows rows = columns.block().constraints().get(constraint);
      allowed[constraint] = rows.lots() == null ? allowed[constraint] : new double[rows.count()];
    }
    return allowed;
  }

  /**
   * Takes new {@link #allowed} duals. With no costs they are Farkas multipliers, and counts whose
   * value lies above 0 are infeasible.
   */
  void price(double[][] duals, boolean withCosts) {
    hasCosts = withCosts;
    if (withCosts) {
      System.arraycopy(cells.cost(), 0, reduced, 0, reduced.length);
    } else {
      Arrays.fill(reduced, 0);
    }
    matrix.subtractTransposed(duals, 0, reduced.length, reduced);
    constant = 0;
    for (int constraint = 0; constraint < duals.length; constraint++) {
      double[] target = columns.block().constraints().get(constraint).target();
      for (int row = 0; row < target.length; row++) {
        constant += duals[constraint][row] == 0 ? 0 : duals[constraint][row] * target[row];
      }
    }
    for (int cell = 0; cell < reduced.length; cell++) {
      if (cells.minimumOf(cell) > 0) {
        constant += reduced[cell] * cells.minimumOf(cell);
      }
      if (sharers[cell] == 0 && reduced[cell] < 0) {
        constant += reduced[cell] * room[cell];
      }
    }
    for (int lot = 0; lot < items.length; lot++) {
      listItems(lot);
    }
  }

  private void listItems(int lot) {
    int[] own = columns.get(lot).cells();
    double[] weights = columns.get(lot).weights();
    boolean hasLeast = columns.get(lot).least() > 0;
    int count = 0;
    double weight = 0;
    for (int at = 0; at < own.length; at++) {
      if (reduced[own[at]] < 0 || hasLeast) {
        int gain = Float.floatToRawIntBits((float) (gainOf(own[at]) / weights[at]));
        // A negative float's bits fall as it rises.
        items[lot][count++] =
            (long) (gain < 0 ? gain ^ Integer.MAX_VALUE : gain) << Integer.SIZE | at;
        weight += weights[at] * room[own[at]];
      }
    }
    itemCount[lot] = count;
    itemWeight[lot] = weight;
    isSorted[lot] = false;
  }

  private double gainOf(int cell) {
    return -reduced[cell] / sharers[cell];
  }

  double constant() {
    return constant;
  }

  double valueWith(int lot, double count) {
    return pack(lot, count, null);
  }

  /** The value is convex in the count, so the best one lies next to the best fraction. */
  double bestCount(int lot) {
    LotColumn column = columns.get(lot);
    double worthwhile = base[lot];
    for (int item = 0; item < itemCount[lot]; item++) {
      int at = (int) items[lot][item];
      int cell = column.cells()[at];
      worthwhile +=
          gainOf(cell) > column.rate() * column.weights()[at]
              ? column.weights()[at] * room[cell]
              : 0;
    }
    double below = Math.floor((worthwhile - column.amount()) / column.size());
    below = below > column.fewest() ? Math.min(below, column.most()) : column.fewest();
    return below < column.most() && valueWith(lot, below + 1) < valueWith(lot, below)
        ? below + 1
        : below;
  }

  /** Writes the flows that are best with these counts, and gives their value with the constant. */
  double minimise(double[] counts, double[] flowByCell) {
    for (int cell = 0; cell < flowByCell.length; cell++) {
      flowByCell[cell] =
          cells.minimumOf(cell) + (sharers[cell] == 0 && reduced[cell] < 0 ? room[cell] : 0);
    }
    double value = constant;
    double size = Math.abs(constant);
    for (int lot = 0; lot < counts.length; lot++) {
      double own = pack(lot, counts[lot], flowByCell);
      value += own;
      size += Math.abs(own) + columns.get(lot).cost() * counts[lot];
    }
    // The items are ordered by floats, which may pack a little less than the best.
    return value - Math.ulp(1f) * 2 * size;
  }

  private double pack(int lot, double count, double @Nullable [] flowByCell) {
    LotColumn column = columns.get(lot);
    double left = Math.max(0, column.limitWith(count) - base[lot]);
    double lacking = column.least() * count - base[lot];
    if (left > 0 && (left < itemWeight[lot] || column.least() > 0) && !isSorted[lot]) {
      Arrays.sort(items[lot], 0, itemCount[lot]);
      isSorted[lot] = true;
    }
    double value = hasCosts ? column.cost() * count : 0;
    for (int item = itemCount[lot] - 1; item >= 0 && left > 0; item--) {
      int at = (int) items[lot][item];
      int cell = column.cells()[at];
      double wanted = reduced[cell] < 0 ? left : Math.min(left, Math.max(0, lacking));
      double flow = Math.min(room[cell], wanted / column.weights()[at]);
      left = flow < room[cell] ? 0 : left - flow * column.weights()[at];
      lacking -= flow * column.weights()[at];
      value -= gainOf(cell) * flow;
      if (flowByCell != null) {
        flowByCell[cell] += flow / sharers[cell];
      }
    }
    return value;
  }
}
