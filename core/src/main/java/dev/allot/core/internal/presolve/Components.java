package dev.allot.core.internal.presolve;

import static dev.allot.core.internal.util.Subarrays.pick;

import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.FarkasProof;
import dev.allot.core.internal.model.FlowList;
import dev.allot.core.internal.model.Flows;
import dev.allot.core.internal.model.Incidence;
import dev.allot.core.internal.model.Matrix;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.Term;
import dev.allot.core.internal.model.WarmStart;
import dev.allot.core.internal.util.DisjointSets;
import dev.allot.core.internal.util.Filled;
import dev.allot.core.internal.util.IntSort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Theorem 3 by the data: the connected components of the matrix are problems of their own. It holds
 * for any matrix, as every nonzero of every term links its row to its cell. Part 0 holds the rows
 * with no cell and the cells with no row.
 */
public final class Components {
  private static final int LOOSE = 0;
  private static final int NONE = -1;

  private final Block whole;
  private final int count;
  private final Membership cells;
  private final Membership[] rows;

  private Components(Block whole, int count, int[] partOfCell, int[] partOfRow, int[] firstRow) {
    this.whole = whole;
    this.count = count;
    cells = Membership.of(partOfCell, count);
    rows = new Membership[firstRow.length - 1];
    Arrays.setAll(
        rows,
        c -> Membership.of(Arrays.copyOfRange(partOfRow, firstRow[c], firstRow[c + 1]), count));
  }

  /** Empty when the block is connected, but for part 0. */
  public static Optional<Components> of(Block block) {
    return of(block, 3);
  }

  /** The same, however few they are. */
  public static Components always(Block block) {
    return of(block, 0).orElseThrow();
  }

  private static Optional<Components> of(Block block, int fewest) {
    List<Rows> constraints = block.constraints();
    int[] firstRow = Filled.offsets(0, constraints, Rows::count);
    DisjointSets sets = new DisjointSets(firstRow[constraints.size()]);
    int[] someRow = link(block, firstRow, sets);
    int[] partOfRow = new int[firstRow[constraints.size()]];
    int count = 1;
    for (int row : someRow) {
      if (row != NONE && partOfRow[sets.find(row)] == LOOSE) {
        partOfRow[sets.find(row)] = count++;
      }
    }
    if (count < fewest) {
      return Optional.empty();
    }
    Arrays.setAll(partOfRow, row -> partOfRow[sets.find(row)]);
    int[] partOfCell = new int[someRow.length];
    for (int cell = 0; cell < partOfCell.length; cell++) {
      int rowless = block.cells().isForbidden(cell) ? NONE : LOOSE;
      partOfCell[cell] = someRow[cell] == NONE ? rowless : partOfRow[someRow[cell]];
    }
    return Optional.of(new Components(block, count, partOfCell, partOfRow, firstRow));
  }

  /** Whether the block's cells join all of its rows. */
  public static boolean joinsAllRows(Block block) {
    int[] firstRow = Filled.offsets(0, block.constraints(), Rows::count);
    DisjointSets sets = new DisjointSets(firstRow[block.constraints().size()]);
    link(block, firstRow, sets);
    return sets.count() == 1;
  }

  /** Joins the rows of each cell, and gives one of them for each cell. */
  private static int[] link(Block block, int[] firstRow, DisjointSets sets) {
    int[] someRow = Filled.ints(block.cells().count(), NONE);
    Matrix matrix = block.matrix();
    for (int at = 0; at < matrix.termCount(); at++) {
      int constraint = matrix.constraintOf(at);
      Term term = matrix.term(at);
      for (int cell = 0; cell < someRow.length; cell++) {
        int row = nonzeroRow(term, cell);
        if (row == Incidence.FREE || block.cells().isForbidden(cell)) {
          continue;
        }
        if (someRow[cell] == NONE) {
          someRow[cell] = firstRow[constraint] + row;
        } else {
          sets.join(someRow[cell], firstRow[constraint] + row);
        }
      }
    }
    return someRow;
  }

  private static int nonzeroRow(Term term, int cell) {
    return term.values().at(cell) == 0 ? Incidence.FREE : term.rows().rowOf(cell);
  }

  public int count() {
    return count;
  }

  public Block block(int part) {
    int[] own = cells.members()[part];
    List<Rows> constraints = new ArrayList<>();
    for (int constraint = 0; constraint < rows.length; constraint++) {
      Rows all = whole.constraints().get(constraint);
      List<Term> terms = new ArrayList<>();
      for (Term term : all.terms()) {
        int[] rowOf = new int[own.length];
        for (int cell = 0; cell < own.length; cell++) {
          int row = nonzeroRow(term, own[cell]);
          rowOf[cell] = row == Incidence.FREE ? row : rows[constraint].place()[row];
        }
        terms.add(new Term(Incidence.byCell(rowOf), term.values().only(own)));
      }
      constraints.add(all.only(rows[constraint].members()[part], terms));
    }
    return new Block(whole.cells().only(own), constraints, whole.integer());
  }

  public WarmStart project(int part, WarmStart start) {

    double[][] duals = new double[rows.length][];
    Arrays.setAll(duals, c -> pick(start.duals()[c], rows[c].members()[part]));
    return new WarmStart(start.flows().only(cellsOf(part)), duals);
  }

  /** The part's cells, by their numbers in the block. */
  public int[] cellsOf(int part) {
    return cells.members()[part];
  }

  public int liftCell(int part, int cell) {
    return cells.members()[part][cell];
  }

  public FarkasProof lift(int part, FarkasProof conflict) {
    int[] lifted = new int[conflict.count()];
    Arrays.setAll(
        lifted, at -> rows[conflict.constraints()[at]].members()[part][conflict.rows()[at]]);
    return new FarkasProof(
        conflict.constraints(), lifted, conflict.weights(), conflict.shortfall());
  }

  public Flows liftFlows(List<Flows> byPart) {
    double[] amounts = new double[whole.cells().count()];
    for (int part = 0; part < count; part++) {
      Flows flows = byPart.get(part);
      for (int at = 0; at < flows.count(); at++) {
        amounts[liftCell(part, flows.cells()[at])] = flows.amounts()[at];
      }
    }
    return FlowList.positive(amounts.length, cell -> amounts[cell]);
  }

  public double[][] liftDuals(List<double[][]> byPart) {
    double[][] duals = new double[rows.length][];
    for (int constraint = 0; constraint < rows.length; constraint++) {
      duals[constraint] = new double[whole.constraints().get(constraint).count()];
      for (int part = 0; part < count; part++) {
        int[] own = rows[constraint].members()[part];
        for (int row = 0; row < own.length; row++) {
          duals[constraint][own[row]] = byPart.get(part)[constraint][row];
        }
      }
    }
    return duals;
  }

  /**
   * Cells or rows, sorted into parts.
   *
   * @param members by part, ascending
   * @param place where each one stands among its part's members
   */
  private record Membership(int[][] members, int[] place) {

    static Membership of(int[] partOf, int parts) {
      int[][] members = IntSort.grouped(partOf.length, parts, item -> partOf[item]);
      int[] place = Filled.ints(partOf.length, NONE);
      for (int[] own : members) {
        for (int at = 0; at < own.length; at++) {
          place[own[at]] = at;
        }
      }
      return new Membership(members, place);
    }
  }
}
