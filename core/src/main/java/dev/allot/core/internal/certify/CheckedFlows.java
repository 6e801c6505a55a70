package dev.allot.core.internal.certify;

import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.Cells;
import dev.allot.core.internal.model.Coefficients;
import dev.allot.core.internal.model.Flows;
import dev.allot.core.internal.model.Lots;
import dev.allot.core.internal.model.Method;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.Term;
import dev.allot.core.internal.model.Tolerances;
import dev.allot.core.internal.model.Verdict.CheckedPlan;
import dev.allot.core.internal.util.CompensatedSum;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The primal side of a check: whether flows are feasible, and what they cost. It needs only the
 * cells that carry flow or have a minimum, so the restricted master of a giant block will do.
 */
public final class CheckedFlows {

  private final Flows flows;
  private final Method method;
  private final double share;
  private final RowTotals[] totals;
  private CheckOutcome outcome = CheckOutcome.PROVED;
  private String defect = "";
  private double shipped;
  private double cost;
  private double costSize;
  private double meanCost;
  private double penalties;
  private double rowResidual;
  private double worstMiss;

  /** The largest miss of a hard row whose total, for whole flows, involves no rounding. */
  private double exactResidual;

  /** Whether a flow is fractional or past its bounds, by however little. */
  private boolean inexact;

  private boolean losesTarget;

  private CheckedFlows(Flows flows, Method method, int constraints) {
    this.flows = flows;
    this.method = method;
    this.share = Tolerances.of(method);
    this.totals = new RowTotals[constraints];
  }

  /** Checks the flows against the block's bounds and hard rows, to the method's tolerance. */
  public static CheckedFlows of(Block block, Flows flows, Method method) {
    List<Rows> constraints = block.constraints();
    CheckedFlows checked = new CheckedFlows(flows, method, constraints.size());
    if (checked.checkCells(block.cells())) {
      checked.checkMinimums(block.cells().minimum());
      for (int constraint = 0; constraint < constraints.size(); constraint++) {
        checked.checkRows(constraint, constraints.get(constraint));
      }
      checked.checkExactness(block);
    }
    return checked;
  }

  /** Whether the flows are feasible, at a cost that a double holds. */
  public boolean holds() {
    return outcome == CheckOutcome.PROVED;
  }

  /** The cost of the flows, lots and penalties included. */
  public double objective() {
    return cost + penalties;
  }

  /** What a gap is measured against: gains and costs must not cancel in it. */
  public double scale() {
    return Math.max(Math.abs(objective()), costSize);
  }

  /** The sum of |cost · flow|. */
  public double turnover() {
    return costSize;
  }

  /** The largest miss of a hard row. */
  public double rowResidual() {
    return rowResidual;
  }

  /** The largest miss of a hard row as a share of its tolerance; infinite if a bound is broken. */
  public double worstMiss() {
    return worstMiss;
  }

  public DualTolerance margin() {
    return new DualTolerance(share, meanCost);
  }

  public double shipped() {
    return shipped;
  }

  /**
   * Whether only the tolerance that huge flows bring excuses a hard row's miss, as where a cycle
   * fills capacities of 1e30. The block may then be infeasible. Plain sums have no cycles.
   */
  boolean losesTarget() {
    return losesTarget;
  }

  CheckOutcome outcome() {
    return outcome;
  }

  String defect() {
    return defect;
  }

  Method method() {
    return method;
  }

  Flows flows() {
    return flows;
  }

  RowTotals totals(int constraint) {
    return totals[constraint];
  }

  /** How far the rows that miss only by the rounding of the flows can part objective and bound. */
  double worthOfLastBits(List<Rows> constraints, double[][] duals) {
    double worth = 0;
    for (int constraint = 0; constraint < totals.length; constraint++) {
      Rows rows = constraints.get(constraint);
      RowTotals sums = totals[constraint];
      boolean rounds = inexact || !rows.isPlainSum();
      for (int row = 0; rounds && row < rows.count(); row++) {
        double excess = sums.total()[row] - rows.target()[row];
        double lastBits = Tolerances.SHARE_OF_TOTAL_FLOW * Math.max(shipped, sums.size()[row]);
        if (excess != 0 && Math.abs(excess) <= lastBits) {
          double rate = (excess < 0 ? rows.under() : rows.over())[row];
          worth +=
              Math.abs(excess)
                  * (Math.abs(duals[constraint][row]) + (rate == Rows.HARD ? 0 : rate));
        }
      }
    }
    return worth;
  }

  CheckedPlan toPlan(double @Nullable [][] duals, double dualResidual) {
    double[][] byRow = new double[totals.length][];
    for (int constraint = 0; constraint < byRow.length; constraint++) {
      byRow[constraint] = totals[constraint].total();
    }
    return new CheckedPlan(flows, duals, byRow, objective(), penalties, rowResidual, dualResidual);
  }

  /** Notes the first failure only. */
  private void fail(CheckOutcome kind, String what) {
    if (holds()) {
      outcome = kind;
      defect = what;
    }
  }

  private void failAt(int cell, String what) {
    worstMiss = Double.POSITIVE_INFINITY;
    fail(CheckOutcome.PRIMAL_INFEASIBLE, "cell " + cell + " " + what);
  }

