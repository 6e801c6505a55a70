package dev.allot.core.internal.certify;

import dev.allot.core.internal.model.Answer;
import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.FarkasProof;
import dev.allot.core.internal.model.Flows;
import dev.allot.core.internal.model.Method;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.SolveStatus;
import dev.allot.core.internal.model.StopReason;
import dev.allot.core.internal.model.Tolerances;
import dev.allot.core.internal.model.Verdict;
import java.util.List;

/**
 * Checks a solver's claim against the block, and returns the {@link Evidence}. Nothing else may say
 * {@link SolveStatus#OPTIMAL}. No method throws when its check fails.
 */
public final class Certificate {

  /**
   * A plan that costs nothing has no scale for its gap, and a dual such as 1/3 has no exact double.
   * The bound's own rounding is then forgiven, up to this amount.
   */
  private static final double ROUNDING_AT_NO_COST = 1e-9;

  private Certificate() {}

  /**
   * Checks that the flows are feasible and that the duals prove a bound that meets their cost. If
   * only {@link DualRepair repaired} duals do, the verdict holds those.
   */
  public static Evidence optimal(Block block, Answer.PrimalDual claim, Method method) {
    if (block.hasLots()) {
      return Evidence.failed(CheckOutcome.GAP, "duals alone prove nothing about lots");
    }
    CheckedFlows flows = CheckedFlows.of(block, claim.flows(), method);
    double[][] duals = RowDuals.inRange(block.constraints(), claim.duals());
    Evidence asClaimed = prove(block, flows, duals);
    if (asClaimed.holds() || !flows.holds()) {
      return asClaimed;
    }
    Evidence repaired = prove(block, flows, DualRepair.of(block, flows, duals));
    if (!repaired.holds() && block.cells().capacity() != null && !block.hasOnlyPlainSums()) {
      // A repair is sure to work only on plain sums. A bound for a relaxation is a bound too.
      Evidence relaxed = prove(DualRepair.withoutIdleCapacities(block, flows), flows, duals);
      if (relaxed.holds()) {
        return relaxed;
      }
    }
    boolean nearer =
        repaired.outcome() == CheckOutcome.ROUNDING && repaired.bound() > asClaimed.bound();
    return repaired.holds() || nearer ? repaired : asClaimed;
  }

  /**
   * The same for a block whose cells were priced elsewhere.
   *
   * @param cells what {@link ReducedCosts#check} found over all cells, with these duals
   */
  public static Evidence optimal(
      List<Rows> constraints, CheckedFlows flows, double[][] duals, ReducedCosts.CellSide cells) {
    RowDuals rows = RowDuals.of(constraints, duals);
    double leak = cells.leakAmong(rowCount(constraints), flows.shipped());
    double bound = dualObjective(rows, cells, leak);
    if (!flows.holds() || !cells.holds() || !Double.isFinite(rows.bound())) {
      String defect =
          cells.holds()
              ? "a dual is out of its row's range"
              : "an unlimited cell has the reduced cost " + -cells.residual();
      return Evidence.failed(CheckOutcome.DUAL_INFEASIBLE, defect, flows, bound, cells.residual());
    }
    // Duals near a steep penalty lose their last digits, and the bound loses them too.
    double rounding = Tolerances.ROUNDING * rows.size() + flows.worthOfLastBits(constraints, duals);
    double mostRounding = flows.scale() == 0 ? ROUNDING_AT_NO_COST : Tolerances.LP * flows.scale();
    double allowed =
        Math.max(flows.margin().share() * flows.scale(), Math.min(rounding, mostRounding));
    if (!(Math.abs(flows.objective() - bound) <= allowed)) {
      double gapWithoutLeak = Math.abs(flows.objective() - dualObjective(rows, cells, 0));
      CheckOutcome outcome =
          gapWithoutLeak <= allowed + rounding ? CheckOutcome.ROUNDING : CheckOutcome.GAP;
      return Evidence.failed(outcome, describeGap(flows, bound), flows, bound, cells.residual());
    }
    if (flows.losesTarget()) {
      String defect = "a hard target is lost in the rounding of huge flows";
      return Evidence.failed(CheckOutcome.ROUNDING, defect, flows, bound, cells.residual());
    }
    Verdict.CheckedPlan plan = flows.toPlan(duals, cells.residual());
    Answer answer = new Answer.PrimalDual(plan.flows(), duals);
    double proved = Math.min(bound, flows.objective());
    return Evidence.proving(
        new Verdict(SolveStatus.OPTIMAL, flows.method(), answer, plan, proved, List.of()));
  }

