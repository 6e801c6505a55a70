package dev.allot.jobs.internal.distributed;

import dev.allot.core.internal.model.Incidence;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.pricing.CellIds;
import dev.allot.core.internal.pricing.CellList;
import dev.allot.core.internal.pricing.CellRowIndex;
import dev.allot.core.internal.pricing.ColumnBatch;
import dev.allot.core.internal.pricing.DenseBatch;
import dev.allot.jobs.internal.base.LimitReached;
import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.block.rules.TableForm;
import dev.allot.jobs.internal.exchange.RunSetup;
import dev.allot.jobs.internal.exchange.Tasks;
import dev.allot.jobs.internal.exchange.wire.ShuffleBatch;
import dev.allot.jobs.internal.spec.StayNear;
import dev.allot.jobs.internal.table.CostColumns;
import dev.allot.jobs.internal.table.label.Codebook;
import dev.allot.jobs.internal.table.packed.PackedRows;
import dev.allot.jobs.internal.table.packed.Tile;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * All that a task needs to turn a giant's shuffle batches into the column batches that pricing
 * reads.
 */
record ColumnDecoder(RunSetup setup, LabelDictionary dictionary, CellRowIndex rowIndex)
    implements Serializable {
  /**
   * A batch of about this many cells stays in the processor's cache while a scan reads it twice.
   */
  private static final int DENSE_CELLS = 1 << 18;

  /** Is shown each column batch, with the code of each cell's option. */
  interface Visitor {
    void visit(ColumnBatch columnBatch, IntUnaryOperator pickOfCell);

    /** Whether it wants the costs that the table states, without the penalty of stay_near. */
    default boolean wantsStatedCosts() {
      return false;
    }
  }

  /** Visits the cells that are not shut, and gives how many table rows the batches stand for. */
  long read(Iterator<byte[]> shuffleBatches, Codebook codebook, Visitor visitor) {
    PackedRows list = TableForm.ofCost(setup.problem()).newRecords(codebook.grouping());
    long rows = 0;
    while (shuffleBatches.hasNext()) {
      Tasks.stopIfKilled();
      ShuffleBatch shuffleBatch = new ShuffleBatch(shuffleBatches.next());
      if (shuffleBatch.kind() == ShuffleBatch.TILE && rowIndex.isGrid()) {
        readTile(shuffleBatch.peekTile(codebook), visitor);
      } else if (shuffleBatch.kind() == ShuffleBatch.TILE
          || shuffleBatch.kind() == ShuffleBatch.CELLS) {
        list.clear();
        shuffleBatch.unpackInto(list, codebook);
        readList(list, visitor);
      }
      rows += shuffleBatch.holdsCells() ? shuffleBatch.rows() : 0;
    }
    return rows;
  }

  private void readTile(ShuffleBatch.TileView view, Visitor visitor) {
    Tile tile = view.outline();
    int width = tile.columns().length;
    int[] shutColumns =
        IntStream.range(0, width).filter(at -> rowIndex.isShut(1, tile.columns()[at])).toArray();
    int height = Math.max(1, DENSE_CELLS / width);
    double[] cost = new double[0];
    for (int from = 0; from < tile.lines().length; from += height) {
      int[] lines =
          Arrays.copyOfRange(tile.lines(), from, Math.min(from + height, tile.lines().length));
      cost = cost.length == lines.length * width ? cost : new double[lines.length * width];
      int first = from * width;
      view.cost().lines(from, cost);
      for (int line = 0; line < lines.length; line++) {
        if (rowIndex.isShut(0, lines[line])) {
          Arrays.fill(cost, line * width, (line + 1) * width, Double.POSITIVE_INFINITY);
        }
        for (int column : shutColumns) {
          cost[line * width + column] = Double.POSITIVE_INFINITY;
        }
      }
      visitor.visit(
          new DenseBatch(rowIndex.ids(), lines, tile.columns(), cost),
          cell -> tile.picks()[tile.winner(first + cell)]);
    }
  }

  /**
   * After regrouping, offers with the same labels on the axes are neighbours, and get ascending
   * ids.
   */
  private void readList(PackedRows list, Visitor visitor) {
    CellIds ids = rowIndex.ids();
    CostColumns columns = CostColumns.of(setup.problem());
    double[] cost = list.numbers(CostColumns.COST);
    int[] picks = list.codes(ids.axes());
    StayNear near = setup.problem().stayNear();
    double usualPenalty = near == null ? 0 : near.defaultPenalty();
    double[] penalties =
        columns.movePenalty() == CostColumns.NONE ? null : list.numbers(columns.movePenalty());
    long last = -1;
    for (int from = 0; from < list.count(); from += DENSE_CELLS) {
      int[] rows = new int[Math.min(DENSE_CELLS, list.count() - from)];
      CellList cells = new CellList(rows.length);
      for (int row = from; row < from + rows.length; row++) {
        long place = LabelDictionary.placeOf(ids, list, row);
        if (cost[row] == Double.POSITIVE_INFINITY || rowIndex.isShut(place)) {
          continue;
        }
        double price = cost[row];
        if (near != null && earlierRowOf(place) == Incidence.FREE) {
          double penalty = penalties == null ? usualPenalty : penalties[row];
          if (penalty == Rows.HARD) {
            continue;
          }
          price += visitor.wantsStatedCosts() ? 0 : penalty;
        }
        rows[cells.count()] = row;
        last = !columns.isCostOnly() && ids.place(last) == place ? nextOffer(last) : place;
        if (columns.hasBounds()) {
          cells.add(
              last,
              price,
              list.numbers(CostColumns.MINIMUM)[row],
              list.numbers(CostColumns.CAPACITY)[row]);
        } else {
          cells.add(last, price, 0, Double.POSITIVE_INFINITY);
        }
      }
      visitor.visit(cells, cell -> picks.length == 0 ? 0 : picks[rows[cell]]);
    }
  }

  /** Under {@code stay_near}, the row of a cell's earlier flow, or {@link Incidence#FREE}. */
  int earlierRowOf(long place) {
    return rowIndex.index(rowIndex.constraints() - 1).rowOf(place);
  }

  private long nextOffer(long id) {
    long highest = rowIndex.ids().highestRank();
    if ((id & highest) == highest) {
      throw new LimitReached(
          "A cell has more than %s that must be kept apart, which is the most in a block of so many labels. Join offers of equal cost."
              .formatted(Words.count(highest + 1, "offer")));
    }
    return id + 1;
  }
}
