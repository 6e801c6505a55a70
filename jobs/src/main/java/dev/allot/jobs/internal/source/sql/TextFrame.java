package dev.allot.jobs.internal.source.sql;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.Names;
import dev.allot.jobs.internal.source.csv.CsvFile;
import dev.allot.jobs.internal.source.registry.FileTable;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spark.SerializedRdds;
import dev.allot.jobs.internal.spark.SharedValue;
import dev.allot.jobs.internal.spec.TableSpec;
import dev.allot.jobs.internal.table.BadValue;
import dev.allot.jobs.internal.table.BatchReader;
import dev.allot.jobs.internal.table.DataFile;
import dev.allot.jobs.internal.table.InputSplit;
import dev.allot.jobs.internal.table.NumberText;
import dev.allot.jobs.internal.table.NumberText.Mark;
import dev.allot.jobs.internal.table.RowBatch;
import dev.allot.jobs.internal.table.WantedColumns;
import dev.allot.jobs.internal.table.label.Labels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.TaskCompletionListener;

/** Text files as a DataFrame, through Allot's own reader. All rows decide a column's type. */
final class TextFrame {
  /** Fewer rows than this are read on the driver, so that Spark knows that they are few. */
  private static final long LOCAL_ROWS = 100_000;

  /** The column that holds a matrix's cells. */
  private static final String CELLS = "cost";

  /** Splits the corner cell of a matrix, such as {@code plant \ store}. */
  private static final Pattern CORNER = Pattern.compile("\\s*[\\\\/]\\s*");

  private TextFrame() {}

  /** {@code indices} are as this table calls them. */
  static Dataset<Row> of(
      TableSpec table, List<DataFile> files, List<String> indices, Engine engine) {
    if ("matrix".equals(table.options().get("layout"))) {
      return ofMatrix(table, files, indices, engine);
    }
    CsvFile.CsvSchema outline = outline(table, files, engine);
    List<String> folders = List.copyOf(files.get(0).folders().keySet());
    Stream<String> stored =
        outline.names().stream()
            .filter(n -> !n.isEmpty() && WantedColumns.matches(n, folders).length == 0);
    List<String> names = Stream.concat(stored, folders.stream()).toList();
    List<InputSplit> splits =
        FileTable.open(
                table.name(), files, new WantedColumns(names, List.of()), table.options(), engine)
            .splits();
    long rows = splits.stream().mapToLong(InputSplit::estimatedRows).sum();
    List<String> asText = new ArrayList<>(indices);
    asText.addAll(folders);
    List<String> declared = table.options().getOrDefault("text", "").lines().toList();
    for (int column : new WantedColumns(declared, List.of()).positionsIn(names, table.name())) {
      asText.add(names.get(column));
    }
    TextColumn[] columns = new TextColumn[names.size()];
    Arrays.setAll(
        columns,
        at ->
            new TextColumn(names.get(at), WantedColumns.matches(names.get(at), asText).length > 0));
    TextSource source = new TextSource(splits, List.of(), rows < LOCAL_ROWS, engine);
    return source.frame(source.survey(columns), outline.mark());
  }

  private static CsvFile.CsvSchema outline(TableSpec table, List<DataFile> files, Engine engine) {
    return files.stream()
        .map(file -> CsvFile.outline(file, table.options(), engine.hadoop()))
        .flatMap(Optional::stream)
        .findFirst()
        .orElseThrow(() -> new BadInput(table.name() + " has no rows. Check its export."));
  }

  /** A row for each cell: its labels as text, then its number. */
  private static Dataset<Row> ofMatrix(
      TableSpec table, List<DataFile> files, List<String> indices, Engine engine) {
    Map<String, String> options = new HashMap<>(table.options());
    options.computeIfPresent("across", (key, index) -> table.columnOf(index));
    List<String> labels =
        indices.size() > 2
            ? matrixIndices(table.withOptions(options), files, indices, engine)
            : indices;
    WantedColumns wanted = new WantedColumns(labels, List.of(CELLS));
    List<InputSplit> splits = FileTable.open(table.name(), files, wanted, options, engine).splits();
    long rows = splits.stream().mapToLong(InputSplit::estimatedRows).sum();
    TextColumn[] columns =
        labels.stream().map(name -> new TextColumn(name, true)).toArray(TextColumn[]::new);
    TextSource source = new TextSource(splits, wanted.numbers(), rows < LOCAL_ROWS, engine);
    return source.frame(columns, Mark.UNKNOWN);
  }

