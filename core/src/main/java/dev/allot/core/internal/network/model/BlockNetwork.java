package dev.allot.core.internal.network.model;

import dev.allot.core.internal.model.Answer;
import dev.allot.core.internal.model.Flows;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.SolveContext;
import dev.allot.core.internal.model.WarmStart;
import dev.allot.core.internal.network.simplex.Arcs;
import dev.allot.core.internal.network.simplex.NetworkSimplex;
import dev.allot.core.internal.network.simplex.SimplexStatus;
import dev.allot.core.internal.network.simplex.SpanningTree;
import dev.allot.core.internal.util.DisjointSets;
import dev.allot.core.internal.util.Filled;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * A restricted master that is a network: all of a block's rows, and a list of its cells that may
 * grow between solves. Listed cells are numbered from 0 as they are added. A cell with a minimum
 * must be listed from the start.
 */
public final class BlockNetwork {
  /** Potentials past this many times the mean cost of a unit would round the proof's bound. */
  private static final double DUAL_SPREAD = 0x1p14;

  public final NetworkSimplex simplex;
  final RowArcs rows;
  final int firstCellArc;
  private final LaminarFamilies families;
  private double[] minimum = {};
  private boolean touchesOutside;

  /** The rows' incidences are not read. */
  public BlockNetwork(List<Rows> constraints, LaminarFamilies families, int expectedCells) {
    this.families = families;
    simplex = new NetworkSimplex(families.terminals(), expectedCells + families.nodeCount());
    rows = new RowArcs(constraints, families, simplex);
    firstCellArc = simplex.arcs.count;
    touchesOutside = firstCellArc > 0;
  }

  /** Lists a cell as an arc between two nodes, and returns its number. */
  public int addCell(int source, int sink, double cost, double least, double capacity) {
    int listed = simplex.addArc(source, sink, cost, capacity - least) - firstCellArc;
    touchesOutside |= source == LaminarFamilies.OUTSIDE || sink == LaminarFamilies.OUTSIDE;
    if (least > 0) {
      if (listed >= minimum.length) {
        minimum = Arrays.copyOf(minimum, simplex.arcs.tail.length);
      }
      minimum[listed] = least;
      simplex.addFixedFlow(source, sink, least);
    }
    return listed;
  }

  public int cellCount() {
    return simplex.arcs.count - firstCellArc;
  }

  public void setCost(int listed, double cost) {
    simplex.arcs.cost[firstCellArc + listed] = cost;
  }

  /** Before the first solve: starts from duals, by constraint and row, that may be near right. */
  public void startFrom(double[][] duals) {
    rows.guessFrom(rows.byNode(duals));
    GreedyBasis.apply(this, families);
  }

  /**
   * Before the first solve: starts from an earlier plan, whose cells go by their listed numbers.
   */
  public void startFrom(WarmStart start) {
    WarmBasis.apply(this, families, start);
  }

  /** Solves the listed cells, from the last basis. */
  public SimplexStatus solve(SolveContext context) {
    return solve(0, NetworkSimplex.NO_MORE_ARCS, context);
  }

  /**
   * The same, with chances to list more cells on the way to a feasible plan.
   *
   * @param penalty the first cost of infeasibility: about how far the starting duals may be off; 0
   *     if unknown
   * @param moreCells may list cells that gain at {@link #roughPotentials}, and says whether it did
   */
  public SimplexStatus solve(double penalty, BooleanSupplier moreCells, SolveContext context) {
    simplex.approach(penalty, moreCells, context);
    return conclude(context);
  }

  /** A listed cell's flow, its minimum included. */
  public double flow(int listed) {
    return simplex.flow(firstCellArc + listed) + minimumOf(listed);
  }

  /**
   * Whether an unlisted cell would help: lower the cost after an optimal solve or, given a cost of
   * 0, the shortfall after an infeasible one.
   */
  public boolean wouldGain(int source, int sink, double cost) {
    return simplex.fine.gain(source, sink, cost, 1) < 0;
  }

