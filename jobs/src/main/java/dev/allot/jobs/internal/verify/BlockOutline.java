package dev.allot.jobs.internal.verify;

import java.io.Serializable;

/**
 * What the check of a part must know of its whole block: the figures from which tolerances count,
 * and whether every row has a dual.
 */
final class BlockOutline implements Serializable {
  private static final long serialVersionUID = 1;

  long flows;

  /** The cells of its ray. Their amounts are summed as flows are. */
  long rayCells;

  double shipped;
  double unitCosts;
  boolean wholeFlows = true;

  /** Whether every row has a dual, and the duals are meant to prove a bound. */
  boolean hasDuals = true;

  double largestDual;

  /**
   * The sum of all finite amounts and bounds, or NaN once one is fractional or a weight is not 0 or
   * ±1.
   */
  double wholeData;

  BlockOutline add(BlockOutline other) {
    flows += other.flows;
    rayCells += other.rayCells;
    shipped += other.shipped;
    unitCosts += other.unitCosts;
    wholeFlows &= other.wholeFlows;
    hasDuals &= other.hasDuals;
    largestDual = Math.max(largestDual, other.largestDual);
    wholeData += other.wholeData;
    return this;
  }
}
