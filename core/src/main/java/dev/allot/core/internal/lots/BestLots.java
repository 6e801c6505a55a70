package dev.allot.core.internal.lots;

import dev.allot.core.internal.certify.CheckedFlows;
import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.Flows;
import dev.allot.core.internal.model.Method;
import dev.allot.core.internal.model.Tolerances;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The incumbent of a search: the best checked plan, and the best proved bound. */
final class BestLots {
  /** With no gap asked for, a plan is optimal when the bound is this close. */
  private static final double EXACT = Tolerances.LP / 2;

  /** A plan that costs nothing has no scale, so its bound may miss by this much. */
  private static final double AT_NO_COST = 1e-9;

  private final Block block;
  private @Nullable Flows flows;
  private double objective = Double.POSITIVE_INFINITY;
  private double scale;
  private double bound = Double.NEGATIVE_INFINITY;

  BestLots(Block block) {
    this.block = block;
  }

  /** It has no flows if these are not feasible. */
  static BestLots of(Block block, Flows first) {
    BestLots best = new BestLots(block);
    best.offer(first);
    return best;
  }

  /** Says whether the flows are feasible and cheaper, and so were kept. */
  boolean offer(@Nullable Flows candidate) {
    if (candidate == null) {
      return false;
    }
    CheckedFlows checked = CheckedFlows.of(block, candidate, Method.MIP);
    if (!checked.holds() || !(checked.objective() < objective - Tolerances.NETWORK * scale)) {
      return false;
    }
    flows = candidate;
    objective = checked.objective();
    scale = checked.scale();
    return true;
  }

  void raiseBound(double proved) {
    bound = proved > bound ? proved : bound;
  }

  @Nullable Flows flows() {
    return flows;
  }

  /** The same, where there must be some. */
  Flows plan() {
    return Objects.requireNonNull(flows);
  }

  double objective() {
    return objective;
  }

  /** 0 before there is a plan. */
  double scale() {
    return scale;
  }

  double bound() {
    return scale == 0 && isWithin(0, bound) ? objective : Math.min(bound, objective);
  }

  boolean isProved(double gap) {
    return isWithin(gap, bound);
  }

  /** Whether nothing that costs this much or more is worth looking for. */
  boolean isWithin(double gap, double least) {
    double exact = scale == 0 ? AT_NO_COST : EXACT * scale;
    return flows != null && objective - least <= Math.max(gap * Math.abs(objective), exact);
  }
}
