package dev.allot.jobs.internal.command.why;

import com.fasterxml.jackson.databind.JsonNode;
import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spec.ProblemDigest;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.spec.StayNear;
import dev.allot.jobs.internal.spec.TableSpec;
import dev.allot.jobs.internal.table.InputVersion;
import dev.allot.jobs.internal.verify.Verification;
import dev.allot.jobs.internal.verify.VerifyJob;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/** Makes sure that a result's duals are those of the problem and tables at hand. */
final class SameInputs {
  private SameInputs() {}

  /** Refuses another problem, before its tables are opened. */
  static void checkProblem(ProblemSpec problem, JsonNode summary, String dir) {
    JsonNode digest = summary.path("problem").path("digest");
    if (digest.isTextual() && !digest.asText().equals(ProblemDigest.of(problem))) {
      throw new BadInput(
          "%s is the result of another problem: its keys, queries, settings or changes differ. Give the problem as it was solved (%s), or solve this one."
              .formatted(
                  dir,
                  Words.label(new Path(summary.path("problem").path("file").asText()).getName())));
    }
  }

  /**
   * Refuses tables whose files or versions are not those that the run read. Where the summary
   * cannot tell, the result's whole proof must hold for them, and a note says so.
   */
  static List<String> checkTables(
      Engine engine, ProblemSpec problem, List<InputVersion> now, JsonNode summary, String dir) {
    Set<String> then = new HashSet<>();
    summary
        .path("inputs")
        .forEach(
            input ->
                then.add(
                    stamp(
                        input.path("table").asText(),
                        input.path("version").asText(""),
                        input.path("checksum").asText(""))));
    for (InputVersion input : summary.has("inputs") ? now : List.<InputVersion>of()) {
      InputVersion.FileSet files = input.files();
      // The earlier plan is known by its own id, and may since have been replaced.
      if (!input.table().equals(StayNear.TABLE)
          && !then.contains(
              stamp(input.table(), input.version(), files == null ? "" : files.checksum()))) {
        throw new BadInput(
            "%s is not the table that the run in %s read: its version, or a file's name, size or time, differs. Give the tables of that run, or solve again; --previous reuses the blocks that are the same."
                .formatted(input.table(), dir));
      }
    }
    Stream<TableSpec> tables =
        Stream.concat(
            Stream.of(problem.cost().table()),
            problem.constraints().stream().flatMap(constraint -> constraint.tables().stream()));
    // A temporary view is no input of its own.
    boolean hasVersions = now.stream().anyMatch(input -> input.files() == null);
    boolean isKnown =
        summary.path("problem").has("digest")
            && now.stream().noneMatch(input -> input.files() == null && input.version().isEmpty())
            && Stream.concat(tables, problem.tables().values().stream())
                .allMatch(
                    table ->
                        table.frameNumber().isEmpty()
                            && (table.catalogName() == null || hasVersions));
    if (isKnown) {
      return List.of();
    }
    Verification proof = VerifyJob.run(engine, problem, dir);
    if (!proof.holds()) {
      throw new BadInput(
          "These are not the tables that the run in %s read. Give those, or solve again. %s"
              .formatted(dir, proof.text()));
    }
    return List.of(
        "The result does not record a version of each table, so it was verified against them first.");
  }

  private static String stamp(String table, String version, String checksum) {
    return String.join("\n", table, version, checksum);
  }
}
