package dev.allot.jobs.internal.cli;

import dev.allot.jobs.internal.cli.option.PathArgument;
import dev.allot.jobs.internal.cli.option.ProblemArguments;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.verify.Verification;
import dev.allot.jobs.internal.verify.VerifyJob;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "verify",
    description = "Check a result's proof against the problem's tables, without the solver.",
    footer = {
      "  allot verify problem.yaml plan",
      "  allot verify problem.yaml plan/_attempt --json"
    })
final class VerifyCommand extends Subcommand {
  @Mixin ProblemArguments problem = new ProblemArguments();

  @Parameters(
      index = "1",
      paramLabel = "DIR",
      converter = PathArgument.class,
      description = "The folder that solve wrote.")
  String dir = "";

  @Override
  CommandOutcome run(Engine engine) {
    Verification verification = VerifyJob.run(engine, problem.read(engine), dir);
    Exit exit = verification.holds() ? Exit.OK : Exit.NO_PLAN;
    return CommandOutcome.result(exit, verification.text(), verification.json());
  }

  @Override
  List<String> paths() {
    return List.of(problem.file, dir);
  }
}
