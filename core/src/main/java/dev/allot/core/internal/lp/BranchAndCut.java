package dev.allot.core.internal.lp;

import static dev.allot.core.internal.model.Rows.HARD;
import static dev.allot.core.internal.util.Subarrays.pick;

import dev.allot.core.internal.lp.highs.Halt;
import dev.allot.core.internal.lp.highs.Highs;
import dev.allot.core.internal.lp.highs.Highs.ModelStatus;
import dev.allot.core.internal.lp.highs.NativeFootprint;
import dev.allot.core.internal.lp.highs.SparseEntries;
import dev.allot.core.internal.lp.master.MasterColumns;
import dev.allot.core.internal.lp.program.LinearProgram;
import dev.allot.core.internal.lp.program.Scaling;
import dev.allot.core.internal.model.Flows;
import dev.allot.core.internal.model.SolveContext;
import dev.allot.core.internal.model.Tolerances;
import dev.allot.core.internal.util.CompensatedSum;
import dev.allot.core.internal.util.Filled;
import dev.allot.core.internal.util.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One branch-and-cut run of HiGHS over some cells. The others must have a minimum of 0. */
public final class BranchAndCut {
  /** HiGHS prunes within 1e-6, so the objective is scaled to at least this. */
  private static final double LEAST_OBJECTIVE = 0x1p14;

  private static final double LARGEST_OBJECTIVE = 0x1p40;

  /** A higher cost is cut to this many times the objective, which can only lower the bound. */
  private static final double LARGEST_COST_RATIO = 0x1p16;

  /** A gain of this share of the objective is not worth a search. */
  private static final double NEGLIGIBLE = 1e-12;

  /** HiGHS tells whole from fractional within 1e-6, so a larger variable is shifted to near 0. */
  private static final double LARGE_VALUE = 0x1p12;

  /** HiGHS can hang on a whole value whose range nears 2^31, so no bound is this far away. */
  static final double FAR = 0x1p28;

  /** How far a cell may move where its far bound cannot be dropped. */
  private static final double BOX = 0x1p20;

  /**
   * HiGHS cannot be told its memory, nor asked how many nodes it holds. So the nodes that it visits
   * are limited, as if it kept them all.
   */
  private static final long BYTES_PER_NODE = 500;

  /** HiGHS' feasibility and integrality tolerance where its default, 1e-6, gave a false plan. */
  private static final double STRICT_TOLERANCE = 1e-9;

  /** Below this, a scaled coefficient is within HiGHS' tolerances, and its bound is not trusted. */
  private static final double LEAST_COEFFICIENT = 1e-9;

  /**
   * How the run ended.
   *
   * @param bound no whole plan on these cells costs less
   */
  public record SearchResult(ModelStatus outcome, @Nullable Flows flows, double bound) {}

  private final LinearProgram program;
  private final int[] cells;

  /** The columns before this one may be fractional. */
  private final int firstWhole;

  private final MasterColumns columns;
  private final double size;
  private final double costUnit;
  private final double largestCost;

  /** By cell. */
  private final double[] upperBounds;

  /** By column: the value that HiGHS sees as 0. */
  private final double[] origin;

  /** Whether HiGHS cannot see every plan. The search then finds flows, but proves nothing. */
  private boolean isBoxed;

  private double constant;
  private boolean isStrict;
  private List<VariableBound> lazyRows = List.of();
  private int mostNodes;

  /** Prepares a search whose plans are expected to lie {@code near} these flows. */
  BranchAndCut(LinearProgram program, int[] cells, Flows near, double objectiveSize) {
    this(program, cells, 0, near, objectiveSize);
  }

  /** The same where the cells before {@code firstWhole} may be fractional. */
  public BranchAndCut(
      LinearProgram program, int[] cells, int firstWhole, Flows near, double objectiveSize) {
    this.firstWhole = firstWhole;
    this.program = program;
    this.cells = cells;
    size = objectiveSize > 0 ? objectiveSize : Scaling.of(program).cost() * Scaling.USUAL;
    double scaled = Math.max(LEAST_OBJECTIVE, Math.min(LARGEST_OBJECTIVE, size));
    costUnit = Math.scalb(1.0, Math.getExponent(size) - Math.getExponent(scaled));
    double largestGain = -Arrays.stream(pick(program.cells().cost(), cells)).min().orElse(0);
    largestCost = Math.max(LARGEST_COST_RATIO * size, largestGain);
    upperBounds = ImpliedBounds.ofWholeOptimum(program);
    columns = new MasterColumns(program);
    Arrays.stream(cells).forEach(columns::addCell);
    for (int row = 0; row < program.rowCount(); row++) {
      addSlack(row, 1, program.under()[row]);
      addSlack(row, -1, program.over()[row]);
    }
    origin = valuesOf(near);
    Arrays.setAll(
        origin,
        column ->
            column >= firstWhole && origin[column] > LARGE_VALUE ? Math.floor(origin[column]) : 0);
  }

