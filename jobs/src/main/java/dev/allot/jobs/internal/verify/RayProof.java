package dev.allot.jobs.internal.verify;

import dev.allot.jobs.internal.verify.keyed.DoubleDouble;

/**
 * The proof that a block has no optimum: a direction that no capacity or hard row stops, and along
 * which the objective falls. The ray's amounts stand where a plan's flows would.
 */
final class RayProof {
  private RayProof() {}

  /** Charges the row's drift to the block's objective. False if the row stops the ray. */
  static boolean follow(KeyedRow row, DoubleDouble objective) {
    double drift = row.total.value();
    double rate = row.rateWithoutEnd(drift > 0);
    boolean hard = rate == KeyedRow.HARD;
    double ignored = (hard ? VerifyTolerances.TIGHT : VerifyTolerances.CLEAR) * row.size;
    if (Math.abs(drift) <= ignored || Double.isInfinite(row.target)) {
      return true;
    }
    objective.addProduct(hard ? 0 : rate, Math.abs(drift));
    return !hard;
  }

  /** A cycle of 0.3, -0.1 and -0.2 is meant to cost nothing. */
  static boolean gains(ClaimedBlock block) {
    double rounding =
        block.outline.rayCells > 1 ? VerifyTolerances.LAST_BITS / 2 * block.turnover : 0;
    return block.objective.value() < -rounding;
  }
}
