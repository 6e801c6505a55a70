package dev.allot.core.internal.lots;

import dev.allot.core.internal.certify.Certificate;
import dev.allot.core.internal.certify.CheckedFlows;
import dev.allot.core.internal.certify.Farkas;
import dev.allot.core.internal.lp.salvage.BestAtHand;
import dev.allot.core.internal.model.Answer;
import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.Cells;
import dev.allot.core.internal.model.FarkasProof;
import dev.allot.core.internal.model.Flows;
import dev.allot.core.internal.model.Incidence;
import dev.allot.core.internal.model.Lots;
import dev.allot.core.internal.model.Method;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.Term;
import dev.allot.core.internal.model.WarmStart;
import dev.allot.core.internal.presolve.IntegerRounding;
import dev.allot.core.internal.util.IntList;
import dev.allot.core.internal.util.Subarrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The linear program that is left when each lot column may be any fraction within a range. The
 * columns vanish: a row pays its lots' rate as a penalty, so a network stays a network. Where a
 * range is a single number, this is the block with those lots fixed.
 */
final class LotRelaxation {
  private final Block whole;
  private final int[] cells;
  private final List<Rows> constraints = new ArrayList<>();

  /** For each of {@link #constraints}, the block's constraint that it comes from. */
  private final IntList origin = new IntList();

  private final double[] cost;
  private final Block relaxed;
  private double constant;

  LotRelaxation(LotColumns columns, double[] fewest, double[] most) {
    whole = columns.block();
    BitSet open = columns.shutUnder(most);
    open.flip(0, whole.cells().count());
    cells = open.stream().filter(cell -> !whole.cells().isForbidden(cell)).toArray();
    Cells kept = whole.cells().only(cells);
    cost = kept.cost();
    for (int constraint = 0, lot = 0; constraint < whole.constraints().size(); constraint++) {
      Rows rows = whole.constraints().get(constraint);
      List<Term> terms = rows.terms().stream().map(term -> term.only(cells)).toList();
      if (rows.lots() == null) {
        add(constraint, rows.withTerms(terms));
      } else {
        relax(constraint, columns, lot, rows.withTerms(terms), fewest, most);
        lot += rows.count();
      }
    }
    relaxed = new Block(kept, constraints, false);
  }

  static LotRelaxation of(LotColumns columns) {
    return new LotRelaxation(
        columns, columns.byLot(LotColumn::fewest), columns.byLot(LotColumn::most));
  }

  private void relax(
      int constraint, LotColumns columns, int first, Rows rows, double[] fewest, double[] most) {
    Lots lots = Objects.requireNonNull(rows.lots());
    Term term = rows.terms().get(0);
    // Limits that bind nothing are left out, as they might hide a network.
    BitSet hasCells = new BitSet();
    Arrays.stream(term.rows().rows()).filter(row -> row != Incidence.FREE).forEach(hasCells::set);
    int count = rows.count();
    double[] limit = new double[count];
    double[] paidFrom = new double[count];
    double[] penalty = new double[count];
    double[] onEveryUnit = new double[count];
    double[] floor = new double[count];
    for (int row = 0, lot = first; row < count; row++, lot++) {
      LotColumn column = columns.get(lot);
      // The row's own numbers keep a conflict true of the problem as it was stated.
      boolean isOpen = fewest[lot] < most[lot] && most[lot] >= column.most();
      limit[row] = isOpen ? column.outerLimit() : column.amount() + lots.roomIn(row, most[lot]);
      if (limit[row] >= 0 && !hasCells.get(row)) {
        limit[row] = Double.POSITIVE_INFINITY;
      }
      floor[row] = column.least() * fewest[lot];
      constant += column.cost() * fewest[lot];
      double bought = column.limitWith(fewest[lot]);
      if (fewest[lot] < most[lot] && bought <= 0) {
        onEveryUnit[row] = column.rate();
        constant -= column.rate() * bought;
      } else if (fewest[lot] < most[lot]) {
        paidFrom[row] = bought;
        penalty[row] = column.rate();
      }
    }
    for (int cell = 0; cell < cost.length; cell++) {
      int row = term.rows().rowOf(cell);
      cost[cell] += row == Incidence.FREE ? 0 : onEveryUnit[row] * term.values().at(cell);
    }
    // The solvers need a constraint, even if all its rows are idle.
    boolean isOnlyOneLeft = constraints.isEmpty() && constraint == whole.constraints().size() - 1;
    if (isOnlyOneLeft || Arrays.stream(limit).anyMatch(Double::isFinite)) {
      add(constraint, new Rows(limit, rows.under(), rows.over(), rows.terms()));
    }
    if (Arrays.stream(penalty).anyMatch(rate -> rate > 0)) {
      add(constraint, new Rows(paidFrom, rows.under(), penalty, rows.terms()));
    }
    if (Arrays.stream(floor).anyMatch(least -> least > 0)) {
      add(constraint, new Rows(floor, rows.over(), rows.under(), rows.terms()));
    }
  }

