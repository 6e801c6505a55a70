package dev.allot.jobs.internal.source.file;

import dev.allot.jobs.internal.table.BadValue;
import dev.allot.jobs.internal.table.BatchReader;
import dev.allot.jobs.internal.table.ForwardingReader;
import dev.allot.jobs.internal.table.ForwardingSplit;
import dev.allot.jobs.internal.table.InputSplit;
import dev.allot.jobs.internal.table.InputSplit.Range;
import dev.allot.jobs.internal.table.LabelSample;
import dev.allot.jobs.internal.table.NumberText;
import dev.allot.jobs.internal.table.RowBatch;
import dev.allot.jobs.internal.table.WantedColumns;
import dev.allot.jobs.internal.table.label.LabelType;
import dev.allot.jobs.internal.table.label.Labels;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Adds the columns that a file's {@code name=value} folders give to those that it holds.
 *
 * @param values by wanted column that a folder gives: its text
 * @param stored the wanted columns that must come from the file
 */
public record PartitionColumns(
    WantedColumns wanted, Map<String, String> values, WantedColumns stored)
    implements Serializable {

  public static PartitionColumns of(Map<String, String> folders, WantedColumns wanted) {
    List<String> names = List.copyOf(folders.keySet());
    Map<String, String> values = new HashMap<>();
    for (String column : wanted.all()) {
      for (int match : WantedColumns.matches(column, names)) {
        values.put(column, folders.getOrDefault(names.get(match), ""));
      }
    }
    return new PartitionColumns(
        wanted,
        values,
        new WantedColumns(
            wanted.labels().stream().filter(name -> !values.containsKey(name)).toList(),
            wanted.numbers().stream().filter(name -> !values.containsKey(name)).toList(),
            wanted.constants(),
            wanted.kept()));
  }

  /** A file opened for the {@link #stored} columns, as one with all that are wanted. */
  public OpenedFile addTo(OpenedFile file) {
    if (values.isEmpty()) {
      return file;
    }
    List<LabelType> types =
        wanted.labels().stream()
            .map(stored.labels()::indexOf)
            .map(at -> at < 0 ? LabelType.TEXT : file.labelTypes().get(at))
            .toList();
    return new OpenedFile(
        types, file.splits().stream().<InputSplit>map(split -> new Widened(this, split)).toList());
  }

  private record Widened(PartitionColumns columns, InputSplit split) implements ForwardingSplit {

    @Override
    public @Nullable Range range(int labelColumn) {
      String name = columns.wanted.labels().get(labelColumn);
      String value = columns.values.get(name);
      if (value == null) {
        return split.range(columns.stored.labels().indexOf(name));
      }
      return value.isEmpty() ? null : new Range(value, value);
    }

    @Override
    public @Nullable LabelSample example(int labelColumn) {
      int stored = columns.stored.labels().indexOf(columns.wanted.labels().get(labelColumn));
      return stored < 0 ? LabelSample.leastOf(range(labelColumn)) : split.example(stored);
    }

    @Override
    public BatchReader open(Configuration hadoop, Labels[] labels) {
      Labels[] stored =
          IntStream.range(0, labels.length)
              .filter(at -> !columns.values.containsKey(columns.wanted.labels().get(at)))
              .mapToObj(at -> labels[at])
              .toArray(Labels[]::new);
      return new WidenedReader(columns, split.open(hadoop, stored), labels);
    }
  }

  private static final class WidenedReader extends ForwardingReader {
    private final PartitionColumns columns;

    private final Labels[] labels;

    /** Borrows the arrays of the caller's batch. */
    private final RowBatch view;

    WidenedReader(PartitionColumns columns, BatchReader file, Labels[] labels) {
      super(file);
      this.columns = columns;
      this.labels = labels;
      view = new RowBatch(columns.stored.labels().size(), columns.stored.numbers().size());
    }

    @Override
    public int read(RowBatch batch) {
      WantedColumns wanted = columns.wanted;
      WantedColumns stored = columns.stored;
      Arrays.setAll(
          view.labels, at -> batch.labels[wanted.labels().indexOf(stored.labels().get(at))]);
      for (int column = 0, at = 0; column < wanted.numbers().size(); column++) {
        if (!columns.values.containsKey(wanted.numbers().get(column))) {
          view.numbers[at++] = batch.numbers[column];
        }
      }
      int rows = source.read(view);
      for (int column = 0; column < labels.length; column++) {
        String value = columns.values.get(wanted.labels().get(column));
        if (value != null) {
          Arrays.fill(batch.labels[column], 0, rows, labels[column].code(value));
        }
      }
      for (int column = 0; rows > 0 && column < wanted.numbers().size(); column++) {
        String name = wanted.numbers().get(column);
        String value = columns.values.get(name);
        if (value != null) {
          Arrays.fill(batch.numbers[column], 0, rows, number(name, value));
        }
      }
      return rows;
    }

    private double number(String name, String value) {
      try {
        return new NumberText(NumberText.Mark.POINT_ASSUMED).parse(value);
      } catch (BadValue fault) {
        throw fault.at(where(0), name);
      }
    }
  }
}
