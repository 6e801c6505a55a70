package dev.allot.core.internal.lp;

import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.Cells;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.Term;
import dev.allot.testkit.Oracle;
import dev.allot.testkit.Problem;
import dev.allot.testkit.Problem.Penalty;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Puts a block to the exact oracle, which owes nothing to HiGHS. */
public final class Exact {
  private Exact() {}

  /** The one index is the cell, and each row is a constraint with a weight for every cell. */
  public static Oracle.Truth solve(Block block) {
    Cells cells = block.cells();
    List<Problem.Offer> offers = new ArrayList<>();
    for (int cell = 0; cell < cells.count(); cell++) {
      if (!cells.isForbidden(cell)) {
        offers.add(
            new Problem.Offer(
                List.of(cell), cells.cost()[cell], cells.minimumOf(cell), cells.capacityOf(cell)));
      }
    }
    List<Problem.Constraint> constraints = new ArrayList<>();
    for (Rows rows : block.constraints()) {
      for (int row = 0; row < rows.count(); row++) {
        constraints.add(constraintOf(rows, row, cells.count()));
      }
    }
    return Oracle.solve(
        new Problem(List.of(cells.count()), offers, constraints, false, block.integer()));
  }

  private static Problem.Constraint constraintOf(Rows rows, int row, int cells) {
    Map<List<Integer>, Double> weights = new LinkedHashMap<>();
    for (int cell = 0; cell < cells; cell++) {
      for (Term term : rows.terms()) {
        weights.merge(
            List.of(cell),
            term.rows().rowOf(cell) == row ? term.values().at(cell) : 0,
            Double::sum);
      }
    }
    Problem.Row only = new Problem.Row(rows.target()[row], rows.under()[row], rows.over()[row]);
    return new Problem.Constraint(
        List.of(),
        "=",
        Penalty.COLUMN,
        Penalty.COLUMN,
        Map.of(List.of(), only),
        true,
        null,
        List.of(),
        new Problem.Weights(List.of(0), weights),
        null,
        null);
  }
}
