package dev.allot.core.internal.lots;

import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.Cells;
import dev.allot.core.internal.model.FlowList;
import dev.allot.core.internal.model.Flows;
import dev.allot.core.internal.model.Incidence;
import dev.allot.core.internal.model.Lots;
import dev.allot.core.internal.model.Matrix;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.Term;
import dev.allot.core.internal.model.Tolerances;
import dev.allot.core.internal.util.Filled;
import dev.allot.core.internal.util.IntList;
import dev.allot.core.internal.util.Subarrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A feasible plan that changes some cells at a time, and the blocks that those cells form. */
final class WorkingPlan {
  private final LotColumns columns;
  private final Block block;
  private final Matrix matrix;
  private final double[] flowByCell;

  /** These are by constraint and row. */
  private final double[][] totals;

  private final int[][] cellCount;

  /** The row's number in the block being built, and otherwise -1. */
  private final int[][] localRow;

  /** How many blocks have yet to take their share of the row's slack, and what the others took. */
  private final int[][] sharers;

  private final double[][] handedOut;

  WorkingPlan(LotColumns columns, Flows flows) {
    this.columns = columns;
    block = columns.block();
    matrix = block.matrix();
    flowByCell = flows.byCell(block.cells().count());
    totals = block.zerosByRow();
    matrix.addActivities(flows, totals);
    localRow = byRow(-1);
    sharers = byRow(0);
    handedOut = block.zerosByRow();
    cellCount = byRow(0);
    for (int cell = 0; cell < flowByCell.length; cell++) {
      if (!block.cells().isForbidden(cell)) {
        matrix.forEachEntry(cell, (constraint, row, entry) -> cellCount[constraint][row]++);
      }
    }
  }

  private int[][] byRow(int value) {
    return block.constraints().stream()
        .map(rows -> Filled.ints(rows.count(), value))
        .toArray(int[][]::new);
  }

  double[] flowByCell() {
    return flowByCell;
  }

  Flows flows() {
    return FlowList.positive(flowByCell.length, cell -> flowByCell[cell]);
  }

  /** The flows of these cells, numbered from 0. */
  Flows flowsOf(int[] cells) {
    return FlowList.positive(cells.length, at -> flowByCell[cells[at]]);
  }

  void replace(int[] cells, Flows flows) {
    double[] amounts = flows.byCell(cells.length);
    for (int at = 0; at < cells.length; at++) {
      double change = amounts[at] - flowByCell[cells[at]];
      if (change != 0) {
        matrix.forEachEntry(
            cells[at], (constraint, row, entry) -> totals[constraint][row] += entry * change);
        flowByCell[cells[at]] = amounts[at];
      }
    }
  }

  /**
   * Has the next blocks, one for each of these disjoint sets of cells, share each row's slack. Any
   * plans of theirs then fit together.
   */
  void shareSlackAmong(List<int[]> regions) {
    int[][] lastRegion = byRow(-1);
    for (int region = 0; region < regions.size(); region++) {
      int own = region;
      for (int cell : regions.get(region)) {
        matrix.forEachEntry(
            cell,
            (constraint, row, entry) -> {
              sharers[constraint][row] += lastRegion[constraint][row] == own ? 0 : 1;
              lastRegion[constraint][row] = own;
            });
      }
    }
  }

  /** The block of these cells when all others keep their flows. */
  Block around(int[] cells) {
    return build(cells, null);
  }

  /** The same where the rows that reach outside are paid for at these duals, and need not hold. */
  Block pricedAround(int[] cells, double[][] duals) {
    return build(cells, duals);
  }

  private Block build(int[] cells, double @Nullable [][] duals) {
    Cells all = block.cells();
    double[] cost = Subarrays.pick(all.cost(), cells);
    double[] minimum = Arrays.stream(cells).mapToDouble(all::minimumOf).toArray();
    double[] capacity = Arrays.stream(cells).mapToDouble(all::capacityOf).toArray();
    Flows own = flowsOf(cells);
    List<Rows> constraints = new ArrayList<>();
    for (int constraint = 0; constraint < totals.length; constraint++) {
      TouchedRows touched = new TouchedRows(constraint, cells, own);
      if (duals != null && touched.rows.lots() == null) {
        touched.price(duals[constraint], cost);
      } else {
        touched.subtractOutside();
      }
      constraints.add(touched.rows);
    }
    for (int at = 0; duals != null && at < cells.length; at++) {
      capacity[at] = Math.max(flowByCell[cells[at]], columns.ceiling()[cells[at]]);
    }
    return new Block(new Cells(cost, minimum, capacity, 0), constraints, block.integer());
  }

