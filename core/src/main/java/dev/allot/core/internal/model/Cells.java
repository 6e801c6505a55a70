package dev.allot.core.internal.model;

import dev.allot.core.internal.util.Subarrays;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The cells of one block, in the order of their labels, so that ties never go by arrival.
 *
 * @param cost what a unit costs, to be minimised; in a grid, {@code +Infinity} forbids the cell
 * @param minimum the least that each cell carries; null when that is 0 everywhere
 * @param capacity the most that each cell carries, {@code +Infinity} for no limit; null when no
 *     cell has a limit
 * @param width the number of columns of a row-major grid, which has no bounds; 0 for a plain list
 */
public record Cells(
    double[] cost, double @Nullable [] minimum, double @Nullable [] capacity, int width)
    implements Serializable {

  public static Cells grid(double[] cost, int width) {
    return new Cells(cost, null, null, width);
  }

  public static Cells list(double[] cost) {
    return new Cells(cost, null, null, 0);
  }

  /** Only these cells, as a plain list. */
  public Cells only(int[] cells) {
    return new Cells(
        Subarrays.pick(cost, cells),
        minimum == null ? null : Subarrays.pick(minimum, cells),
        capacity == null ? null : Subarrays.pick(capacity, cells),
        0);
  }

  /** The same cells and bounds at other costs. */
  public Cells withCosts(double[] other) {
    return new Cells(other, minimum, capacity, width);
  }

  /** The same cells and bounds, where each that is not forbidden costs nothing. */
  public Cells withoutCosts() {
    double[] free = new double[count()];
    for (int cell = 0; cell < free.length; cell++) {
      free[cell] = isForbidden(cell) ? Double.POSITIVE_INFINITY : 0;
    }
    return withCosts(free);
  }

  public int count() {
    return cost.length;
  }

  public boolean isGrid() {
    return width > 0;
  }

  public boolean isForbidden(int cell) {
    return cost[cell] == Double.POSITIVE_INFINITY;
  }

  public double minimumOf(int cell) {
    return minimum == null ? 0 : minimum[cell];
  }

  public double capacityOf(int cell) {
    return capacity == null ? Double.POSITIVE_INFINITY : capacity[cell];
  }
}
