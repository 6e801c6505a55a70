package dev.allot.core.internal.lots;

import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.Lots;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.Tolerances;
import java.util.Objects;

/**
 * The whole-number column of one row, as tight as the block's data make it.
 *
 * @param size no more than the row's cells can bring past its amount; {@code +Infinity} only if the
 *     row has no size and the data bound nothing
 * @param outerLimit the most that the row can hold by its own numbers
 * @param fewest the lots that the cells' minimums need
 * @param most no optimal plan needs more
 * @param cells those that can carry flow into the row, ascending
 * @param weights their entries in it
 */
public record LotColumn(
    int constraint,
    int row,
    double amount,
    double size,
    double cost,
    double least,
    double outerLimit,
    double fewest,
    double most,
    int[] cells,
    double[] weights) {

  /** As a share of its row's total or of a usual flow. A smaller size may be mere rounding. */
  private static final double SMALLEST_SIZE = 1e-3;

  static LotColumn of(
      Block block, int constraint, int row, int[] cells, double[] ceiling, double usualFlow) {
    Rows rows = block.constraints().get(constraint);
    Lots lots = Objects.requireNonNull(rows.lots());
    double[] weights = new double[cells.length];
    double atLeast = 0;
    double atMost = 0;
    double heaviest = 0;
    for (int at = 0; at < cells.length; at++) {
      weights[at] = rows.terms().get(0).values().at(cells[at]);
      atLeast += weights[at] * block.cells().minimumOf(cells[at]);
      atMost += weights[at] * ceiling[cells[at]];
      heaviest = Math.max(heaviest, weights[at]);
    }
    double amount = rows.target()[row];
    double size = lots.size()[row];
    double least = lots.least()[row];
    double allowed =
        Math.min(lots.most()[row], size == Double.POSITIVE_INFINITY ? 1 : Double.POSITIVE_INFINITY);
    if (least > size) {
      // Each lot then asks for more than it holds, and the amount must make up the difference.
      allowed =
          Math.min(
              allowed, Math.max(0, Math.floor(amount / (least - size) * (1 + Tolerances.NETWORK))));
    }
    boolean mayBuy = atMost > amount;
    double useful = size < atMost - amount ? Math.ceil((atMost - amount) / size) : 1;
    return new LotColumn(
        constraint,
        row,
        amount,
        mayBuy
            ? Math.min(
                size,
                Math.max(atMost - amount, SMALLEST_SIZE * Math.max(atMost, heaviest * usualFlow)))
            : size,
        lots.cost()[row],
        least,
        amount + lots.roomIn(row, allowed),
        Math.min(allowed, rows.lotsNeeded(row, atLeast)),
        mayBuy ? Math.min(allowed, useful) : 0,
        cells,
        weights);
  }

  /** The most that the row holds with this many lots. */
  double limitWith(double count) {
    return count == 0 ? amount : amount + size * count;
  }

  /** What a unit past the amount costs when lots may be fractional. */
  double rate() {
    return cost / size;
  }

  double totalOf(double[] flowByCell) {
    double total = 0;
    for (int at = 0; at < cells.length; at++) {
      total += weights[at] * flowByCell[cells[at]];
    }
    return total;
  }
}
