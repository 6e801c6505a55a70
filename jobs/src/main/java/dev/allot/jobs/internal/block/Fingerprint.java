package dev.allot.jobs.internal.block;

import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.Cells;
import dev.allot.core.internal.model.Coefficients;
import dev.allot.core.internal.model.Lots;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.Term;
import dev.allot.jobs.internal.table.label.Labels;

/**
 * Hashes a block's costs, bounds, matrix, targets, penalties and lots. Stored results hold these
 * hashes, so a change to the function stops {@code --previous} from reusing them.
 */
public final class Fingerprint {
  private Fingerprint() {}

  static long of(long seed, Block block) {
    Cells cells = block.cells();
    long hash = of(seed + cells.width(), cells.cost());
    hash = cells.minimum() == null ? hash + 1 : of(hash, cells.minimum());
    hash = cells.capacity() == null ? hash + 1 : of(hash, cells.capacity());
    for (Rows rows : block.constraints()) {
      hash = of(of(of(hash, rows.target()), rows.under()), rows.over());
      Lots lots = rows.lots();
      if (lots != null) {
        hash = of(of(of(of(hash, lots.size()), lots.cost()), lots.least()), lots.most());
      }
      for (Term term : rows.terms()) {
        for (int row : term.rows().rows()) {
          hash = step(hash, row);
        }
        // A constant is 1 in a first term and -1 in a second, so it adds nothing.
        if (term.values() instanceof Coefficients.ByCell weights) {
          hash = of(hash, weights.values());
        }
      }
    }
    return Labels.mix(hash);
  }

  /** Even and odd values are hashed apart, so that the processor overlaps their multiplications. */
  public static long of(long seed, double... values) {
    long even = seed;
    long odd = values.length;
    int at = 0;
    for (; at + 1 < values.length; at += 2) {
      even = step(even, Double.doubleToRawLongBits(values[at]));
      odd = step(odd, Double.doubleToRawLongBits(values[at + 1]));
    }
    if (at < values.length) {
      even = step(even, Double.doubleToRawLongBits(values[at]));
    }
    return Labels.mix(Labels.mix(even) + odd);
  }

  private static long step(long hash, long value) {
    // A whole number's double has only high bits set, which multiplying alone would shift out.
    long spread = (value ^ (value >>> 32)) * 0xc2b2ae3d27d4eb4fL;
    return Long.rotateLeft(hash + spread, 31) * 0x9e3779b185ebca87L;
  }
}
