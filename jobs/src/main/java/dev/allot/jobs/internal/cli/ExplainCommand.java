package dev.allot.jobs.internal.cli;

import dev.allot.jobs.internal.cli.option.BlockCellsOption;
import dev.allot.jobs.internal.cli.option.ProblemArguments;
import dev.allot.jobs.internal.command.explain.ExplainJob;
import dev.allot.jobs.internal.spark.Engine;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "explain",
    description = "Show the reductions, blocks, methods and memory. Solve nothing.",
    footer = {"  allot explain problem.yaml", "  allot explain problem.yaml --json"})
final class ExplainCommand extends Subcommand {
  @Mixin ProblemArguments problem = new ProblemArguments();
  @Mixin BlockCellsOption blockCells = new BlockCellsOption();

  @Override
  CommandOutcome run(Engine engine) {
    var explanation = ExplainJob.run(engine, problem.read(engine), blockCells.cells);
    return CommandOutcome.result(Exit.OK, explanation.text(), explanation.json());
  }

  @Override
  List<String> paths() {
    return List.of(problem.file);
  }
}
