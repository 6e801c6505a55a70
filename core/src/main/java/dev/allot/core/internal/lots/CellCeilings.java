package dev.allot.core.internal.lots;

import dev.allot.core.internal.certify.FlowCeilings;
import dev.allot.core.internal.lp.ImpliedBounds;
import dev.allot.core.internal.lp.program.LinearProgram;
import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.Cells;
import dev.allot.core.internal.model.Coefficients;
import dev.allot.core.internal.model.Incidence;
import dev.allot.core.internal.model.Lots;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.Term;
import dev.allot.core.internal.model.Tolerances;
import dev.allot.core.internal.util.DisjointSets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * How much each cell carries at most in some optimal plan. A lot's missing size and the strong rows
 * are made of these bounds, so neither needs a big M.
 */
final class CellCeilings {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private CellCeilings() {}

  /** By cell, or {@code +Infinity}. {@code objective} is that of any plan, if one is known. */
  static double[] of(Block block, double objective) {
    Block linear = withoutLots(block);
    double[] ceiling = propagated(linear, FlowCeilings.byCell(linear, objective));
    for (Rows rows : linear.constraints()) {
      if (hasIdleCycles(linear, rows)) {
        capByThroughput(rows, ceiling);
        ceiling = propagated(linear, ceiling);
      }
    }
    for (int cell = 0; cell < ceiling.length; cell++) {
      double most = block.integer() ? Math.ceil(ceiling[cell]) : ceiling[cell];
      ceiling[cell] =
          block.cells().isForbidden(cell)
              ? 0
              : Math.max(
                  block.cells().minimumOf(cell), Math.min(most, block.cells().capacityOf(cell)));
    }
    return ceiling;
  }

  /**
   * Less flow never needs more lots, but it may break a least. So a row with lots becomes its outer
   * limit, and a need that lasts for as long as less flow could fall short.
   */
  private static Block withoutLots(Block block) {
    List<Rows> constraints = new ArrayList<>();
    for (Rows rows : block.constraints()) {
      Lots lots = rows.lots();
      if (lots == null) {
        constraints.add(rows);
        continue;
      }
      double[] limit = new double[rows.count()];
      double[] need = new double[rows.count()];
      double[] under = new double[rows.count()];
      for (int row = 0; row < limit.length; row++) {
        limit[row] = rows.targetWithMostLots(row);
        boolean buysOne = lots.most()[row] <= 1 || lots.size()[row] == NONE;
        under[row] = lots.least()[row] > 0 ? Rows.HARD : 0;
        need[row] = buysOne ? lots.least()[row] : NONE;
      }
      constraints.add(new Rows(limit, rows.under(), rows.over(), rows.terms()));
      constraints.add(new Rows(need, under, rows.under(), rows.terms()));
    }
    return new Block(block.cells(), constraints, false);
  }

  private static double[] propagated(Block linear, double[] ceiling) {
    // A need that stands for a least binds only a row that buys, so it must imply no bound. It
    // does not: its entries are positive, and only limits bound those.
    Cells cells = linear.cells();
    double[] upper = new double[ceiling.length];
    Arrays.setAll(
        upper,
        cell -> Math.max(cells.minimumOf(cell), Math.min(ceiling[cell], cells.capacityOf(cell))));
    Cells capped = new Cells(cells.cost(), cells.minimum(), upper, 0);
    return ImpliedBounds.ofAllCells(
        LinearProgram.of(new Block(capped, linear.constraints(), false)));
  }

  /** Whether these rows are a balance, round whose cycles no flow is of any use. */
  private static boolean hasIdleCycles(Block linear, Rows balance) {
    List<Term> terms = balance.terms();
    if (terms.size() != 2
        || !terms.get(0).isPlainSum()
        || !terms.get(1).values().equals(Coefficients.MINUS_ONE)) {
      return false;
    }
    for (int cell = 0; cell < linear.cells().count(); cell++) {
      boolean isInner =
          terms.get(0).rows().rowOf(cell) != Incidence.FREE
              && terms.get(1).rows().rowOf(cell) != Incidence.FREE;
      if (isInner && !linear.cells().isForbidden(cell) && !mayFall(linear, balance, cell)) {
        return false;
      }
    }
    return true;
  }

  @SuppressWarnings("ReferenceEquality")
  private static boolean mayFall(Block linear, Rows balance, int cell) {
    for (Rows rows : linear.constraints()) {
      for (Term term : rows == balance ? List.<Term>of() : rows.terms()) {
        int row = term.rows().rowOf(cell);
        double entry = row == Incidence.FREE ? 0 : term.values().at(cell);
        if (entry != 0 && (entry > 0 ? rows.under() : rows.over())[row] > 0) {
          return false;
        }
      }
    }
    return linear.cells().cost()[cell] >= 0 && linear.cells().minimumOf(cell) == 0;
  }

  /** With no cycle, no cell carries more than enters its part of the network, or than leaves it. */
  private static void capByThroughput(Rows balance, double[] ceiling) {
    Incidence heads = balance.terms().get(0).rows();
    Incidence tails = balance.terms().get(1).rows();
    DisjointSets parts = new DisjointSets(balance.count());
    for (int cell = 0; cell < ceiling.length; cell++) {
      if (Math.min(heads.rowOf(cell), tails.rowOf(cell)) != Incidence.FREE) {
        parts.join(heads.rowOf(cell), tails.rowOf(cell));
      }
    }
    double[] enters = new double[balance.count()];
    double[] leaves = new double[balance.count()];
    for (int row = 0; row < enters.length; row++) {
      double target = balance.target()[row];
      enters[parts.find(row)] += balance.under()[row] == Rows.HARD ? Math.max(0, -target) : NONE;
      leaves[parts.find(row)] += balance.over()[row] == Rows.HARD ? Math.max(0, target) : NONE;
    }
    for (int cell = 0; cell < ceiling.length; cell++) {
      int head = heads.rowOf(cell);
      int tail = tails.rowOf(cell);
      if ((head == Incidence.FREE) != (tail == Incidence.FREE)) {
        (tail == Incidence.FREE ? enters : leaves)[parts.find(Math.max(head, tail))] +=
            ceiling[cell];
      }
    }
    for (int cell = 0; cell < ceiling.length; cell++) {
      int row = Math.max(heads.rowOf(cell), tails.rowOf(cell));
      if (row != Incidence.FREE) {
        double through = Math.min(enters[parts.find(row)], leaves[parts.find(row)]);
        ceiling[cell] = Math.min(ceiling[cell], through * (1 + Tolerances.NETWORK));
      }
    }
  }
}
