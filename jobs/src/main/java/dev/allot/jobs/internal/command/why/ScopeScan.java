package dev.allot.jobs.internal.command.why;

import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spark.Serialized;
import dev.allot.jobs.internal.spark.SerializedRdds;
import dev.allot.jobs.internal.spark.SharedValue;
import dev.allot.jobs.internal.spec.RowCondition;
import dev.allot.jobs.internal.table.InputSplit;
import dev.allot.jobs.internal.table.LabelMatcher;
import dev.allot.jobs.internal.table.SplitPlanner;
import dev.allot.jobs.internal.table.Table;
import dev.allot.jobs.internal.table.label.LabelType;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;

/**
 * Reads those rows of some tables that have certain labels, and no split whose statistics rule them
 * out.
 */
final class ScopeScan {
  private static final long ROWS_A_TASK = 200_000;

  private ScopeScan() {}

  /**
   * A table, and the rows that are wanted of it.
   *
   * @param tag tells the collector which table a row is of
   * @param numbers how many number columns it has
   * @param scopes a row is wanted if it meets all conditions of one of these, which go by label
   *     column
   */
  record ScopedTable(int tag, Table table, int numbers, List<Map<Integer, RowCondition>> scopes) {}

  /** Gathers what one task reads. */
  interface RowCollector<T> extends Serializable {
    /** {@code numbers} is used again for the next row. */
    void add(int tag, List<String> labels, double[] numbers);

    T merge(T other);
  }

  /** Each task fills its own copy of {@code empty}. */
  static <T extends RowCollector<T>> T run(
      Engine engine, String job, List<ScopedTable> tables, T empty) {
    List<ScopeReader> readers =
        tables.stream()
            .map(
                table ->
                    new ScopeReader(
                        table.tag(),
                        table.table().labelTypes().size(),
                        table.numbers(),
                        table.scopes()))
            .toList();
    SharedValue<Configuration> hadoop = engine.sharedHadoop();
    SharedValue<byte[]> packed = engine.share(Serialized.of(empty));
    JavaRDD<byte[]> found =
        SplitPlanner.plan(
                engine,
                tables.stream().map(ScopeScan::pruned).toList(),
                rows -> (int) Math.min(engine.cores(), 1 + rows / ROWS_A_TASK),
                engine.cores())
            .mapPartitions(
                splits -> {
                  T own = SerializedRdds.unpack(packed.get());
                  splits.forEachRemaining(
                      split -> readers.get(split.table()).read(split.split(), own, hadoop.get()));
                  return List.of(Serialized.of(own)).iterator();
                });
    return found.getNumPartitions() == 0
        ? empty
        : engine.job(job, () -> SerializedRdds.<T>reduce(found, (one, other) -> one.merge(other)));
  }

  private static Table pruned(ScopedTable scoped) {
    if (!(scoped.table() instanceof Table.Files files)) {
      return scoped.table();
    }
    List<LabelType> types = files.labelTypes();
    Predicate<InputSplit> mayHold =
        split ->
            scoped.scopes().stream()
                .anyMatch(
                    scope ->
                        scope.entrySet().stream()
                            .allMatch(
                                test ->
                                    LabelMatcher.mayMatch(
                                        test.getValue(),
                                        split,
                                        test.getKey(),
                                        types.get(test.getKey()))));
    return new Table.Files(files.name(), types, files.splits().stream().filter(mayHold).toList());
  }
}
