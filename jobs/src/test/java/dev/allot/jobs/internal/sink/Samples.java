package dev.allot.jobs.internal.sink;

import dev.allot.core.internal.model.Answer;
import dev.allot.core.internal.model.FarkasProof;
import dev.allot.core.internal.model.Flows;
import dev.allot.core.internal.model.Method;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.SolveStatus;
import dev.allot.core.internal.model.StopReason;
import dev.allot.core.internal.model.Verdict;
import dev.allot.core.internal.plan.Planner;
import dev.allot.jobs.internal.format.KeyedRows;
import dev.allot.jobs.internal.format.ResultLayout;
import dev.allot.jobs.internal.format.SolvedBlock;
import dev.allot.jobs.internal.format.summary.RunNotes;
import dev.allot.jobs.internal.format.summary.WriteResult;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.spec.PublishIf;
import dev.allot.jobs.internal.spec.RowKey;
import dev.allot.jobs.internal.spec.TableSpecs;
import dev.allot.jobs.internal.spec.Target;
import dev.allot.jobs.internal.table.label.LabelType;
import dev.allot.jobs.internal.table.label.Labels;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;

/** Solved blocks of a week × plant × store problem, made without a solver. One is one task's. */
public final class Samples {
  public static final Configuration HADOOP = new Configuration(false);
  public static final RunNotes NO_NOTES =
      new RunNotes(Map.of(), Map.of(), List.of(), List.of(), 0, null);
  public static final ResultLayout LAYOUT = layout(problem(false, "file:/inputs/cost.csv"));

  private static final int[] NONE = {};

  public final Labels[] labels = Labels.forIndices(3);
  private final double sign;

  /** One flow, with the user's sign. */
  public record Lane(String plant, String store, double flow, double unitCost) {}

  /** A row of a conflict. */
  public record Weighted(String label, double target, double weight) {}

  public Samples() {
    this(LAYOUT);
  }

  public Samples(ResultLayout layout) {
    sign = layout.problem().sign();
  }

  /** Supply is a limit; demand may fall short at a penalty. */
  public static ProblemSpec problem(boolean maximise, String costPath) {
    return problem(List.of("week", "plant", "store"), maximise, costPath);
  }

  public static ProblemSpec problem(List<String> indices, boolean maximise, String costPath) {
    return new ProblemSpec(
        "file:/inputs/problem.yaml",
        indices,
        maximise,
        false,
        1e-6,
        new ProblemSpec.Cost(
            TableSpecs.of("cost", costPath, null, Map.of()),
            "cost",
            ProblemSpec.Bound.ofColumn("most"),
            ProblemSpec.Bound.ofColumn("least"),
            List.of()),
        List.of(
            constraint("supply", RowKey.of(List.of(0, 1), indices), "<=", 0),
            constraint("demand", RowKey.of(List.of(0, 2), indices), "=", 50)),
        Map.of(),
        PublishIf.ALWAYS);
  }

  /** One balance for each week and site, over cells from an origin to a destination. */
  public static ProblemSpec depots() {
    ProblemSpec plain = problem(List.of("week", "origin", "destination"), false, "file:/cost");
    RowKey sites = new RowKey(List.of(0, 2), List.of("week", "site"), List.of(0, 1));
    return new ProblemSpec(
        "file:/inputs/problem.yaml",
        plain.indices(),
        false,
        false,
        plain.tolerance(),
        plain.cost(),
        List.of(constraint("depots", sites, "=", Rows.HARD)),
        Map.of(),
        PublishIf.ALWAYS);
  }

  public static ConstraintSpec constraint(String name, RowKey key, String sense, double under) {
    return new ConstraintSpec(
        name,
        key,
        sense,
        TableSpecs.of(name, "file:/inputs/" + name + ".csv", null, Map.of()),
        new Target.InColumn("amount"),
        null,
        null,
        new ConstraintSpec.PenaltySide(under, null),
        new ConstraintSpec.PenaltySide(Rows.HARD, null),
        ConstraintSpec.Missing.ZERO,
        false,
        null);
  }

  public static ResultLayout layout(ProblemSpec problem) {
    return layout(problem, Collections.nCopies(problem.indices().size(), LabelType.TEXT));
  }

  public static ResultLayout layout(ProblemSpec problem, List<LabelType> types) {
    return new ResultLayout(problem, Planner.plan(problem.shape()), types, types);
  }

  /** Writes blocks as one task would. */
  public WriteResult write(Path folder, ResultLayout layout, List<SolvedBlock> blocks) {
    return write(new Staging(folder.toUri().toString()), HADOOP, layout, blocks);
  }

  public WriteResult write(
      Staging staging, Configuration hadoop, ResultLayout layout, List<SolvedBlock> blocks) {
    try (PartWriter writer = staging.open(hadoop, layout, labels)) {
      blocks.forEach(writer::write);
      return writer.finish();
    }
  }

  public SolvedBlock optimal(String week, Lane... lanes) {
    return optimal(week, List.of(), lanes);
  }

