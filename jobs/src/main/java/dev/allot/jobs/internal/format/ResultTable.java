package dev.allot.jobs.internal.format;

import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.RowKey;
import dev.allot.jobs.internal.table.label.LabelType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One Parquet table of a result.
 *
 * @param folder where it lies within the result, such as {@code prices/supply}
 * @param labels its first columns
 * @param values the names of its other columns
 */
public record ResultTable(String folder, List<LabelColumn> labels, List<String> values) {
  /** A column of labels, which are coded in the dictionary of the problem's {@code index}. */
  public record LabelColumn(String name, int index, LabelType type) {}

  public static ResultTable flows(ResultLayout layout) {
    List<LabelColumn> labels = columns(layout, layout.allIndices(), layout.flowTypes());
    return of(ResultFiles.FLOWS, labels, "flow", "unit_cost");
  }

  /** The cells along which unbounded blocks improve without end, in the columns of the flows. */
  public static ResultTable rays(ResultLayout layout) {
    ResultTable flows = flows(layout);
    return new ResultTable(ResultFiles.RAYS, flows.labels, flows.values);
  }

  public static ResultTable prices(ResultLayout layout, int constraint) {
    ConstraintSpec spec = layout.problem().constraints().get(constraint);
    String folder = ResultFiles.PRICES + "/" + spec.name();
    List<LabelColumn> labels = columns(layout, spec.key());
    return spec.hasLots()
        ? of(folder, labels, "target", "total", "price", "lots")
        : of(folder, labels, "target", "total", "price");
  }

  public static ResultTable conflicts(ResultLayout layout, int constraint) {
    ConstraintSpec spec = layout.problem().constraints().get(constraint);
    String folder = ResultFiles.CONFLICTS + "/" + spec.name();
    return of(folder, columns(layout, spec.key()), "target", "weight");
  }

  public static ResultTable blocks(ResultLayout layout) {
    String[] values = {
      "status", "objective", "method", "cells", "seconds", "reused", "bound", "fingerprint"
    };
    return of(
        ResultFiles.BLOCKS, columns(layout, layout.plan().split(), layout.keyTypes()), values);
  }

  /**
   * What a column such as {@code target} is called in a table with these label columns. An index
   * keeps its own name, so a column that it clashes with gains an underscore.
   */
  public static String column(String name, List<String> labelColumns) {
    for (String label : labelColumns) {
      if (label.equalsIgnoreCase(name)) {
        return column(name + "_", labelColumns);
      }
    }
    return name;
  }

  private static List<LabelColumn> columns(
      ResultLayout layout, List<Integer> indices, List<LabelType> types) {
    List<String> names = layout.problem().indices();
    return indices.stream().map(i -> new LabelColumn(names.get(i), i, types.get(i))).toList();
  }

  /** A balance has rows for labels that only its outflow side has, so its types hold both sides. */
  private static List<LabelColumn> columns(ResultLayout layout, RowKey key) {
    List<LabelColumn> columns = new ArrayList<>();
    for (int at = 0; at < key.by().size(); at++) {
      int index = key.by().get(at);
      LabelType type = layout.keyTypes().get(index);
      if (key.isBalance()) {
        type = holdingBoth(type, layout.flowTypes().get(key.outflow().get(at)));
      }
      columns.add(new LabelColumn(key.names().get(at), index, type));
    }
    return columns;
  }

  private static LabelType holdingBoth(LabelType one, LabelType other) {
    if (one == other) {
      return one;
    }
    return one.isInteger() && other.isInteger() ? LabelType.INT64 : LabelType.TEXT;
  }

  private static ResultTable of(String folder, List<LabelColumn> labels, String... values) {
    List<String> taken = labels.stream().map(LabelColumn::name).toList();
    return new ResultTable(
        folder, labels, Arrays.stream(values).map(value -> column(value, taken)).toList());
  }
}
