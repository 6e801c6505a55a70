package dev.allot.jobs.internal.block.collapse;

import dev.allot.core.internal.util.Filled;
import dev.allot.core.internal.util.Subarrays;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.table.CostColumns;
import dev.allot.jobs.internal.table.label.IndexGrouping;
import dev.allot.jobs.internal.table.packed.RowRange;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Theorem 5 under {@code stay_near}, whose rows tell a lane's options (say, modes) apart. Options
 * with no earlier flow are in no such row, so the cheapest of them, penalty included, stands for
 * all.
 */
public final class OptionFilter {
  /** A sparser block is left as it is. */
  private static final int MOST_CELLS_A_ROW = 4;

  private static final int NO_ROW = -1;

  private final Axes axes;
  private final int optionAxis;
  private final CostColumns columns;

  private int[] cellOfRow = new int[0];
  private int[] rowOfCell = new int[0];
  private double[] priceOfCell = new double[0];
  private int[] ones = new int[0];

  private OptionFilter(Axes axes, int optionAxis, CostColumns columns) {
    this.axes = axes;
    this.optionAxis = optionAxis;
    this.columns = columns;
  }

  /** Null unless the problem has {@code stay_near}, and options that differ only in their costs. */
  public static @Nullable OptionFilter of(ProblemSpec problem, Axes axes) {
    if (problem.stayNear() == null || !CostColumns.of(problem.withStayNear(null)).isCostOnly()) {
      return null;
    }
    IndexGrouping grouping = axes.codebook().grouping();
    for (int axis = 0; axis < grouping.axes(); axis++) {
      List<Integer> indices = grouping.parts().get(axis);
      if (problem.ownConstraints().stream().allMatch(c -> Collections.disjoint(c.by(), indices))) {
        return new OptionFilter(axes, axis, CostColumns.of(problem));
      }
    }
    return null;
  }

  /**
   * The offers that stay, good until the next call. The axes must have numbered both tables. Null
   * for a sparse block, or where a cell has two offers, which {@link ListCollapse} then counts.
   */
  public @Nullable Offers apply(RowRange rows, RowRange earlier) {
    double cells = 1;
    for (int axis : axes.axes()) {
      cells *= axes.part(axis).size();
    }
    int options = axes.part(optionAxis).size();
    if (options < 2 || cells > Math.min((double) MOST_CELLS_A_ROW * rows.size(), 1 << 30)) {
      return null;
    }
    numberCells(earlier);
    int[] earlierCells = Arrays.copyOf(cellOfRow, earlier.size());
    if (!scatter(rows, (int) cells)) {
      return null;
    }
    int[] hadFlow =
        Arrays.stream(earlierCells)
            .filter(cell -> rowOfCell[cell] != NO_ROW)
            .sorted()
            .distinct()
            .toArray();
    int count = listSurvivors(hadFlow, (int) cells, options);
    Coordinates places = placesOf(cellOfRow, count);
    int[] kept = cellOfRow;
    for (int at = 0; at < count; at++) {
      kept[at] = rowOfCell[kept[at]];
    }
    if (ones.length < count) {
      ones = Filled.ints(rows.size(), 1);
    }
    if (optionAxis == axes.axes().length - 1) {
      return new ListOffers(rows, columns, places, kept, ones);
    }
    int[] order = places.order();
    return new ListOffers(
        rows, columns, places.select(order, count), Subarrays.pick(kept, order), ones);
  }

  /** Undoes {@link #numberCells}. The last coordinate is the pick, which no index is left for. */
  private Coordinates placesOf(int[] cells, int count) {
    int[] sizes = Arrays.stream(axes.axesAndPick()).map(part -> axes.part(part).size()).toArray();
    int[][] positions = new int[sizes.length][];
    int[] rest = Arrays.copyOf(cells, count);
    positions[optionAxis] = takeDigit(rest, sizes[optionAxis]);
    for (int axis = sizes.length - 2; axis >= 0; axis--) {
      if (axis != optionAxis) {
        positions[axis] = takeDigit(rest, sizes[axis]);
      }
    }
    positions[sizes.length - 1] = rest;
    return new Coordinates(count, positions, sizes);
  }

