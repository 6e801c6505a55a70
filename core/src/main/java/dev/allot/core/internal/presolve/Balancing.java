package dev.allot.core.internal.presolve;

import dev.allot.core.internal.certify.Integrality;
import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.FarkasProof;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.Tolerances;
import dev.allot.core.internal.model.Verdict.Balanced;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Checks the totals that must agree, and scales away differences within the tolerance. No target
 * moves by more than that share of its size, so a target of 0 stays, and whole data never move.
 *
 * <p>Condition: {@link #reconcile} compares plain sums only. Absorbing a solver's Farkas proof
 * holds for any matrix, since the proof's shortfall is linear in the targets.
 *
 * <p>Cells matter only for the rows that they link, so any list that links the same rows can stand
 * for a giant block's.
 */
public final class Balancing {

  /** Fitting a constraint to one other can undo its fit to a third, but less with each sweep. */
  private static final int MOST_SWEEPS = 200;

  private final Block original;
  private final double tolerance;
  private Block block;
  private List<Balanced> balanced = List.of();
  private long scalings;
  private @Nullable FarkasProof firstAbsorbed;
  private @Nullable Boolean whole;

  /** By constraint, the rows that a solver's conflict has moved; a later one leaves them alone. */
  private BitSet @Nullable [] settled;

  public Balancing(Block block, double tolerance) {
    this.original = block;
    this.block = block;
    this.tolerance = tolerance;
  }

  /** The block with its targets as balanced so far. */
  public Block block() {
    return block;
  }

  /** The largest change for each pair of constraints. */
  public List<Balanced> balanced() {
    return balanced;
  }

  /** Theorem 1 for every pair of these constraints, of which the later gives way. */
  @SuppressWarnings("ReferenceEquality") // A block that was not scaled is the same object.
  public Optional<FarkasProof> reconcile(int[] constraints) {
    for (int later = 1; later < constraints.length; later++) {
      Block before = block;
      List<Balanced> reported = balanced;
      Optional<FarkasProof> conflict = fitToEarlier(constraints, later);
      if (conflict.isPresent()) {
        return conflict;
      }
      if (block != before && !settles(constraints, later)) {
        // The earlier ones disagree through this one. A solver's conflict will say where.
        block = before;
        balanced = reported;
      }
    }
    return Optional.empty();
  }

  /**
   * Closes a conflict that a solver found, if it is within the tolerance, by scaling the rows of
   * the latest constraint that can take it. This catches totals that must agree only because of a
   * bottleneck.
   */
  public boolean absorb(FarkasProof conflict) {
    if (settled == null) {
      settled = new BitSet[block.constraints().size()];
      Arrays.setAll(settled, constraint -> new BitSet());
    }
    BitSet[] moved = settled;
    int[] involved = Arrays.stream(conflict.constraints()).distinct().sorted().toArray();
    // A balance holds both supplies and demands, so it can disagree with itself.
    boolean alone = involved.length == 1 && isBalance(involved[0]);
    for (int later = involved.length - 1; later >= (alone ? 0 : 1); later--) {
      int yielding = involved[later];
      if (scale(conflict, yielding, involved[0])) {
        IntStream.range(0, conflict.count())
            .filter(at -> yields(conflict, at, yielding, involved[0]))
            .forEach(at -> moved[yielding].set(conflict.rows()[at]));
        return true;
      }
    }
    return false;
  }

  /**
   * Closes this conflict and all others at once, if moving the later of these constraints within
   * the tolerance can do that.
   *
   * @param solver gives the totals of all rows at the optimum of an LP over these cells; it is
   *     asked only if the conflict could be rounding
   */
  public boolean absorbAll(
      FarkasProof conflict, int[] constraints, Function<Block, Optional<double[][]>> solver) {
    double size = 0;
    for (int at = 0; at < conflict.count(); at++) {
      size += Math.abs(conflict.weights()[at] * targetIn(block, conflict, at));
    }
    if (block.hasLots() || conflict.shortfall() > tolerance * size || isExact(size / 2)) {
      return false;
    }
    Optional<double[][]> totals = solver.apply(NearestTotals.problem(original, constraints));
    if (totals.isEmpty()) {
      return false;
    }
    Balancing afresh = new Balancing(original, tolerance);
    for (int later = 1; later < constraints.length; later++) {
      if (!afresh.moveTo(totals.get()[constraints[later]], constraints[later], constraints[0])) {
        return false;
      }
    }
    count(conflict);
    block = afresh.block;
    balanced = afresh.balanced;
    return true;
  }

  private boolean moveTo(double[] totals, int yielding, int against) {
    double[] nearest = NearestTotals.targets(block.constraints().get(yielding), totals);
    double[] target = ownTargets(yielding);
    for (int row = 0; row < target.length; row++) {
      if (nearest[row] != target[row]) {
        if (!isNear(target[row], nearest[row])) {
          return false;
        }
        report(new Balanced(yielding, against, target[row], nearest[row]));
        target[row] = nearest[row];
      }
    }
    return true;
  }

  /** A conflict of the original block, given one of the balanced block. */
  public FarkasProof undo(FarkasProof conflict) {
    if (firstAbsorbed == null) {
      return conflict;
    }
    double shortfall = conflict.shortfall();
    for (int at = 0; at < conflict.count(); at++) {
      double moved = targetIn(original, conflict, at) - targetIn(block, conflict, at);
      shortfall += conflict.weights()[at] * moved;
    }
    return shortfall > conflict.shortfall() / 2 ? conflict : firstAbsorbed;
  }

  /** Scales one constraint's rows to agree with another's, or says where they cannot. */
  Optional<FarkasProof> fit(int yielding, int against) {
    List<FarkasProof> conflicts = Compatibility.between(block, yielding, against);
    if (conflicts.isEmpty()) {
      return Optional.empty();
    }
    List<FarkasProof> left = new ArrayList<>();
    for (FarkasProof conflict : conflicts) {
      if (!scale(conflict, yielding, against)) {
        left.add(conflict);
      }
    }
    return left.stream().min(plainestFirst(yielding));
  }

  private Optional<FarkasProof> fitToEarlier(int[] constraints, int later) {
    Optional<FarkasProof> conflict = Optional.empty();
    for (int earlier = 0; conflict.isEmpty() && earlier < later; earlier++) {
      conflict = fit(constraints[later], constraints[earlier]);
    }
    return conflict;
  }

  /** Fits again until nothing moves, which is iterative proportional fitting. */
  private boolean settles(int[] constraints, int later) {
    for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      long before = scalings;
      if (fitToEarlier(constraints, later).isPresent()) {
        return false;
      }
      if (scalings == before) {
        return true;
      }
    }
    return false;
  }

  /** The fewer the rows, the plainer the fault; then the first label goes first. */
  private static Comparator<FarkasProof> plainestFirst(int constraint) {
    return Comparator.comparingInt(FarkasProof::count)
        .thenComparingInt(conflict -> firstRow(conflict, constraint));
  }

  private static int firstRow(FarkasProof conflict, int constraint) {
    for (int at = 0; at < conflict.count(); at++) {
      if (conflict.constraints()[at] == constraint) {
        return conflict.rows()[at];
      }
    }
    return Integer.MAX_VALUE;
  }

  /** Lowers the needs and raises the limits of one constraint until the conflict is closed. */
  private boolean scale(FarkasProof conflict, int yielding, int against) {
    double movable = 0;
    double total = 0;
    for (int at = 0; at < conflict.count(); at++) {
      double term = conflict.weights()[at] * targetIn(block, conflict, at);
      movable += moves(conflict, at, yielding, against) ? Math.abs(term) : 0;
      total += yields(conflict, at, yielding, against) ? term : 0;
    }
    double share = conflict.shortfall() / movable;
    if (!isWithinTolerance(conflict, yielding, against, share) || isExact(movable)) {
      return false;
    }
    count(conflict);
    double[] target = ownTargets(yielding);
    for (int at = 0; at < conflict.count(); at++) {
      if (moves(conflict, at, yielding, against)) {
        target[conflict.rows()[at]] = scaled(conflict, at, share);
      }
    }
    report(
        new Balanced(yielding, against, Math.abs(total), Math.abs(total - conflict.shortfall())));
    return true;
  }

  private void count(FarkasProof absorbed) {
    if (scalings++ == 0) {
      firstAbsorbed = absorbed;
    }
  }

  private boolean isBalance(int constraint) {
    return block.constraints().get(constraint).terms().size() > 1;
  }

  /** Where a balance disagrees with itself, its demands give way to its supplies. */
  private boolean yields(FarkasProof conflict, int at, int yielding, int against) {
    return conflict.constraints()[at] == yielding
        && (yielding != against || targetIn(original, conflict, at) > 0);
  }

  private boolean moves(FarkasProof conflict, int at, int yielding, int against) {
    return yields(conflict, at, yielding, against)
        && (settled == null || !settled[yielding].get(conflict.rows()[at]));
  }

  private double scaled(FarkasProof conflict, int at, double share) {
    double target = targetIn(block, conflict, at);
    return target - Math.signum(conflict.weights()[at]) * share * Math.abs(target);
  }

  private boolean isWithinTolerance(FarkasProof conflict, int yielding, int against, double share) {
    for (int at = 0; at < conflict.count(); at++) {
      if (moves(conflict, at, yielding, against)
          && !isNear(targetIn(original, conflict, at), scaled(conflict, at, share))) {
        return false;
      }
    }
    return Double.isFinite(share);
  }

  private boolean isNear(double was, double now) {
    return Math.abs(now - was) <= tolerance * Math.max(Math.abs(now), Math.abs(was));
  }

  private boolean isExact(double total) {
    if (whole == null) {
      whole = Integrality.fills(original) && IntegerRounding.hasWholeWeights(original);
    }
    return original.integer() || (whole && total < Tolerances.EXACT_BELOW);
  }

  private static double targetIn(Block block, FarkasProof conflict, int at) {
    return block.constraints().get(conflict.constraints()[at]).target()[conflict.rows()[at]];
  }

  /** The constraint's targets, copied on first use: the original's arrays are only read. */
  private double[] ownTargets(int constraint) {
    Rows rows = block.constraints().get(constraint);
    if (rows.target() == original.constraints().get(constraint).target()) {
      rows = new Rows(rows.target().clone(), rows.under(), rows.over(), rows.terms(), rows.lots());
      List<Rows> constraints = new ArrayList<>(block.constraints());
      constraints.set(constraint, rows);
      block = new Block(block.cells(), constraints, block.integer());
    }
    return rows.target();
  }

  private void report(Balanced change) {
    List<Balanced> kept = new ArrayList<>();
    Balanced largest = change;
    for (Balanced earlier : balanced) {
      if (earlier.constraint() != change.constraint() || earlier.against() != change.against()) {
        kept.add(earlier);
      } else if (Math.abs(earlier.to() - earlier.from()) >= Math.abs(change.to() - change.from())) {
        largest = earlier;
      }
    }
    kept.add(largest);
    balanced = List.copyOf(kept);
  }
}
