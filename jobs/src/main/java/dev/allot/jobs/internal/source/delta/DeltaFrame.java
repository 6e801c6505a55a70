package dev.allot.jobs.internal.source.delta;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.udf;

import dev.allot.jobs.internal.base.Locations;
import dev.allot.jobs.internal.base.Names;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spark.Serialized;
import dev.allot.jobs.internal.spark.SharedValue;
import java.io.Serializable;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongPredicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A Delta snapshot as a DataFrame: Spark reads its files, and the log says what their rows mean.
 */
public final class DeltaFrame {
  private DeltaFrame() {}

  public static Dataset<Row> of(DeltaSnapshot snapshot, Engine engine) {
    StructType schema = (StructType) DataType.fromJson(snapshot.schema().toJson());
    if (snapshot.files().isEmpty()) {
      return engine.session().createDataFrame(List.<Row>of(), schema);
    }
    Map<String, byte[]> byPath = new HashMap<>();
    snapshot
        .files()
        .forEach(file -> byPath.put(key(new Path(file.data().uri()).toUri()), Serialized.of(file)));
    SharedValue<PackedLog> log = engine.share(new PackedLog(byPath));
    Column path = col("_metadata.file_path");
    Dataset<Row> rows = stored(snapshot, engine);
    if (snapshot.files().stream().anyMatch(file -> file.deletions() != null)) {
      UDF2<String, Long, Boolean> isLive = new LogLookup(log, engine.sharedHadoop())::isLive;
      rows =
          rows.filter(udf(isLive, DataTypes.BooleanType).apply(path, col("_metadata.row_index")));
    }
    Column[] columns = new Column[schema.size()];
    for (int at = 0; at < columns.length; at++) {
      DeltaColumn column = snapshot.columns().get(at);
      Column value = col(Names.inBackticks(column.storedName()));
      if (column.partitions()) {
        LogLookup lookup = new LogLookup(log, engine.sharedHadoop());
        UDF1<String, @Nullable String> logged = file -> lookup.partitionValue(file, column.name());
        value = udf(logged, DataTypes.StringType).apply(path);
      }
      // The cast also gives a struct's fields their names of today.
      columns[at] = value.cast(schema.fields()[at].dataType().asNullable()).as(column.name());
    }
    return rows.select(columns);
  }

  private static Dataset<Row> stored(DeltaSnapshot snapshot, Engine engine) {
    StructField[] fields =
        ((StructType) DataType.fromJson(snapshot.storedSchema().toJson())).fields();
    StructType inFiles = new StructType();
    for (int at = 0; at < fields.length; at++) {
      inFiles = snapshot.columns().get(at).partitions() ? inFiles : inFiles.add(fields[at]);
    }
    boolean byId = snapshot.columns().stream().anyMatch(column -> column.id() != null);
    return engine
        .session()
        .read()
        .format("parquet")
        .schema(inFiles)
        .option("spark.sql.parquet.fieldId.read.enabled", byId)
        .option("recursiveFileLookup", true) // Takes no columns from folders' names.
        .option("ignoreMissingFiles", false)
        .option("ignoreCorruptFiles", false)
        .load(
            snapshot.dataFiles().stream()
                .map(f -> Locations.escape(f.uri()))
                .toArray(String[]::new));
  }

  private static String key(URI file) {
    return Objects.toString(file.getAuthority(), "") + file.getPath();
  }

  private record PackedLog(Map<String, byte[]> byPath) implements Serializable {}

  /** What the log says of the file that a task is reading. Each task has its own copy. */
  private static final class LogLookup implements Serializable {
    private static final long serialVersionUID = 1;

    private final SharedValue<PackedLog> log;
    private final SharedValue<Configuration> hadoop;
    private transient @Nullable String path;
    private transient @Nullable DeltaFile file;
    private transient @Nullable LongPredicate deleted;

    LogLookup(SharedValue<PackedLog> log, SharedValue<Configuration> hadoop) {
      this.log = log;
      this.hadoop = hadoop;
    }

    boolean isLive(String uri, long row) {
      DeletionVector deletions = fileAt(uri).deletions();
      if (deleted == null) {
        deleted = deletions == null ? any -> false : deletions.load(hadoop.get());
      }
      return !deleted.test(row);
    }

    @Nullable String partitionValue(String uri, String column) {
      String value = fileAt(uri).data().folders().getOrDefault(column, "");
      return value.isEmpty() ? null : value;
    }

    private DeltaFile fileAt(String uri) {
      if (file == null || !uri.equals(path)) {
        byte[] logged = Objects.requireNonNull(log.get().byPath().get(key(URI.create(uri))), uri);
        file = Serialized.read(logged, DeltaFile.class);
        path = uri;
        deleted = null;
      }
      return file;
    }
  }
}
