package dev.allot.jobs.internal.block;

import dev.allot.core.internal.model.Answer;
import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.FarkasProof;
import dev.allot.core.internal.model.Flows;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.Verdict;
import dev.allot.core.internal.model.WarmStart;
import dev.allot.core.internal.util.Subarrays;
import dev.allot.jobs.internal.block.collapse.Axes;
import dev.allot.jobs.internal.block.collapse.CellPositions;
import dev.allot.jobs.internal.block.collapse.Coordinates;
import dev.allot.jobs.internal.block.collapse.Offers;
import dev.allot.jobs.internal.format.KeyedRows;
import dev.allot.jobs.internal.format.Moves;
import dev.allot.jobs.internal.format.SolvedBlock;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.table.label.Codebook;
import dev.allot.jobs.internal.table.label.Labels;
import dev.allot.jobs.internal.table.packed.RowRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A block's LP with the labels of its cells and rows. The <em>lift</em> is the postsolve of
 * Theorems 3 to 5: it states flows, duals, conflicts and rays in those labels.
 */
public final class PackedBlock {
  private final RowRange rows;
  private final Block block;
  private final double @Nullable [] unitCosts;
  private final double sign;
  private final Codebook codebook;
  private final Axes axes;
  private final CellPositions places;
  private final ConstraintRows[] constraints;

  PackedBlock(
      RowRange rows,
      Block block,
      double @Nullable [] unitCosts,
      double sign,
      Axes axes,
      CellPositions places,
      ConstraintRows[] constraints) {
    this.rows = rows;
    this.block = block;
    this.unitCosts = unitCosts;
    this.sign = sign;
    codebook = axes.codebook();
    this.axes = axes;
    this.places = places;
    this.constraints = constraints;
  }

  /** Labels a block whose cells are, one for one, the rows of {@code cells}, in label order. */
  public static PackedBlock ofListed(
      RowRange cells,
      Block block,
      double @Nullable [] unitCosts,
      double sign,
      Codebook codebook,
      ConstraintRows[] constraints) {
    Axes axes = new Axes(codebook);
    axes.number(cells);
    return new PackedBlock(
        cells, block, unitCosts, sign, axes, axes.places(cells, axes.axesAndPick()), constraints);
  }

  public Block block() {
    return block;
  }

  /** Under {@code stay_near}, the cells' costs without its penalty; otherwise null. */
  public double @Nullable [] unitCosts() {
    return unitCosts;
  }

  /** The block's code among the codebook's keys. */
  public int key() {
    return rows.key();
  }

  /** The cost table's usable rows in this block, before the collapse. */
  public int tableRows() {
    return rows.size();
  }

  /** A hash of the labels and numbers that decide the answer, and of {@code options}. */
  public long fingerprint(long options) {
    long hash = options;
    for (int axis : axes.axes()) {
      hash = Labels.mix(hash + axes.part(axis).hash());
    }
    return Fingerprint.of(hash, block);
  }

  /** An earlier result's flows and duals, in this block's numbering. */
  public WarmStart start(RowRange flows, RowRange[] prices) {
    return new WarmStartMapper(rows, asStated(), sign, axes, places)
        .start(flows, constraints, prices);
  }

  /** The verdict in the user's labels and sign. {@code cells} counts the cost table's rows. */
  public SolvedBlock lift(
      Verdict verdict, long cells, double seconds, boolean reused, long fingerprint) {
    Verdict.CheckedPlan plan = verdict.plan();
    Answer answer = verdict.answer();
    return new SolvedBlock(
        codebook.keyLabels(key()),
        verdict,
        cells,
        seconds,
        reused,
        fingerprint,
        plan == null ? null : liftFlows(plan.flows()),
        plan == null ? List.of() : liftPrices(plan),
        answer instanceof Answer.Infeasible proof ? liftConflict(proof.conflict()) : List.of(),
        answer instanceof Answer.Unbounded unbounded ? liftRay(unbounded.ray()) : null,
        Moves.of(block, unitCosts, plan));
  }

