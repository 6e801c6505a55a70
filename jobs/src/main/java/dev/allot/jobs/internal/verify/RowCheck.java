package dev.allot.jobs.internal.verify;

import static dev.allot.jobs.internal.base.Words.number;
import static dev.allot.jobs.internal.verify.VerifyTolerances.LAST_BITS;
import static dev.allot.jobs.internal.verify.VerifyTolerances.LOOSE;
import static dev.allot.jobs.internal.verify.VerifyTolerances.SHARE_OF_TOTAL_FLOW;

import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.ProblemSpec;
import java.util.List;

/** Judges the rows of one constraint, and adds their share to their blocks' sums. */
final class RowCheck {
  /** What adding the same numbers in another order can change, as a share of the sum. */
  private static final double REORDERING = 1e-12;

  private final Claim claim;
  private final ProblemSpec problem;
  private final BucketRows rowSet;
  private final FaultLog findings;
  private final double dualRoom;

  /** The share by which balancing may have moved a target: once for each other constraint. */
  private final double balancing;

  RowCheck(Claim claim, BucketRows rowSet, FaultLog findings) {
    this.claim = claim;
    this.problem = claim.problem();
    this.rowSet = rowSet;
    this.findings = findings;
    double largest =
        rowSet.rows().stream()
            .mapToDouble(row -> Math.abs(row.dual))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    dualRoom = LOOSE * (1 + largest);
    balancing =
        claim.balanced() && mayBeBalanced()
            ? Math.pow(
                    1 + problem.tolerance() * (1 + 2 * problem.tolerance()),
                    others().size() + (rowSet.spec.key().isBalance() ? 1 : 0))
                - 1
            : 0;
  }

  /**
   * The later of two constraints is scaled, and a balance to its own supplies. A constraint that
   * another implies follows that other.
   */
  private boolean mayBeBalanced() {
    return rowSet.constraint > 0
        || rowSet.spec.key().isBalance()
        || others().stream().anyMatch(other -> other.by().containsAll(rowSet.spec.by()));
  }

  private List<ConstraintSpec> others() {
    return problem.constraints().stream().filter(other -> !other.equals(rowSet.spec)).toList();
  }

  void check(KeyedRow row, ClaimedBlock block) {
    if (rowSet.spec.table().isAbsent() && !rowSet.reached.get(row.entry)) {
      if (row.timesPriced > 0 || row.isInConflict()) {
        fault(
            ProofFault.CHANGED_TARGET, row, "is no row of the problem: no usable cell has the key");
      }
      return;
    }
    block.rows++;
    findings.rows += row.needsDual() ? 1 : 0;
    if (row.listed && row.size > 0) {
      findings.busyConstraints.set(rowSet.constraint);
    }
    if (block.outline.rayCells > 0 && !RayProof.follow(row, block.objective)) {
      fault(ProofFault.NO_RAY, row, "stops the ray");
    }
    if (row.timesPriced > 0 || row.isInConflict()) {
      checkStatedTarget(row, block);
    }
    if (row.isInConflict()) {
      addToConflict(row, block.farkas());
    }
    if (block.hasPlan) {
      double target = checkTotal(row, block);
      if (row.needsDual() || (row.implied && row.target != 0)) {
        checkDual(row, block, target);
      }
    }
  }

  private void checkStatedTarget(KeyedRow row, ClaimedBlock block) {
    double target = row.isInConflict() ? row.utmostTarget() : row.target;
    double off = Math.abs(row.statedTarget - target);
    boolean rounded = problem.integer() && off < 1 && row.statedTarget % 1 == 0;
    double share = REORDERING + (block.hasWholeData() ? 0 : balancing);
    boolean near = Double.isFinite(off) && off <= share * Math.abs(target);
    if (row.statedTarget != target && !near && !rounded) {
      String today =
          row.listed || row.implied
              ? "the problem has " + number(target, 15)
              : "the problem has no such row";
      fault(
          ProofFault.CHANGED_TARGET,
          row,
          "has the target " + number(row.statedTarget, 15) + ", and " + today);
    }
  }

  /** Gives the target that the row's dual applies to: its total, if it misses within tolerance. */
  private double checkTotal(KeyedRow row, ClaimedBlock block) {
    double total = row.total.value();
    double slack = block.tolerance() * row.size + SHARE_OF_TOTAL_FLOW * block.outline.shipped;
    if (row.timesPriced > 0 && !(Math.abs(row.statedTotal - total) <= slack)) {
      fault(
          ProofFault.WRONG_TOTAL,
          row,
          "states " + number(row.statedTotal) + ", and its flows sum to " + number(total));
    }
    if (row.lots.most() > 0 || row.statedLots != 0) {
      checkLots(row, block, total);
      return row.target;
    }
    double miss = Math.abs(total - row.target);
    double rate = total < row.target ? row.under : row.over;
    boolean exactSum = block.outline.wholeFlows && row.wholeTerms;
    double summed = Math.max(block.outline.shipped, row.size);
    if (!exactSum && miss <= SHARE_OF_TOTAL_FLOW * summed) {
      double dual = block.outline.hasDuals && row.needsDual() ? Math.abs(row.dual) : 0;
      block.worthOfRounding += miss * (dual + (rate == KeyedRow.HARD ? 0 : rate));
    }
    if (miss == 0 || rate == 0) {
      return row.target;
    }
    if (rate == KeyedRow.HARD) {
      checkMiss(row, block, miss);
      return total;
    }
    if (exactSum || miss > Math.min(LAST_BITS * summed, block.tolerance() * row.scale())) {
      block.objective.addProduct(rate, miss);
    }
    return row.target;
  }

