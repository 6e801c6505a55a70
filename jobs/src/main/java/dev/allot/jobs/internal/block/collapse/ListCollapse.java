package dev.allot.jobs.internal.block.collapse;

import dev.allot.jobs.internal.table.CostColumns;
import dev.allot.jobs.internal.table.RowBatch;
import dev.allot.jobs.internal.table.packed.RowRange;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;

/**
 * Drops the dominated offers of each cell (Theorem 5) in any block. Without bounds a cell keeps its
 * cheapest offer. With them it keeps the cheapest offers up to the first that has no capacity, and
 * every offer that has a minimum. Under {@link CostColumns#keepsEveryOffer} it only sorts them.
 */
public final class ListCollapse {
  /** Up to this many offers are sorted in place, with no object for each. */
  private static final int FEW_OFFERS = 16;

  private final RowRange rows;
  private final CostColumns columns;
  private final Coordinates places;
  private final int[] picks;
  private final int[] kept;
  private final int[] behind;
  private final BitSet ties = new BitSet(0);
  private int count;

  /**
   * Collapses the rows.
   *
   * @param repeats is told each row that has all the labels of another
   */
  public ListCollapse(Axes axes, RowRange rows, CostColumns columns, IntConsumer repeats) {
    this.rows = rows;
    this.columns = columns;
    places = axes.places(rows, axes.axesAndPick());
    picks = places.positions()[axes.axes().length];
    kept = new int[rows.size()];
    behind = new int[rows.size()];
    Coordinates cells = places.on(axes.axes());
    int[] order = places.order();
    for (int from = 0, to; from < order.length; from = to) {
      for (to = from + 1;
          to < order.length && cells.compare(order[from], cells, order[to]) == 0;
          to++) {
        if (picks[order[to]] == picks[order[to - 1]]) {
          refuseOtherWeights(axes, order[to - 1], order[to]);
          repeats.accept(rows.from() + order[to]);
        }
      }
      behind[count] = to - from;
      if (columns.isCostOnly() || to == from + 1) {
        keepCheapest(order, from, to);
      } else if (columns.keepsEveryOffer()) {
        keepAll(order, from, to);
      } else {
        keepUndominated(order, from, to);
      }
    }
  }

  public int count() {
    return count;
  }

  /**
   * The offers that stay, counted from the range's first row: cells in label order, and each cell's
   * offers cheapest first.
   */
  public int[] kept() {
    return kept;
  }

  /** How many of the table's rows each kept offer stands for. */
  int[] behind() {
    return behind;
  }

  /** The dropped offers that cost just as much as the uncapacitated offer that displaced them. */
  public BitSet ties() {
    return ties;
  }

  /** Where the kept offers are: on each axis and, last, among the picks. */
  Coordinates keptPlaces() {
    return places.select(kept, count);
  }

  CostColumns columns() {
    return columns;
  }

  private void refuseOtherWeights(Axes axes, int one, int other) {
    int penalty = columns.movePenalty();
    if (penalty != CostColumns.NONE && value(penalty, one) != value(penalty, other)) {
      throw columns.twoPenalties(
          rows.describe(axes.codebook(), rows.from() + one),
          value(penalty, one),
          value(penalty, other));
    }
    for (int constraint = 0; constraint < columns.constraints(); constraint++) {
      int column = columns.weight(constraint);
      if (column != CostColumns.NONE && value(column, one) != value(column, other)) {
        throw columns.twoWeights(
            constraint,
            rows.describe(axes.codebook(), rows.from() + one),
            RowBatch.spell(Math.min(value(column, one), value(column, other))),
            RowBatch.spell(Math.max(value(column, one), value(column, other))));
      }
    }
  }

  private void keepAll(int[] order, int from, int to) {
    sortByCost(order, from, to);
    System.arraycopy(order, from, kept, count, to - from);
    count += to - from;
  }

  private void keepCheapest(int[] order, int from, int to) {
    int best = order[from];
    for (int at = from + 1; at < to; at++) {
      best = value(CostColumns.COST, order[at]) < value(CostColumns.COST, best) ? order[at] : best;
    }
    kept[count++] = best;
    for (int at = from; at < to; at++) {
      if (order[at] != best
          && value(CostColumns.COST, order[at]) == value(CostColumns.COST, best)) {
        ties.set(order[at]);
      }
    }
  }

  private void keepUndominated(int[] order, int from, int to) {
    sortByCost(order, from, to);
    double uncapacitatedCost = Double.POSITIVE_INFINITY;
    for (int at = from; at < to; at++) {
      int offer = order[at];
      if (value(CostColumns.COST, offer) == Double.POSITIVE_INFINITY) {
        break; // the rest were dropped on the map side, and came as labels alone
      }
      if (uncapacitatedCost == Double.POSITIVE_INFINITY || value(CostColumns.MINIMUM, offer) > 0) {
        kept[count++] = offer;
      } else if (value(CostColumns.COST, offer) == uncapacitatedCost) {
        ties.set(offer);
      }
      if (value(CostColumns.CAPACITY, offer) == Double.POSITIVE_INFINITY) {
        uncapacitatedCost = Math.min(uncapacitatedCost, value(CostColumns.COST, offer));
      }
    }
  }

  private void sortByCost(int[] order, int from, int to) {
    if (to - from > FEW_OFFERS) {
      int[] sorted =
          Arrays.stream(order, from, to).boxed().sorted(this::compare).mapToInt(at -> at).toArray();
      System.arraycopy(sorted, 0, order, from, sorted.length);
      return;
    }
    for (int next = from + 1; next < to; next++) {
      int offer = order[next];
      int at = next;
      for (; at > from && compare(order[at - 1], offer) > 0; at--) {
        order[at] = order[at - 1];
      }
      order[at] = offer;
    }
  }

  /** The cheaper first; then by option, the larger capacity and the smaller minimum. */
  private int compare(int one, int other) {
    int order = compareOn(CostColumns.COST, one, other);
    order = order != 0 ? order : Integer.compare(picks[one], picks[other]);
    if (order != 0 || !columns.hasBounds()) {
      return order;
    }
    order = compareOn(CostColumns.CAPACITY, other, one);
    return order != 0 ? order : compareOn(CostColumns.MINIMUM, one, other);
  }

  private int compareOn(int column, int first, int second) {
    return Double.compare(value(column, first), value(column, second));
  }

  private double value(int column, int offer) {
    return rows.records().numbers(column)[rows.from() + offer];
  }
}