  /**
   * Each lane has a supply row that it fills, priced at minus a tenth of its cost, and a demand row
   * that it leaves one unit short, priced at its cost.
   */
  public SolvedBlock optimal(String week, List<Verdict.Balanced> balanced, Lane... lanes) {
    int[] plants = codes(1, lanes, Lane::plant);
    int[] stores = codes(2, lanes, Lane::store);
    double[] flows = Arrays.stream(lanes).mapToDouble(Lane::flow).toArray();
    double[] costs = Arrays.stream(lanes).mapToDouble(Lane::unitCost).toArray();
    double[] wanted = Arrays.stream(flows).map(flow -> flow + 1).toArray();
    double[] savings = Arrays.stream(costs).map(cost -> -cost / 10).toArray();
    double objective = sign * Arrays.stream(lanes).mapToDouble(l -> l.flow * l.unitCost).sum();
    double[][] unused = {};
    Verdict verdict =
        new Verdict(
            SolveStatus.OPTIMAL,
            Method.NETWORK,
            new Answer.PrimalDual(Flows.NONE, unused),
            new Verdict.CheckedPlan(Flows.NONE, unused, unused, objective, 0, 0, 0),
            objective,
            balanced);
    return block(
        week,
        verdict,
        rows(plants, stores, flows, costs),
        List.of(
            rows(plants, NONE, flows, flows, savings), rows(NONE, stores, wanted, flows, costs)),
        List.of(),
        null);
  }

  public SolvedBlock infeasible(
      String week, double shortfall, List<Weighted> plants, List<Weighted> stores) {
    Answer proof = new Answer.Infeasible(new FarkasProof(NONE, NONE, new double[0], shortfall));
    List<KeyedRows> conflicts = List.of(conflict(1, plants), conflict(2, stores));
    return block(week, failed(SolveStatus.INFEASIBLE, proof), null, List.of(), conflicts, null);
  }

  /** One store needs {@code shortfall} more than its one plant has. */
  public SolvedBlock infeasible(String week, double shortfall) {
    return infeasible(
        week,
        shortfall,
        List.of(new Weighted("Reno", 10, -1)),
        List.of(new Weighted("S1", 10 + shortfall, 1)));
  }

  public SolvedBlock unbounded(String week, Lane lane) {
    Lane[] lanes = {lane};
    KeyedRows cell =
        rows(
            codes(1, lanes, Lane::plant),
            codes(2, lanes, Lane::store),
            new double[] {1},
            new double[] {lane.unitCost});
    Verdict verdict = failed(SolveStatus.UNBOUNDED, new Answer.Unbounded(0));
    return block(week, verdict, null, List.of(), List.of(), cell);
  }

  public SolvedBlock stopped(String week, String reason) {
    Answer stop =
        new Answer.Stopped(new StopReason.NotAttempted(reason), null, Double.NEGATIVE_INFINITY);
    return block(week, failed(SolveStatus.LIMIT, stop), null, List.of(), List.of(), null);
  }

  /** The block as if its solver had stopped with that plan, short of its proof. */
  public static SolvedBlock stoppedAt(SolvedBlock solved, double bound) {
    Answer stop =
        new Answer.Stopped(
            new StopReason.NotAttempted("the time limit of 90 s passed"), Flows.NONE, bound);
    return ended(solved, SolveStatus.LIMIT, stop, bound);
  }

  public static SolvedBlock searched(SolvedBlock solved) {
    double bound = solved.verdict().bound();
    return ended(solved, SolveStatus.OPTIMAL, new Answer.Incumbent(Flows.NONE, bound), bound);
  }

  private static SolvedBlock ended(
      SolvedBlock solved, SolveStatus status, Answer answer, double bound) {
    return new SolvedBlock(
        solved.key(),
        new Verdict(status, Method.MIP, answer, solved.verdict().plan(), bound, List.of()),
        solved.cells(),
        solved.seconds(),
        false,
        solved.fingerprint(),
        solved.flows(),
        solved.prices(),
        List.of(),
        null);
  }

  private SolvedBlock block(
      String week,
      Verdict verdict,
      KeyedRows flows,
      List<KeyedRows> prices,
      List<KeyedRows> conflicts,
      KeyedRows ray) {
    int[] key = {labels[0].code(week)};
    long fingerprint = Labels.mix(week.hashCode());
    return new SolvedBlock(
        key, verdict, 6, 0.25, fingerprint < 0, fingerprint, flows, prices, conflicts, ray);
  }

  private KeyedRows conflict(int index, List<Weighted> rows) {
    int[] codes = codes(index, rows.toArray(new Weighted[0]), Weighted::label);
    return rows(
        index == 1 ? codes : NONE,
        index == 2 ? codes : NONE,
        rows.stream().mapToDouble(Weighted::target).toArray(),
        rows.stream().mapToDouble(Weighted::weight).toArray());
  }

  private <T> int[] codes(int index, T[] rows, Function<T, String> label) {
    return Arrays.stream(rows).map(label).mapToInt(labels[index]::code).toArray();
  }

  private static KeyedRows rows(int[] plants, int[] stores, double[]... numbers) {
    return new KeyedRows(numbers[0].length, new int[][] {NONE, plants, stores}, numbers);
  }

  private static Verdict failed(SolveStatus status, Answer answer) {
    return new Verdict(status, Method.NETWORK, answer, null, Double.NEGATIVE_INFINITY, List.of());
  }
}
