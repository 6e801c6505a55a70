package dev.allot.jobs.internal.spec;

import java.util.Map;

/** Tables for tests. */
public final class TableSpecs {
  private TableSpecs() {}

  /** Files or a query that must have rows, and whose columns have the indices' names. */
  public static TableSpec of(String name, String path, String sql, Map<String, String> options) {
    return new TableSpec(name, path, sql, null, options, Map.of(), false);
  }
}
