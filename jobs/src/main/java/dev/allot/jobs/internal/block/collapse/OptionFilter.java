package dev.allot.jobs.internal.block.collapse;

import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.table.CostColumns;
import dev.allot.jobs.internal.table.label.Codebook;
import dev.allot.jobs.internal.table.label.IndexGrouping;
import dev.allot.jobs.internal.table.packed.PackedRows;
import dev.allot.jobs.internal.table.packed.RowRange;
import java.util.Arrays;
import java.util.BitSet;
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
  private final BitSet hadFlow = new BitSet();
  private int[] cellOfRow = new int[0];
  private int[] rowOfCell = new int[0];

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

  /** The rows that stay. Where a cell has two offers all do, so that the packer counts them. */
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
    hadFlow.clear();
    Arrays.stream(cellOfRow, 0, earlier.size()).forEach(hadFlow::set);
    if (!scatter(rows, (int) cells)) {
      return rows;
    }
    return rows.records().pick(rows.key(), survivors(rows.records(), (int) cells, options));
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

  /** False if a cell has two rows. */
  private boolean scatter(RowRange rows, int cells) {
    numberCells(rows);
    rowOfCell = rowOfCell.length < cells ? new int[cells] : rowOfCell;
    Arrays.fill(rowOfCell, 0, cells, NO_ROW);
    for (int at = 0; at < rows.size(); at++) {
      if (rowOfCell[cellOfRow[at]] != NO_ROW) {
        return false;
      }
      rowOfCell[cellOfRow[at]] = rows.from() + at;
    }
    return true;
  }

  private int[] survivors(PackedRows records, int cells, int options) {
    double[] cost = records.numbers(CostColumns.COST);
    double[] penalty = penaltyColumn == CostColumns.NONE ? null : records.numbers(penaltyColumn);
    int[] kept = cellOfRow;
    int count = 0;
    int nextWithFlow = hadFlow.nextSetBit(0);
    for (int lane = 0; lane < cells; lane += options) {
      boolean isUsed = nextWithFlow >= 0 && nextWithFlow < lane + options;
      int cheapest = NO_ROW;
      double least = Double.POSITIVE_INFINITY;
      for (int cell = lane; cell < lane + options; cell++) {
        int row = rowOfCell[cell];
        if (row != NO_ROW && !(isUsed && hadFlow.get(cell))) {
          double price = penalty == null ? cost[row] : cost[row] + penalty[row];
          cheapest = price < least || cheapest == NO_ROW ? row : cheapest;
          least = price < least ? price : least;
        }
      }
      if (isUsed) {
        for (int cell = lane; cell < lane + options; cell++) {
          int row = rowOfCell[cell];
          if (row != NO_ROW && (row == cheapest || hadFlow.get(cell))) {
            kept[count++] = row;
          }
        }
        nextWithFlow = hadFlow.nextSetBit(lane + options);
      } else if (cheapest != NO_ROW) {
        kept[count++] = cheapest;
      }
    }
    return Arrays.copyOf(kept, count);
  }
}
