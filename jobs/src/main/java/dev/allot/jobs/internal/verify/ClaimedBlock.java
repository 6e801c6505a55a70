package dev.allot.jobs.internal.verify;

import static dev.allot.jobs.internal.verify.VerifyTolerances.EXACT_BELOW;
import static dev.allot.jobs.internal.verify.VerifyTolerances.LOOSE;
import static dev.allot.jobs.internal.verify.VerifyTolerances.TIGHT;

import dev.allot.jobs.internal.verify.BlockOutlines.BlockOutline;
import dev.allot.jobs.internal.verify.keyed.DoubleDouble;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** One block: what the result states of it, and the sums that test that. */
final class ClaimedBlock implements Serializable {
  private static final long serialVersionUID = 1;

  final int entry;

  ClaimedStatus status = ClaimedStatus.UNKNOWN;
  String method = "lp";
  double statedObjective = Double.NaN;
  double statedBound = Double.NaN;
  boolean hasPlan;
  BlockOutline outline = new BlockOutline();
  double turnover;
  final DoubleDouble objective = new DoubleDouble();

  /** The dual bound, and the summed sizes of its terms. */
  final DoubleDouble bound = new DoubleDouble();

  double boundSize;

  /** The most that unlimited cells with a negative reduced cost could gain: in all, and singly. */
  double leak;

  double largestLeak;

  /** The largest gain a unit, within tolerance, of a cell for whose flow no row shows a limit. */
  double uncappedGain;

  long rows;

  /** What the misses that may be rounding are worth, at their duals and penalties. */
  double worthOfRounding;

  boolean hasConflict;
  boolean hasUnboundedCell;
  private @Nullable FarkasSum farkas;

  ClaimedBlock(int entry) {
    this.entry = entry;
    outline.hasDuals = false;
  }

  /** Adds the sums of some of its parts, other than those in its outline. */
  void addPart(ClaimedBlock part) {
    turnover += part.turnover;
    objective.add(part.objective);
    bound.add(part.bound);
    boundSize += part.boundSize;
    leak += part.leak;
    largestLeak = Math.max(largestLeak, part.largestLeak);
    uncappedGain = Math.max(uncappedGain, part.uncappedGain);
    rows += part.rows;
    worthOfRounding += part.worthOfRounding;
    hasConflict |= part.hasConflict;
    hasUnboundedCell |= part.hasUnboundedCell;
    if (part.farkas != null) {
      farkas().add(part.farkas);
    }
  }

  void noteAmount(double amount) {
    if (amount != Double.POSITIVE_INFINITY) {
      outline.wholeData += amount == Math.rint(amount) ? Math.abs(amount) : Double.NaN;
    }
  }

  /**
   * The dual bound less what unlimited cells could gain. At a vertex, no more cells lie strictly
   * between their bounds than there are rows.
   */
  double provedBound() {
    return bound.value()
        - uncappedGain * outline.shipped
        - (leak == 0 ? 0 : Math.min(leak, (double) Math.max(rows, 1) * largestLeak));
  }

  /** Such a block's totals are never balanced. */
  boolean hasWholeData() {
    return outline.wholeData < EXACT_BELOW;
  }

  /** Such a block's flows are whole, and its rows and bounds hold with no tolerance. */
  boolean isExact() {
    return isNetwork() && hasWholeData();
  }

  double tolerance() {
    return isNetwork() ? TIGHT : LOOSE;
  }

  FarkasSum farkas() {
    if (farkas == null) {
      farkas = new FarkasSum();
    }
    return farkas;
  }

  boolean hasFarkasSum() {
    return farkas != null;
  }

  /** Only decomposition publishes duals that prove less than the plan's cost. */
  boolean isDecomposed() {
    return method.equals("decomposition");
  }

  private boolean isNetwork() {
    return !method.equals("lp") && !method.equals("mip") && !isDecomposed();
  }
}
