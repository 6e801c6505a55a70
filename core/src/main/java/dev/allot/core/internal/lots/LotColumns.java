package dev.allot.core.internal.lots;

import dev.allot.core.internal.lp.program.Scaling;
import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.Flows;
import dev.allot.core.internal.model.Incidence;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.Term;
import dev.allot.core.internal.util.IntSort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** A block with its lot columns, which are numbered through all of its constraints. */
public final class LotColumns {
  private final Block block;
  private final double[] ceiling;
  private final List<LotColumn> columns = new ArrayList<>();

  /** {@code objective} is that of any plan, or {@code +Infinity}; it may bound more cells. */
  public LotColumns(Block block, double objective) {
    this(block, CellCeilings.of(block, objective));
  }

  LotColumns(Block block, double[] ceiling) {
    this.block = block;
    this.ceiling = ceiling;
    double usualFlow = Scaling.quantile(ceiling.clone(), 0.5, 0);
    for (int constraint = 0; constraint < block.constraints().size(); constraint++) {
      Rows rows = block.constraints().get(constraint);
      if (rows.lots() != null) {
        Term term = rows.terms().get(0);
        int[][] cells =
            IntSort.grouped(
                ceiling.length,
                rows.count(),
                cell ->
                    block.cells().isForbidden(cell) || term.values().at(cell) == 0
                        ? Incidence.FREE
                        : term.rows().rowOf(cell));
        for (int row = 0; row < cells.length; row++) {
          columns.add(LotColumn.of(block, constraint, row, cells[row], ceiling, usualFlow));
        }
      }
    }
  }

  Block block() {
    return block;
  }

  public int count() {
    return columns.size();
  }

  public LotColumn get(int lot) {
    return columns.get(lot);
  }

  /** By cell: what some optimal plan stays within. */
  double[] ceiling() {
    return ceiling;
  }

  double[] byLot(ToDoubleFunction<LotColumn> value) {
    return columns.stream().mapToDouble(value).toArray();
  }

  double[] totalsOf(Flows flows) {
    double[] flowByCell = flows.byCell(ceiling.length);
    return byLot(column -> column.totalOf(flowByCell));
  }

  /** The fewest lots that cover these flows, as the certificate counts them. */
  double[] neededFor(Flows flows) {
    double[] counts = totalsOf(flows);
    Arrays.setAll(counts, lot -> needed(lot, counts[lot]));
    return counts;
  }

  double needed(int lot, double total) {
    return block.constraints().get(get(lot).constraint()).lotsNeeded(get(lot).row(), total);
  }

  /** By cell: whether it cannot carry flow when no row buys more than this. */
  BitSet shutUnder(double[] most) {
    BitSet shut = new BitSet();
    for (int lot = 0; lot < most.length; lot++) {
      if (get(lot).limitWith(most[lot]) <= 0 && get(lot).outerLimit() > 0 && get(lot).most() > 0) {
        for (int cell : get(lot).cells()) {
          shut.set(cell, block.cells().minimumOf(cell) == 0);
        }
      }
    }
    return shut;
  }
}
