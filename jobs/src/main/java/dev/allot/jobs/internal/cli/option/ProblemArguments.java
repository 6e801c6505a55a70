package dev.allot.jobs.internal.cli.option;

import dev.allot.jobs.internal.base.Locations;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spec.ProblemFile;
import dev.allot.jobs.internal.spec.ProblemSpec;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The problem file and its {@code --set} values, for every command that reads one. */
public final class ProblemArguments {
  @Parameters(
      index = "0",
      paramLabel = "PROBLEM",
      converter = PathArgument.class,
      description = "The problem file: a path or a Hadoop URI.")
  public String file = "";

  @Option(
      names = "--set",
      order = 50,
      paramLabel = "NAME=VALUE",
      description = "Fill $${NAME} in the problem file. May be repeated.")
  Map<String, String> settings = new LinkedHashMap<>();

  /** The Python package's keywords, which are read as if they stood in PROBLEM. */
  @Option(names = "--problem-text", hidden = true)
  @Nullable String text;

  public ProblemSpec read(Engine engine) {
    if (text == null) {
      return ProblemFile.read(file, settings, engine.hadoop());
    }
    try {
      Path given = Locations.parse(file);
      Path whole = Locations.connect(given, engine.hadoop()).makeQualified(given);
      return ProblemFile.parse(text, whole, settings, engine.hadoop());
    } catch (IOException e) {
      throw Locations.unreadable(file, e);
    }
  }
}
