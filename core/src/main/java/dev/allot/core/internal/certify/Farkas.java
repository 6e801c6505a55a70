package dev.allot.core.internal.certify;

import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.Cells;
import dev.allot.core.internal.model.FarkasProof;
import dev.allot.core.internal.model.Matrix;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.util.CompensatedSum;
import dev.allot.core.internal.util.Filled;
import dev.allot.core.internal.util.IntList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Checks a proof of infeasibility by Farkas' lemma: for the multipliers y, bᵀy exceeds the most
 * that yᵀAx reaches within the cells' bounds.
 */
public final class Farkas {

  /** Multipliers that cancel in theory may leave this much on a cell, as a share of their sizes. */
  private static final double MOST_LEAK = 1e-9;

  private static final double UNLIMITED = Double.POSITIVE_INFINITY;

  /**
   * The cells' side of the proof. It needs no targets, so batches can be checked apart.
   *
   * @param most the most that yᵀAx reaches within the cells' bounds
   * @param size the summed sizes of that sum's terms
   * @param leak the largest entry of Aᵀy, too small to count, on an unlimited cell; infinite if one
   *     counts. With weights it is a share of the cell's entry of |A|ᵀ|y|.
   * @param fractionalRows for whole flows, the rows that have a fractional coefficient, so that
   *     their targets cannot be rounded; numbered through all constraints
   */
  public record MaxActivity(double most, double size, double leak, BitSet fractionalRows)
      implements Serializable {}

  private Farkas() {}

  /** Checks multipliers that are given for every row, by constraint. */
  public static FarkasCheck check(Block block, double[][] weights) {
    return check(block, proofOf(weights));
  }

  public static FarkasCheck check(Block block, FarkasProof claim) {
    List<Rows> constraints = block.constraints();
    double[][] weights = weightsByRow(constraints, claim);
    MaxActivity reach = reach(block.cells(), block.matrix(), weights, block.integer());
    return check(constraints, block.integer(), claim, reach);
  }

  /** The rows' side, given what {@link #reach} found over all cells. */
  public static FarkasCheck check(
      List<Rows> constraints, boolean integer, FarkasProof claim, MaxActivity reach) {
    int[] firstRow = Filled.offsets(0, constraints, Rows::count);
    CompensatedSum shortfall = new CompensatedSum();
    double size = reach.size();
    double targets = 0;
    String defect = "";
    for (int at = 0; at < claim.count(); at++) {
      int constraint = claim.constraints()[at];
      Rows rows = constraints.get(constraint);
      int row = claim.rows()[at];
      double weight = claim.weights()[at];
      double target = rows.targetWithMostLots(row);
      if ((weight > 0 ? rows.under() : rows.over())[row] != Rows.HARD) {
        defect =
            "row %d of constraint %d is not hard on the side of its multiplier %s"
                .formatted(row, constraint, weight);
      }
      if (integer && !reach.fractionalRows().get(firstRow[constraint] + row)) {
        target = weight > 0 ? Math.ceil(target) : Math.floor(target);
      }
      shortfall.add(weight * target);
      size += Math.abs(weight * target);
      targets += Math.abs(rows.isPlainSum() ? target : weight * target);
    }
    shortfall.add(-reach.most());
    double value = reach.leak() == UNLIMITED ? -UNLIMITED : shortfall.value();
    if (defect.isEmpty() && !(value > reach.leak() * targets)) {
      defect =
          reach.leak() == UNLIMITED
              ? "an unlimited cell can make up the conflict's shortfall"
              : "the conflict's shortfall is " + value;
    }
    return new FarkasCheck(
        new FarkasProof(claim.constraints(), claim.rows(), claim.weights(), value), size, defect);
  }

  /** Spreads the proof's multipliers over all rows, by constraint and row. */
  public static double[][] weightsByRow(List<Rows> constraints, FarkasProof proof) {
    double[][] weights = new double[constraints.size()][];
    Arrays.setAll(weights, constraint -> new double[constraints.get(constraint).count()]);
    for (int at = 0; at < proof.count(); at++) {
      weights[proof.constraints()[at]][proof.rows()[at]] += proof.weights()[at];
    }
    return weights;
  }

  /** The reverse: the rows whose multiplier is not 0, with no shortfall worked out. */
  public static FarkasProof proofOf(double[][] weights) {
    IntList named = new IntList();
    IntList namedRows = new IntList();
    for (int constraint = 0; constraint < weights.length; constraint++) {
      for (int row = 0; row < weights[constraint].length; row++) {
        if (weights[constraint][row] != 0) {
          named.add(constraint);
          namedRows.add(row);
        }
      }
    }
    int[] constraints = named.toArray();
    int[] rows = namedRows.toArray();
    double[] kept = new double[rows.length];
    Arrays.setAll(kept, at -> weights[constraints[at]][rows[at]]);
    return new FarkasProof(constraints, rows, kept, 0);
  }

  /** Maximises yᵀAx over these cells, each on its own. */
  public static MaxActivity reach(Cells cells, Matrix matrix, double[][] weights, boolean integer) {
    boolean plain = matrix.hasOnlyPlainSums();
    CompensatedSum most = new CompensatedSum();
    double size = 0;
    double leak = 0;
    double[] negated = new double[Math.min(cells.count(), ReducedCosts.BATCH)];
    for (int first = 0, count; first < cells.count(); first += count) {
      count = Math.min(negated.length, cells.count() - first);
      Arrays.fill(negated, 0);
      matrix.subtractTransposed(weights, first, count, negated);
      for (int at = 0; at < count; at++) {
        int cell = first + at;
        double pull = -negated[at];
        if (pull == 0 || cells.isForbidden(cell)) {
          continue;
        }
        double bound = pull > 0 ? cells.capacityOf(cell) : cells.minimumOf(cell);
        if (bound != UNLIMITED) {
          double term =
              pull * (integer ? (pull > 0 ? Math.floor(bound) : Math.ceil(bound)) : bound);
          most.add(term);
          size += Math.abs(term);
        } else {
          double cancelled = matrix.transposedSize(weights, cell);
          boolean counts = !(pull <= MOST_LEAK * (plain ? Math.max(1, cancelled) : cancelled));
          leak = counts ? UNLIMITED : Math.max(leak, plain ? pull : pull / cancelled);
        }
      }
    }
    BitSet fractional = integer && !plain ? fractionalRows(cells, matrix, weights) : new BitSet();
    return new MaxActivity(most.value(), size, leak, fractional);
  }

  private static BitSet fractionalRows(Cells cells, Matrix matrix, double[][] weights) {
    int[] firstRow = Filled.offsets(0, List.of(weights), byRow -> byRow.length);
    BitSet fractional = new BitSet();
    Matrix.EntryVisitor marking =
        (constraint, row, coefficient) -> {
          if (coefficient != Math.rint(coefficient)) {
            fractional.set(firstRow[constraint] + row);
          }
        };
    for (int cell = 0; cell < cells.count(); cell++) {
      if (!cells.isForbidden(cell)) {
        matrix.forEachEntry(cell, marking);
      }
    }
    return fractional;
  }
}
