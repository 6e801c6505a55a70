package dev.allot.jobs.internal.verify;

import static dev.allot.jobs.internal.base.Words.number;
import static dev.allot.jobs.internal.verify.VerifyTolerances.LOOSE;

import java.util.Objects;

/** Judges a bucket once all of its cells have been tallied. */
final class BlockCheck {
  /** What rounding the duals can cost the bound, as a share of the sizes of its terms. */
  private static final double ROUNDING = 0x1p-48;

  /** The most of that rounding which is forgiven a plan that costs nothing, and so has no scale. */
  private static final double ROUNDING_AT_NO_COST = 1e-9;

  /** What the bound's own sum can lose, as such a share. */
  private static final double SUMMING = 0x1p-96;

  private final BucketState bucketState;
  private final Claim claim;
  private final FaultLog findings;

  private BlockCheck(BucketState bucketState) {
    this.bucketState = bucketState;
    claim = bucketState.claim;
    findings = bucketState.findings;
  }

  /** Judges a bucket of whole blocks, or that in which the sums of their parts have met. */
  static FaultLog judge(BucketState bucketState) {
    BlockCheck check = new BlockCheck(bucketState);
    if (!bucketState.claim.isCut()) {
      bucketState.noteTargets();
    }
    check.checkRowsAndOffers(true);
    bucketState.blocks.values().forEach(check::checkBlock);
    return bucketState.findings;
  }

  /** Judges what a bucket of parts has to itself, and leaves their blocks and shared rows. */
  static PartSums judgeParts(BucketState bucketState) {
    new BlockCheck(bucketState).checkRowsAndOffers(false);
    return PartSums.of(bucketState);
  }

  private void checkRowsAndOffers(boolean withShared) {
    bucketState.offers.forEach(Offer::carryPendingTerms);
    for (BucketRows rowSet : bucketState.rowSets) {
      RowCheck rows = new RowCheck(claim, rowSet, findings);
      for (KeyedRow row : rowSet.rows()) {
        if (withShared || !rowSet.isShared(row)) {
          rows.check(row, Objects.requireNonNull(row.block));
        }
      }
    }
    bucketState.offers.forEach(this::checkOffer);
  }

  private void checkOffer(Offer offer) {
    ClaimedBlock block = offer.block;
    if (offer.surcharge == KeyedRow.HARD) {
      findings.add(
          ProofFault.BROKEN_ROW,
          () ->
              bucketState.describe(offer)
                  + " carries "
                  + number(offer.flow)
                  + ", and is frozen at 0");
    } else if (offer.surcharge > 0) {
      block.objective.addProduct(offer.flow, offer.surcharge);
      block.turnover += offer.flow * offer.surcharge;
    }
    if (block.outline.rayCells > 0 && offer.capacity != Double.POSITIVE_INFINITY) {
      findings.add(
          ProofFault.NO_RAY,
          () -> bucketState.describe(offer) + " is in the ray, and has a capacity or no offer");
    }
    if (!block.hasPlan) {
      return;
    }
    double share = block.isExact() ? 0 : block.tolerance();
    // A bound that is missed within tolerance has moved, and huge duals must not gain by that.
    double past = Math.max(offer.flow - offer.capacity, offer.minimum - offer.flow);
    if (past > 0 && past <= share * offer.flow * (1 + share)) {
      block.bound.addProduct(-past, bucketState.rowSets.size() * block.outline.largestDual);
    }
    if (!offer.offered) {
      findings.add(
          ProofFault.NO_SUCH_CELL,
          () ->
              bucketState.describe(offer)
                  + " has no offer at the cost "
                  + number(offer.unitCost, 15));
    } else if (offer.flow > offer.capacity * (1 + share)) {
      pastBound(offer, "capacity", offer.capacity);
    } else if (offer.flow < offer.minimum * (1 - share)) {
      pastBound(offer, "minimum", offer.minimum);
    } else if (block.isExact() && offer.flow % 1 != 0) {
      findings.add(
          ProofFault.BAD_FLOW,
          () ->
              bucketState.describe(offer)
                  + " carries "
                  + number(offer.flow, 17)
                  + " in a whole network");
    }
  }

  private void pastBound(Offer offer, String bound, double amount) {
    findings.add(
        ProofFault.PAST_BOUNDS,
        () ->
            "%s carries %s, and its %s is %s"
                .formatted(bucketState.describe(offer), number(offer.flow), bound, number(amount)));
  }

