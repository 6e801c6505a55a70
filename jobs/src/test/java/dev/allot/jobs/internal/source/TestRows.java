package dev.allot.jobs.internal.source;

import dev.allot.jobs.internal.base.Locations;
import dev.allot.jobs.internal.source.registry.InputLog;
import dev.allot.jobs.internal.spark.TestEngine;
import dev.allot.jobs.internal.spec.TableSpec;
import dev.allot.jobs.internal.spec.TableSpecs;
import dev.allot.jobs.internal.table.BatchReader;
import dev.allot.jobs.internal.table.InputSplit;
import dev.allot.jobs.internal.table.RowBatch;
import dev.allot.jobs.internal.table.Table;
import dev.allot.jobs.internal.table.WantedColumns;
import dev.allot.jobs.internal.table.label.Labels;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.apache.hadoop.conf.Configuration;

/** Reads tables as lines such as {@code Reno|S1|2.5}, with nothing for an empty value. */
public final class TestRows {
  private static final Configuration HADOOP = new Configuration();

  private TestRows() {}

  public static Table open(Path path, WantedColumns columns, Map<String, String> options) {
    String glob = "file:" + Locations.escape(path.getParent() + "/") + path.getFileName();
    TableSpec table = TableSpecs.of(path.getFileName().toString(), glob, null, options);
    return open(table, columns);
  }

  public static Table open(TableSpec table, WantedColumns columns) {
    return TableOpener.files(table, columns, new InputLog(), TestEngine.get());
  }

  public static List<String> of(Table table, int numbers) {
    int labels = table.labelTypes().size();
    if (table instanceof Table.Query query) {
      return TestEngine.get()
          .job(
              "test",
              () ->
                  query.splits().flatMap(p -> of(p, labels, numbers, false).iterator()).collect());
    }
    return ((Table.Files) table)
        .splits().stream().flatMap(split -> of(split, labels, numbers, false).stream()).toList();
  }

  /** With {@code placed}, each line ends in where its row stands. */
  public static List<String> of(
      InputSplit split, int labelColumns, int numberColumns, boolean placed) {
    Labels[] labels = Labels.forIndices(labelColumns);
    RowBatch batch = new RowBatch(labelColumns, numberColumns);
    List<String> lines = new ArrayList<>();
    try (BatchReader reader = split.open(HADOOP, labels)) {
      for (int rows; (rows = reader.read(batch)) > 0; ) {
        for (int row = 0; row < rows; row++) {
          lines.add(line(batch, row, labels) + (placed ? "|" + reader.where(row) : ""));
        }
      }
    }
    return lines;
  }

  private static String line(RowBatch batch, int row, Labels[] labels) {
    StringJoiner line = new StringJoiner("|");
    for (int column = 0; column < labels.length; column++) {
      int code = batch.labels[column][row];
      line.add(code == Labels.EMPTY ? "" : labels[column].text(code));
    }
    for (double[] numbers : batch.numbers) {
      line.add(RowBatch.isEmpty(numbers[row]) ? "" : Double.toString(numbers[row]));
    }
    return line.toString();
  }
}
