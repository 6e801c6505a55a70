package dev.allot.jobs.internal.table.change;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spark.SharedValue;
import dev.allot.jobs.internal.spec.RowKey;
import dev.allot.jobs.internal.table.BatchReader;
import dev.allot.jobs.internal.table.CostColumns;
import dev.allot.jobs.internal.table.InputSplit;
import dev.allot.jobs.internal.table.RowBatch;
import dev.allot.jobs.internal.table.Table;
import dev.allot.jobs.internal.table.WantedColumns;
import dev.allot.jobs.internal.table.label.LabelType;
import dev.allot.jobs.internal.table.label.Labels;
import dev.allot.jobs.internal.table.label.TupleCodes;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;

/** The keys that a constraint's usable cells have, as a table with no numbers. */
public final class UsableKeys {
  /** A key crosses the shuffle as its labels' bytes, a character each, with this in between. */
  private static final String SEPARATOR = "\u0100";

  private UsableKeys() {}

  /** {@code columns} are those of the cost table, and its first number is the cost. */
  public static Table of(
      String name, RowKey key, Table cost, WantedColumns columns, Engine engine) {
    List<List<Integer>> terms = key.terms();
    List<LabelType> types = new ArrayList<>();
    for (int at = 0; at < key.by().size(); at++) {
      LabelType type = cost.labelTypes().get(key.by().get(at));
      types.add(
          !key.isBalance() || type == cost.labelTypes().get(key.outflow().get(at))
              ? type
              : LabelType.TEXT);
    }
    SharedValue<Configuration> hadoop = engine.sharedHadoop();
    JavaRDD<InputSplit> splits =
        ChangedTable.splitsOf(List.of(cost), engine)
            .flatMap(split -> keysIn(split, terms, columns, hadoop.get()).iterator())
            .distinct(engine.cores())
            .glom()
            .map(keys -> new KeySplit(name, List.copyOf(keys)));
    return new Table.Query(name, List.copyOf(types), splits);
  }

  private static List<String> keysIn(
      InputSplit split, List<List<Integer>> terms, WantedColumns columns, Configuration hadoop) {
    Labels[] labels = Labels.forIndices(columns.labels().size());
    List<TupleCodes> keys =
        terms.stream().map(term -> new TupleCodes(term, labels, columns.labels())).toList();
    RowBatch batch = new RowBatch(labels.length, columns.numbers().size());
    try (BatchReader reader = split.open(hadoop, labels)) {
      for (int rows; (rows = reader.read(batch)) > 0; ) {
        for (int row = 0; row < rows; row++) {
          if (Double.isFinite(batch.numbers[CostColumns.COST][row]) && !batch.hasEmptyLabel(row)) {
            for (TupleCodes term : keys) {
              term.code(batch.labels, row);
            }
          }
        }
      }
    }
    return keys.stream()
        .flatMap(term -> IntStream.range(0, term.size()).mapToObj(key -> spell(term, key)))
        .toList();
  }

  private static String spell(TupleCodes keys, int key) {
    return IntStream.range(0, keys.arity())
        .mapToObj(
            member -> new String(keys.labels(member).utf8(keys.label(key, member)), ISO_8859_1))
        .collect(Collectors.joining(SEPARATOR));
  }

  private record KeySplit(String table, List<String> keys) implements InputSplit {
    @Override
    public long estimatedRows() {
      return keys.size();
    }

    @Override
    public BatchReader open(Configuration hadoop, Labels[] labels) {
      Iterator<String> left = keys.iterator();
      return new BatchReader() {
        @Override
        public int read(RowBatch batch) {
          int rows = 0;
          for (; rows < RowBatch.ROWS && left.hasNext(); rows++) {
            String[] key = left.next().split(SEPARATOR, -1);
            for (int column = 0; column < labels.length; column++) {
              byte[] label = key[column].getBytes(ISO_8859_1);
              batch.labels[column][rows] = labels[column].code(label, 0, label.length);
            }
          }
          return rows;
        }

        @Override
        public String where(int row) {
          return table;
        }

        @Override
        public void close() {}
      };
    }
  }
}
