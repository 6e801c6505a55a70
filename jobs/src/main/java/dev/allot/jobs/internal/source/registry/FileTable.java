package dev.allot.jobs.internal.source.registry;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.source.csv.CsvFile;
import dev.allot.jobs.internal.source.csv.CsvSplitter;
import dev.allot.jobs.internal.source.file.FileFormat;
import dev.allot.jobs.internal.source.file.OpenedFile;
import dev.allot.jobs.internal.source.file.PartitionColumns;
import dev.allot.jobs.internal.source.parquet.ParquetFile;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spark.Parallel;
import dev.allot.jobs.internal.spark.SerializedRdds;
import dev.allot.jobs.internal.spark.SharedValue;
import dev.allot.jobs.internal.table.DataFile;
import dev.allot.jobs.internal.table.InputSplit;
import dev.allot.jobs.internal.table.RetypedSplit;
import dev.allot.jobs.internal.table.Table;
import dev.allot.jobs.internal.table.WantedColumns;
import dev.allot.jobs.internal.table.label.LabelType;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;

/** Makes one table of Parquet and CSV files, whose schemas may differ. */
public final class FileTable {
  /** With more files than this, a cluster's executors read the headers and footers. */
  private static final int MOST_ON_DRIVER = 500;

  private static final int FILES_A_TASK = 50;

  private FileTable() {}

  public static Table.Files open(
      String name,
      List<DataFile> files,
      WantedColumns columns,
      Map<String, String> options,
      Engine engine) {
    List<OpenedFile> stored =
        openEach(files, (file, hadoop) -> open(file, columns, options, hadoop), engine);
    List<OpenedFile> split = CsvSplitter.split(stored, engine);
    List<OpenedFile> opened =
        IntStream.range(0, files.size())
            .mapToObj(
                at -> PartitionColumns.of(files.get(at).folders(), columns).addTo(split.get(at)))
            .toList();
    return join(name, opened, columns.labels().size());
  }

  /** One table of files that all have the same columns, of whatever types. */
  public static Table.Files join(String name, List<OpenedFile> opened, int labelColumns) {
    List<OpenedFile> filled = opened.stream().filter(file -> !file.splits().isEmpty()).toList();
    List<LabelType> types =
        IntStream.range(0, labelColumns)
            .mapToObj(column -> commonType(filled.isEmpty() ? opened : filled, column))
            .toList();
    List<InputSplit> splits = new ArrayList<>();
    for (OpenedFile file : filled) {
      boolean retyped = !file.labelTypes().equals(types);
      for (InputSplit split : file.splits()) {
        splits.add(retyped ? new RetypedSplit(split, file.labelTypes(), types) : split);
      }
    }
    return new Table.Files(name, types, splits);
  }

  /** Reads one file's header or footer. */
  public interface FileOpener<F> extends Serializable {
    OpenedFile open(F file, Configuration hadoop);
  }

  public static <F extends Serializable> List<OpenedFile> openEach(
      List<F> files, FileOpener<F> opener, Engine engine) {
    if (files.size() <= MOST_ON_DRIVER || engine.isLocal()) {
      return Parallel.map(files, file -> opener.open(file, engine.hadoop()));
    }
    SharedValue<Configuration> hadoop = engine.sharedHadoop();
    JavaRDD<F> spread = SerializedRdds.parallelize(engine, files, files.size() / FILES_A_TASK);
    return SerializedRdds.collect(
        engine, "read the files' schemas", spread.map(file -> opener.open(file, hadoop.get())));
  }

  private static OpenedFile open(
      DataFile file, WantedColumns columns, Map<String, String> options, Configuration hadoop) {
    WantedColumns stored = PartitionColumns.of(file.folders(), columns).stored();
    return switch (FileFormat.of(file, options, hadoop)) {
      case CSV -> CsvFile.open(file, stored, options, hadoop);
      case PARQUET -> {
        refuseTextOptions(file.name(), options);
        yield ParquetFile.open(file, stored, hadoop);
      }
      case ORC ->
          throw new BadInput(
              file.name() + " is ORC, and other files of its table are not. Keep them apart.");
    };
  }

  public static void refuseTextOptions(String name, Map<String, String> options) {
    for (Map.Entry<String, String> option : options.entrySet()) {
      String key = option.getKey();
      if (!key.equals("format") && !option.getValue().equals("rows")) {
        throw new BadInput(
            "%s is no text file, so the key %s does not apply. Remove it.".formatted(name, key));
      }
    }
  }

  private static LabelType commonType(List<OpenedFile> files, int column) {
    List<LabelType> types =
        files.stream().map(file -> file.labelTypes().get(column)).distinct().sorted().toList();
    boolean agree = types.size() == 1 || types.stream().allMatch(LabelType::isInteger);
    return agree && !types.isEmpty() ? types.get(types.size() - 1) : LabelType.TEXT;
  }
}
