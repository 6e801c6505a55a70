package dev.allot.core.internal.lp.master;

import static dev.allot.core.internal.model.Rows.HARD;

import dev.allot.core.internal.lp.highs.Halt;
import dev.allot.core.internal.lp.highs.Highs;
import dev.allot.core.internal.lp.highs.Highs.ModelStatus;
import dev.allot.core.internal.lp.program.LinearProgram;
import dev.allot.core.internal.lp.program.LowestScores;
import dev.allot.core.internal.lp.program.LpPoint;
import dev.allot.core.internal.lp.program.Scaling;
import dev.allot.core.internal.lp.program.WorkingSet;
import dev.allot.core.internal.model.Flows;
import dev.allot.core.internal.model.SolveContext;
import dev.allot.core.internal.model.SolveCounters.Counter;
import dev.allot.core.internal.model.SolveProgress;
import dev.allot.core.internal.util.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Solves a bounded program by column and row generation. After each solve of the restricted master
 * it adds the violated rows and the cells of negative reduced cost; when there are none, iterative
 * refinement follows. The master only grows, so this ends.
 */
public final class LpColumnGeneration implements AutoCloseable {
  /** An entry of a dual ray, or of Aᵀ times it, is 0 below this share of the ray's largest. */
  public static final double RAY_NOISE = 1e-9;

  /** Cells that each row may add in one round. */
  private static final int ENTERING_PER_ROW = 2;

  /** From no basis, the interior point method overtakes the simplex at about this many rows. */
  private static final int INTERIOR_POINT_ROWS = 800;

  /**
   * Farkas pricing cuts off one dual ray a round. After this many, phase 1 on all cells is faster.
   */
  private static final int MOST_RAYS = 30;

  /** The factor on a unit when a far bound or a cut cost turns out to matter. */
  private static final double COARSER = 0x1p14;

  /** Enough steps of {@link #COARSER} to cross the range of a double, and to refine afterwards. */
  private static final int MOST_RESCALINGS = 100;

  /** The one rule of presolve that can take longer than the solve, and heeds no interrupt. */
  private static final int SEARCH_FOR_DEPENDENT_ROWS = 1 << 10;

  private final LinearProgram program;
  private final SolveContext context;
  private final MasterColumns columns;
  private final RestrictedMaster master;
  private final BitSet included = new BitSet();
  private final double[] leastActivities;
  private final double leastFlow;
  private final double usualCost;
  private final double[] reducedCosts;

  private double[] duals;
  private double[] ray;
  private int raysLeft = MOST_RAYS;
  private boolean hasBasis;
  private int rescalings;
  private int rounds;
  private @Nullable Flows feasible;

  public LpColumnGeneration(
      LinearProgram program, WorkingSet first, Scaling units, SolveContext context) {
    this.program = program;
    this.context = context;
    columns = new MasterColumns(program);
    leastActivities = program.activitiesAtMinimums();
    double[] minimum = program.cells().minimum();
    leastFlow = minimum == null ? 0 : Arrays.stream(minimum).sum();
    usualCost = units.cost() * Scaling.USUAL;
    reducedCosts = new double[program.cellCount()];
    LpPoint guess = first.isClose() ? first.guess() : null;
    ray = new double[program.rowCount() + 1];
    duals = guess == null ? new double[program.rowCount() + 1] : guess.duals();
    master = new RestrictedMaster(program, columns, duals, units, context);
    try {
      begin(first, guess);
    } catch (RuntimeException e) {
      master.close();
      throw e;
    }
  }

  /** Solves a program that is known to be feasible and bounded. */
  public static LpPoint optimumOfFeasible(LinearProgram program, SolveContext context) {
    try (LpColumnGeneration generation =
        new LpColumnGeneration(
            program, WorkingSet.cheapest(program), Scaling.of(program), context)) {
      return generation.solve().orElseThrow(Halt::imprecise);
    }
  }

  private void begin(WorkingSet set, @Nullable LpPoint guess) {
    master.highs().useEitherSimplex();
    master.addRows(set.rows());
    addCells(set.cells());
    if (guess != null) {
      CrashBasis.suggest(program, columns, master, guess);
      // Exact edge weights for a basis that is nearly optimal cost more than they save.
      master.highs().useDevex();
      hasBasis = true;
    }
  }

  public void addCells(BitSet cells) {
    for (int cell = cells.nextSetBit(0); cell >= 0; cell = cells.nextSetBit(cell + 1)) {
      if (!included.get(cell) && !program.cells().isForbidden(cell)) {
        included.set(cell);
        columns.addCell(cell);
      }
    }
    master.addNewColumns();
  }

