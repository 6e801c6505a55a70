package dev.allot.jobs.internal.format;

import dev.allot.core.internal.model.Flows;
import dev.allot.core.internal.model.Lots;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.util.Subarrays;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rows of one block, on their way to a result table.
 *
 * @param labels by index of the problem: a code for each row; an empty array for an index that the
 *     table lacks or that the block's key gives
 * @param numbers the table's number columns, in its order; NaN is written as null
 */
public record KeyedRows(int count, int[][] labels, double[][] numbers) {

  /** In the prices of a constraint with lots, the column of the lots that each row buys. */
  public static final int LOTS = 3;

  /** The column of their cost, which only the summary reads. */
  public static final int LOTS_COST = 4;

  /** Tells whether two cells have the same labels and cost. */
  public interface Twins {
    boolean test(int one, int other);
  }

  /** Flow and unit cost, in the user's sign. Offers that a result cannot tell apart are one row. */
  public static KeyedRows ofFlows(
      Flows flows,
      double[] cost,
      double sign,
      Twins twins,
      Function<int[], int[][]> labelsOfCells) {
    int[] cells = new int[flows.count()];
    double[] amounts = new double[flows.count()];
    double[] costs = new double[flows.count()];
    int count = 0;
    for (int at = 0; at < flows.count(); at++) {
      int cell = flows.cells()[at];
      if (count == 0 || !twins.test(cells[count - 1], cell)) {
        costs[count] = sign * cost[cell] + 0.0;
        cells[count++] = cell;
      }
      amounts[count - 1] += flows.amounts()[at];
    }
    int[][] labels =
        labelsOfCells.apply(count == cells.length ? cells : Arrays.copyOf(cells, count));
    return new KeyedRows(count, labels, new double[][] {amounts, costs});
  }

  /** Some rows of label columns. */
  public static int[][] pick(int[][] labels, int[] rows) {
    int[][] picked = new int[labels.length][];
    Arrays.setAll(
        picked, at -> labels[at].length == 0 ? labels[at] : Subarrays.pick(labels[at], rows));
    return picked;
  }

  /** Of rows with their targets, the first few with target, total and price; null duals are NaN. */
  public KeyedRows priced(int published, double[] totals, double @Nullable [] duals, double sign) {
    double[] prices = new double[published];
    for (int row = 0; row < published; row++) {
      prices[row] = duals == null ? Double.NaN : sign * duals[row] + 0.0;
    }
    return new KeyedRows(published, labels, new double[][] {numbers[0], totals, prices});
  }

  /** Of priced rows: whether they have the columns of {@link #withLots}. */
  public boolean hasLots() {
    return numbers.length > LOTS_COST;
  }

  /** Priced rows with two more columns: the lots that each buys, and what they cost. */
  public KeyedRows withLots(Rows rows) {
    Lots lots = rows.lots();
    if (lots == null) {
      return this;
    }
    double[] bought = new double[count];
    double[] costs = new double[count];
    for (int row = 0; row < count; row++) {
      bought[row] = rows.lotsNeeded(row, numbers[1][row]);
      costs[row] = bought[row] * lots.cost()[row];
    }
    return new KeyedRows(
        count, labels, new double[][] {numbers[0], numbers[1], numbers[2], bought, costs});
  }

  /** Of rows with their targets, those that have a multiplier, with both. */
  public KeyedRows inConflict(double[] multipliers) {
    int[] rows = IntStream.range(0, count).filter(row -> multipliers[row] != 0).toArray();
    double[][] named = {Subarrays.pick(numbers[0], rows), Subarrays.pick(multipliers, rows)};
    return new KeyedRows(rows.length, pick(labels, rows), named);
  }
}
