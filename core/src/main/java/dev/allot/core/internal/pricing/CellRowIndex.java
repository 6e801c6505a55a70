package dev.allot.core.internal.pricing;

import dev.allot.core.internal.certify.Integrality;
import dev.allot.core.internal.model.Incidence;
import dev.allot.core.internal.model.Term;
import dev.allot.core.internal.util.Filled;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The matrix of a giant block in implicit form: it gives any cell's column from the cell's id. It
 * grows with the rows, not with the cells, so every task can hold it.
 */
public final class CellRowIndex implements Serializable {
  private static final long serialVersionUID = 1;

  private final CellIds ids;

  /** Constraint by constraint. */
  private final TermIndex[] terms;

  private final int[] constraintOfTerm;

  /** Each constraint's first term, and last the number of terms. */
  private final int[] firstTerm;

  /** The ways in which cells are grouped for selection: a grid's two sides, or else the terms. */
  private final RowIndex[] views;

  private final boolean plain;
  private final boolean grid;

  private CellRowIndex(CellIds ids, List<List<TermIndex>> constraints) {
    this.ids = ids;
    terms = constraints.stream().flatMap(List::stream).toArray(TermIndex[]::new);
    constraintOfTerm = new int[terms.length];
    firstTerm = Filled.offsets(0, constraints, List::size);
    for (int at = 0; at < constraints.size(); at++) {
      Arrays.fill(constraintOfTerm, firstTerm[at], firstTerm[at + 1], at);
    }
    plain =
        terms.length == constraints.size()
            && Arrays.stream(terms).allMatch(term -> term.coefficientOfRow() == null);
    grid = plain && ids.axes() == 2 && Arrays.stream(terms).allMatch(t -> t.rows().arity() < 2);
    views =
        grid
            ? new RowIndex[] {RowIndex.ofAxis(ids, 0), RowIndex.ofAxis(ids, 1)}
            : Arrays.stream(terms).map(TermIndex::rows).toArray(RowIndex[]::new);
  }

  /**
   * A block whose constraints have these terms: one for a sum, and for a balance its inflow and its
   * outflow, which number the rows alike and have opposite coefficients.
   */
  public static CellRowIndex ofTerms(CellIds ids, List<List<TermIndex>> constraints) {
    return new CellRowIndex(ids, constraints);
  }

  public CellIds ids() {
    return ids;
  }

  public boolean hasOnlyPlainSums() {
    return plain;
  }

  public boolean hasWholeCoefficients() {
    return Arrays.stream(terms).allMatch(term -> Integrality.isWhole(term.coefficientOfRow()));
  }

  /** Whether plain sums each keep at most one of two axes. Only then may batches be dense. */
  public boolean isGrid() {
    return grid;
  }

  public int constraints() {
    return firstTerm.length - 1;
  }

  /** The rows of a sum, or of a balance's inflow. */
  public RowIndex index(int constraint) {
    return terms[firstTerm[constraint]].rows();
  }

  public int termCount() {
    return terms.length;
  }

  public TermIndex term(int term) {
    return terms[term];
  }

  public int constraintOf(int term) {
    return constraintOfTerm[term];
  }

  /**
   * The row in which a term has a nonzero for this cell, or {@link Incidence#FREE}. A cell that
   * enters and leaves the same row of a balance has none.
   */
  public int rowOf(int term, long id) {
    int row = terms[term].rows().rowOf(id);
    if (plain || row < 0) {
      return row;
    }
    int constraint = constraintOfTerm[term];
    int opposite = firstTerm[constraint] + firstTerm[constraint + 1] - 1 - term;
    boolean isLoop = opposite != term && terms[opposite].rows().rowOf(id) == row;
    return isLoop || terms[term].coefficient(row) == 0 ? Incidence.FREE : row;
  }

  public boolean isShut(long id) {
    for (TermIndex term : terms) {
      if (term.rows().rowOf(id) == RowIndex.SHUT) {
        return true;
      }
    }
    return false;
  }

  /** The same for a whole line (side 0) or column (side 1) of a grid. */
  public boolean isShut(int side, int position) {
    for (TermIndex term : terms) {
      if (term.rows().side() == side && term.rows().rowAt(position) == RowIndex.SHUT) {
        return true;
      }
    }
    return false;
  }

  /** The groups of all views. Each view has one more than its rows, for the free cells. */
  public int groups() {
    return Arrays.stream(views).mapToInt(view -> view.count() + 1).sum();
  }

  /** The index of a block that has these constraints; one may come twice. */
  CellRowIndex select(int[] which) {
    return ofTerms(
        ids,
        Arrays.stream(which)
            .mapToObj(at -> List.of(terms).subList(firstTerm[at], firstTerm[at + 1]))
            .toList());
  }

  RowIndex[] views() {
    return views;
  }

  /** By constraint, the terms of the matrix that has only these cells. */
  List<List<Term>> termsOver(CellList cells) {
    List<List<Term>> byConstraint = new ArrayList<>();
    for (int term = 0; term < terms.length; term++) {
      int[] rows = new int[cells.count()];
      for (int cell = 0; cell < rows.length; cell++) {
        rows[cell] = rowOf(term, cells.id(cell));
      }
      if (constraintOfTerm[term] == byConstraint.size()) {
        byConstraint.add(new ArrayList<>());
      }
      byConstraint.get(constraintOfTerm[term]).add(terms[term].over(rows));
    }
    return byConstraint;
  }
}
