package dev.allot.jobs.internal.distributed;

import dev.allot.core.internal.model.Incidence;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.util.Filled;
import dev.allot.jobs.internal.block.rules.TableForm;
import dev.allot.jobs.internal.exchange.wire.ShuffleBatch;
import dev.allot.jobs.internal.table.CostColumns;
import dev.allot.jobs.internal.table.label.Codebook;
import dev.allot.jobs.internal.table.packed.PackedRows;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;

/**
 * What only a giant's cells can tell the rows of {@code stay_near}, found in one pass.
 *
 * @param byRow the penalty of each earlier flow's cell; NaN where no cell was seen
 * @param hasShutMinimum whether a frozen cell has a minimum and no earlier flow
 */
record MovePenalties(double[] byRow, boolean hasShutMinimum) implements Serializable {

  /** One task's share. */
  static MovePenalties of(ColumnDecoder decoder, int rows, Iterator<byte[]> shuffleBatches) {
    Codebook codebook = decoder.dictionary().open();
    CostColumns columns = CostColumns.of(decoder.setup().problem());
    PackedRows cells = TableForm.ofCost(decoder.setup().problem()).newRecords(codebook.grouping());
    double[] byRow = Filled.doubles(rows, Double.NaN);
    boolean hasShutMinimum = false;
    while (shuffleBatches.hasNext()) {
      ShuffleBatch shuffleBatch = new ShuffleBatch(shuffleBatches.next());
      cells.clear();
      if (shuffleBatch.holdsCells()) {
        shuffleBatch.unpackInto(cells, codebook);
      }
      for (int cell = 0; cell < cells.count(); cell++) {
        double penalty = cells.numbers(columns.movePenalty())[cell];
        long place = LabelDictionary.placeOf(decoder.rowIndex().ids(), cells, cell);
        int row = decoder.earlierRowOf(place);
        if (row != Incidence.FREE) {
          byRow[row] = penalty;
        } else if (penalty == Rows.HARD && columns.hasBounds()) {
          hasShutMinimum |= cells.numbers(CostColumns.MINIMUM)[cell] > 0;
        }
      }
    }
    return new MovePenalties(byRow, hasShutMinimum);
  }

  MovePenalties merge(MovePenalties other) {
    Arrays.setAll(byRow, row -> Double.isNaN(byRow[row]) ? other.byRow[row] : byRow[row]);
    return new MovePenalties(byRow, hasShutMinimum || other.hasShutMinimum);
  }

  void applyTo(Rows earlier) {
    for (int row = 0; row < byRow.length; row++) {
      if (!Double.isNaN(byRow[row])) {
        earlier.under()[row] = byRow[row];
        earlier.over()[row] = byRow[row];
      }
    }
  }
}
