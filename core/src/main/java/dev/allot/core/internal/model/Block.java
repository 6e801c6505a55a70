package dev.allot.core.internal.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One independent problem: minimise the cost of the cells' flows plus the rows' penalties. Solvers
 * only read its arrays.
 *
 * @param constraints in the order of the problem file
 * @param integer whether the cells' flows must be whole
 */
public record Block(Cells cells, List<Rows> constraints, boolean integer) implements Serializable {

  public Matrix matrix() {
    List<List<Term>> terms = new ArrayList<>(constraints.size());
    for (Rows rows : constraints) {
      terms.add(rows.terms());
    }
    return new Matrix(terms);
  }

  /** Whether every entry of the matrix is 1, and each constraint has at most one in a column. */
  public boolean hasOnlyPlainSums() {
    // No iterator: each of a million tiny blocks asks several times.
    for (int constraint = 0; constraint < constraints.size(); constraint++) {
      if (!constraints.get(constraint).isPlainSum()) {
        return false;
      }
    }
    return true;
  }

  public boolean hasLots() {
    for (int constraint = 0; constraint < constraints.size(); constraint++) {
      if (constraints.get(constraint).lots() != null) {
        return true;
      }
    }
    return false;
  }

  /** Whether some column must be whole, so that a proof may need more than duals. */
  public boolean needsSearch() {
    return integer || hasLots();
  }

  /** A new 0 for each row, by constraint, as duals and totals are held. */
  public double[][] zerosByRow() {
    return constraints.stream().map(rows -> new double[rows.count()]).toArray(double[][]::new);
  }

  /** The block in which only feasibility counts: no cell, lot or soft row costs anything. */
  public Block withoutCosts() {
    List<Rows> hardRows = new ArrayList<>();
    for (Rows rows : constraints) {
      Lots lots = rows.lots();
      hardRows.add(
          new Rows(
              rows.target(),
              onlyHard(rows.under()),
              onlyHard(rows.over()),
              rows.terms(),
              lots == null ? null : lots.withoutCosts()));
    }
    return new Block(cells.withoutCosts(), hardRows, integer);
  }

  private static double[] onlyHard(double[] penalties) {
    return Arrays.stream(penalties).map(penalty -> penalty == Rows.HARD ? penalty : 0).toArray();
  }
}
