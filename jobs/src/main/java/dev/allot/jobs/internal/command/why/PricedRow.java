package dev.allot.jobs.internal.command.why;

import dev.allot.jobs.internal.format.RowTolerance;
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
    return spec(problem).sense().equals("<=")
        ? 0
        : miss(target - total, spec(problem).under(), problem);
  }

  /** By how much it goes past a target that it has to keep to. */
  double excess(ProblemSpec problem) {
    return spec(problem).sense().equals(">=")
        ? 0
        : miss(total - target, spec(problem).over(), problem);
  }

  /** Whether it has no room for this much more. */
  boolean lacksRoomFor(double amount, ProblemSpec problem) {
    RowTolerance tolerance = tolerance(problem);
    return tolerance.isFull(target, total) || tolerance.isMissed(target, total + amount - target);
  }

  private double miss(double amount, ConstraintSpec.PenaltySide side, ProblemSpec problem) {
    return !side.isHard() && tolerance(problem).isMissed(target, amount) ? amount : 0;
  }

  private RowTolerance tolerance(ProblemSpec problem) {
    return RowTolerance.ofStored(spec(problem).isPlainSum());
  }
}
