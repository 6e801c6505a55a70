package dev.allot.jobs.internal.verify;

import dev.allot.jobs.internal.spec.LotKey;
import java.util.function.ToDoubleFunction;

/** The lots that one row may buy, as verify reads them for itself. */
record KeyedLots(double size, double cost, double least, double most) {
  private static final double ENDLESS = Double.POSITIVE_INFINITY;

  /** Those of a row with no lots, and of a key that the constraint's table lacks. */
  static final KeyedLots NONE = new KeyedLots(ENDLESS, 0, 0, 0);

  /** {@code value} gives each key's number. An infinite cost forbids. */
  static KeyedLots of(ToDoubleFunction<LotKey> value) {
    KeyedLots lots =
        new KeyedLots(
            value.applyAsDouble(LotKey.SIZE),
            value.applyAsDouble(LotKey.COST),
            value.applyAsDouble(LotKey.LEAST),
            value.applyAsDouble(LotKey.MOST));
    return lots.cost == ENDLESS ? NONE : lots;
  }

  /** What so many lots add to the row's amount. */
  double room(double count) {
    return count == 0 ? 0 : size * count;
  }

  /** What each further unit costs in the long run; infinite if the lots set a limit. */
  double costWithoutEnd() {
    return room(most) == ENDLESS && least <= size ? cost / size : ENDLESS;
  }
}