  private boolean checkCells(Cells cells) {
    CompensatedSum sum = new CompensatedSum();
    double unitCosts = 0;
    int previous = -1;
    for (int at = 0; at < flows.count(); at++) {
      int cell = flows.cells()[at];
      double flow = flows.amounts()[at];
      if (cell <= previous || cell >= cells.count() || cells.isForbidden(cell)) {
        failAt(cell, "is forbidden, absent or out of order");
        return false;
      }
      double capacity = cells.capacityOf(cell);
      if (!(flow > 0 && flow <= capacity * (1 + share) && Double.isFinite(flow))) {
        failAt(cell, "carries " + flow + " of at most " + capacity);
        return false;
      }
      inexact |= flow != Math.rint(flow) || flow > capacity;
      previous = cell;
      double unitCost = cells.cost()[cell];
      sum.add(unitCost * flow);
      shipped += flow;
      costSize += Math.abs(unitCost * flow);
      unitCosts += Math.abs(unitCost);
    }
    cost = sum.value();
    meanCost = unitCosts / Math.max(flows.count(), 1);
    return true;
  }

  private void checkMinimums(double @Nullable [] minimum) {
    if (minimum == null) {
      return;
    }
    int at = 0;
    for (int cell = 0; cell < minimum.length; cell++) {
      double flow = at < flows.count() && flows.cells()[at] == cell ? flows.amounts()[at++] : 0;
      if (flow < minimum[cell] * (1 - share)) {
        failAt(cell, "carries " + flow + " of at least " + minimum[cell]);
        return;
      }
      inexact |= flow < minimum[cell];
    }
  }

  private void checkRows(int constraint, Rows rows) {
    totals[constraint] = RowTotals.of(rows, flows, !inexact);
    double[] total = totals[constraint].total();
    Lots lots = rows.lots();
    if (lots != null) {
      buyLots(constraint, rows, lots, total);
      return;
    }
    double[] size = totals[constraint].size();
    boolean plain = rows.isPlainSum();
    boolean wholeWeights = plain || Integrality.hasWholeCoefficients(rows);
    // Rows in a small unit must not hide behind the rounding of the flows.
    double totalFlow = plain ? shipped : shipped * Math.min(1, largestCoefficient(rows));
    for (int row = 0; row < total.length; row++) {
      double target = rows.target()[row];
      double rate = total[row] < target ? rows.under()[row] : rows.over()[row];
      if (total[row] == target || rate == 0) {
        continue;
      }
      double miss = Math.abs(total[row] - target);
      double own = share * (plain ? target : Math.max(Math.abs(target), size[row]));
      boolean exactSum = wholeWeights && Math.max(shipped, size[row]) < Tolerances.EXACT_BELOW;
      if (rate != Rows.HARD) {
        // Decimal flows seldom add up to the last bit, and a steep penalty must not charge for it.
        double rounding = Tolerances.ROUNDING * Math.max(totalFlow, size[row]);
        boolean forgiven = (inexact || !wholeWeights) && miss <= Math.min(rounding, own);
        penalties += forgiven ? 0 : rate * miss;
        continue;
      }
      double allowed = own + Tolerances.SHARE_OF_TOTAL_FLOW * totalFlow;
      rowResidual = Math.max(rowResidual, miss);
      exactResidual = exactSum ? Math.max(exactResidual, miss) : exactResidual;
      worstMiss = Math.max(worstMiss, miss / allowed);
      losesTarget |=
          shipped >= Tolerances.EXACT_BELOW
              && miss > (size[row] < Tolerances.EXACT_BELOW ? own : share * Math.abs(target));
      if (!(miss <= allowed) && holds()) {
        fail(
            CheckOutcome.PRIMAL_INFEASIBLE,
            "row %d of constraint %d totals %s against a hard target of %s"
                .formatted(row, constraint, total[row], target));
      }
    }
  }

  private void buyLots(int constraint, Rows rows, Lots lots, double[] total) {
    CompensatedSum spent = new CompensatedSum();
    for (int row = 0; row < total.length; row++) {
      double count = rows.lotsNeeded(row, total[row]);
      if (count > lots.most()[row]
          || total[row] < lots.least()[row] * count * (1 - Tolerances.LP)) {
        worstMiss = Double.POSITIVE_INFINITY;
        fail(
            CheckOutcome.PRIMAL_INFEASIBLE,
            "row %d of constraint %d totals %s, which fits no number of its lots"
                .formatted(row, constraint, total[row]));
      }
      spent.add(lots.cost()[row] * count);
    }
    cost += spent.value();
    costSize += spent.value();
  }

  private static double largestCoefficient(Rows rows) {
    double largest = 0;
    for (Term term : rows.terms()) {
      if (term.values() instanceof Coefficients.ByCell byCell) {
        for (double value : byCell.values()) {
          largest = Math.max(largest, Math.abs(value));
        }
      } else {
        largest = Math.max(largest, Math.abs(term.values().at(0)));
      }
    }
    return largest;
  }

  private void checkExactness(Block block) {
    losesTarget = losesTarget && !block.hasOnlyPlainSums();
    if (!Double.isFinite(scale())) {
      fail(CheckOutcome.OVERFLOW, "the plan's cost is past the largest double");
    }

    if ((inexact || exactResidual > 0)
        && (block.integer() || (method.isNetwork() && Integrality.isExact(block)))) {
      fail(
          CheckOutcome.PRIMAL_INFEASIBLE,
          inexact
              ? "a flow is not whole, or not exactly within its bounds"
              : "whole flows miss a hard row by " + exactResidual);
    }
  }
}
