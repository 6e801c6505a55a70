package dev.allot.core.internal.lots;

import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.Incidence;
import dev.allot.core.internal.model.Matrix;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.util.DisjointSets;
import dev.allot.core.internal.util.Filled;
import dev.allot.core.internal.util.IntSort;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Cuts the rows with lots of one constraint into clusters that can trade flow: those that serve the
 * same short rows, such as all the lanes to one store, and then those that draw on the same long
 * ones.
 */
final class LotClusters {
  /** Cells without lots join a cluster up to this many times its own. */
  private static final int LOOSE_CELLS_A_CELL = 4;

  private static final int LOOSE_CELLS_ANYWAY = 1000;

  /** A constraint's span is one that this share of its rows stay within. */
  private static final double USUAL_SHARE = 0.9;

  private final LotColumns columns;
  private final Block block;
  private final int[] firstRow;

  /** By cell: its lot column in this constraint, or -1 if the cell is loose. */
  private final int[] lotOfCell;

  /** By row, numbered through all constraints; none for a row of this constraint. */
  private final int[][] cellsOfRow;

  /** By row: how many lot columns its cells have. */
  private final int[] span;

  /** The constraint whose rows choose among the fewest lot columns, or -1 if none has a choice. */
  private int shortest = -1;

  private int narrowest = 2;
  private final int lotCount;

  /** Several constraints with lots take turns by {@code round}. */
  LotClusters(LotColumns columns, int round) {
    this.columns = columns;
    block = columns.block();
    int[] withLots =
        IntStream.range(0, block.constraints().size())
            .filter(at -> block.constraints().get(at).lots() != null)
            .toArray();
    int constraint = withLots[round % withLots.length];
    lotCount = block.constraints().get(constraint).count();
    int cells = block.cells().count();
    lotOfCell = Filled.ints(cells, -1);
    for (int lot = 0; lot < columns.count(); lot++) {
      LotColumn column = columns.get(lot);
      for (int cell : column.constraint() == constraint ? column.cells() : new int[0]) {
        lotOfCell[cell] = lot;
      }
    }
    firstRow = Filled.offsets(0, block.constraints(), Rows::count);
    Matrix matrix = block.matrix();
    int terms = matrix.termCount();
    cellsOfRow =
        IntSort.grouped(
            Math.multiplyExact(cells, terms),
            firstRow[firstRow.length - 1],
            entry -> {
              int of = matrix.constraintOf(entry % terms);
              int row = matrix.term(entry % terms).rows().rowOf(entry / terms);
              boolean counts =
                  of != constraint
                      && row != Incidence.FREE
                      && !block.cells().isForbidden(entry / terms);
              return counts ? firstRow[of] + row : -1;
            });
    span = new int[cellsOfRow.length];
    for (int[] entries : cellsOfRow) {
      Arrays.setAll(entries, at -> entries[at] / terms);
    }
    measureSpans();
  }

  private void measureSpans() {
    int[] lastRow = Filled.ints(columns.count(), -1);
    for (int row = 0; row < span.length; row++) {
      for (int cell : cellsOfRow[row]) {
        int lot = lotOfCell[cell];
        if (lot >= 0 && lastRow[lot] != row) {
          lastRow[lot] = row;
          span[row]++;
        }
      }
    }
    for (int constraint = 0; constraint + 1 < firstRow.length; constraint++) {
      int[] spans =
          Arrays.stream(span, firstRow[constraint], firstRow[constraint + 1])
              .filter(lots -> lots > 1)
              .sorted()
              .toArray();
      int usual = spans.length == 0 ? 0 : spans[(int) (USUAL_SHARE * spans.length)];
      if (usual > 0 && (shortest < 0 || usual <= narrowest)) {
        shortest = constraint;
        narrowest = usual;
      }
    }
  }

  int lotCount() {
    return lotCount;
  }

  /** The fewest lot columns with which a cluster holds whole rows. */
  int narrowest() {
    return narrowest;
  }

