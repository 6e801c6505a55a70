package dev.allot.jobs.internal.table;

import dev.allot.jobs.internal.table.label.LabelType;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

/** A table whose columns have been found and typed, and whose rows have not been read. */
public sealed interface Table {

  /** What messages call it. */
  String name();

  /** By label column. */
  List<LabelType> labelTypes();

  /** Exact for Parquet, before any filter; a guess for text; 0 where Spark makes the rows. */
  default long estimatedRows() {
    return this instanceof Files files
        ? files.splits().stream().mapToLong(InputSplit::estimatedRows).sum()
        : 0;
  }

  /** Whether only a read can tell if it has any rows. */
  default boolean isFiltered() {
    return !(this instanceof Files files)
        || files.splits().stream().anyMatch(InputSplit::isFiltered);
  }

  /** The same table, read through other splits. */
  default Table mapSplits(SplitMapper mapper) {
    return this instanceof Query query
        ? new Query(name(), labelTypes(), query.splits().map(mapper::apply))
        : new Files(
            name(), labelTypes(), ((Files) this).splits().stream().map(mapper::apply).toList());
  }

  /** Puts another split in front of one. */
  interface SplitMapper extends Serializable {
    InputSplit apply(InputSplit split);
  }

  /** Files that Allot decodes itself. The caller assigns the splits to tasks. */
  record Files(String name, List<LabelType> labelTypes, List<InputSplit> splits) implements Table {}

  /** Rows that Spark SQL makes: one split a partition, to be opened in the task that yields it. */
  record Query(String name, List<LabelType> labelTypes, JavaRDD<InputSplit> splits)
      implements Table {}
}
