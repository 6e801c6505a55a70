package dev.allot.jobs.internal.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spark.Progress;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Where the Python package enters: it runs the command line's own commands in its session. */
public final class PythonEntry {
  private PythonEntry() {}

  /**
   * Prints and throws nothing. All that the command had to say comes back as one JSON object.
   *
   * @param frames those that the problem's text names by their numbers
   */
  public static String run(SparkSession session, List<String> args, List<Dataset<Row>> frames) {
    ObjectNode reply = JsonNodeFactory.instance.objectNode();
    ArrayNode warnings = reply.putArray("warnings");
    Progress listener =
        new Progress() {
          @Override
          public synchronized void warn(String text) {
            warnings.add(text);
          }

          @Override
          public void published(String folder) {
            reply.put("folder", folder);
          }
        };
    Cli.Engines engines =
        (screenProgress, sparkLog) -> {
          Engine engine = Engine.on(session, listener);
          frames.forEach(engine::addFrame);
          return engine;
        };
    PrintStream nowhere =
        new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8);
    CommandOutcome outcome =
        new Cli(new Screen(nowhere, nowhere, false), Host.GUEST, engines)
            .run(args.toArray(String[]::new));
    return reply
        .put("exit_code", outcome.exit().code())
        .put("is_error", outcome.isError())
        .put("text", outcome.text())
        .put("json", outcome.json())
        .toString();
  }
}
