package dev.allot.jobs;

import dev.allot.core.internal.model.Limits;
import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.Names;
import dev.allot.jobs.internal.command.explain.ExplainJob;
import dev.allot.jobs.internal.command.explain.Explanation;
import dev.allot.jobs.internal.command.export.ExportJob;
import dev.allot.jobs.internal.command.generate.GenerateJob;
import dev.allot.jobs.internal.command.solve.SolveJob;
import dev.allot.jobs.internal.command.solve.SolveRequest;
import dev.allot.jobs.internal.command.why.Reasons;
import dev.allot.jobs.internal.command.why.WhyJob;
import dev.allot.jobs.internal.format.EarlierPlan;
import dev.allot.jobs.internal.format.StoredResult;
import dev.allot.jobs.internal.sink.commit.Published;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.ProblemFile;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.spec.PublishIf;
import dev.allot.jobs.internal.spec.Refusals;
import dev.allot.jobs.internal.spec.RowCondition;
import dev.allot.jobs.internal.spec.SpecChecks;
import dev.allot.jobs.internal.spec.StayNear;
import dev.allot.jobs.internal.spec.TableSpec;
import dev.allot.jobs.internal.verify.Verification;
import dev.allot.jobs.internal.verify.VerifyJob;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * A problem made of DataFrames, solved in their own session, or one {@link #read} from a file. It
 * publishes the same result as the command line. Each setter changes and returns this problem. What
 * takes a {@code double} takes a {@link Number} too, since PySpark passes an int as no double.
 *
 * <pre>{@code
 * Result result =
 *     Allot.minimise(costs, List.of("plant", "store"))
 *         .subjectTo(Constraint.atMost("supply", supply, List.of("plant")))
 *         .subjectTo(Constraint.exactly("demand", demand, List.of("store")))
 *         .solve("hdfs:///plans/today");
 * result.flows().show();
 * }</pre>
 */
public final class Allot {
  /** Stands where a problem file's path would, in messages and in the summary. */
  private static final String NO_FILE = "dataframes:/problem";

  private static final Refusals REFUSALS = (key, message) -> new BadInput(message);

  private final boolean maximise;
  private final List<String> indices;
  private final Map<String, String> columns = new LinkedHashMap<>();
  private final List<Constraint> constraints = new ArrayList<>();
  private final SparkSession session;
  private final @Nullable Dataset<Row> cost;
  private final @Nullable ProblemSpec fromFile;
  private String value = "cost";
  private ProblemSpec.@Nullable Bound capacity;
  private ProblemSpec.@Nullable Bound minimum;
  private List<String> keep = List.of();
  private boolean integer;
  private double tolerance = Limits.DEFAULT_TOLERANCE;
  private @Nullable String nearResult;
  private ProblemSpec.@Nullable Bound movePenalty;
  private final List<RowCondition> frozen = new ArrayList<>();
  private PublishIf publishIf = PublishIf.ALWAYS;
  private @Nullable String previous;
  private boolean overwrite;
  private boolean allowPartial;
  private double seconds = Double.POSITIVE_INFINITY;
  private double gap;
  private boolean resume;
  private long blockCells = SolveRequest.DEFAULT_BLOCK_CELLS;

  private Allot(boolean maximise, Dataset<Row> cost, List<String> indices) {
    this.cost = Objects.requireNonNull(cost, "cost");
    this.maximise = maximise;
    this.indices = List.copyOf(indices);
    session = cost.sparkSession();
    fromFile = null;
  }

  private Allot(SparkSession session, ProblemSpec fromFile) {
    this.session = session;
    this.fromFile = fromFile;
    maximise = fromFile.maximise();
    indices = fromFile.indices();
    cost = null;
  }

  /**
   * The problem in a file, whose {@code ${name}} are filled from {@code settings}. It takes the
   * options of a run; a setter that would change the problem throws {@link IllegalStateException}.
   */
  public static Allot read(SparkSession session, String file, Map<String, ?> settings) {
    Map<String, String> texts = new LinkedHashMap<>();
    settings.forEach((name, setting) -> texts.put(name, setting.toString()));
    return new Allot(session, Calls.in(session, on -> ProblemFile.read(file, texts, on.hadoop())));
  }

  /** Writes an example problem into a new or empty folder, and gives its problem file. */
  public static String generate(
      SparkSession session, String kind, String folder, List<? extends Number> sizes, long seed) {
    List<Long> whole = sizes.stream().map(Number::longValue).toList();
    return Calls.in(session, engine -> GenerateJob.run(engine, kind, folder, whole, seed))
        .problem();
  }

  /** One flow for each row of {@code cost}, which has the indices and a column {@code cost}. */
  public static Allot minimise(Dataset<Row> cost, List<String> indices) {
    return new Allot(false, cost, indices);
  }

  /** The same, where the column holds what a unit earns. */
  public static Allot maximise(Dataset<Row> cost, List<String> indices) {
    return new Allot(true, cost, indices);
  }

  /** Names the cost table's column of costs. */
  public Allot value(String column) {
    value = Names.normalized(column);
    return changed();
  }

  /** Names the column with the most that each cell carries; null is no limit. */
  public Allot capacity(String column) {
    capacity = ProblemSpec.Bound.ofColumn(Names.normalized(column));
    return changed();
  }

  /** The most that any one cell carries. */
  public Allot capacity(double most) {
    capacity = most == Double.POSITIVE_INFINITY ? null : bound("capacity", most);
    return changed();
  }

  /** The same for any number. */
  public Allot capacity(Number most) {
    return capacity(most.doubleValue());
  }

  /** Names the column with the least that each cell carries; null is 0. */
  public Allot minimum(String column) {
    minimum = ProblemSpec.Bound.ofColumn(Names.normalized(column));
    return changed();
  }

  /** The least that every cell carries. */
  public Allot minimum(double least) {
    minimum = bound("minimum", least);
    return changed();
  }

  /** The same for any number. */
  public Allot minimum(Number least) {
    return minimum(least.doubleValue());
  }

  /** Names columns of the cost table, numbers or text, that the flows carry too. */
  public Allot keep(List<String> columns) {
    keep = List.copyOf(columns);
    return changed();
  }

  /** Names the cost table's column for an index that it calls otherwise. */
  public Allot column(String index, String column) {
    columns.put(index, Names.normalized(column));
    return changed();
  }

  /** Adds a constraint. */
  public Allot subjectTo(Constraint constraint) {
    constraints.add(Objects.requireNonNull(constraint, "constraint"));
    return changed();
  }

  /** Allows whole flows only. A search may stop within the share {@code gap} of its bound. */
  public Allot wholeFlows(double gap) {
    gap(gap);
    integer = true;
    return changed();
  }

  /** The same for any number. */
  public Allot wholeFlows(Number gap) {
    return wholeFlows(gap.doubleValue());
  }

  /** Totals that must agree and differ by at most this share are balanced. The default is 1e-6. */
  public Allot tolerance(double share) {
    tolerance = share;
    return changed();
  }

  /** The same for any number. */
  public Allot tolerance(Number share) {
    return tolerance(share.doubleValue());
  }

  /**
   * Charges {@code penalty} for each unit by which a cell's flow differs from that of the plan in a
   * folder. It may be the one that is solved into, and need then hold no plan yet.
   */
  public Allot stayNear(String folder, Number penalty) {
    nearResult = Objects.requireNonNull(folder, "folder");
    movePenalty = bound("penalty", penalty.doubleValue());
    return changed();
  }

  /** The same, where a column of the cost table gives each cell's penalty. */
  public Allot stayNear(String folder, String column) {
    nearResult = Objects.requireNonNull(folder, "folder");
    movePenalty = ProblemSpec.Bound.ofColumn(Names.normalized(column));
    return changed();
  }

  /**
   * Cells with one of these labels keep the flows of {@link #stayNear}'s plan. Where several
   * indices are named, a cell must match in all.
   */
  public Allot frozen(String index, List<?> labels) {
    if (labels.isEmpty()) {
      throw new IllegalArgumentException("frozen gives nothing for " + index + ". Give a label.");
    }
    frozen.add(RowCondition.oneOf(index, labels.stream().map(Object::toString).toList()));
    return changed();
  }

  /** Holds the plan if the run has a warning. See {@link Result#isHeld}. */
  public Allot publishIfNoWarnings() {
    publishIf = new PublishIf(false, publishIf.mostShort(), publishIf.mostChange());
    return changed();
  }

  /** Holds the plan if more than this share of any constraint's total goes unmet. */
  public Allot publishIfShortAtMost(Number share) {
    publishIf = new PublishIf(publishIf.allowsWarnings(), share(share), publishIf.mostChange());
    return changed();
  }

  /**
   * Holds the plan if its volume or objective differs from the earlier plan's by a larger share.
   */
  public Allot publishIfChangeAtMost(Number share) {
    publishIf = new PublishIf(publishIf.allowsWarnings(), publishIf.mostShort(), share(share));
    return changed();
  }

  /** Stops solving this many seconds after {@link #solve} is called. */
  public Allot timeLimit(double seconds) {
    if (!(seconds > 0)) {
      throw new IllegalArgumentException("The time limit is " + seconds + ". Give more than 0.");
    }
    this.seconds = seconds;
    return this;
  }

  /** The same for any number. */
  public Allot timeLimit(Number seconds) {
    return timeLimit(seconds.doubleValue());
  }

  /** Stops a search for whole flows, or a linked block, within this share of its bound. */
  public Allot gap(Number share) {
    if (!(share.doubleValue() >= 0 && share.doubleValue() < 1)) {
      throw new IllegalArgumentException("The gap is " + share + ". Give a share from 0 up to 1.");
    }
    gap = share.doubleValue();
    return this;
  }

  /** A block of more cells than this is spread over tasks. */
  public Allot blockCells(Number cells) {
    if (cells.longValue() < 1) {
      throw new IllegalArgumentException("The block cells are " + cells + ". Give 1 or more.");
    }
    blockCells = cells.longValue();
    return this;
  }

  /** Keeps the blocks that a killed run to the same folder had finished. */
  public Allot resume() {
    resume = true;
    return this;
  }

  /** Starts from the result in a folder, which may be the one that is solved into. */
  public Allot previous(String folder) {
    previous = Objects.requireNonNull(folder, "folder");
    return this;
  }

  /** Lets {@link #solve} replace a plan that its folder holds, and {@link #export} its file. */
  public Allot overwrite() {
    overwrite = true;
    return this;
  }

  /** Publishes the flows of the blocks that have a plan even if others have none. */
  public Allot allowPartial() {
    allowPartial = true;
    return this;
  }

  /**
   * Solves, proves and publishes. An infeasible problem is a result, not an exception.
   *
   * @param folder a path or Hadoop URI that the driver and all executors can write
   * @throws IllegalArgumentException if the input is refused; then nothing is written
   * @throws IllegalStateException if a limit of size stops the run as a whole
   */
  public Result solve(String folder) {
    long deadline = (long) (System.currentTimeMillis() + 1000 * seconds);
    return Calls.in(
        session,
        engine -> {
          SolveRequest request =
              new SolveRequest(
                  spec(engine),
                  folder,
                  overwrite,
                  resume,
                  allowPartial,
                  previous,
                  deadline,
                  gap,
                  blockCells);
          Published published = SolveJob.run(engine, request);
          StoredResult stored = StoredResult.open(engine.hadoop(), published.folder());
          return new Result(session, stored, published.text());
        });
  }

  /** Tells the reductions, blocks, methods and memory, and solves nothing. */
  public Findings explain() {
    Explanation found =
        Calls.in(session, engine -> ExplainJob.run(engine, spec(engine), blockCells));
    return new Findings(found.text(), found.json());
  }

  /** Checks the proof of the result in a folder against this problem's tables. */
  public Findings verify(String folder) {
    Verification found = Calls.in(session, engine -> VerifyJob.run(engine, spec(engine), folder));
    return new Findings(found.holds(), found.text(), found.json());
  }

  /**
   * Explains the rows of the result in a folder that have these labels: what serves them, the
   * nearest unused cells, and the limits behind a shortage.
   *
   * @param labels by an index, or by a name of a balance: a label, or a collection of labels
   */
  public Findings why(String folder, Map<String, ?> labels) {
    Map<String, List<String>> texts = new LinkedHashMap<>();
    labels.forEach(
        (name, label) ->
            texts.put(
                name,
                (label instanceof Collection<?> some ? some : List.of(label))
                    .stream().map(Object::toString).toList()));
    Reasons found = Calls.in(session, engine -> WhyJob.run(engine, spec(engine), folder, texts));
    return new Findings(found.text(), found.json());
  }

  /**
   * Writes the LP as a free MPS file, and counts its cells.
   *
   * @param block such as {@code product=A,week=3}, which leaves out the constraints that span
   *     blocks; null for the whole problem
   */
  public long export(String file, @Nullable String block) {
    return Calls.in(
            session,
            engine ->
                ExportJob.run(engine, new ExportJob.Request(spec(engine), file, block, overwrite)))
        .cells();
  }

  private static double share(Number share) {
    if (!(share.doubleValue() >= 0 && share.doubleValue() <= 1)) {
      throw new IllegalArgumentException("The share is " + share + ". Give 0 to 1, such as 0.02.");
    }
    return share.doubleValue();
  }

  private List<ConstraintSpec> withStayNear(
      List<ConstraintSpec> own, List<String> names, Engine engine) {
    if (nearResult == null) {
      if (!frozen.isEmpty()) {
        throw new BadInput("frozen needs a plan whose flows to keep. Call stayNear too.");
      }
      return own;
    }
    String folder = EarlierPlan.qualified(nearResult, engine.hadoop()).toString();
    return StayNear.checked(folder, movePenalty, frozen, names, REFUSALS)
        .after(own, names, REFUSALS);
  }

  private static ProblemSpec.Bound bound(String key, double number) {
    if (!Double.isFinite(number)) {
      throw new IllegalArgumentException("The " + key + " is " + number + ". Give 0 or more.");
    }
    return new ProblemSpec.Bound(Double.toString(number), number);
  }

  private Allot changed() {
    if (fromFile != null) {
      throw new IllegalStateException(
          "This problem is stated by " + fromFile.file() + ". Change that file, or extend it.");
    }
    return this;
  }

  private ProblemSpec spec(Engine engine) {
    if (cost == null) {
      return Objects.requireNonNull(fromFile);
    }
    DataFrames frames = new DataFrames(engine);
    List<String> names = SpecChecks.indices(indices, REFUSALS);
    TableSpec costs = SpecChecks.columns(frames.add("cost", cost, columns, false), names, REFUSALS);
    SpecChecks.constraintCount(constraints.size(), REFUSALS);
    List<ConstraintSpec> specs = new ArrayList<>();
    for (Constraint constraint : constraints) {
      specs.add(SpecChecks.newlyNamed(constraint.spec(names, frames), specs, REFUSALS));
    }
    return new ProblemSpec(
        NO_FILE,
        names,
        maximise,
        integer,
        SpecChecks.tolerance(tolerance, REFUSALS),
        new ProblemSpec.Cost(
            costs,
            value,
            checked("capacity", capacity),
            checked("minimum", minimum),
            SpecChecks.keep(keep, names, REFUSALS)),
        withStayNear(List.copyOf(specs), names, engine),
        Map.of(),
        publishIf);
  }

  private static ProblemSpec.@Nullable Bound checked(
      String key, ProblemSpec.@Nullable Bound bound) {
    return bound == null || bound.isColumn()
        ? bound
        : SpecChecks.bound(key, bound.written(), bound.number(), REFUSALS);
  }
}