  /** What a linking constraint, at this position in the problem, makes of a part's cells. */
  public LinkKeys linkKeys(ProblemSpec problem, int constraint) {
    return LinkKeys.of(problem, constraint, axes, (Offers) places, block.cells());
  }

  /** The labels of all cells, as {@link KeyedRows} holds them. */
  public int[][] cellLabels() {
    int[][] positions = new int[axes.axesAndPick().length][];
    Arrays.setAll(positions, ((Offers) places)::positions);
    Coordinates all = new Coordinates(block.cells().count(), positions, new int[0]);
    return axes.labels(all, axes.axesAndPick());
  }

  /** For each constraint, the labels and targets of its rows. */
  public List<KeyedRows> rowLabels() {
    return Arrays.stream(constraints).map(ConstraintRows::labelled).toList();
  }

  /** For each constraint, how many rows stand in the result's prices. */
  public int[] publishedRows() {
    return Arrays.stream(constraints).mapToInt(ConstraintRows::publishedCount).toArray();
  }

  /** The block at the costs that the table states, which are those of a result. */
  private Block asStated() {
    return unitCosts == null
        ? block
        : new Block(block.cells().withCosts(unitCosts), block.constraints(), block.integer());
  }

  private KeyedRows liftFlows(Flows flows) {
    Block stated = asStated();
    return KeyedRows.ofFlows(
        flows,
        stated.cells().cost(),
        sign,
        (one, other) -> WarmStartMapper.areTwins(stated, axes, places, one, other),
        cells -> labelsOfCells(cells, cells.length));
  }

  /** Each cell of the ray, with its amount and unit cost. */
  private KeyedRows liftRay(Flows ray) {
    double[][] numbers = {ray.amounts(), costs(ray.cells(), ray.count())};
    return new KeyedRows(ray.count(), labelsOfCells(ray.cells(), ray.count()), numbers);
  }

  /** For each constraint: target, activity and dual of its published rows. */
  private List<KeyedRows> liftPrices(Verdict.CheckedPlan plan) {
    List<KeyedRows> lifted = new ArrayList<>(constraints.length);
    double[][] duals = plan.duals();
    for (int constraint = 0; constraint < constraints.length; constraint++) {
      ConstraintRows own = constraints[constraint];
      lifted.add(
          own.labelled()
              .priced(
                  own.publishedCount(),
                  plan.totals()[constraint],
                  duals == null ? null : duals[constraint],
                  sign)
              .withLots(block.constraints().get(constraint)));
    }
    return lifted;
  }

  /**
   * For each constraint: target and Farkas multiplier of its rows in the conflict. A target
   * includes all the lots that its row may buy.
   */
  private List<KeyedRows> liftConflict(FarkasProof conflict) {
    List<KeyedRows> lifted = new ArrayList<>(constraints.length);
    for (int constraint = 0; constraint < constraints.length; constraint++) {
      int[] mine = new int[conflict.count()];
      int count = 0;
      for (int at = 0; at < conflict.count(); at++) {
        if (conflict.constraints()[at] == constraint) {
          mine[count++] = at;
        }
      }
      int[] which = Subarrays.pick(conflict.rows(), mine, count);
      Rows own = block.constraints().get(constraint);
      double[][] numbers = {
        Arrays.stream(which).mapToDouble(own::targetWithMostLots).toArray(),
        Subarrays.pick(conflict.weights(), 0, mine, count)
      };
      lifted.add(new KeyedRows(count, constraints[constraint].labels(which), numbers));
    }
    return lifted;
  }

  private double[] costs(int[] cells, int count) {
    double[] stated = asStated().cells().cost();
    double[] costs = new double[count];
    for (int at = 0; at < count; at++) {
      costs[at] = sign * stated[cells[at]] + 0.0;
    }
    return costs;
  }

  private int[][] labelsOfCells(int[] cells, int count) {
    int[][] columns = codebook.noColumns();
    for (int part : axes.axesAndPick()) {
      int[] codeAt = axes.part(part).codes();
      int[] codes = new int[count];
      for (int at = 0; at < count; at++) {
        codes[at] = codeAt[places.position(part, cells[at])];
      }
      codebook.part(part).decode(codes, columns);
    }
    return columns;
  }
}
