package dev.allot.jobs.internal.linked.store;

import dev.allot.core.internal.model.WarmStart;
import dev.allot.jobs.internal.exchange.wire.ArraysIn;
import dev.allot.jobs.internal.exchange.wire.ArraysOut;
import dev.allot.jobs.internal.format.KeyedRows;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What only the first and the last pass need of a part. Labels are columns of codes by index of the
 * problem, as {@link KeyedRows} has them.
 *
 * @param key a code for each index that names a part
 * @param rows for each own constraint, its rows' labels, and their targets as the user gave them
 * @param published for each own constraint, how many rows stand in the result's prices
 * @param linkKeys for each linking constraint, the keys that the part's cells have
 * @param earlier the previous result's flows and duals, if there is one
 * @param unitCosts under {@code stay_near}, the cells' costs without its penalty
 */
public record PartLabels(
    int[] key,
    int[][] cells,
    List<KeyedRows> rows,
    int[] published,
    List<KeyedRows> linkKeys,
    @Nullable WarmStart earlier,
    double @Nullable [] unitCosts) {

  void write(ArraysOut out) {
    out.put(key);
    out.put(published);
    write(cells, out);
    write(rows, out);
    write(linkKeys, out);
    StoredState.write(unitCosts == null ? new double[0][] : new double[][] {unitCosts}, out);
    out.putInt(earlier == null ? 0 : 1);
    if (earlier != null) {
      StoredState.write(earlier.flows(), out);
      StoredState.write(earlier.duals(), out);
    }
  }

  static PartLabels read(ArraysIn in) {
    int[] key = in.getInts();
    int[] published = in.getInts();
    int[][] cells = readColumns(in);
    List<KeyedRows> rows = readRows(in);
    List<KeyedRows> linkKeys = readRows(in);
    double[][] costs = StoredState.readDuals(in);
    WarmStart earlier =
        in.getInt() == 0
            ? null
            : new WarmStart(StoredState.readFlows(in), StoredState.readDuals(in));
    return new PartLabels(
        key, cells, rows, published, linkKeys, earlier, costs.length == 0 ? null : costs[0]);
  }

  private static void write(List<KeyedRows> tables, ArraysOut out) {
    out.putInt(tables.size());
    for (KeyedRows table : tables) {
      out.putInt(table.count());
      write(table.labels(), out);
      StoredState.write(table.numbers(), out);
    }
  }

  private static List<KeyedRows> readRows(ArraysIn in) {
    KeyedRows[] tables = new KeyedRows[in.getInt()];
    for (int at = 0; at < tables.length; at++) {
      tables[at] = new KeyedRows(in.getInt(), readColumns(in), StoredState.readDuals(in));
    }
    return List.of(tables);
  }

  private static void write(int[][] columns, ArraysOut out) {
    out.putInt(columns.length);
    for (int[] column : columns) {
      out.put(column);
    }
  }

  private static int[][] readColumns(ArraysIn in) {
    int[][] columns = new int[in.getInt()][];
    Arrays.setAll(columns, index -> in.getInts());
    return columns;
  }
}