  /** A matrix may have fewer indices than its problem: those that it or {@code across} names. */
  private static List<String> matrixIndices(
      TableSpec table, List<DataFile> files, List<String> indices, Engine engine) {
    List<String> header = outline(table, files, engine).names();
    List<String> corner = header.stream().limit(1).flatMap(CORNER::splitAsStream).toList();
    List<String> names = new ArrayList<>(header);
    names.addAll(corner);
    names.addAll(files.get(0).folders().keySet());
    String across = table.options().get("across");
    if (across != null) {
      names.add(across);
    }
    List<String> named =
        indices.stream().filter(index -> WantedColumns.matches(index, names).length > 0).toList();
    boolean namesTop =
        across != null
            || (corner.size() > 1 && WantedColumns.matches(corner.get(1), indices).length > 0);
    if (namesTop ? named.size() < 2 : named.size() < indices.size() - 1) {
      throw new BadInput(
          ("%s does not say which indices its matrix has. Head each column of labels with its"
                  + " index, and name the index on top with across. The indices are: %s.")
              .formatted(table.name(), Names.listed(indices)));
    }
    return namesTop ? named : indices;
  }

  /** Its input splits give the {@code numbers} as numbers, and all other columns as labels. */
  private record TextSource(
      List<InputSplit> splits, List<String> numbers, boolean local, Engine engine) {
    TextColumn[] survey(TextColumn[] blank) {
      if (local) {
        return splits.stream()
            .map(split -> surveyed(split, blank, engine.hadoop()))
            .reduce(blank, TextFrame::merged);
      }
      SharedValue<Configuration> hadoop = engine.sharedHadoop();
      JavaRDD<TextColumn[]> surveys =
          distributed().map(split -> surveyed(split, blank, hadoop.get()));
      return SerializedRdds.collect(engine, "type the columns of a text table", surveys).stream()
          .reduce(blank, TextFrame::merged);
    }

    Dataset<Row> frame(TextColumn[] columns, Mark unshown) {
      Mark mark = TextColumn.markOf(columns, unshown);
      StructType schema = new StructType();
      for (TextColumn column : columns) {
        schema = schema.add(column.name(), column.type());
      }
      for (String number : numbers) {
        schema = schema.add(number, DataTypes.DoubleType);
      }
      int numberColumns = numbers.size();
      if (local) {
        List<Row> rows = new ArrayList<>();
        for (InputSplit split : splits) {
          Labels[] labels = Labels.forIndices(columns.length);
          try (BatchReader reader = split.open(engine.hadoop(), labels)) {
            rowsOf(reader, labels, columns, numberColumns, mark).forEachRemaining(rows::add);
          }
        }
        return engine.session().createDataFrame(rows, schema);
      }
      SharedValue<Configuration> hadoop = engine.sharedHadoop();
      JavaRDD<Row> rows =
          distributed()
              .flatMap(
                  split -> {
                    Labels[] labels = Labels.forIndices(columns.length);
                    BatchReader reader = split.open(hadoop.get(), labels);
                    TaskCompletionListener closing = task -> reader.close();
                    TaskContext.get().addTaskCompletionListener(closing);
                    return rowsOf(reader, labels, columns, numberColumns, mark);
                  });
      return engine.session().createDataFrame(rows, schema);
    }

    private JavaRDD<InputSplit> distributed() {
      return SerializedRdds.parallelize(engine, splits, splits.size());
    }
  }

  private static TextColumn[] surveyed(InputSplit split, TextColumn[] blank, Configuration hadoop) {
    Labels[] labels = Labels.forIndices(blank.length);
    split.readLabels(hadoop, labels, 0);
    TextColumn[] columns = new TextColumn[blank.length];
    Arrays.setAll(columns, at -> blank[at].with(labels[at]));
    return columns;
  }

  private static TextColumn[] merged(TextColumn[] first, TextColumn[] second) {
    TextColumn[] columns = new TextColumn[first.length];
    Arrays.setAll(columns, at -> first[at].and(second[at]));
    return columns;
  }

  private static Iterator<Row> rowsOf(
      BatchReader reader, Labels[] labels, TextColumn[] columns, int numberColumns, Mark mark) {
    RowBatch batch = new RowBatch(columns.length, numberColumns);
    NumberText numbers = new NumberText(mark);
    return new Iterator<>() {
      private int count;
      private int row;

      @Override
      public boolean hasNext() {
        if (row == count) {
          count = reader.read(batch);
          row = 0;
        }
        return row < count;
      }

      @Override
      public Row next() {
        Object[] values = new Object[columns.length + numberColumns];
        for (int at = 0; at < columns.length; at++) {
          int code = batch.labels[at][row];
          if (code != Labels.EMPTY) {
            try {
              values[at] = columns[at].value(labels[at], code, numbers);
            } catch (BadValue fault) {
              throw fault.at(reader.where(row), columns[at].name());
            }
          }
        }
        for (int at = 0; at < numberColumns; at++) {
          double number = batch.numbers[at][row];
          values[columns.length + at] = RowBatch.isEmpty(number) ? null : number;
        }
        row++;
        return RowFactory.create(values);
      }
    };
  }
}
