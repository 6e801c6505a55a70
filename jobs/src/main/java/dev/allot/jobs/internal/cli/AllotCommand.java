package dev.allot.jobs.internal.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.HelpCommand;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Option;

/** The root of the command line. */
@Command(
    name = "allot",
    description = "An exact solver for huge multi-index transportation problems.",
    synopsisSubcommandLabel = "COMMAND",
    versionProvider = AllotCommand.Version.class,
    subcommands = {
      SolveCommand.class,
      ExplainCommand.class,
      VerifyCommand.class,
      WhyCommand.class,
      PublishCommand.class,
      ShowCommand.class,
      DiffCommand.class,
      ExportCommand.class,
      GenerateCommand.class,
      HelpCommand.class
    },
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:optimal, or the command did its job",
      "1:internal fault, or storage that failed",
      "2:bad input or usage",
      "3:a block is infeasible or unbounded, or a proof fails",
      "4:a limit of time or size was reached",
      "5:the plan failed publish_if, and is held"
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  allot solve problem.yaml --out plan",
      "  allot verify problem.yaml plan",
      "  allot solve --help",
      "  ALLOT_MEMORY=8g ALLOT_MASTER='local[4]' allot solve problem.yaml --out plan",
      "  spark-submit --master yarn allot.jar solve hdfs:///p.yaml --out hdfs:///plan"
    })
final class AllotCommand {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-V", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  /** From the jar's manifest. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = AllotCommand.class.getPackage().getImplementationVersion();
      return new String[] {"allot " + (version == null ? "(not packaged)" : version)};
    }
  }
}
