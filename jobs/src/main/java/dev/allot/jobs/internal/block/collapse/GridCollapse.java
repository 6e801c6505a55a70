package dev.allot.jobs.internal.block.collapse;

import dev.allot.jobs.internal.table.CostColumns;
import dev.allot.jobs.internal.table.packed.RowRange;
import dev.allot.jobs.internal.table.packed.Tile;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Keeps each cell's cheapest offer (Theorem 5) in a dense block of two axes with costs alone: one
 * pass that scatters the rows into a grid.
 */
public final class GridCollapse {
  /** A grid may have this many cells for each row of the cost table; a sparser block is a list. */
  private static final int MOST_CELLS_A_ROW = 3;

  private static final int MOST_BITS_A_ROW = 64;
  private static final int MOST_CELLS = 1 << 30;
  private static final byte[] ONE_OPTION = {};

  private double[] cost = new double[0];
  private byte[] winners = ONE_OPTION;
  private long[] offered = new long[0];

  public static boolean suits(Axes axes, RowRange rows, CostColumns columns) {
    if (axes.axes().length != 2 || !isCostOnly(rows, columns) || rows.size() == 0) {
      return false;
    }
    long cells = (long) axes.part(0).size() * axes.part(1).size();
    return cells <= Math.min((long) MOST_CELLS_A_ROW * rows.size(), MOST_CELLS)
        && axes.pick().size() <= Tile.MOST_PICKS
        && cells * axes.pick().size() <= (long) MOST_BITS_A_ROW * rows.size();
  }

  /**
   * A block that got none of a scenario's new bounds is packed as it is without the scenario, so
   * that its fingerprint is the same and {@code --previous} reuses it.
   */
  private static boolean isCostOnly(RowRange rows, CostColumns columns) {
    if (columns.keepsEveryOffer() || !columns.hasOnlyAddedBounds()) {
      return columns.isCostOnly();
    }
    double[] capacities = rows.records().numbers(CostColumns.CAPACITY);
    double[] minimums = rows.records().numbers(CostColumns.MINIMUM);
    return IntStream.range(rows.from(), rows.from() + rows.size())
        .allMatch(row -> capacities[row] == Double.POSITIVE_INFINITY && minimums[row] == 0);
  }

  /**
   * The tile shares its arrays with the next call's.
   *
   * @param repeats is told each row that has all the labels of an earlier one
   */
  public Tile collapse(Axes axes, RowRange rows, IntConsumer repeats) {
    int cells = axes.part(0).size() * axes.part(1).size();
    int options = axes.pick().size();
    int words = (int) (((long) cells * options + 63) >>> 6);
    cost = cost.length == cells ? cost : new double[cells];
    offered = offered.length == words ? offered : new long[words];
    Arrays.fill(cost, Double.POSITIVE_INFINITY);
    Arrays.fill(offered, 0);
    if (options == 1) {
      winners = ONE_OPTION;
      scatter(axes, rows, repeats);
    } else {
      winners = winners.length == cells ? winners : new byte[cells];
      Arrays.fill(winners, (byte) 0);
      scatterOptions(axes, rows, repeats);
    }
    return new Tile(
        axes.part(0).codes(), axes.part(1).codes(), axes.pick().codes(), cost, winners, offered);
  }

  private void scatter(Axes axes, RowRange rows, IntConsumer repeats) {
    int[] lines = rows.records().codes(0);
    int[] columns = rows.records().codes(1);
    double[] costs = rows.records().numbers(CostColumns.COST);
    int[] lineAt = axes.part(0).byCode();
    int[] columnAt = axes.part(1).byCode();
    int width = axes.part(1).size();
    double[] least = cost;
    long[] bits = offered;
    for (int row = rows.from(), end = rows.to(); row < end; row++) {
      int cell = lineAt[lines[row]] * width + columnAt[columns[row]];
      long word = bits[cell >>> 6];
      if ((word >>> cell & 1) == 0) {
        bits[cell >>> 6] = word | 1L << cell;
        least[cell] = costs[row];
      } else {
        least[cell] = Math.min(least[cell], costs[row]);
        repeats.accept(row);
      }
    }
  }

  private void scatterOptions(Axes axes, RowRange rows, IntConsumer repeats) {
    int[] lines = rows.records().codes(0);
    int[] columns = rows.records().codes(1);
    int[] picks = rows.records().codes(2);
    double[] costs = rows.records().numbers(CostColumns.COST);
    int[] lineAt = axes.part(0).byCode();
    int[] columnAt = axes.part(1).byCode();
    int[] pickAt = axes.pick().byCode();
    int width = axes.part(1).size();
    long options = axes.pick().size();
    double[] least = cost;
    byte[] won = winners;
    long[] bits = offered;
    for (int row = rows.from(), end = rows.to(); row < end; row++) {
      int cell = lineAt[lines[row]] * width + columnAt[columns[row]];
      int pick = pickAt[picks[row]];
      long bit = cell * options + pick;
      long word = bits[(int) (bit >>> 6)];
      bits[(int) (bit >>> 6)] = word | 1L << bit;
      if ((word >>> bit & 1) != 0) {
        repeats.accept(row);
      }
      // Which option is cheapest is a toss-up, so a branch on it would miss half the time.
      double offer = costs[row];
      double known = least[cell];
      long cheaper = Double.doubleToRawLongBits(offer - known) >> 63;
      if (offer == known) {
        cheaper = pick < Byte.toUnsignedInt(won[cell]) ? -1 : 0;
      }
      long knownBits = Double.doubleToRawLongBits(known);
      long change = knownBits ^ Double.doubleToRawLongBits(offer);
      least[cell] = Double.longBitsToDouble(knownBits ^ (change & cheaper));
      won[cell] = (byte) (won[cell] ^ ((won[cell] ^ pick) & cheaper));
    }
  }
}