  /** One constraint's rows that some cells touch, numbered from 0, in arrays of their own. */
  private final class TouchedRows {
    private final int constraint;
    private final int[] inBlock;
    private final Rows rows;
    private final int[] entries;
    private final double[] inside;

    TouchedRows(int constraint, int[] cells, Flows own) {
      this.constraint = constraint;
      Rows all = block.constraints().get(constraint);
      int[] local = localRow[constraint];
      IntList touched = new IntList();
      entries = new int[Math.min(all.count(), all.terms().size() * cells.length)];
      List<Term> terms = all.terms().stream().map(term -> term.only(cells)).toList();
      for (Term term : terms) {
        int[] rowOf = term.rows().rows();
        for (int at = 0; at < rowOf.length; at++) {
          int row = term.values().at(at) == 0 ? Incidence.FREE : rowOf[at];
          if (row != Incidence.FREE && local[row] < 0) {
            local[row] = touched.size();
            touched.add(row);
          }
          rowOf[at] = row == Incidence.FREE ? row : local[row];
          if (row != Incidence.FREE) {
            entries[local[row]]++;
          }
        }
      }
      inBlock = touched.toArray();
      Arrays.stream(inBlock).forEach(row -> local[row] = -1);
      rows = all.only(inBlock, terms);
      inside = new double[inBlock.length];
      new Matrix(List.of(terms)).addActivities(own, new double[][] {inside});
    }

    private boolean reachesOutside(int row) {
      return entries[row] < cellCount[constraint][inBlock[row]];
    }

    void price(double[] duals, double[] cost) {
      double[] paid = new double[rows.count()];
      for (int row = 0; row < paid.length; row++) {
        if (reachesOutside(row)) {
          paid[row] = duals[inBlock[row]];
          rows.target()[row] = Double.POSITIVE_INFINITY;
          rows.under()[row] = 0;
          rows.over()[row] = Rows.HARD;
        }
      }
      new Matrix(List.of(rows.terms()))
          .subtractTransposed(new double[][] {paid}, 0, cost.length, cost);
    }

    void subtractOutside() {
      Lots lots = rows.lots();
      for (int row = 0; row < rows.count(); row++) {
        if (!reachesOutside(row)) {
          continue;
        }
        double total = totals[constraint][inBlock[row]];
        if (lots != null) {
          keepLots(lots, row, total);
        } else {
          double target = inside[row] + shareOfSlack(row, total);
          rows.target()[row] = rows.isPlainSum() ? Math.max(0, target) : target;
        }
      }
    }

    /**
     * A row that reaches outside buys nothing more. If it has a least, these cells must go on
     * filling it, which one free lot of that least asks of them.
     */
    private void keepLots(Lots lots, int row, double total) {
      double count = rows.lotsNeeded(row, total);
      rows.target()[row] += lots.roomIn(row, count);
      double limit = inside[row] + shareOfSlack(row, total);
      boolean mustFill = count > 0 && lots.least()[row] > 0 && inside[row] > 0;
      rows.target()[row] = mustFill ? -1 : limit;
      lots.size()[row] = limit + 1;
      lots.cost()[row] = 0;
      lots.least()[row] = mustFill ? inside[row] : 0;
      lots.most()[row] = mustFill ? 1 : 0;
    }

    private double shareOfSlack(int row, double total) {
      int at = inBlock[row];
      double slack = rows.target()[row] - total;
      // What rounding has left of a full row's slack is none.
      if ((slack > 0 ? rows.under() : rows.over())[row] == Rows.HARD
          || Math.abs(slack) <= Tolerances.NETWORK * Math.abs(total)) {
        return 0;
      }
      if (sharers[constraint][at] == 0 || Double.isInfinite(slack)) {
        return slack;
      }
      double left = slack - handedOut[constraint][at];
      double share = left / sharers[constraint][at]--;
      share = block.integer() && sharers[constraint][at] > 0 ? (long) share : share;
      handedOut[constraint][at] += share;
      return share;
    }
  }
}