  /** Lets each hard side be missed, free of charge, by a further share of its tolerance. */
  public void loosen(double share, double totalFlow) {
    addRows(true, residuals());
    for (int position = 0; position < master.rowCount(); position++) {
      int row = master.rowAt(position);
      double give = share * program.rowTolerance(row, totalFlow);
      if (program.under()[row] == HARD) {
        columns.addSlack(row, 1, 0, give, 0);
      }
      if (program.over()[row] == HARD) {
        columns.addSlack(row, -1, 0, give, 0);
      }
    }
    master.addNewColumns();
  }

  /** The last flows that met every hard row. */
  public @Nullable Flows feasibleFlows() {
    return feasible;
  }

  /** Those of the last master that was solved, or else the first guess. */
  public double[] lastDuals() {
    return duals;
  }

  /**
   * Gives the master its first basis by presolve and the dual simplex, which suit a sparse program
   * that is nearly a network. Whatever comes of it, {@link #solve} has the last word.
   */
  public void presolve() {
    Highs highs = master.highs();
    highs.set("presolve", "on");
    highs.set("presolve_rule_off", SEARCH_FOR_DEPENDENT_ROWS);
    highs.useDualSimplex();
    hasBasis = run(false) == ModelStatus.OPTIMAL;
    highs.set("presolve", "off");
    highs.useEitherSimplex();
    highs.useDevex();
    if (!hasBasis) {
      highs.forgetBasis();
    }
  }

  /** The optimum, or nothing when the master is infeasible and Farkas pricing gives up. */
  public Optional<LpPoint> solve() {
    while (true) {
      context.counters().add(Counter.ROUNDS, 1);
      ModelStatus outcome = runHighs();
      if (outcome == ModelStatus.INFEASIBLE) {
        if (addCellsAgainstRay()) {
          continue;
        }
        return Optional.empty();
      }
      if (outcome == ModelStatus.UNBOUNDED) {
        bringBoundsIntoReach();
        continue;
      }
      duals = master.readAnswer();
      MasterResiduals residuals = residuals();
      double miss = residuals.worstRow(master);
      boolean rowsBroken = addRows(false, residuals);
      if (!rowsBroken && miss == 0 && context.limits().deadlineMillis() != Long.MAX_VALUE) {
        feasible = flows();
      }
      boolean cellsEntered = addImprovingCells(residuals);
      context.report(
          new SolveProgress(
              ++rounds, Double.NaN, Double.NEGATIVE_INFINITY, included.cardinality()));
      if (!rowsBroken && !cellsEntered && !refine(residuals, miss)) {
        return Optional.of(new LpPoint(flows(), settledDuals()));
      }
    }
  }

  private MasterResiduals residuals() {
    return new MasterResiduals(program, columns, leastActivities, leastFlow, usualCost);
  }

  private ModelStatus runHighs() {
    boolean large = master.rowCount() >= INTERIOR_POINT_ROWS;
    boolean interior = large && !hasBasis;
    master
        .highs()
        .set("simplex_iteration_limit", large ? master.rowCount() / 2 : Integer.MAX_VALUE);
    ModelStatus outcome = run(interior);
    master.highs().set("simplex_iteration_limit", Integer.MAX_VALUE);
    if (outcome == ModelStatus.OUT_OF_STEPS) {
      // The basis was far off after all.
      interior = true;
      master.highs().forgetBasis();
      outcome = run(true);
    }
    if (outcome == ModelStatus.UNDECIDED) {
      master.highs().forgetBasis();
      interior = false;
      outcome = run(false);
    }
    if (outcome == ModelStatus.UNDECIDED) {
      interior = true;
      master.highs().forgetBasis();
      outcome = run(true);
    }
    hasBasis = outcome == ModelStatus.OPTIMAL || !interior;
    return switch (outcome) {
      case OUT_OF_TIME -> throw Halt.outOfTime();
      case UNDECIDED, OUT_OF_STEPS -> throw Halt.imprecise();
      case OPTIMAL, INFEASIBLE, UNBOUNDED -> outcome;
    };
  }

  private ModelStatus run(boolean interior) {
    master.highs().set("solver", interior ? "ipm" : "simplex");
    return master.highs().run();
  }

  /** The program is bounded, so a ray comes from a row or a far bound that was left out. */
  private void bringBoundsIntoReach() {
    if (!addRows(true, residuals())) {
      countRescaling();
      master.rescale(new Scaling(master.units().amount() * COARSER, master.units().cost()));
    }
  }