  /** Adds a constant to the objective. */
  public BranchAndCut plus(double offset) {
    constant = offset;
    return this;
  }

  /** Rows that are added before the search, as far as the LP's optimum breaks them. */
  public BranchAndCut withLazyRows(List<VariableBound> rows) {
    lazyRows = rows;
    return this;
  }

  /** Makes it a short search for a better plan; 0 leaves it a full one. */
  public BranchAndCut withinNodes(int nodes) {
    mostNodes = nodes;
    return this;
  }

  public BranchAndCut strict(boolean strict) {
    isStrict = strict;
    return this;
  }

  private void addSlack(int row, double side, double penalty) {
    if (penalty > 0 && penalty != HARD) {
      columns.addSlack(row, side, penalty, Double.POSITIVE_INFINITY, 0);
    }
  }

  public SearchResult run(@Nullable Flows best, SolveContext context) {
    return run(best, Double.POSITIVE_INFINITY, context);
  }

  /**
   * Each cost or penalty of size {@code held} or more is paid on as many units as in {@code best},
   * and only the other costs count, in the bound too.
   */
  SearchResult run(@Nullable Flows best, double held, SolveContext context) {
    long bytes = NativeFootprint.ofSearch(columns.count(), program.rowCount(), program.termCount());
    NativeFootprint.require(bytes, context);
    long nodes = (context.limits().memoryBytes() - bytes) / BYTES_PER_NODE;
    try (Highs highs = new Highs(context)) {
      highs.set("mip_rel_gap", context.limits().gap() * (1 - Tolerances.LP));
      highs.set("mip_abs_gap", NEGLIGIBLE * size / costUnit);
      highs.set(
          "mip_max_nodes",
          (int) Math.min(mostNodes > 0 ? mostNodes : Integer.MAX_VALUE, nodes + 1));
      if (isStrict) {
        highs.set("mip_feasibility_tolerance", STRICT_TOLERANCE);
      }
      addRows(highs);
      addColumns(highs, held);
      VariableBound.addWhileBroken(lazyRows, highs, origin);
      highs.makeWhole(firstWhole, cells.length);
      if (best != null) {
        double[] steps = valuesOf(best);
        Arrays.setAll(steps, column -> steps[column] - origin[column]);
        hold(highs, held, steps);
        highs.suggestValues(steps);
      }
      ModelStatus outcome = highs.run();
      return isBoxed
          ? new SearchResult(
              outcome == ModelStatus.INFEASIBLE ? ModelStatus.OPTIMAL : outcome,
              flows(highs),
              Double.NEGATIVE_INFINITY)
          : new SearchResult(outcome, flows(highs), bound(highs, outcome));
    }
  }

  private void addRows(Highs highs) {
    double[] residual = program.target().clone();
    for (int column = 0; column < origin.length; column++) {
      for (int entry = 0; entry < columns.entryCount(column); entry++) {
        residual[columns.row(column, entry)] -= columns.coefficient(column, entry) * origin[column];
      }
    }
    double[] lower = new double[program.rowCount()];
    double[] upper = new double[program.rowCount()];
    for (int row = 0; row < lower.length; row++) {
      lower[row] = program.under()[row] == 0 ? Double.NEGATIVE_INFINITY : residual[row];
      upper[row] = program.over()[row] == 0 ? Double.POSITIVE_INFINITY : residual[row];
      if (lower[row] >= Highs.ENDLESS || upper[row] <= -Highs.ENDLESS) {
        throw Halt.imprecise();
      }
    }
    highs.addRows(lower, upper, SparseEntries.none(lower.length));
  }

