package dev.allot.jobs.internal.format;

import dev.allot.core.internal.model.Tolerances;
import java.io.Serializable;

/**
 * The one rule for whether a row is short, over or full. A total that is within {@code share} of
 * its target, plus {@code floor}, meets it.
 */
public record RowTolerance(double share, double floor) implements Serializable {
  /** Terms of both signs cancel only up to about this share of their block's total flow. */
  private static final double CANCELLATION = 1e-11;

  /** A stored result does not tell a block's total flow, so its readers assume this one. */
  private static final double ASSUMED_VOLUME = 1e5;

  /** Totals that were scaled to agree miss their targets by up to the default tolerance. */
  private static final double SCALED = 1.001e-6;

  /** For a block whose flows sum to {@code volume}. */
  public static RowTolerance inBlock(boolean isPlainSum, double volume) {
    return new RowTolerance(Tolerances.LP, isPlainSum ? 0 : CANCELLATION * volume);
  }

  /** For the prices of a stored result. */
  public static RowTolerance ofStored(boolean isPlainSum) {
    return inBlock(isPlainSum, ASSUMED_VOLUME);
  }

  /** The same for rows that may be hard, in a run that scaled totals to agree. */
  public RowTolerance afterScaling() {
    return new RowTolerance(SCALED, floor);
  }

  /** Whether a total that is off this target by {@code miss} is off by more than rounding. */
  public boolean isMissed(double target, double miss) {
    return miss > (Double.isFinite(target) ? share * Math.abs(target) + floor : 0);
  }

  /** Whether a limit has no room left. */
  public boolean isFull(double target, double total) {
    return !isMissed(target, target - total);
  }
}