  private void checkBlock(ClaimedBlock block) {
    findings.saw(block.status);
    findings.statedBound.add(block.statedBound);
    if (block.hasFarkasSum()) {
      findings.joint.add(block.farkas());
    }
    if (block.outline.flows > 0 && !block.hasPlan) {
      fault(ProofFault.WRONG_STATUS, block, "has flows, and blocks/ gives it no plan");
    } else if (block.outline.rayCells > 0 && block.status != ClaimedStatus.UNBOUNDED) {
      fault(ProofFault.WRONG_STATUS, block, "has a ray, and is not called unbounded");
    } else if (block.status == ClaimedStatus.UNKNOWN) {
      if (claim.status() == ClaimedStatus.OPTIMAL) {
        fault(ProofFault.WRONG_STATUS, block, "is not in blocks/");
      }
    } else if (block.hasPlan) {
      checkPlan(block);
    } else if (block.status == ClaimedStatus.INFEASIBLE) {
      checkConflict(block);
    } else if (block.status != ClaimedStatus.UNBOUNDED) {
      findings.count(ProofLevel.UNPUBLISHED);
    } else if (block.outline.rayCells > 0 ? RayProof.gains(block) : block.hasUnboundedCell) {
      findings.count(ProofLevel.UNBOUNDED);
    } else {
      fault(
          ProofFault.NO_RAY,
          block,
          block.outline.rayCells > 0 ? "gains nothing along its ray" : "has no such cell");
    }
  }

  private void checkPlan(ClaimedBlock block) {
    double objective = block.objective.value();
    double scale = Math.max(Math.abs(objective), block.turnover);
    double rounding = ROUNDING * block.boundSize + block.worthOfRounding;
    double mostRounding = scale == 0 ? ROUNDING_AT_NO_COST : LOOSE * scale;
    double allowance = block.tolerance() * scale + Math.min(rounding, mostRounding);
    findings.objective.add(block.objective);
    findings.allowance += allowance;
    if (!(Math.abs(block.statedObjective - objective) <= allowance)) {
      String stated = claim.signed(block.statedObjective);
      fault(
          ProofFault.WRONG_OBJECTIVE,
          block,
          "states " + stated + ", and its flows give " + claim.signed(objective));
    }
    if (block.outline.hasDuals) {
      checkBound(block, scale, allowance);
    } else {
      findings.count(
          block.status == ClaimedStatus.LIMIT ? ProofLevel.STOPPED : ProofLevel.SEARCHED);
    }
  }

  private void checkBound(ClaimedBlock block, double scale, double allowance) {
    double objective = block.objective.value();
    double proved = block.provedBound() - (scale == 0 ? 0 : SUMMING * block.boundSize);
    double open = objective - proved;
    boolean stopped = block.status == ClaimedStatus.LIMIT;
    double gap = block.isDecomposed() ? claim.gap() : 0;
    if (!(open >= -allowance && (stopped || open <= gap * scale + allowance))) {
      String past = gap > 0 && open > 0 ? ", past the gap " + number(gap) : "";
      fault(
          ProofFault.GAP,
          block,
          "has the objective %s, and its prices prove %s%s"
              .formatted(claim.signed(objective), claim.signed(proved), past));
    } else if (block.statedBound > proved + 2 * allowance) {
      fault(
          ProofFault.WRONG_BOUND,
          block,
          "states %s, and its prices prove only %s"
              .formatted(claim.signed(block.statedBound), claim.signed(proved)));
    }
    findings.count(
        stopped
            ? ProofLevel.BOUNDED
            : gap > 0 && open > allowance ? ProofLevel.WITHIN_GAP : ProofLevel.OPTIMAL);
  }

  private void checkConflict(ClaimedBlock block) {
    if (claim.joint()) {
      findings.count(ProofLevel.IN_JOINT_CONFLICT);
    } else if (block.farkas().proves()) {
      findings.count(ProofLevel.INFEASIBLE);
    } else if (block.hasConflict) {
      fault(
          ProofFault.FALSE_CONFLICT, block, "is not shown infeasible: " + block.farkas().whyNot());
    } else if (claim.problem().needsSearch() && block.method.equals("mip")) {
      findings.count(ProofLevel.NO_WHOLE_PLAN);
    } else {
      fault(
          ProofFault.FALSE_CONFLICT,
          block,
          "is called infeasible, and conflicts/ has no row of it");
    }
  }

  private void fault(ProofFault fault, ClaimedBlock block, String what) {
    findings.add(fault, () -> bucketState.describe(block) + " " + what);
  }
}
