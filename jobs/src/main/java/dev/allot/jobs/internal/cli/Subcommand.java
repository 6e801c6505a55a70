package dev.allot.jobs.internal.cli;

import dev.allot.jobs.internal.cli.option.PathArgument;
import dev.allot.jobs.internal.spark.Engine;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** A subcommand, with the options that all of them take. {@link Cli} runs it. */
@Command(sortOptions = false, abbreviateSynopsis = true, footerHeading = "%nExamples:%n")
abstract class Subcommand {
  private static final int LAST = 100;

  @Option(names = "--json", order = LAST, description = "Print the result as JSON.")
  boolean json;

  @Option(
      names = "--status",
      order = LAST + 1,
      paramLabel = "FILE",
      converter = PathArgument.class,
      description = "Write the result or the error to FILE as JSON, whatever happens.")
  @Nullable String status;

  @Option(
      names = {"-q", "--quiet"},
      order = LAST + 2,
      description = "Show no progress, only warnings and errors.")
  boolean quiet;

  @Option(names = "--spark-log", order = LAST + 3, description = "Show Spark's own log.")
  boolean sparkLog;

  @Option(
      names = {"-h", "--help"},
      order = LAST + 4,
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  /**
   * Throws BadInput or LimitReached to refuse. Prints nothing but through the engine's progress.
   */
  abstract CommandOutcome run(Engine engine) throws IOException;

  /** The files and folders that the command names, which {@code --status} must stay out of. */
  abstract List<String> paths();
}