  /** A valid lower bound from any duals at all, with no flows; it may be {@code -Infinity}. */
  public static double bound(Block block, double[][] claimed) {
    double[][] duals = RowDuals.inRange(block.constraints(), claimed);
    FlowCeilings ceilings = FlowCeilings.of(block, Double.POSITIVE_INFINITY);
    ReducedCosts.CellSide cells =
        ReducedCosts.check(block.cells(), block.matrix(), duals, DualTolerance.STRICT, ceilings);
    double bound = bound(block.constraints(), duals, cells);
    return Double.isNaN(bound) ? Evidence.NO_BOUND : bound;
  }

  /** With no plan at hand, the targets' sizes stand for the total flow. */
  private static double bound(
      List<Rows> constraints, double[][] duals, ReducedCosts.CellSide cells) {
    double totalFlow = 0;
    for (int constraint = 0; cells.noise() > 0 && constraint < duals.length; constraint++) {
      totalFlow += Integrality.finiteSize(constraints.get(constraint).target());
    }
    double leak = cells.leakAmong(rowCount(constraints), totalFlow);
    return dualObjective(RowDuals.of(constraints, duals), cells, leak);
  }

  /** Checks whole flows, and that the search's bound is within {@code gap} of their cost. */
  public static Evidence searched(Block block, Answer.Incumbent claim, Method method, double gap) {
    CheckedFlows flows = CheckedFlows.of(block, claim.flows(), method);
    if (!block.needsSearch()) {
      return Evidence.failed(
          CheckOutcome.GAP, "the flows have no duals", flows, Evidence.NO_BOUND, 0);
    }
    if (!(flows.objective() - claim.bound() <= (gap + Tolerances.LP) * flows.scale())) {
      return Evidence.failed(
          CheckOutcome.GAP, describeGap(flows, claim.bound()), flows, claim.bound(), 0);
    }
    return withoutDuals(SolveStatus.OPTIMAL, claim, flows, claim.bound());
  }

  /** Checks the flows, and works out the bound that the duals prove. It must be within the gap. */
  public static Evidence bounded(Block block, Answer.Bounded claim, Method method, double gap) {
    CheckedFlows flows = CheckedFlows.of(block, claim.flows(), method);
    double[][] duals = RowDuals.inRange(block.constraints(), claim.duals());
    Evidence exact = prove(block, flows, duals);
    if (exact.outcome() != CheckOutcome.GAP && exact.outcome() != CheckOutcome.ROUNDING) {
      return exact;
    }
    StopReason stop = claim.stop();
    if (stop == null && !(exact.gap() <= (gap + Tolerances.LP) * flows.scale())) {
      return exact;
    }
    return Evidence.proving(
        new Verdict(
            stop == null ? SolveStatus.OPTIMAL : SolveStatus.LIMIT,
            method,
            stop == null ? claim : new Answer.Stopped(stop, claim.flows(), exact.bound()),
            flows.toPlan(duals, exact.dualResidual()),
            exact.bound(),
            List.of()));
  }

  /** Checks the plan, if any, that a solver had when it reached a limit. */
  public static Evidence stopped(Block block, Answer.Stopped claim, Method method) {
    Flows flows = claim.flows();
    return flows == null
        ? withoutPlan(SolveStatus.LIMIT, method, claim, claim.bound())
        : withoutDuals(
            SolveStatus.LIMIT, claim, CheckedFlows.of(block, flows, method), claim.bound());
  }

