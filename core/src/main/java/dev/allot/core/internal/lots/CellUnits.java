package dev.allot.core.internal.lots;

import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.Cells;
import dev.allot.core.internal.model.Coefficients;
import dev.allot.core.internal.model.Flows;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.Term;
import dev.allot.core.internal.model.Tolerances;
import dev.allot.core.internal.util.Filled;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A block whose flows are counted in other units, one for each cell (Theorem 6). */
record CellUnits(double[] unit) {
  /**
   * Each flow in the units of its row with lots. Where a weight goes with the other rows, as
   * pallets with a product's, this makes a network.
   */
  static CellUnits ofWeights(LotColumns columns) {
    double[] unit = Filled.doubles(columns.ceiling().length, 1);
    for (int lot = 0; lot < columns.count(); lot++) {
      LotColumn column = columns.get(lot);
      for (int at = 0; at < column.cells().length; at++) {
        unit[column.cells()[at]] = 1 / column.weights()[at];
      }
    }
    return new CellUnits(unit);
  }

  LotColumns apply(LotColumns columns) {
    Block block = columns.block();
    Cells cells = block.cells();
    List<Rows> constraints =
        block.constraints().stream()
            .map(rows -> rows.withTerms(rows.terms().stream().map(this::apply).toList()))
            .toList();
    double[] minimum = cells.minimum();
    double[] capacity = cells.capacity();
    Cells scaled =
        new Cells(
            byCell(cell -> cells.cost()[cell] * unit[cell]),
            minimum == null ? null : inUnits(minimum),
            capacity == null ? null : inUnits(capacity),
            0);
    return new LotColumns(new Block(scaled, constraints, false), inUnits(columns.ceiling()));
  }

  private Term apply(Term term) {
    double[] values =
        byCell(
            cell -> {
              double entry = term.values().at(cell) * unit[cell];
              return Math.abs(entry - 1) <= Tolerances.ROUNDING ? 1 : entry;
            });
    return new Term(term.rows(), new Coefficients.ByCell(values));
  }

  Flows lift(Flows flows) {
    double[] amounts = new double[flows.count()];
    Arrays.setAll(amounts, at -> flows.amounts()[at] * unit[flows.cells()[at]]);
    return new Flows(flows.cells(), amounts);
  }

  private double[] inUnits(double[] amounts) {
    return byCell(cell -> amounts[cell] / unit[cell]);
  }

  private double[] byCell(IntToDoubleFunction value) {
    return IntStream.range(0, unit.length).mapToDouble(value).toArray();
  }
}
