package dev.allot.jobs.internal.spec;

import java.io.Serializable;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Where a table is: one of {@code path}, {@code sql} and {@code catalogName} is given, unless it
 * {@link #isAbsent} or has a {@link #frameNumber}.
 *
 * @param name what messages call it: the path as the user wrote it, "the sql of NAME" or "the table
 *     NAME"
 * @param path a file, folder or glob, as a full Hadoop URI
 * @param catalogName a table of the session's catalog, as the user wrote it
 * @param options how to read its files: {@code format} and the like
 * @param columns the table's own name for each index that it calls otherwise
 * @param optional whether it may have no rows
 * @param changes what a scenario does to its rows
 */
public record TableSpec(
    String name,
    @Nullable String path,
    @Nullable String sql,
    @Nullable String catalogName,
    Map<String, String> options,
    Map<String, String> columns,
    boolean optional,
    TableChanges changes)
    implements Serializable {

  private static final String FRAME = "dataframe";

  /** A table that no scenario changes. */
  public TableSpec(
      String name,
      @Nullable String path,
      @Nullable String sql,
      @Nullable String catalogName,
      Map<String, String> options,
      Map<String, String> columns,
      boolean optional) {
    this(name, path, sql, catalogName, options, columns, optional, TableChanges.NONE);
  }

  /** Stands for the table of a constraint that has an amount in its place. It has no rows. */
  public static TableSpec absent(String constraint) {
    return new TableSpec("the amount of " + constraint, null, null, null, Map.of(), Map.of(), true);
  }

  /** A DataFrame that a program hands over, by the number that the run's engine gave it. */
  public static TableSpec ofDataFrame(
      String owner, int number, Map<String, String> columns, boolean optional) {
    return new TableSpec(
        "the DataFrame of " + owner,
        null,
        null,
        null,
        Map.of(FRAME, "" + number),
        columns,
        optional);
  }

  /** Empty unless this table is a DataFrame. */
  public OptionalInt frameNumber() {
    String number = options.get(FRAME);
    return number == null ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(number));
  }

  public boolean isAbsent() {
    return path == null
        && sql == null
        && catalogName == null
        && frameNumber().isEmpty()
        && !changes.hasKeysOfCells();
  }

  public TableSpec withOptions(Map<String, String> others) {
    return new TableSpec(name, path, sql, catalogName, others, columns, optional, changes);
  }

  TableSpec withColumns(Map<String, String> others) {
    return new TableSpec(name, path, sql, catalogName, options, others, optional, changes);
  }

  TableSpec withChanges(TableChanges others) {
    return new TableSpec(name, path, sql, catalogName, options, columns, optional, others);
  }

  /** What this table calls an index. */
  public String columnOf(String index) {
    return columns.getOrDefault(index, index);
  }
}
