package dev.allot.core.internal.decompose.round;

import java.io.Serializable;
import java.util.Map;

/** A master's solution, in a form from which each part can work out its own flows. */
public sealed interface Recipe extends Serializable {
  /** The number of the plan that it makes. */
  int plan();

  /** Whether the plan is a vertex, and so uses few cells. */
  boolean isVertex();

  /**
   * Each part's optimum at these high prices. They charge {@code perUnit} for a unit of flow, and a
   * part raises them further if its own penalties are higher.
   */
  record Relief(int plan, double[] prices, double perUnit) implements Recipe {
    @Override
    public boolean isVertex() {
      return true;
    }
  }

  /** For each group, a convex combination of earlier plans. */
  record Mixture(int plan, Map<Long, Shares> byGroup) implements Recipe {
    @Override
    public boolean isVertex() {
      return false;
    }
  }

  /** Weights that sum to 1. */
  record Shares(int[] plans, double[] weights) implements Serializable {}

  /** The last trial, changed by the values of each part's {@link MasterPiece}'s columns. */
  record MovedCells(int plan, Map<Long, double[]> byPart, boolean isVertex) implements Recipe {}
}
