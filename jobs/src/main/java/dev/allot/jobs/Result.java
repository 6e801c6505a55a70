package dev.allot.jobs;

import dev.allot.jobs.internal.base.Locations;
import dev.allot.jobs.internal.format.StoredResult;
import dev.allot.jobs.internal.sink.commit.Publication;
import dev.allot.jobs.internal.spec.StayNear;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * A published result. Its DataFrames read the folder's Parquet files, so they are good until the
 * folder is overwritten. Asking for a table that the result lacks throws {@link
 * IllegalStateException}.
 */
public final class Result {
  private final SparkSession session;
  private final StoredResult stored;
  private final String text;

  Result(SparkSession session, StoredResult stored, String text) {
    this.session = session;
    this.stored = stored;
    this.text = text;
  }

  /** The result that an earlier run left in a folder. */
  public static Result open(SparkSession session, String folder) {
    StoredResult stored = Calls.in(session, engine -> StoredResult.open(engine.hadoop(), folder));
    return new Result(session, stored, stored.status().label() + ": " + stored.folder());
  }

  /** {@code optimal}, {@code infeasible}, {@code unbounded} or {@code limit}. */
  public String status() {
    return stored.status().label();
  }

  /** Whether the plan failed {@code publish_if}, and waits for {@link #publish}. */
  public boolean isHeld() {
    return stored.isHeld();
  }

  /**
   * Lets a held plan through, in place of the plan that its folder held before.
   *
   * @return the published result, which is to be read in place of this one
   * @throws IllegalArgumentException if no plan is held
   */
  public Result publish() {
    return open(
        session,
        Calls.in(session, on -> Publication.release(on.hadoop(), on.progress(), folder())));
  }

  /** The sum over all cells of |flow − earlier flow|; NaN without a plan or {@code stay_near}. */
  public double moved() {
    return stored.summary().path(StayNear.NAME).path("moved").asDouble(Double.NaN);
  }

  /** The plan's objective, penalties included; NaN if there is no plan. */
  public double objective() {
    return stored.summary().path("objective").asDouble(Double.NaN);
  }

  /** The indices, {@code flow} and {@code unit_cost} of each positive flow. */
  public Dataset<Row> flows() {
    return read("flows", stored.flows());
  }

  /** The indices, {@code target}, {@code total} and {@code price} of a constraint's rows. */
  public Dataset<Row> prices(String constraint) {
    return read("prices of " + constraint, stored.prices(constraint));
  }

  /** The indices, {@code target} and {@code weight} of a constraint's rows that cannot all hold. */
  public Dataset<Row> conflicts(String constraint) {
    return read("conflicts of " + constraint, stored.conflicts(constraint));
  }

  /** A row for each block: its key, status, objective, method and size. */
  public Dataset<Row> blocks() {
    return read("blocks", stored.blocks());
  }

  /** The whole result as a planner's workbook: summary, plan, shortages and limits. */
  public View show() {
    return View.ofTable(session, folder(), null);
  }

  /** One table: {@code flows}, {@code blocks}, a constraint's name, or another of {@code show}. */
  public View show(String table) {
    return View.ofTable(session, folder(), table);
  }

  /** What moved between this result and a later one. */
  public View diff(Result later) {
    return View.ofDifference(session, folder(), later.folder());
  }

  /** Where the result is, as a Hadoop URI. */
  public String folder() {
    return stored.folder();
  }

  /** The content of {@code summary.json}. */
  public String summaryJson() {
    return stored.summary().toPrettyString();
  }

  /** The short summary for people. */
  @Override
  public String toString() {
    return text;
  }

  private Dataset<Row> read(String what, List<String> files) {
    if (files.isEmpty()) {
      throw new IllegalStateException(
          "The result in " + folder() + " has no " + what + ". Its status is " + status() + ".");
    }
    // Spark takes each path as a glob.
    return session.read().parquet(files.stream().map(Locations::escape).toArray(String[]::new));
  }
}