  /**
   * The ascending cells of each cluster of at most {@code width} lot columns. Unless they must be
   * {@code disjoint}, a cell without lots may be in several.
   */
  List<int[]> cut(int width, double[] flowByCell, SplittableRandom random, boolean disjoint) {
    if (width >= lotCount) {
      return List.of(
          IntStream.range(0, lotOfCell.length)
              .filter(cell -> !block.cells().isForbidden(cell))
              .toArray());
    }
    Merging merging = new Merging(width);
    double[] draw = random.doubles(span.length).toArray();
    int[] shuffled =
        IntSort.sorted(
            IntStream.range(0, span.length).filter(row -> span[row] > 1),
            Comparator.comparingDouble(row -> draw[row]));
    for (int row : shuffled) {
      if (row >= firstRow[shortest] && row < firstRow[shortest + 1]) {
        merging.joinAlong(cellsOfRow[row], cell -> true, random);
      }
    }
    for (int row : shuffled) {
      merging.joinAlong(cellsOfRow[row], cell -> flowByCell[cell] > 0, random);
    }
    for (int row : shuffled) {
      merging.joinAlong(cellsOfRow[row], cell -> true, random);
    }
    if (disjoint) {
      // Clusters that share no row would each cost a task of their own.
      merging.joinAlong(Filled.ascending(lotOfCell.length), cell -> true, random);
    }
    int[][] clusters =
        IntSort.grouped(
            lotOfCell.length,
            columns.count(),
            cell -> lotOfCell[cell] < 0 ? -1 : merging.sets.find(lotOfCell[cell]));
    boolean hasLoose =
        Arrays.stream(cellsOfRow)
            .flatMapToInt(Arrays::stream)
            .anyMatch(cell -> lotOfCell[cell] < 0);
    BitSet taken = new BitSet();
    return Arrays.stream(clusters)
        .filter(cells -> cells.length > 0)
        .map(cells -> hasLoose ? withLooseCells(cells, disjoint ? taken : new BitSet()) : cells)
        .toList();
  }

  /** Adds the cells without lots that share a row with these, from the shortest rows. */
  private int[] withLooseCells(int[] cells, BitSet taken) {
    BitSet touched = new BitSet();
    Matrix matrix = block.matrix();
    BitSet chosen = new BitSet();
    for (int cell : cells) {
      chosen.set(cell);
      matrix.forEachEntry(
          cell, (constraint, row, entry) -> touched.set(firstRow[constraint] + row));
    }
    long room = (long) LOOSE_CELLS_A_CELL * cells.length + LOOSE_CELLS_ANYWAY;
    for (int row :
        IntSort.sorted(touched.stream(), Comparator.comparingInt(row -> cellsOfRow[row].length))) {
      room -= cellsOfRow[row].length;
      if (room < 0) {
        break;
      }
      Arrays.stream(cellsOfRow[row]).filter(cell -> lotOfCell[cell] < 0).forEach(chosen::set);
    }
    chosen.andNot(taken);
    taken.or(chosen);
    return chosen.stream().toArray();
  }

  private final class Merging {
    private final int width;
    private final DisjointSets sets = new DisjointSets(columns.count());
    private final int[] size = Filled.ints(columns.count(), 1);

    Merging(int width) {
      this.width = width;
    }

    /** Joins the clusters of these cells, in a random order, as long as they fit. */
    void joinAlong(int[] cells, IntPredicate counts, SplittableRandom random) {
      int[] lots =
          Arrays.stream(cells)
              .filter(cell -> lotOfCell[cell] >= 0 && counts.test(cell))
              .map(cell -> lotOfCell[cell])
              .toArray();
      for (int left = lots.length, last = -1; left > 0; left--) {
        int drawn = random.nextInt(left);
        int next = sets.find(lots[drawn]);
        lots[drawn] = lots[left - 1];
        if (last >= 0 && last != next && size[last] + size[next] <= width) {
          int joined = size[last] + size[next];
          sets.join(last, next);
          next = sets.find(next);
          size[next] = joined;
        }
        last = next;
      }
    }
  }
}