  /** Divides the numbers by {@code base} in place, and gives the remainders. */
  private static int[] takeDigit(int[] numbers, int base) {
    int[] digits = new int[numbers.length];
    for (int at = 0; at < numbers.length; at++) {
      int quotient = numbers[at] / base;
      digits[at] = numbers[at] - quotient * base;
      numbers[at] = quotient;
    }
    return digits;
  }

  /** Numbers the rows' cells so that each lane's options are neighbours. */
  private void numberCells(RowRange rows) {
    int count = rows.size();
    cellOfRow = cellOfRow.length < count ? new int[count] : cellOfRow;
    int[] cell = cellOfRow;
    Arrays.fill(cell, 0, count, 0);
    int stride = axes.part(optionAxis).size();
    for (int axis = axes.axes().length - 1; axis >= 0; axis--) {
      int[] codes = rows.records().codes(axis);
      int[] positions = axes.part(axis).byCode();
      int step = axis == optionAxis ? 1 : stride;
      for (int at = 0, from = rows.from(); at < count; at++) {
        cell[at] += step * positions[codes[from + at]];
      }
      stride *= axis == optionAxis ? 1 : axes.part(axis).size();
    }
  }

  /** Gives each cell its row, and its price as a new flow. False if a cell has two rows. */
  private boolean scatter(RowRange rows, int cells) {
    numberCells(rows);
    if (rowOfCell.length < cells) {
      rowOfCell = new int[cells];
      priceOfCell = new double[cells];
    }
    int[] cellOf = cellOfRow;
    int[] rowOf = rowOfCell;
    double[] price = priceOfCell;
    double[] cost = rows.records().numbers(CostColumns.COST);
    Arrays.fill(rowOf, 0, cells, NO_ROW);
    Arrays.fill(price, 0, cells, Double.POSITIVE_INFINITY);
    int count = rows.size();
    int from = rows.from();
    for (int at = 0; at < count; at++) {
      int cell = cellOf[at];
      if (rowOf[cell] != NO_ROW) {
        return false;
      }
      rowOf[cell] = at;
      price[cell] = cost[from + at];
    }
    if (columns.movePenalty() != CostColumns.NONE) {
      // A lane keeps a row even if all its options are frozen, so that its keys are checked.
      double[] penalty = rows.records().numbers(columns.movePenalty());
      for (int at = 0; at < count; at++) {
        price[cellOf[at]] = Math.min(cost[from + at] + penalty[from + at], Double.MAX_VALUE);
      }
    }
    return true;
  }

  /**
   * Overwrites {@link #cellOfRow} with the cells that had a flow and each lane's cheapest other, in
   * order, and counts them.
   */
  private int listSurvivors(int[] hadFlow, int cells, int options) {
    for (int cell : hadFlow) {
      priceOfCell[cell] = Double.POSITIVE_INFINITY;
    }
    int[] kept = cellOfRow;
    int count = 0;
    int next = 0;
    for (int lane = 0; lane < cells; lane += options) {
      int cheapest = cheapestOf(priceOfCell, lane, options);
      for (; next < hadFlow.length && hadFlow[next] < cheapest; next++) {
        kept[count++] = hadFlow[next];
      }
      if (priceOfCell[cheapest] != Double.POSITIVE_INFINITY) {
        kept[count++] = cheapest;
      }
    }
    for (; next < hadFlow.length; next++) {
      kept[count++] = hadFlow[next];
    }
    return count;
  }

  /** The first of the cheapest. Which it is is a toss-up, so a branch would miss half the time. */
  private static int cheapestOf(double[] price, int from, int options) {
    int cheapest = from;
    for (int cell = from + 1; cell < from + options; cell++) {
      int isCheaper = price[cell] < price[cheapest] ? 1 : 0;
      cheapest += isCheaper * (cell - cheapest);
    }
    return cheapest;
  }
}
