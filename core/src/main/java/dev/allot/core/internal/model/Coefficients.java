package dev.allot.core.internal.model;

import dev.allot.core.internal.util.Subarrays;
import java.io.Serializable;
import java.util.Arrays;

/** What one unit of each cell's flow adds to its row in a {@link Term}. All are finite. */
public sealed interface Coefficients extends Serializable {
  /** A plain sum, or the inflow of a balance. */
  Coefficients ONE = new Constant(1);

  /** The outflow of a balance. */
  Coefficients MINUS_ONE = new Constant(-1);

  double at(int cell);

  Coefficients negated();

  /** The coefficients of these cells, numbered from 0. */
  Coefficients only(int[] cells);

  /** The same for every cell. */
  record Constant(double value) implements Coefficients {
    @Override
    public double at(int cell) {
      return value;
    }

    @Override
    public Coefficients negated() {
      return new Constant(-value);
    }

    @Override
    public Coefficients only(int[] cells) {
      return this;
    }
  }

  /** One for each cell. */
  record ByCell(double[] values) implements Coefficients {
    @Override
    public double at(int cell) {
      return values[cell];
    }

    @Override
    public Coefficients negated() {
      return new ByCell(Arrays.stream(values).map(value -> 0 - value).toArray());
    }

    @Override
    public Coefficients only(int[] cells) {
      return new ByCell(Subarrays.pick(values, cells));
    }
  }
}
