package dev.allot.jobs.internal.table.packed;

import dev.allot.jobs.internal.table.label.Codebook;
import dev.allot.jobs.internal.table.label.IndexGrouping;
import dev.allot.jobs.internal.table.label.TupleCodes;
import java.util.Arrays;

/**
 * Rows of one table in primitive columns: a code for each part (see {@link IndexGrouping}) and some
 * numbers. The key of each row's block is run-length encoded.
 */
public final class PackedRows {
  private final IndexGrouping grouping;
  private final int[] parts;
  private final int[][] codes;
  private final double[][] numbers;
  private int capacity;
  private int count;
  private int[] runKeys = new int[8];
  private int[] runEnds = new int[8];
  private int runs;

  /** An empty table with a code column for each of {@code parts}, and {@code width} numbers. */
  public PackedRows(IndexGrouping grouping, int[] parts, int width) {
    this.grouping = grouping;
    this.parts = parts;
    codes = new int[grouping.parts().size()][0];
    numbers = new double[width][0];
  }

  /** An empty table with the same columns. */
  public PackedRows like() {
    return new PackedRows(grouping, parts, numbers.length);
  }

  public int[] parts() {
    return parts;
  }

  public int width() {
    return numbers.length;
  }

  /** A part's column; the array is replaced when the table grows. */
  public int[] codes(int part) {
    return codes[part];
  }

  public double[] numbers(int column) {
    return numbers[column];
  }

  public int count() {
    return count;
  }

  public int runs() {
    return runs;
  }

  public int keyOfRun(int run) {
    return runKeys[run];
  }

  public RowRange run(int run) {
    return new RowRange(this, runKeys[run], startOf(run), runEnds[run]);
  }

  /** Appends rows whose label columns are arranged by index. */
  public void append(Codebook codebook, int[][] columns, double[][] values, int rows) {
    reserve(rows);
    for (int part : parts) {
      codebook.part(part).encode(columns, rows, codes[part], count);
    }
    for (int column = 0; column < numbers.length; column++) {
      System.arraycopy(values[column], 0, numbers[column], count, rows);
    }
    TupleCodes keys = codebook.keys();
    for (int from = 0, to; from < rows; from = to) {
      to = keys.endOfRun(columns, from, rows);
      extend(keys.code(columns, from), to - from);
    }
  }

  /** Appends rows of a table that has at least this one's columns; it may be this one. */
  public void append(RowRange rows) {
    reserve(rows.size());
    copy(rows, count);
    extend(rows.key(), rows.size());
  }

  /** Appends one row of a table that has at least this one's columns. */
  public void append(RowRange rows, int row) {
    reserve(1);
    for (int part : parts) {
      codes[part][count] = rows.records().codes[part][row];
    }
    for (int column = 0; column < numbers.length; column++) {
      numbers[column][count] = rows.records().numbers[column][row];
    }
    extend(rows.key(), 1);
  }

  /** Makes room for more rows, which the caller may write in place and then {@link #extend}. */
  public void reserve(int more) {
    if (more <= capacity - count) {
      return;
    }
    capacity = Math.max(Math.addExact(count, more), capacity + capacity / 2);
    for (int part : parts) {
      codes[part] = Arrays.copyOf(codes[part], capacity);
    }
    for (int column = 0; column < numbers.length; column++) {
      numbers[column] = Arrays.copyOf(numbers[column], capacity);
    }
  }

  /** Counts the next rows, already written, as belonging to the block {@code key}. */
  public void extend(int key, int rows) {
    count += rows;
    if (runs == 0 || runKeys[runs - 1] != key) {
      if (runs == runKeys.length) {
        runKeys = Arrays.copyOf(runKeys, 2 * runs);
        runEnds = Arrays.copyOf(runEnds, 2 * runs);
      }
      runKeys[runs++] = key;
    }
    runEnds[runs - 1] = count;
  }

  public void clear() {
    count = 0;
    runs = 0;
  }

  /** Keeps only the given runs, which must be in ascending order. */
  public void retain(Iterable<RowRange> kept) {
    clear();
    for (RowRange rows : kept) {
      if (rows.from() != count) {
        copy(rows, count);
      }
      extend(rows.key(), rows.size());
    }
  }

  /** Brings each block's rows together as one run, and gives each key's run, or -1. */
  public int[] group(int keyCount) {
    int[] runOfKey = new int[keyCount];
    Arrays.fill(runOfKey, -1);
    int[] keys = new int[Math.min(runs, keyCount)];
    int[] next = new int[keys.length + 1];
    int groups = 0;
    for (int run = 0; run < runs; run++) {
      int key = runKeys[run];
      if (runOfKey[key] < 0) {
        keys[groups] = key;
        runOfKey[key] = groups++;
      }
      next[runOfKey[key] + 1] += runEnds[run] - startOf(run);
    }
    if (groups < runs) {
      for (int group = 0; group < groups; group++) {
        next[group + 1] += next[group];
      }
      permute(runOfKey, next);
      System.arraycopy(keys, 0, runKeys, 0, groups);
      System.arraycopy(next, 0, runEnds, 0, groups);
      runs = groups;
    }
    return runOfKey;
  }

  /** The scatter step of a counting sort by key, a column at a time to keep memory low. */
  private void permute(int[] groupOfKey, int[] next) {
    int[] places = new int[count];
    for (int run = 0, row = 0; run < runs; run++) {
      int group = groupOfKey[runKeys[run]];
      while (row < runEnds[run]) {
        places[row++] = next[group]++;
      }
    }
    for (int part : parts) {
      int[] from = codes[part];
      int[] moved = new int[capacity];
      for (int row = 0; row < count; row++) {
        moved[places[row]] = from[row];
      }
      codes[part] = moved;
    }
    for (int column = 0; column < numbers.length; column++) {
      double[] from = numbers[column];
      double[] moved = new double[capacity];
      for (int row = 0; row < count; row++) {
        moved[places[row]] = from[row];
      }
      numbers[column] = moved;
    }
  }

  private void copy(RowRange rows, int to) {
    PackedRows source = rows.records();
    for (int part : parts) {
      System.arraycopy(source.codes[part], rows.from(), codes[part], to, rows.size());
    }
    for (int column = 0; column < numbers.length; column++) {
      System.arraycopy(source.numbers[column], rows.from(), numbers[column], to, rows.size());
    }
  }

  private int startOf(int run) {
    return run == 0 ? 0 : runEnds[run - 1];
  }
}
