package dev.allot.core.internal.network.model;

import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.Incidence;
import dev.allot.core.internal.model.Method;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.util.Filled;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A block's rows as the nodes of a network, in which each cell is an arc. The rows form a tree of
 * nested sets under {@link #OUTSIDE}, and a row's total is the net flow that cells bring into its
 * subtree (on the sink side) or take out of it (on the source side), times its scale.
 *
 * <p>Plain sums so form two laminar families: flow comes from outside, down the source side's rows,
 * over a cell, and up the sink side's rows. A balance is a node that cells both enter and leave,
 * and a limit on its inflow or outflow is a child of it.
 */
public final class LaminarFamilies {
  /** The node above the outermost rows; also the end of a cell that is free on one side. */
  public static final int OUTSIDE = 0;

  /** The node of each constraint's row 0, and last the number of nodes. */
  private final int[] firstNode;

  private final int[] parent;
  private final boolean[] onSinkSide;
  private final Endpoints sources;
  private final Endpoints sinks;

  /** Null if all rows are plain sums. */
  private final @Nullable RowScales scales;

  /** By node, the parts of {@link SignedEntries} that outlive the search. */
  record RowScales(double[] scale, boolean[] hasPositive, boolean[] hasNegative) {
    static RowScales of(SignedEntries signed) {
      return new RowScales(signed.scale(), signed.hasPositive(), signed.hasNegative());
    }
  }

  /** The node at one end of each cell's arc, less {@code base}: its innermost row there. */
  public record Endpoints(Incidence incidence, int base) {
    static final Endpoints ALL_OUTSIDE =
        new Endpoints(Incidence.byLine(new int[] {Incidence.FREE}, Integer.MAX_VALUE), 0);

    int ofCell(int cell) {
      return nodeOf(incidence.rowOf(cell));
    }

    public int[] ofCells(int count) {
      int[] nodes = new int[count];
      for (int cell = 0; cell < count; cell++) {
        nodes[cell] = ofCell(cell);
      }
      return nodes;
    }

    /** The node of a grid's line or column. */
    int ofPlace(int place) {
      return nodeOf(incidence.rows()[place]);
    }

    private int nodeOf(int row) {
      return row == Incidence.FREE ? OUTSIDE : base + row;
    }
  }

  LaminarFamilies(
      int[] firstNode,
      int[] parent,
      boolean[] onSinkSide,
      Endpoints sources,
      Endpoints sinks,
      @Nullable RowScales scales) {
    this.firstNode = firstNode;
    this.parent = parent;
    this.onSinkSide = onSinkSide;
    this.sources = sources;
    this.sinks = sinks;
    this.scales = scales;
  }

  /**
   * Present when the rows can be scaled and signed so that, nested rows aside, each allowed cell
   * leaves at most one row and enters at most one.
   */
  public static Optional<LaminarFamilies> of(Block block) {

    List<Rows> constraints = block.constraints();
    int[] firstNode = Filled.offsets(OUTSIDE + 1, constraints, Rows::count);
    if (constraints.size() == 3 && block.hasOnlyPlainSums()) {
      int[] cellOfRow = loneCells(constraints.get(2), block.cells().count());
      if (cellOfRow != null) {
        return Optional.of(
            ofTwo(constraints.subList(0, 2), firstNode).withLeaves(block, cellOfRow));
      }
    }
    if (constraints.size() > 2 || !block.hasOnlyPlainSums()) {
      return LaminarSearch.find(block, firstNode);
    }
    return Optional.of(ofTwo(constraints, firstNode));
  }

  /** Up to two plain sums are always a network. */
  private static LaminarFamilies ofTwo(List<Rows> constraints, int[] firstNode) {
    int nodes = firstNode[firstNode.length - 1];
    boolean[] onSinkSide = new boolean[nodes];
    Endpoints sources = Endpoints.ALL_OUTSIDE;
    Endpoints sinks = Endpoints.ALL_OUTSIDE;
    // Sinks are the cheaper nodes, so the constraint with more rows takes that side.
    int sinkSide =
        constraints.size() == 2 && constraints.get(1).count() >= constraints.get(0).count() ? 1 : 0;
    for (int constraint = 0; constraint < constraints.size(); constraint++) {
      Endpoints ends =
          new Endpoints(constraints.get(constraint).incidence(), firstNode[constraint]);
      if (constraint == sinkSide) {
        sinks = ends;
        Arrays.fill(onSinkSide, firstNode[constraint], firstNode[constraint + 1], true);
      } else {
        sources = ends;
      }
    }
    return new LaminarFamilies(firstNode, new int[nodes], onSinkSide, sources, sinks, null);
  }

  /** Each row's only cell, or -1 if it has none. Null if a row has two, or the block is a grid. */
  private static int @Nullable [] loneCells(Rows rows, int cells) {
    Incidence incidence = rows.incidence();
    if (incidence.by() != Incidence.By.CELL) {
      return null;
    }
    int[] cellOfRow = new int[rows.count()];
    Arrays.fill(cellOfRow, -1);
    for (int cell = 0; cell < cells; cell++) {
      int row = incidence.rows()[cell];
      if (row != Incidence.FREE) {
        if (cellOfRow[row] >= 0) {
          return null;
        }
        cellOfRow[row] = cell;
      }
    }
    return cellOfRow;
  }

  /** Adds the last constraint, whose rows of one cell each lie within their cells' sinks. */
  private LaminarFamilies withLeaves(Block block, int[] cellOfRow) {
    int[] heads = sinks.ofCells(block.cells().count());
    for (int row = 0; row < cellOfRow.length; row++) {
      int leaf = node(2, row);
      onSinkSide[leaf] = true;
      if (cellOfRow[row] >= 0) {
        parent[leaf] = heads[cellOfRow[row]];
        heads[cellOfRow[row]] = leaf;
      }
    }
    return new LaminarFamilies(
        firstNode, parent, onSinkSide, sources, new Endpoints(Incidence.byCell(heads), 0), null);
  }

  public Method method() {
    return firstNode.length <= 2 && scales == null ? Method.DIRECT : Method.NETWORK;
  }

  public int nodeCount() {
    return parent.length;
  }

  public int node(int constraint, int row) {
    return firstNode[constraint] + row;
  }

  /** Where a cell of the block starts. */
  public int sourceOf(int cell) {
    return sources.ofCell(cell);
  }

  /** Where a cell of the block ends. */
  public int sinkOf(int cell) {
    return sinks.ofCell(cell);
  }

  public boolean isOnSinkSide(int node) {
    return onSinkSide[node];
  }

  /** Whether a cell that has this coefficient in the node's row enters it, or else leaves it. */
  public boolean isHeadOf(int node, double coefficient) {
    return onSinkSide[node] == ((coefficient > 0) == (scaleOf(node) > 0));
  }

  /** What a unit of the node's flow adds to its row. Its sign is that of the target, if any. */
  double scaleOf(int node) {
    return scales == null ? 1 : scales.scale()[node];
  }

  /** Whether cells both enter and leave the node's row. */
  boolean isBalance(int node) {
    return scales != null && scales.hasPositive()[node] && scales.hasNegative()[node];
  }

  public boolean hasBalances() {
    for (int node = 1; scales != null && node < nodeCount(); node++) {
      if (isBalance(node)) {
        return true;
      }
    }
    return false;
  }

  /** Whether the row's total, divided by its scale, can be below 0. */
  boolean mayBeNegative(int node) {
    return scales != null && scales.hasNegative()[node];
  }

  /** The next larger row, or {@link #OUTSIDE}. */
  public int parentOf(int node) {
    return parent[node];
  }

  public Endpoints sources() {
    return sources;
  }

  public Endpoints sinks() {
    return sinks;
  }

  /** Marks the nodes that are the tail of no arc: innermost rows that cells only enter. */
  boolean[] terminals() {
    boolean[] terminal = onSinkSide.clone();
    for (int node = 1; scales != null && node < terminal.length; node++) {
      terminal[node] = !(onSinkSide[node] ? scales.hasNegative() : scales.hasPositive())[node];
    }
    for (int above : parent) {
      terminal[above] = false;
    }
    return terminal;
  }
}
