package dev.allot.jobs.internal.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.allot.jobs.internal.cli.option.PathArgument;
import dev.allot.jobs.internal.format.ResultFiles;
import dev.allot.jobs.internal.sink.commit.Publication;
import dev.allot.jobs.internal.spark.Engine;
import java.util.List;
import org.apache.hadoop.fs.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    name = "publish",
    description = "Let through a plan that publish_if has held.",
    footer = {"  allot publish plan"})
final class PublishCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "DIR",
      converter = PathArgument.class,
      description = "The folder that solve was given as --out.")
  String dir = "";

  @Override
  CommandOutcome run(Engine engine) {
    String folder = Publication.release(engine.hadoop(), engine.progress(), dir);
    return CommandOutcome.result(
        Exit.OK,
        "Published the held plan in " + ResultFiles.shown(new Path(folder)) + ".\n",
        JsonNodeFactory.instance.objectNode().put("published", folder).toPrettyString());
  }

  @Override
  List<String> paths() {
    return List.of(dir);
  }
}
