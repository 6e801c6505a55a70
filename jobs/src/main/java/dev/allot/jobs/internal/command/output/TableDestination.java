package dev.allot.jobs.internal.command.output;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.Names;
import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.command.view.Sheet;
import dev.allot.jobs.internal.format.StoredResult;
import dev.allot.jobs.internal.source.query.SqlErrors;
import dev.allot.jobs.internal.source.sql.TableName;
import dev.allot.jobs.internal.spark.Engine;
import java.util.List;
import java.util.Locale;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.CreateTableWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** The table of {@code --to-table}. One statement makes it, or replaces all its rows. */
public final class TableDestination implements Destination {
  /** The property of a table that Allot made, and may therefore fill again unasked. */
  private static final String MARK = "allot.made";

  private static final String PARTITION_OVERWRITE = "spark.sql.sources.partitionOverwriteMode";

  private final Engine engine;
  private final TableName name;
  private final @Nullable String format;
  private final boolean overwrite;

  private TableDestination(
      Engine engine, TableName name, @Nullable String format, boolean overwrite) {
    this.engine = engine;
    this.name = name;
    this.format = format;
    this.overwrite = overwrite;
  }

  /** A new table has {@code format}, or else its catalog's default. */
  public static DestinationChoice of(String table, @Nullable String format, boolean overwrite) {
    TableName name = TableName.parse(table);
    return (engine, results) -> {
      results.forEach(result -> refuseInput(name, result));
      return new TableDestination(engine, name, format, overwrite);
    };
  }

  @Override
  public boolean isWorkbook() {
    return false;
  }

  @Override
  public Printout write(List<Sheet> sheets) {
    Sheet sheet = sheets.get(0);
    engine.progress().phase("Writing the table " + name);
    long count = sheet.count();
    Dataset<Row> rows = SheetFrame.of(engine, sheet);
    String verb =
        SqlErrors.refusing(
            "Writing the table " + name,
            () ->
                engine.job(
                    "write " + name,
                    () ->
                        rows.sparkSession().catalog().tableExists(name.sql())
                            ? refill(rows)
                            : create(rows)));
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("table", name.toString());
    json.putObject("written").put(sheet.name(), count);
    return new Printout(
        "%s the table %s with %s".formatted(verb, name, Words.count(count, "row")), json);
  }

  private String create(Dataset<Row> rows) {
    // Only through this interface do the calls have the same signatures in Spark 3.5 and 4.
    CreateTableWriter<Row> plain = rows.writeTo(name.sql());
    CreateTableWriter<Row> writer = plain.tableProperty(MARK, "true");
    try {
      (format == null ? writer : writer.using(format)).create();
    } catch (AnalysisException refused) {
      throw new BadInput("The table " + name + " cannot be made: " + refused.getSimpleMessage());
    }
    return "Made";
  }

  /** Unlike a new table in its place, this keeps the table's partitions, settings and rights. */
  private String refill(Dataset<Row> rows) {
    SparkSession session = rows.sparkSession();
    Dataset<Row> present = session.table(name.sql());
    List<String> columns = List.of(present.columns());
    if (!folded(columns).equals(folded(List.of(rows.columns())))) {
      throw new BadInput(
          "The table %s has the columns %s, and the rows to write have %s. Give another name, or drop the table."
              .formatted(name, Names.listed(columns), Names.listed(List.of(rows.columns()))));
    }
    if (!overwrite && !isMarked(session) && !present.isEmpty()) {
      throw new BadInput(
          "The table %s has rows, and Allot did not make it. Give --overwrite to replace them all."
              .formatted(name));
    }
    Column[] inOrder =
        columns.stream().map(column -> rows.col(Names.inBackticks(column))).toArray(Column[]::new);
    // In the dynamic mode, a partition that gets no new rows would keep those of the last plan.
    String mode = session.conf().get(PARTITION_OVERWRITE);
    session.conf().set(PARTITION_OVERWRITE, "static");
    try {
      rows.select(inOrder).write().mode(SaveMode.Overwrite).insertInto(name.sql());
    } finally {
      session.conf().set(PARTITION_OVERWRITE, mode);
    }
    return "Refilled";
  }

  private boolean isMarked(SparkSession session) {
    return session.sql("show tblproperties " + name.sql()).collectAsList().stream()
        .anyMatch(property -> MARK.equals(property.get(0)));
  }

  /** A name may leave out its catalog and schema, so the parts that both names have decide. */
  private static void refuseInput(TableName name, StoredResult result) {
    String own = "." + name.toString().toLowerCase(Locale.ROOT);
    for (JsonNode input : result.summary().path("inputs")) {
      String other = "." + input.path("table").asText().toLowerCase(Locale.ROOT);
      if (!input.has("files") && (own.endsWith(other) || other.endsWith(own))) {
        throw new BadInput(
            "--to-table %s would replace the input %s. Give another name."
                .formatted(name, input.path("table").asText()));
      }
    }
  }

  private static List<String> folded(List<String> columns) {
    return columns.stream().map(column -> column.toLowerCase(Locale.ROOT)).sorted().toList();
  }
}
