package dev.allot.jobs.internal.table;

import dev.allot.jobs.internal.table.label.Labels;
import java.io.Serializable;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * A part of a table that one task reads: a row group, a byte range of text, a query's partition.
 */
public interface InputSplit extends Serializable {

  /** Exact where the file says so; otherwise a fair guess. */
  long estimatedRows();

  /** Whether {@link #estimatedRows} is no mere guess. */
  default boolean knowsItsRows() {
    return false;
  }

  /** What the file's statistics or folder name promise about a label column, if anything. */
  default @Nullable Range range(int labelColumn) {
    return null;
  }

  /** One of a label column's labels, if one is known without reading. */
  default @Nullable LabelSample example(int labelColumn) {
    return LabelSample.leastOf(range(labelColumn));
  }

  /**
   * The bytes that it reads, if they lie in one file. Its task is best run where they are stored.
   */
  default @Nullable Extent extent() {
    return null;
  }

  /** Whether a query drops some of the rows, or all: {@link #estimatedRows} is then their most. */
  default boolean isFiltered() {
    return false;
  }

  /** Starts reading; {@code labels} holds the dictionary of each label column. */
  BatchReader open(Configuration hadoop, Labels[] labels);

  /** Reads to the end, only to fill the dictionaries. */
  default void readLabels(Configuration hadoop, Labels[] labels, int numberColumns) {
    RowBatch batch = new RowBatch(labels.length, numberColumns);
    try (BatchReader reader = open(hadoop, labels)) {
      do {
        reader.offerGrids(grid -> true);
      } while (reader.read(batch) > 0);
    }
  }

  /**
   * The least and greatest label, as text. They are ordered by value in an integer column, and by
   * UTF-8 bytes in any other.
   */
  record Range(String least, String greatest) implements Serializable {}

  /** The bytes of a file from {@code start} below {@code end}. */
  record Extent(DataFile file, long start, long end) {}
}
