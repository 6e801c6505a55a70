package dev.allot.jobs.internal.block.collapse;

import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.table.CostColumns;
import dev.allot.jobs.internal.table.label.Codebook;
import dev.allot.jobs.internal.table.label.IndexGrouping;
import dev.allot.jobs.internal.table.packed.PackedRows;
import dev.allot.jobs.internal.table.packed.RowRange;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Theorem 5 under {@code stay_near}, whose rows tell a lane's options (say, modes) apart. Options
 * with no earlier flow are in no such row, so the cheapest of them, penalty included, stands for
 * all. It drops the others before the block is packed.
 */
public final class OptionFilter {
  /** A sparser block is left as it is. */
  private static final int MOST_CELLS_A_ROW = 4;

  private static final int NO_ROW = -1;

  private final Axes axes;
  private final int optionAxis;
  private final int penaltyColumn;

  private int[] cellOfRow = new int[0];
  private int[] rowOfCell = new int[0];
  private double[] priceOfCell = new double[0];
  private @Nullable PackedRows output;

  private OptionFilter(Axes axes, int optionAxis, int penaltyColumn) {
    this.axes = axes;
    this.optionAxis = optionAxis;
    this.penaltyColumn = penaltyColumn;
  }

  /** Null unless the problem has {@code stay_near}, and options that differ only in their costs. */
  public static @Nullable OptionFilter of(ProblemSpec problem, Codebook codebook) {
    if (problem.stayNear() == null || !CostColumns.of(problem.withStayNear(null)).isCostOnly()) {
      return null;
    }
    IndexGrouping grouping = codebook.grouping();
    for (int axis = 0; axis < grouping.axes(); axis++) {
      List<Integer> indices = grouping.parts().get(axis);
      if (problem.ownConstraints().stream().allMatch(c -> Collections.disjoint(c.by(), indices))) {
        return new OptionFilter(new Axes(codebook), axis, CostColumns.of(problem).movePenalty());
      }
    }
    return null;
  }

  /**
   * The rows that stay, good until the next call. Where a cell has two offers all do, so that the
   * packer counts them.
   */
  public RowRange apply(RowRange rows, RowRange earlier) {
    axes.number(rows, earlier);
    double cells = 1;
    for (int axis : axes.axes()) {
      cells *= axes.part(axis).size();
    }
    int options = axes.part(optionAxis).size();
    if (options < 2 || cells > Math.min((double) MOST_CELLS_A_ROW * rows.size(), 1 << 30)) {
      return rows;
    }
    numberCells(earlier);
    int[] earlierCells = Arrays.copyOf(cellOfRow, earlier.size());
    if (!scatter(rows, (int) cells)) {
      return rows;
    }
    int[] hadFlow =
        Arrays.stream(earlierCells)
            .filter(cell -> rowOfCell[cell] != NO_ROW)
            .sorted()
            .distinct()
            .toArray();
    int count = listSurvivors(hadFlow, (int) cells, options);
    output = output == null ? rows.records().like() : output;
    output.clear();
    output.append(rows, cellOfRow, count);
    return output.run(0);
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
      rowOf[cell] = from + at;
      price[cell] = cost[from + at];
    }
    if (penaltyColumn != CostColumns.NONE) {
      // A lane keeps a row even if all its options are frozen, so that its keys are checked.
      double[] penalty = rows.records().numbers(penaltyColumn);
      for (int at = 0; at < count; at++) {
        price[cellOf[at]] = Math.min(cost[from + at] + penalty[from + at], Double.MAX_VALUE);
      }
    }
    return true;
  }

  /**
   * Overwrites {@link #cellOfRow} with the rows that had a flow and each lane's cheapest other, in
   * the order of their cells, and counts them.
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
        kept[count++] = rowOfCell[hadFlow[next]];
      }
      if (priceOfCell[cheapest] != Double.POSITIVE_INFINITY) {
        kept[count++] = rowOfCell[cheapest];
      }
    }
    for (; next < hadFlow.length; next++) {
      kept[count++] = rowOfCell[hadFlow[next]];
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