  /** By node. A cell's reduced cost is {@code cost + potential[source] - potential[sink]}. */
  public double[] potentials() {
    double[] potential = new double[families.nodeCount()];
    for (int node = 0; node < potential.length; node++) {
      potential[node] = simplex.fine.difference(node, LaminarFamilies.OUTSIDE);
    }
    return potential;
  }

  /** The same in the course of a solve, with the drift of its pivots. */
  public double[] roughPotentials() {
    double[] potential = new double[families.nodeCount()];
    for (int node = 0; node < potential.length; node++) {
      potential[node] = simplex.tree.potentialOf(node);
    }
    return potential;
  }

  /** The duals, by constraint and row, of any potentials. They may lie outside their ranges. */
  public double[][] byRow(double[] potentials) {
    return rows.byRow(potentials);
  }

  /** After an optimal solve, writes each node's potential as a sum of two doubles. */
  public void splitPotentials(double[] high, double[] low) {
    simplex.fine.split(high, low);
  }

  /** After an optimal solve, the size of an ordinary cost, whatever huge ones are paid. */
  public double typicalCost() {
    return simplex.fine.typicalCost();
  }

  /** After an optimal solve, the duals by constraint and row, not normalised. */
  public double[][] duals() {
    return rows.duals();
  }

  /**
   * The duals, with the least one of the first constraint at 0 in each part that nothing ties to
   * the outside. These unlisted cells must join whatever the block's cells join and the listed ones
   * do not.
   */
  public double[][] normalisedDuals(int[] sources, int[] sinks) {
    DisjointSets parts = listedParts();
    for (int cell = 0; cell < sources.length; cell++) {
      parts.join(sources[cell], sinks[cell]);
    }
    return rows.normalisedDuals(parts);
  }

  /**
   * After an infeasible solve, Farkas multipliers y (by constraint and row) on a small set of rows
   * that the listed cells cannot meet. They hold for the whole block once no unlisted cell has a
   * positive entry in Aᵀy.
   */
  public double[][] conflictWeights() {
    return new MinCut(this, families, null).weights();
  }

  /** After an unbounded solve, a cycle that gains without end, by the cells' listed numbers. */
  public Answer.Unbounded ray() {
    int[] cells =
        Arrays.stream(simplex.rayArcs())
            .map(arc -> arc - firstCellArc)
            .filter(listed -> listed >= 0)
            .sorted()
            .toArray();
    // A cell crossed backwards would have blocked the cycle, so all run forwards.
    double[] amounts = Filled.doubles(cells.length, 1);
    return new Answer.Unbounded(new Flows(cells, amounts));
  }

  double minimumOf(int listed) {
    return listed < minimum.length ? minimum[listed] : 0;
  }

  public SimplexStatus conclude(SolveContext context) {
    SimplexStatus outcome = simplex.conclude(context);
    return outcome == SimplexStatus.OPTIMAL && areDualsBloated()
        ? simplex.loosenPotentials(context)
        : outcome;
  }

  /** The nodes that rows' arcs and listed cells join. */
  DisjointSets listedParts() {
    Arcs arcs = simplex.arcs;
    SpanningTree tree = simplex.tree;
    DisjointSets parts = new DisjointSets(tree.root);
    for (int node = 0; node < tree.root; node++) {
      if (tree.parent[node] != tree.root) {
        parts.join(node, tree.parent[node]);
      }
    }
    int fewest = touchesOutside ? 1 : 2;
    for (int arc = 0; arc < arcs.count && parts.count() > fewest; arc++) {
      parts.join(arcs.tail[arc], arcs.head[arc]);
    }
    return parts;
  }

  private boolean areDualsBloated() {
    SpanningTree tree = simplex.tree;
    double spent = 0;
    double shipped = 0;
    double largest = 0;
    for (int node = 0; node < tree.root; node++) {
      double size = Math.abs(tree.potentialOf(node));
      largest = size > largest ? size : largest;
      if (tree.arc[node] >= firstCellArc) {
        double flow = simplex.flow(tree.arc[node]);
        spent += flow * Math.abs(tree.potentialDiff[node]);
        shipped += flow;
      }
    }
    return largest > (shipped == 0 ? 0 : DUAL_SPREAD * spent / shipped);
  }
}
