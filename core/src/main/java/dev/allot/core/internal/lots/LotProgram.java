package dev.allot.core.internal.lots;

import dev.allot.core.internal.lp.BranchAndCut;
import dev.allot.core.internal.lp.OpenGains;
import dev.allot.core.internal.lp.VariableBound;
import dev.allot.core.internal.lp.highs.Highs.ModelStatus;
import dev.allot.core.internal.lp.program.LinearProgram;
import dev.allot.core.internal.lp.program.Scaling;
import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.Cells;
import dev.allot.core.internal.model.Coefficients;
import dev.allot.core.internal.model.FlowList;
import dev.allot.core.internal.model.Flows;
import dev.allot.core.internal.model.Incidence;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.SolveContext;
import dev.allot.core.internal.model.Term;
import dev.allot.core.internal.util.Filled;
import dev.allot.core.internal.util.Subarrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A block with its lots as columns of the matrix, after the cells, for one run of branch and cut. A
 * row whose size the data do not bound is left out until its lot is fixed at 0.
 */
final class LotProgram {
  /**
   * What a run found, all within HiGHS' tolerances.
   *
   * @param counts the lots that it paid for; empty if it found no flows
   */
  record LotsFound(ModelStatus outcome, @Nullable Flows flows, double[] counts, double bound) {
    /** The best flows for these lots, free of those tolerances. */
    @Nullable Flows exactFlows(LotColumns columns, @Nullable Flows incumbent, LotTools tools) {
      if (flows == null || columns.block().integer()) {
        return flows;
      }
      double[] paid = columns.neededFor(flows);
      Arrays.setAll(
          paid,
          lot -> Math.max(counts[lot], Double.isInfinite(columns.get(lot).size()) ? paid[lot] : 0));
      if (incumbent != null
          && tools.context().isOutOfTime()
          && Arrays.equals(paid, columns.neededFor(incumbent))) {
        return null;
      }
      LotRelaxation fixed = new LotRelaxation(columns, paid, paid);
      // A search that ends at the deadline must not lose new lots.
      LotTools untimed =
          new LotTools(tools.solver(), tools.linking(), tools.context().withoutDeadline());
      return fixed.flowsOf(fixed.solve(untimed, null, false));
    }
  }

  /** In HiGHS' units: a cell that carries no more gets no strong row. */
  private static final double SLIVER = 1e-4;

  private final LotColumns columns;
  private final Block block;
  private final int[] cells;
  private final double[] fewest;
  private final double[] most;

  /** What one of HiGHS' units of flow is. Its tolerances are absolute. */
  private final double unit;

  LotProgram(LotColumns columns, double[] fewest, double[] most) {
    this.columns = columns;
    this.fewest = fewest;
    this.most = most;
    block = columns.block();
    BitSet shut = columns.shutUnder(most);
    double[] ceiling = columns.ceiling();
    cells =
        IntStream.range(0, ceiling.length)
            .filter(cell -> ceiling[cell] > 0 && !shut.get(cell))
            .toArray();
    unit = block.integer() ? 1 : Scaling.of(LinearProgram.of(block)).amount();
  }

  /** {@code nodes} of 0 sets no limit. {@code size} is roughly that of the objective. */
  LotsFound search(
      @Nullable Flows best, double size, boolean strict, int nodes, SolveContext context) {
    OpenGains searched =
        OpenGains.of(new Block(allColumns(), allRows(), false), context).orElse(null);
    if (searched == null) {
      return new LotsFound(ModelStatus.INFEASIBLE, null, new double[0], Double.POSITIVE_INFINITY);
    }
    LinearProgram program = searched.closed();
    Flows start = best == null ? null : withLots(best);
    BranchAndCut.SearchResult result =
        new BranchAndCut(
                program,
                Filled.ascending(program.cellCount()),
                block.integer() ? 0 : cells.length,
                start == null ? Flows.NONE : start,
                size)
            .plus(searched.offset())
            .strict(strict)
            .withLazyRows(strongRows())
            .withinNodes(nodes)
            .run(start, context);
    Flows found = result.flows();
    if (found == null) {
      return new LotsFound(result.outcome(), null, new double[0], result.bound());
    }
    double[] values = found.byCell(program.cellCount());
    Flows flows = FlowList.positive(cells.length, at -> values[at] * unit);
    return new LotsFound(
        result.outcome(),
        new Flows(Subarrays.pick(cells, flows.cells()), flows.amounts()),
        Arrays.copyOfRange(values, cells.length, values.length),
        result.bound());
  }

