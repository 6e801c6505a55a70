package dev.allot.core.internal.network.sifting;

import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.Flows;
import dev.allot.core.internal.model.Incidence;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.SolveContext;
import dev.allot.core.internal.model.SolveProgress;
import dev.allot.core.internal.model.Verdict;
import dev.allot.core.internal.plan.ReductionPlan;
import dev.allot.core.internal.pricing.CellIds;
import dev.allot.core.internal.pricing.CellList;
import dev.allot.core.internal.pricing.CellRowIndex;
import dev.allot.core.internal.pricing.ColumnSource;
import dev.allot.core.internal.pricing.RowIndex;
import dev.allot.core.internal.pricing.RowModel;
import dev.allot.core.internal.pricing.SiftingWidths;
import dev.allot.core.internal.pricing.TermIndex;
import dev.allot.core.internal.solve.BlockSolver;
import dev.allot.core.internal.solve.GiantVerdict;
import dev.allot.core.internal.solve.SiftedBlock;
import dev.allot.core.internal.util.Filled;
import dev.allot.testkit.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A whole problem as one block, with an axis for each index, to be sifted or solved at once. */
public record Giant(ReductionPlan plan, RowModel rowModel, CellList cells) {
  /** So narrow that a few hundred cells take the passes and guesses of a real giant. */
  public static final SiftingWidths NARROW = new SiftingWidths(2, 1, 60, 0);

  public static Giant of(Problem problem) {
    CellIds ids = new CellIds(problem.sizes().stream().mapToInt(size -> size).toArray());
    List<Integer> axes = IntStream.range(0, ids.axes()).boxed().toList();
    CellList cells = new CellList(0);
    long id = -1;
    for (Problem.Offer offer : problem.offers()) {
      long place = place(ids, axes, offer.labels());
      id = ids.place(id) == place ? id + 1 : place;
      cells.add(id, problem.sign() * offer.cost(), offer.minimum(), offer.capacity());
    }
    List<List<TermIndex>> terms = new ArrayList<>();
    List<Rows> constraints = new ArrayList<>();
    for (Problem.Constraint constraint : problem.constraints()) {
      TreeMap<List<Integer>, Problem.Row> rows =
          new TreeMap<>(Comparator.comparingLong(key -> place(ids, constraint.by(), key)));
      rows.putAll(problem.allRows(constraint));
      List<List<Integer>> keys = List.copyOf(rows.keySet());
      TermIndex first = term(ids, constraint, constraint.by(), keys, 1);
      terms.add(
          constraint.outflow().isEmpty()
              ? List.of(first)
              : List.of(first, term(ids, constraint, constraint.outflow(), keys, -1)));
      constraints.add(
          new Rows(
              column(rows, Problem.Row::target),
              column(rows, Problem.Row::under),
              column(rows, Problem.Row::over),
              Incidence.byCell(new int[0])));
    }
    RowModel rowModel =
        new RowModel(CellRowIndex.ofTerms(ids, terms), constraints, problem.integer());
    return new Giant(problem.unsplitPlan(), rowModel, cells);
  }

  /** Whether each row has one weight, as a giant's must. */
  public static boolean canState(Problem problem) {
    return IntStream.range(0, problem.constraints().size())
        .allMatch(
            at -> {
              Problem.Weights weights = problem.constraints().get(at).weights();
              return weights == null
                  || weights.by().stream().allMatch(problem.shape().constraints().get(at)::fixes);
            });
  }

  private static TermIndex term(
      CellIds ids,
      Problem.Constraint constraint,
      List<Integer> axes,
      List<List<Integer>> keys,
      int sign) {
    RowIndex rows =
        new RowIndex(
            ids,
            axes.stream().mapToInt(axis -> axis).toArray(),
            keys.stream().mapToLong(key -> place(ids, axes, key)).toArray(),
            Incidence.FREE);
    Problem.Weights weights = constraint.weights();
    if (weights == null) {
      return sign > 0
          ? TermIndex.plain(rows)
          : new TermIndex(rows, Filled.doubles(rows.count(), -1));
    }
    return new TermIndex(
        rows,
        keys.stream()
            .map(key -> weights.by().stream().map(index -> key.get(axes.indexOf(index))).toList())
            .mapToDouble(labels -> sign * weights.values().get(labels))
            .toArray());
  }

  public Block block() {
    return rowModel.around(cells);
  }

  Verdict solveAtOnce() {
    return new BlockSolver(plan, SolveContext.unlimited()).solve(block(), null);
  }

  /** Empty if the block is no network. {@code tiling} seeds the cut into batches and tasks. */
  public Optional<GiantVerdict> sift(long tiling) {
    return sift(tiling, SolveContext.unlimited(), pass -> {}, null);
  }

  public Optional<GiantVerdict> sift(
      long tiling,
      SolveContext context,
      Consumer<SolveProgress> progress,
      SiftedBlock.StartingPlan earlier) {
    ColumnSource source = new ShuffledBatches(rowModel.rowIndex(), cells, tiling);
    return SiftedBlock.of(
            plan,
            rowModel,
            source,
            new SolveContext(context.limits(), context::isCancelled, progress),
            NARROW)
        .map(
            generation ->
                generation.solve(generation.requiredCells(cells.count()).cells(), earlier));
  }

  /** The sifted plan, on the numbers of {@link #block}. */
  public Flows flowsOf(GiantVerdict sifted) {
    long[] all = IntStream.range(0, cells.count()).mapToLong(cells::id).toArray();
    Flows flows = sifted.verdict().plan().flows();
    return new Flows(
        Arrays.stream(flows.cells())
            .map(at -> Arrays.binarySearch(all, sifted.cells().id(at)))
            .toArray(),
        flows.amounts());
  }

  private static long place(CellIds ids, List<Integer> axes, List<Integer> labels) {
    return IntStream.range(0, axes.size())
        .mapToLong(at -> ids.share(axes.get(at), labels.get(at)))
        .sum();
  }

  private static double[] column(
      TreeMap<List<Integer>, Problem.Row> rows, ToDoubleFunction<Problem.Row> value) {
    return rows.values().stream().mapToDouble(value).toArray();
  }
}