  private void addColumns(Highs highs, double held) {
    double[] cost = new double[columns.count()];
    double[] lower = new double[cost.length];
    double[] upper = new double[cost.length];
    CompensatedSum atOrigin = new CompensatedSum();
    atOrigin.add(constant / costUnit);
    for (int column = 0; column < cost.length; column++) {
      boolean counts = Math.abs(columns.cost(column)) < held;
      cost[column] = counts ? Math.min(columns.cost(column), largestCost) / costUnit : 0;
      lower[column] = columns.lower(column) - origin[column];
      upper[column] = upperOf(column) - origin[column];
      atOrigin.add(cost[column] * origin[column]);
      if (Math.abs(cost[column]) >= Highs.ENDLESS || origin[column] >= Highs.ENDLESS) {
        throw Halt.imprecise();
      }
      if (!columns.isSlack(column) && (column >= firstWhole || upper[column] >= Highs.ENDLESS)) {
        lower[column] = -reach(-lower[column], cost[column] > 0);
        upper[column] = reach(upper[column], cost[column] < 0);
      }
    }
    int[] positionOfRow = new int[program.rowCount() + 1];
    Arrays.setAll(positionOfRow, row -> row < program.rowCount() ? row : -1);
    SparseEntries entries = columns.entriesFrom(0, positionOfRow);
    isBoxed |=
        Arrays.stream(entries.values(), 0, entries.count())
            .anyMatch(value -> Math.abs(value) < LEAST_COEFFICIENT);
    highs.addColumns(cost, lower, upper, entries);
    highs.setObjectiveOffset(atOrigin.value());
  }

  /**
   * Every column of negative cost needs a finite bound. When two have none, HiGHS 1.12 explains a
   * bound that the objective implied as if they were absent, learns a false conflict, and cuts the
   * optimum off (https://github.com/ERGO-Code/HiGHS/issues/3273).
   */
  private double upperOf(int column) {
    return columns.isSlack(column) || column < firstWhole
        ? columns.upper(column)
        : upperBounds[columns.cell(column)];
  }

  /** A far bound is dropped. On the side where the cost falls it must be finite, so it is cut. */
  private double reach(double distance, boolean gains) {
    if (distance < FAR) {
      return distance;
    }
    isBoxed |= gains;
    return gains ? BOX : Double.POSITIVE_INFINITY;
  }

  /** Adds a row for each distinct huge cost, which fixes the sum of its columns. */
  private void hold(Highs highs, double held, double[] steps) {
    Map<Double, IntList> byCost = new TreeMap<>();
    for (int column = 0; column < steps.length; column++) {
      if (Math.abs(columns.cost(column)) >= held) {
        byCost.computeIfAbsent(columns.cost(column), cost -> new IntList()).add(column);
      }
    }
    for (IntList group : byCost.values()) {
      double[] sum = {Arrays.stream(pick(steps, group.toArray())).sum()};
      double[] ones = Filled.doubles(group.size(), 1);
      highs.addRows(sum, sum, new SparseEntries(ones.length, new int[1], group.toArray(), ones));
    }
  }

  private double[] valuesOf(Flows flows) {
    double[] activities = program.activities(flows);
    double[] values = new double[columns.count()];
    Arrays.setAll(values, column -> Math.max(0, columns.valueIn(column, flows, activities)));
    return values;
  }

  private @Nullable Flows flows(Highs highs) {
    if (!highs.hasFeasibleValues()) {
      return null;
    }
    double[] values = highs.columnValues();
    Arrays.setAll(
        values,
        column ->
            column < firstWhole
                ? Math.max(columns.lower(column), Math.min(columns.upper(column), values[column]))
                : origin[column] + Math.rint(values[column]));
    // A dropped bound may have been passed.
    return IntStream.range(0, cells.length)
            .allMatch(
                column ->
                    values[column] >= columns.lower(column)
                        && values[column] <= columns.upper(column))
        ? program.flows(cells, values)
        : null;
  }

  private double bound(Highs highs, ModelStatus outcome) {
    return switch (outcome) {
      case INFEASIBLE -> Double.POSITIVE_INFINITY;
      case UNBOUNDED, UNDECIDED -> Double.NEGATIVE_INFINITY;
      case OPTIMAL, OUT_OF_TIME, OUT_OF_STEPS -> highs.searchBound() * costUnit;
    };
  }
}
