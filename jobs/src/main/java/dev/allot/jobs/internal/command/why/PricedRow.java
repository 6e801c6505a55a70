package dev.allot.jobs.internal.command.why;

import dev.allot.core.internal.model.Rows;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.ProblemSpec;
import java.io.Serializable;
import java.util.List;

/**
 * A row of a result's prices.
 *
 * @param dual that of a minimum, whatever the objective; NaN if its block has none
 * @param isListed false for the row of 0 that a key with no row stands for
 */
record PricedRow(RowName name, double target, double total, double dual, boolean isListed)
    implements Serializable {
  /** A row of a linear program holds to this share of its size. */
  private static final double ROUNDING = 1e-7;

  /** {@code numbers} are the target, the total and the price. */
  static PricedRow stored(int constraint, List<String> key, double[] numbers, double sign) {
    return new PricedRow(
        new RowName(constraint, key), numbers[0], numbers[1], sign * numbers[2] + 0.0, true);
  }

  ConstraintSpec spec(ProblemSpec problem) {
    return problem.constraints().get(name.constraint());
  }

  /** By how much it misses a target that it has to reach. */
  double shortage(ProblemSpec problem) {
    return spec(problem).sense().equals("<=") ? 0 : miss(target - total, spec(problem).under());
  }

  /** By how much it goes past a target that it has to keep to. */
  double excess(ProblemSpec problem) {
    return spec(problem).sense().equals(">=") ? 0 : miss(total - target, spec(problem).over());
  }

  /** Whether it has no room for this much more. */
  boolean lacksRoomFor(double amount) {
    return Double.isFinite(target)
        && (target - total < amount - rounding() || target - total <= rounding());
  }

  private double miss(double amount, ConstraintSpec.PenaltySide side) {
    boolean isSoft = side.column() != null || side.price() != Rows.HARD;
    return isSoft && amount > rounding() ? amount : 0;
  }

  private double rounding() {
    return ROUNDING * Math.max(Math.abs(target), Math.abs(total));
  }
}
