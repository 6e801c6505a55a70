package dev.allot.jobs;

import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spec.TableSpec;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Makes the DataFrames of one run into tables of its typed problem. */
record DataFrames(Engine engine) {
  TableSpec add(String owner, Dataset<Row> frame, Map<String, String> columns, boolean optional) {
    return TableSpec.ofDataFrame(owner, engine.addFrame(frame), columns, optional);
  }
}