  /** Checks a conflict. One with no rows rests on a search, which only whole columns can need. */
  public static Evidence infeasible(Block block, FarkasProof claim, Method method) {
    boolean bySearch = claim.count() == 0 && block.needsSearch();
    return infeasible(
        bySearch ? new FarkasCheck(claim, 0, "") : Farkas.check(block, claim), method);
  }

  /** The same for a conflict that {@link Farkas} has checked. */
  public static Evidence infeasible(FarkasCheck check, Method method) {
    Answer answer = new Answer.Infeasible(check.proof());
    return check.holds()
        ? withoutPlan(SolveStatus.INFEASIBLE, method, answer, Evidence.NO_BOUND)
        : Evidence.failed(CheckOutcome.INVALID_RAY, check.defect());
  }

  /** Checks that {@code witness} is feasible, and that flow along the ray then gains for ever. */
  public static Evidence unbounded(
      Block block, Answer.Unbounded claim, Flows witness, Method method) {
    CheckedFlows flows = CheckedFlows.of(block, witness, method);
    String defect = RayCheck.defectOf(block, claim.ray());
    return flows.holds() && defect.isEmpty()
        ? withoutPlan(SolveStatus.UNBOUNDED, method, claim, Evidence.NO_BOUND)
        : Evidence.failed(CheckOutcome.INVALID_RAY, defect, flows, Evidence.NO_BOUND, 0);
  }

  /**
   * Carries the verdict for a whole-flow block with rounded data over to the block itself, without
   * its duals. Whole flows cost the same in both, but for a constant.
   */
  public static Evidence restate(Block block, Verdict rounded) {
    Verdict.CheckedPlan plan = rounded.plan();
    if (plan == null) {
      return Evidence.proving(rounded);
    }
    CheckedFlows flows = CheckedFlows.of(block, plan.flows(), rounded.method());
    double bound = flows.objective() - (plan.objective() - rounded.bound());
    Answer answer =
        rounded.answer() instanceof Answer.Stopped stopped
            ? new Answer.Stopped(stopped.reason(), plan.flows(), bound)
            : new Answer.Incumbent(plan.flows(), bound);
    return withoutDuals(rounded.status(), answer, flows, bound);
  }

  private static Evidence prove(Block block, CheckedFlows flows, double[][] duals) {
    double budget = flows.holds() ? flows.objective() : Double.POSITIVE_INFINITY;
    ReducedCosts.CellSide cells =
        ReducedCosts.check(
            block.cells(), block.matrix(), duals, flows.margin(), FlowCeilings.of(block, budget));
    return optimal(block.constraints(), flows, duals, cells);
  }

  private static double dualObjective(RowDuals rows, ReducedCosts.CellSide cells, double leak) {
    return LowerSum.plus(LowerSum.plus(rows.bound(), cells.atBounds()), -leak);
  }

  private static long rowCount(List<Rows> constraints) {
    long count = 0;
    for (Rows rows : constraints) {
      count += rows.count();
    }
    return count;
  }

  private static Evidence withoutDuals(
      SolveStatus status, Answer answer, CheckedFlows flows, double bound) {
    if (!flows.holds() || !(bound <= flows.objective() + Tolerances.LP * flows.scale())) {
      return Evidence.failed(
          CheckOutcome.GAP, describeGap(flows, bound), flows, Evidence.NO_BOUND, 0);
    }
    double proved = Math.min(bound, flows.objective());
    return Evidence.proving(
        new Verdict(status, flows.method(), answer, flows.toPlan(null, 0), proved, List.of()));
  }

  private static Evidence withoutPlan(
      SolveStatus status, Method method, Answer answer, double bound) {
    return Evidence.proving(new Verdict(status, method, answer, null, bound, List.of()));
  }

  private static String describeGap(CheckedFlows flows, double bound) {
    return "the flows cost " + flows.objective() + ", but the bound is " + bound;
  }
}
