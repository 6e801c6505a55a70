package dev.allot.jobs;

import dev.allot.jobs.internal.command.diff.DiffJob;
import dev.allot.jobs.internal.command.output.Destination;
import dev.allot.jobs.internal.command.output.FileDestination;
import dev.allot.jobs.internal.command.output.Printout;
import dev.allot.jobs.internal.command.output.SheetFrame;
import dev.allot.jobs.internal.command.output.TableDestination;
import dev.allot.jobs.internal.command.show.ShowJob;
import dev.allot.jobs.internal.command.view.Sheet;
import dev.allot.jobs.internal.command.view.ViewRequest;
import dev.allot.jobs.internal.spark.Engine;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * A table of a result, or the difference between two results, to be filtered, summed, and then
 * printed or written. It reads nothing until then. What the commands {@code show} and {@code diff}
 * refuse throws {@link IllegalArgumentException}.
 */
public final class View {
  /** The command behind a view. */
  interface ViewCommand {
    Printout run(Engine engine, ViewRequest request, Destination.@Nullable DestinationChoice to);
  }

  private final SparkSession session;
  private final ViewCommand command;
  private final BiFunction<Engine, ViewRequest, Sheet> table;
  private final Map<String, List<String>> where = new LinkedHashMap<>();
  private @Nullable List<String> by;
  private int top;
  private boolean overwrite;

  private View(
      SparkSession session,
      int top,
      ViewCommand command,
      BiFunction<Engine, ViewRequest, Sheet> table) {
    this.session = session;
    this.top = top;
    this.command = command;
    this.table = table;
  }

  static View ofTable(SparkSession session, String folder, @Nullable String name) {
    return new View(
        session,
        ShowJob.DEFAULT_TOP,
        (engine, request, to) -> new ShowJob(engine, folder, request).run(name, to),
        (engine, request) -> new ShowJob(engine, folder, request).sheet(name));
  }

  static View ofDifference(SparkSession session, String before, String after) {
    return new View(
        session,
        DiffJob.DEFAULT_TOP,
        (engine, request, to) -> new DiffJob(engine, before, after, request).run(to),
        (engine, request) -> new DiffJob(engine, before, after, request).changedFlows());
  }

  /** Takes only the rows that have one of these labels in this column. Each counts by its text. */
  public View where(String column, List<?> labels) {
    where.put(column, labels.stream().map(String::valueOf).toList());
    return this;
  }

  /** Sums by these columns. With none, it gives the grand total. */
  public View by(List<String> columns) {
    by = List.copyOf(columns);
    return this;
  }

  /** How many rows {@link #describe} lists. */
  public View top(int rows) {
    top = rows;
    return this;
  }

  /** Lets {@link #to} replace a file, and {@link #toTable} the rows of another's table. */
  public View overwrite() {
    overwrite = true;
    return this;
  }

  /** What the command prints. */
  public Findings describe() {
    return run(() -> null);
  }

  /** All rows of the table; of a difference, the lanes that changed. */
  public Dataset<Row> frame() {
    return Calls.in(session, engine -> SheetFrame.of(engine, table.apply(engine, request())));
  }

  /** Writes a {@code .csv} or {@code .xlsx} file, at a path or Hadoop URI. */
  public Findings to(String file) {
    return run(() -> FileDestination.of(file, overwrite));
  }

  /** Makes a table of the session's catalog, or replaces its rows. */
  public Findings toTable(String name) {
    return run(() -> TableDestination.of(name, null, overwrite));
  }

  /** The same, with the format of a new table, such as {@code delta}. */
  public Findings toTable(String name, String format) {
    return run(() -> TableDestination.of(name, format, overwrite));
  }

  private Findings run(Supplier<Destination.@Nullable DestinationChoice> to) {
    Printout printout = Calls.in(session, engine -> command.run(engine, request(), to.get()));
    return new Findings(printout.text(), printout.json().toPrettyString());
  }

  private ViewRequest request() {
    return new ViewRequest(where, by, top);
  }
}
