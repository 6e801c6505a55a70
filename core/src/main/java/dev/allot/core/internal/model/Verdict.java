package dev.allot.core.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A checked answer for one block, in the block's own units.
 *
 * @param plan present when the block is optimal, or stopped with a feasible plan
 * @param bound a proved lower bound on the objective, or {@code -Infinity}
 * @param balanced the totals that were scaled to agree
 */
public record Verdict(
    SolveStatus status,
    Method method,
    Answer answer,
    @Nullable CheckedPlan plan,
    double bound,
    List<Balanced> balanced) {

  public Verdict with(List<Balanced> changes) {
    return new Verdict(status, method, answer, plan, bound, changes);
  }

  /**
   * Flows that meet every hard row.
   *
   * @param duals by constraint and row; null where the proof needed more than the LP, or is absent
   * @param totals Ax, by constraint and row
   * @param objective lots and penalties included
   * @param penalties the part of the objective that missed rows cost
   * @param rowResidual the largest miss of a hard row
   * @param dualResidual the largest amount by which a reduced cost has the wrong sign
   */
  public record CheckedPlan(
      Flows flows,
      double @Nullable [][] duals,
      double[][] totals,
      double objective,
      double penalties,
      double rowResidual,
      double dualResidual) {}

  /**
   * Rows of {@code constraint} that summed to {@code from} were scaled to {@code against}'s sum.
   */
  public record Balanced(int constraint, int against, double from, double to) {}
}
