package dev.allot.jobs.internal.cli;

import dev.allot.jobs.internal.cli.option.BlockCellsOption;
import dev.allot.jobs.internal.cli.option.Numbers;
import dev.allot.jobs.internal.cli.option.PathArgument;
import dev.allot.jobs.internal.cli.option.ProblemArguments;
import dev.allot.jobs.internal.command.solve.SolveJob;
import dev.allot.jobs.internal.command.solve.SolveRequest;
import dev.allot.jobs.internal.sink.commit.Published;
import dev.allot.jobs.internal.spark.Engine;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "solve",
    customSynopsis = "allot solve PROBLEM --out DIR [OPTIONS]",
    description = "Solve a problem, prove the answer and publish it.",
    footer = {
      "  allot solve problem.yaml --out plan",
      "  allot solve problem.yaml --set date=2031-03-01 --out plan --overwrite \\",
      "      --previous plan --resume --time-limit 2h --status status.json"
    })
final class SolveCommand extends Subcommand {
  /** The command is made before Spark starts, so the limit covers all of the run. */
  private final long startedMillis = System.currentTimeMillis();

  @Mixin ProblemArguments problem = new ProblemArguments();
  @Mixin BlockCellsOption blockCells = new BlockCellsOption();

  @Option(
      names = "--out",
      order = 1,
      required = true,
      paramLabel = "DIR",
      converter = PathArgument.class,
      description = "The result's folder: a path or a Hadoop URI.")
  String out = "";

  @Option(names = "--overwrite", order = 2, description = "Replace the plan that DIR holds.")
  boolean overwrite;

  @Option(
      names = "--previous",
      order = 3,
      paramLabel = "DIR",
      converter = PathArgument.class,
      description = "Start from an earlier result, which may be the one in --out.")
  @Nullable String previous;

  @Option(
      names = "--resume",
      order = 4,
      description = "Keep the blocks that a killed run to the same DIR had finished.")
  boolean resume;

  @Option(
      names = "--time-limit",
      order = 5,
      paramLabel = "TIME",
      converter = Numbers.TimeSpan.class,
      description = "Stop solving after this long, such as 90s, 20m or 1h30m.")
  @Nullable Duration timeLimit;

  @Option(
      names = "--gap",
      order = 6,
      paramLabel = "SHARE",
      converter = Numbers.ShareOption.class,
      description =
          "For whole flows, lots and linked blocks: stop within this share of the bound. Default: 0.")
  double gap;

  @Option(
      names = "--allow-partial",
      order = 7,
      description = "If the run is not optimal, still publish the blocks that have a plan.")
  boolean allowPartial;

  @Override
  CommandOutcome run(Engine engine) {
    long deadline = timeLimit == null ? Long.MAX_VALUE : startedMillis + timeLimit.toMillis();
    Published published =
        SolveJob.run(
            engine,
            new SolveRequest(
                problem.read(engine),
                out,
                overwrite,
                resume,
                allowPartial,
                previous,
                deadline,
                gap,
                blockCells.cells));
    engine.progress().published(published.folder());
    return CommandOutcome.result(Exit.of(published), published.text(), published.json());
  }

  @Override
  List<String> paths() {
    return previous == null ? List.of(problem.file, out) : List.of(problem.file, out, previous);
  }
}
