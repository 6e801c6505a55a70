package dev.allot.jobs.internal.cli;

import dev.allot.jobs.internal.cli.option.PathArgument;
import dev.allot.jobs.internal.cli.option.ViewOptions;
import dev.allot.jobs.internal.command.diff.DiffJob;
import dev.allot.jobs.internal.command.output.Printout;
import dev.allot.jobs.internal.spark.Engine;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "diff",
    description = "Show what moved between two results.",
    footer = {
      "  allot diff plans/monday plans/tuesday",
      "  allot diff old new --where week=3 --by plant",
      "  allot diff old new --to changes.xlsx",
      "  allot diff old new --top 100 --json"
    })
final class DiffCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "BEFORE",
      converter = PathArgument.class,
      description = "The earlier result's folder.")
  String before = "";

  @Parameters(
      index = "1",
      paramLabel = "AFTER",
      converter = PathArgument.class,
      description = "The later result's folder.")
  String after = "";

  @Mixin ViewOptions view = new ViewOptions();

  @Option(
      names = "--top",
      order = 3,
      paramLabel = "N",
      description = "List the N lanes and rows that changed most. Default: 10.")
  int top = DiffJob.DEFAULT_TOP;

  @Override
  CommandOutcome run(Engine engine) {
    Printout difference =
        new DiffJob(engine, before, after, view.request(top)).run(view.destination());
    return CommandOutcome.result(Exit.OK, difference.text(), difference.json().toPrettyString());
  }

  @Override
  List<String> paths() {
    return view.paths(before, after);
  }
}
