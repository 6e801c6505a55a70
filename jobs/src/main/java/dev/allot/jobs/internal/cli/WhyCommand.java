package dev.allot.jobs.internal.cli;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.Names;
import dev.allot.jobs.internal.cli.option.PathArgument;
import dev.allot.jobs.internal.cli.option.ProblemArguments;
import dev.allot.jobs.internal.command.why.Reasons;
import dev.allot.jobs.internal.command.why.WhyJob;
import dev.allot.jobs.internal.spark.Engine;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "why",
    description = "Explain what serves some rows of a result, and why they go short.",
    footer = {
      "  allot why problem.yaml plan store=S7 week=3",
      "  allot why problem.yaml plan store=S7 plant=Reno --json"
    })
final class WhyCommand extends Subcommand {
  @Mixin ProblemArguments problem = new ProblemArguments();

  @Parameters(
      index = "1",
      paramLabel = "DIR",
      converter = PathArgument.class,
      description = "The folder that solve wrote.")
  String dir = "";

  @Parameters(
      index = "2..*",
      arity = "1..*",
      paramLabel = "INDEX=LABEL",
      description = "The labels of the rows. A name of a balance may stand for an index.")
  List<String> labels = new ArrayList<>();

  @Override
  CommandOutcome run(Engine engine) {
    Map<String, List<String>> byName = new LinkedHashMap<>();
    for (String label : labels) {
      int sign = label.indexOf('=');
      if (sign < 0) {
        throw new BadInput(
            "%s is no INDEX=LABEL. Write it like store=S7, in quotes if the label has a space."
                .formatted(Names.quoted(label)));
      }
      byName
          .computeIfAbsent(label.substring(0, sign), unused -> new ArrayList<>())
          .add(label.substring(sign + 1));
    }
    Reasons reasons = WhyJob.run(engine, problem.read(engine), dir, byName);
    return CommandOutcome.result(Exit.OK, reasons.text(), reasons.json());
  }

  @Override
  List<String> paths() {
    return List.of(problem.file, dir);
  }
}
