package dev.allot.core.internal.lots;

import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.Cells;
import dev.allot.core.internal.model.Incidence;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.Term;
import dev.allot.core.internal.model.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Turns limits that hold one cell each into capacities. Without them a block may be a network. */
final class SingletonRows {
  private SingletonRows() {}

  static Block asCapacities(Block block) {
    Cells cells = block.cells();
    double[] capacity = new double[cells.count()];
    Arrays.setAll(capacity, cells::capacityOf);
    List<Rows> kept = new ArrayList<>();
    for (Rows rows : block.constraints()) {
      if (!areCapacities(rows, cells.count())) {
        kept.add(rows);
        continue;
      }
      Term term = rows.terms().get(0);
      for (int cell = 0; cell < capacity.length; cell++) {
        int row = term.rows().rowOf(cell);
        if (row != Incidence.FREE) {
          double most = rows.target()[row] / term.values().at(cell);
          most = block.integer() ? Math.floor(most * (1 + Tolerances.ROUNDING)) : most;
          capacity[cell] = Math.max(cells.minimumOf(cell), Math.min(capacity[cell], most));
        }
      }
    }
    return new Block(new Cells(cells.cost(), cells.minimum(), capacity, 0), kept, block.integer());
  }

  private static boolean areCapacities(Rows rows, int cells) {
    Term term = rows.terms().get(0);
    BitSet used = new BitSet();
    for (int cell = 0; cell < cells; cell++) {
      int row = term.rows().rowOf(cell);
      if (row != Incidence.FREE) {
        boolean isLimit = rows.under()[row] == 0 && rows.over()[row] == Rows.HARD;
        boolean isAlone = !used.get(row) || rows.target()[row] == Double.POSITIVE_INFINITY;
        if (!isLimit || !isAlone || !(term.values().at(cell) > 0)) {
          return false;
        }
        used.set(row);
      }
    }
    return rows.terms().size() == 1 && rows.lots() == null;
  }
}
