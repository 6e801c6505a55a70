package dev.allot.jobs.internal.cli;

import dev.allot.jobs.internal.cli.option.PathArgument;
import dev.allot.jobs.internal.cli.option.ViewOptions;
import dev.allot.jobs.internal.command.output.Printout;
import dev.allot.jobs.internal.command.show.ShowJob;
import dev.allot.jobs.internal.spark.Engine;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "show",
    description = "Show a result's tables, filtered and summed, or write them out.",
    footer = {
      "  allot show plan flows --where week=3 --by plant,mode",
      "  allot show plan demand --to demand-prices.csv",
      "  allot show plan --to plan.xlsx",
      "  allot show plan flows --to-table lake.plans.flows"
    })
final class ShowCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "DIR",
      converter = PathArgument.class,
      description = "The result's folder.")
  String dir = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "TABLE",
      description =
          "flows, blocks, a constraint's name, shortages, limits, conflicts or rays."
              + " Default: a workbook of summary, plan, shortages and limits.")
  @Nullable String table;

  @Mixin ViewOptions view = new ViewOptions();

  @Option(
      names = "--top",
      order = 3,
      paramLabel = "N",
      description = "Print the first N rows. Default: 40.")
  int top = ShowJob.DEFAULT_TOP;

  @Override
  CommandOutcome run(Engine engine) {
    Printout shown = new ShowJob(engine, dir, view.request(top)).run(table, view.destination());
    return CommandOutcome.result(Exit.OK, shown.text(), shown.json().toPrettyString());
  }

  @Override
  List<String> paths() {
    return view.paths(dir);
  }
}