  private void add(int constraint, Rows rows) {
    origin.add(constraint);
    constraints.add(rows);
  }

  int cellCount() {
    return cells.length;
  }

  /** The answer for the program itself, whose flows may have to be {@code integer}. */
  Answer solve(LotTools tools, @Nullable WarmStart start, boolean integer) {
    BitSet linking = new BitSet();
    for (int at = 0; at < origin.size(); at++) {
      linking.set(at, tools.linking().get(origin.get(at)));
    }
    Block asked = new Block(relaxed.cells(), constraints, integer);
    Optional<IntegerRounding> rounding = IntegerRounding.of(asked);
    if (rounding.flatMap(IntegerRounding::conflict).isPresent()) {
      return new Answer.Infeasible(FarkasProof.BY_SEARCH);
    }
    Block block = rounding.map(IntegerRounding::block).orElse(asked);
    WarmStart projected = start == null || integer ? null : project(start);
    return BestAtHand.completed(
        block, tools.solver().solve(block, linking, tools.context(), projected));
  }

  /** An answer's flows in the block's cells; null if it has none. */
  @Nullable Flows flowsOf(Answer answer) {
    Flows flows = answer.planOrNull();
    return flows == null ? null : new Flows(Subarrays.pick(cells, flows.cells()), flows.amounts());
  }

  /** An answer's duals by the block's constraints; zeros if it has none. */
  double[][] dualsOf(Answer answer) {
    return answer instanceof Answer.PrimalDual optimum ? lift(optimum.duals()) : whole.zerosByRow();
  }

  private double[][] lift(double[][] duals) {
    double[][] lifted = whole.zerosByRow();
    for (int at = 0; at < origin.size(); at++) {
      for (int row = 0; row < duals[at].length; row++) {
        lifted[origin.get(at)][row] += duals[at][row];
      }
    }
    return lifted;
  }

  double[][] multipliersOf(FarkasProof conflict) {
    return lift(Farkas.weightsByRow(constraints, conflict));
  }

  Answer.Unbounded lift(Answer.Unbounded ray) {
    return ray.renumbered(cell -> cells[cell]);
  }

  /** What an optimum costs, with its fractions of lots. */
  double objectiveOf(Answer.PrimalDual optimum) {
    return constant + CheckedFlows.of(relaxed, optimum.flows(), Method.LP).objective();
  }

  /** The bound that an answer for fractional flows proves. */
  double boundOf(Answer answer) {
    if (answer instanceof Answer.PrimalDual optimum) {
      return constant + Certificate.optimal(relaxed, optimum, Method.LP).bound();
    }
    if (answer instanceof Answer.Bounded bounded) {
      return constant + Certificate.bound(relaxed, bounded.duals());
    }
    return answer instanceof Answer.Stopped stopped
        ? constant + stopped.bound()
        : Double.NEGATIVE_INFINITY;
  }

  private WarmStart project(WarmStart start) {
    double[][] duals = new double[origin.size()][];
    for (int at = 0; at < duals.length; at++) {
      boolean isFirst = at == 0 || origin.get(at - 1) != origin.get(at);
      duals[at] = isFirst ? start.duals()[origin.get(at)] : new double[constraints.get(at).count()];
    }
    return new WarmStart(start.flows().only(cells), duals);
  }
}
