package dev.allot.core.internal.model;

import static dev.allot.core.internal.util.Subarrays.pick;

import java.io.Serializable;

/**
 * The whole-number columns of one constraint, one for each row. A row that buys {@code k} lots pays
 * {@code cost × k}, and its total lies between {@code least × k} and {@code target + size × k}.
 *
 * @param size above 0; {@code +Infinity} where one lot holds everything
 * @param cost 0 or more, so that the fewest lots that cover a total are the best
 * @param most whole, or {@code +Infinity}
 */
public record Lots(double[] size, double[] cost, double[] least, double[] most)
    implements Serializable {
  /** Only these rows, numbered from 0. */
  public Lots only(int[] rows) {
    return new Lots(pick(size, rows), pick(cost, rows), pick(least, rows), pick(most, rows));
  }

  public Lots withoutCosts() {
    return new Lots(size, new double[cost.length], least, most);
  }

  /** What this many lots add to the row's limit. */
  public double roomIn(int row, double count) {
    return count == 0 ? 0 : size[row] * count;
  }
}