  /** Holds the total to the lots that the result states, and charges for them. */
  private void checkLots(KeyedRow row, ClaimedBlock block, double total) {
    double count = row.statedLots;
    if (!(count >= 0 && count % 1 == 0 && count <= row.lots.most())) {
      fault(ProofFault.BAD_LOTS, row, "cannot buy " + number(count, 15) + " lots");
      return;
    }
    double limit = row.target + row.lots.room(count);
    double least = row.lots.least() * count;
    double noise = SHARE_OF_TOTAL_FLOW * block.outline.shipped;
    boolean isOver = total > limit + LOOSE * Math.max(Math.abs(row.target), total) + noise;
    if (isOver || total < least * (1 - LOOSE) - noise) {
      fault(
          ProofFault.BAD_LOTS,
          row,
          "totals %s, and with %s must be %s"
              .formatted(
                  number(total, 15),
                  Words.count((long) count, "lot"),
                  isOver ? "at most " + number(limit, 15) : "at least " + number(least, 15)));
    }
    block.objective.addProduct(row.lots.cost(), count);
    block.turnover += row.lots.cost() * count;
  }

  private void checkMiss(KeyedRow row, ClaimedBlock block, double miss) {
    double allowed =
        block.isExact()
            ? 0
            : block.tolerance() * row.scale() + SHARE_OF_TOTAL_FLOW * block.outline.shipped;
    if (miss <= allowed) {
      return;
    }
    if (!block.hasWholeData() && miss <= allowed + balancing * Math.abs(row.target)) {
      findings.balancedRows++;
      findings.largestBalancing = Math.max(findings.largestBalancing, miss / Math.abs(row.target));
      return;
    }
    double total = row.total.value();
    String limit = (total < row.target ? "at least " : "at most ") + number(row.target, 15);
    String cause = row.listed || row.target != 0 ? "" : ", since the key has no row";
    fault(
        ProofFault.BROKEN_ROW,
        row,
        "totals " + number(total, 15) + ", and must be " + limit + cause);
  }

  private void checkDual(KeyedRow row, ClaimedBlock block, double target) {
    double dual = row.dual;
    if (row.timesPriced != 1) {
      fault(
          ProofFault.NO_PRICE,
          row,
          row.timesPriced == 0 ? "is not in prices/" : "is in prices/ more than once");
    } else if (Double.isNaN(dual)
        && block.status == ClaimedStatus.OPTIMAL
        && !problem.needsSearch()) {
      fault(ProofFault.NO_PRICE, row, "has a null price");
    }
    boolean idle = Double.isInfinite(target);
    if (!block.outline.hasDuals || (idle && dual == 0)) {
      return;
    }
    if (idle
        || !Double.isFinite(dual)
        || dual > row.under + dualRoom
        || dual < -row.over - dualRoom) {
      fault(ProofFault.BAD_PRICE, row, "cannot have the price " + claim.signed(dual));
      return;
    }
    addToBound(row, block, row.dualInRange(), target);
  }

  private void addToBound(KeyedRow row, ClaimedBlock block, double dual, double target) {
    block.boundSize += Math.abs(dual * target);

    if (hasWholeTotals(row) && target % 1 != 0) {
      addWholeBound(row, block, dual, target);
      return;
    }
    block.bound.addProduct(dual, target);
    // Huge duals would make much of a hard row's miss in the last bit.
    double rest = target == row.total.value() ? row.total.rest() : 0;
    if (target != row.target || (rest < 0 ? row.under : row.over) == KeyedRow.HARD) {
      block.bound.addProduct(dual, rest);
    }
  }

  /** A whole total lies on one side of a fractional target; the bound takes the cheaper side. */
  private static void addWholeBound(KeyedRow row, ClaimedBlock block, double dual, double target) {
    double below = Math.floor(target);
    double shortPenalty = row.under * (target - below);
    double overPenalty = row.over * (below + 1 - target);
    boolean staysBelow = shortPenalty < dual + overPenalty;
    block.bound.addProduct(dual, staysBelow ? below : below + 1);
    block.bound.add(staysBelow ? shortPenalty : overPenalty);
  }

  private void addToConflict(KeyedRow row, FarkasSum farkas) {
    double limit = row.utmostTarget();
    boolean falseNeed =
        row.needMultiplier != 0 && row.under != KeyedRow.HARD && !(row.plain && row.target == 0);
    boolean falseLimit =
        row.limitMultiplier != 0 && (row.over != KeyedRow.HARD || Double.isInfinite(limit));
    if (falseNeed || falseLimit || !Double.isFinite(row.needMultiplier + row.limitMultiplier)) {
      String weight = number(falseLimit ? row.limitMultiplier : row.needMultiplier);
      fault(
          ProofFault.FALSE_CONFLICT,
          row,
          "has the weight " + weight + ", but is not hard on that side");
      return;
    }
    boolean whole = hasWholeTotals(row);
    if (row.needMultiplier != 0) {
      farkas.addRow(row.needMultiplier, whole ? Math.ceil(row.target) : row.target, row.plain);
    }
    if (row.limitMultiplier != 0) {
      farkas.addRow(row.limitMultiplier, whole ? Math.floor(limit) : limit, row.plain);
    }
  }

  private boolean hasWholeTotals(KeyedRow row) {
    return problem.integer() && !rowSet.fractional.get(row.entry);
  }

  private void fault(ProofFault fault, KeyedRow row, String what) {
    findings.add(fault, () -> rowSet.describe(row) + " " + what);
  }
}
