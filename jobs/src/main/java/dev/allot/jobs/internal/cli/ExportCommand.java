package dev.allot.jobs.internal.cli;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import dev.allot.jobs.internal.cli.option.PathArgument;
import dev.allot.jobs.internal.cli.option.ProblemArguments;
import dev.allot.jobs.internal.command.export.ExportJob;
import dev.allot.jobs.internal.spark.Engine;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "export",
    description = "Write the LP, or one block of it, for another solver.",
    footer = {
      "  allot export problem.yaml --mps problem.mps",
      "  allot export problem.yaml --mps block.mps --block product=Bolts,week=3"
    })
final class ExportCommand extends Subcommand {
  @Mixin ProblemArguments problem = new ProblemArguments();

  @Option(
      names = "--mps",
      required = true,
      order = 1,
      paramLabel = "FILE",
      converter = PathArgument.class,
      description = "The file to write, in free MPS: a path or a Hadoop URI.")
  String file = "";

  @Option(
      names = "--block",
      order = 2,
      paramLabel = "INDEX=LABEL,...",
      description = "Export only the block with these labels.")
  @Nullable String block;

  @Option(names = "--overwrite", order = 3, description = "Replace an earlier export.")
  boolean overwrite;

  @Override
  CommandOutcome run(Engine engine) throws IOException {
    ExportJob.Exported exported =
        ExportJob.run(engine, new ExportJob.Request(problem.read(engine), file, block, overwrite));
    String quoted = new String(JsonStringEncoder.getInstance().quoteAsString(exported.file()));
    return CommandOutcome.result(
        Exit.OK,
        String.format(Locale.ROOT, "Wrote %,d cells to %s", exported.cells(), file),
        "{\"status\": \"exported\", \"file\": \""
            + quoted
            + "\", \"cells\": "
            + exported.cells()
            + "}");
  }

  @Override
  List<String> paths() {
    return List.of(problem.file, file);
  }
}