  /** Adds the violated rows to the master, or all that it lacks. Says whether there was one. */
  private boolean addRows(boolean all, MasterResiduals residuals) {
    IntList rows = new IntList();
    for (int row = 0; row < program.rowCount(); row++) {
      if (!master.hasRow(row) && !program.isFree(row) && (all || residuals.residual()[row] < 0)) {
        rows.add(row);
      }
    }
    if (rows.size() > 0) {
      master.addRows(rows.toArray());
    }
    return rows.size() > 0;
  }

  private void priceAllCells() {
    program.reducedCosts(duals, reducedCosts);
    context.counters().addPass(reducedCosts.length);
  }

  private boolean addImprovingCells(MasterResiduals residuals) {
    priceAllCells();
    boolean found = false;
    for (int cell = 0; cell < reducedCosts.length; cell++) {
      if (reducedCosts[cell] < 0) {
        double tolerance = residuals.costTolerance(program.reducedCostSize(cell, duals));
        if (included.get(cell) || reducedCosts[cell] >= -tolerance) {
          reducedCosts[cell] = 0;
        } else {
          found = true;
        }
      }
    }
    if (found) {
      addCells(LowestScores.ofEachRow(program, reducedCosts, 0, enteringPerRow()));
    }
    return found;
  }

  /** A plan can fill any number of cells to capacity, so the master grows by a share of those. */
  private int enteringPerRow() {
    int full = 0;
    for (int column = 0; column < columns.count(); column++) {
      full += columns.value(column) == columns.upper(column) ? 1 : 0;
    }
    return Math.max(ENTERING_PER_ROW, full / Math.max(1, program.rowCount()));
  }

  /**
   * Farkas pricing: adds the cheapest cells that break the master's proof of infeasibility, if any.
   */
  private boolean addCellsAgainstRay() {
    if (!hasBasis || raysLeft-- <= 0) {
      return false;
    }
    ray = master.readRay();
    double[] products = program.transposedProduct(ray);
    priceAllCells();
    for (int cell = 0; cell < products.length; cell++) {
      boolean helps = products[cell] > RAY_NOISE;
      reducedCosts[cell] = helps ? reducedCosts[cell] / products[cell] : Double.POSITIVE_INFINITY;
    }
    BitSet entering = LowestScores.ofAll(reducedCosts, included, 1 + master.rowCount() / 8);
    addCells(entering);
    return !entering.isEmpty();
  }

  /** The last dual ray that proved the master infeasible, or else zeros. */
  public double[] ray() {
    return ray;
  }

  /** Prepares a step of iterative refinement, and says whether one was needed. */
  private boolean refine(MasterResiduals residuals, double miss) {
    double gain = 0;
    boolean leansOnCutCost = false;
    for (int column = 0; column < columns.count(); column++) {
      double columnGain = residuals.gain(column, duals);
      gain = Math.max(gain, columnGain);
      leansOnCutCost |= columnGain > master.units().cost() && master.cutsCostOf(column);
    }
    if (miss == 0 && gain == 0) {
      return false;
    }
    countRescaling();
    Scaling units = master.units();
    if (leansOnCutCost) {
      master.rescale(new Scaling(units.amount(), units.cost() * COARSER));
    } else {
      master.recentre(
          duals,
          residuals.residual(),
          new Scaling(
              miss == 0 ? units.amount() : Scaling.unitFor(miss),
              gain == 0 ? units.cost() : Scaling.unitFor(gain)));
    }
    return true;
  }

  private void countRescaling() {
    if (++rescalings > MOST_RESCALINGS) {
      throw Halt.imprecise();
    }
  }

  /** A missed row's dual is its penalty to the last bit, as a target of 1e30 demands. */
  private double[] settledDuals() {
    for (int column = 0; column < columns.count(); column++) {
      double value = columns.value(column);
      if (columns.isSlack(column) && value > 0 && value < columns.upper(column)) {
        duals[columns.row(column, 0)] = columns.sign(column) * columns.cost(column);
      }
    }
    for (int row = 0; row < program.rowCount(); row++) {
      duals[row] = program.allowedDual(row, duals[row]);
    }
    return duals;
  }

  private Flows flows() {
    IntList cells = new IntList();
    double[] amounts = new double[columns.count()];
    for (int column = 0; column < columns.count(); column++) {
      if (!columns.isSlack(column)) {
        amounts[cells.size()] = columns.value(column);
        cells.add(columns.cell(column));
      }
    }
    return program.flows(cells.toArray(), amounts);
  }

  @Override
  public void close() {
    master.close();
  }
}