  /** Null if the plan's lots lie outside this run's ranges. */
  private @Nullable Flows withLots(Flows plan) {
    double[] counts = columns.neededFor(plan);
    if (IntStream.range(0, counts.length)
        .anyMatch(lot -> counts[lot] < fewest[lot] || counts[lot] > most[lot])) {
      return null;
    }
    double[] flowByCell = plan.byCell(block.cells().count());
    double[] values = byColumn(cell -> flowByCell[cell] / unit, lot -> counts[lot]);
    return FlowList.positive(values.length, column -> values[column]);
  }

  private Cells allColumns() {
    Cells own = block.cells();
    return new Cells(
        byColumn(cell -> own.cost()[cell] * unit, lot -> columns.get(lot).cost()),
        byColumn(cell -> own.minimumOf(cell) / unit, lot -> fewest[lot]),
        byColumn(cell -> columns.ceiling()[cell] / unit, lot -> most[lot]),
        0);
  }

  private List<Rows> allRows() {
    List<Rows> all = new ArrayList<>();
    for (int constraint = 0; constraint < block.constraints().size(); constraint++) {
      Rows rows = block.constraints().get(constraint);
      if (rows.lots() == null) {
        all.add(rows.withTerms(termsOf(constraint, column -> 0)));
        continue;
      }
      double[] amount = rows.target().clone();
      boolean hasLeast = false;
      for (int lot = 0; lot < most.length; lot++) {
        LotColumn column = columns.get(lot);
        if (column.constraint() == constraint) {
          amount[column.row()] +=
              most[lot] > 0 && Double.isInfinite(column.size()) ? column.size() : 0;
          hasLeast |= column.least() > 0;
        }
      }
      all.add(
          new Rows(
              amount,
              rows.under(),
              rows.over(),
              termsOf(constraint, column -> Double.isFinite(column.size()) ? column.size() : 0)));
      if (hasLeast) {
        all.add(
            new Rows(
                new double[amount.length],
                rows.over(),
                rows.under(),
                termsOf(constraint, LotColumn::least)));
      }
    }
    return all;
  }

  /** A constraint's terms over all columns, where each of its lots takes this much off its row. */
  private List<Term> termsOf(int constraint, ToDoubleFunction<LotColumn> perLot) {
    List<Term> terms = new ArrayList<>();
    for (Term term : block.constraints().get(constraint).terms()) {
      int[] rows = Arrays.copyOf(term.only(cells).rows().rows(), cells.length + most.length);
      for (int lot = 0; lot < most.length; lot++) {
        LotColumn column = columns.get(lot);
        rows[cells.length + lot] =
            column.constraint() == constraint && most[lot] > 0 ? column.row() : Incidence.FREE;
      }
      double[] values =
          byColumn(
              cell -> term.values().at(cell) * unit,
              lot ->
                  columns.get(lot).constraint() == constraint
                      ? -perLot.applyAsDouble(columns.get(lot))
                      : 0);
      terms.add(new Term(Incidence.byCell(rows), new Coefficients.ByCell(values)));
    }
    return terms;
  }

  /** With no lot a cell carries what the amount allows, and with any, at most its own ceiling. */
  private List<VariableBound> strongRows() {
    List<VariableBound> rows = new ArrayList<>();
    for (int lot = 0; lot < most.length; lot++) {
      LotColumn column = columns.get(lot);
      for (int at = 0; fewest[lot] == 0 && most[lot] > 0 && at < column.cells().length; at++) {
        int place = Arrays.binarySearch(cells, column.cells()[at]);
        double free = Math.max(0, column.amount() / column.weights()[at]);
        double slope = columns.ceiling()[column.cells()[at]] - free;
        if (place >= 0 && slope > SLIVER * unit && slope * column.weights()[at] < column.size()) {
          rows.add(new VariableBound(place, free / unit, slope / unit, cells.length + lot));
        }
      }
    }
    return rows;
  }

  private double[] byColumn(IntToDoubleFunction ofCell, IntToDoubleFunction ofLot) {
    return DoubleStream.concat(
            Arrays.stream(cells).mapToDouble(ofCell),
            IntStream.range(0, most.length).mapToDouble(ofLot))
        .toArray();
  }
}
