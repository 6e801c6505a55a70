package dev.allot.jobs.internal.source;

import dev.allot.jobs.internal.base.Names;
import dev.allot.jobs.internal.source.delta.DeltaSnapshot;
import dev.allot.jobs.internal.source.file.FileFormat;
import dev.allot.jobs.internal.source.registry.DataFiles;
import dev.allot.jobs.internal.source.registry.DeltaTable;
import dev.allot.jobs.internal.source.registry.FileTable;
import dev.allot.jobs.internal.source.registry.InputLog;
import dev.allot.jobs.internal.source.registry.Listing;
import dev.allot.jobs.internal.source.registry.ProblemTables;
import dev.allot.jobs.internal.source.sql.CatalogTables;
import dev.allot.jobs.internal.source.sql.Frames;
import dev.allot.jobs.internal.source.sql.QueryTable;
import dev.allot.jobs.internal.source.sql.SqlQuery;
import dev.allot.jobs.internal.source.sql.ViewChanges;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.spec.TableSpec;
import dev.allot.jobs.internal.table.DataFile;
import dev.allot.jobs.internal.table.Table;
import dev.allot.jobs.internal.table.WantedColumns;
import dev.allot.jobs.internal.table.join.CellJoin;
import dev.allot.jobs.internal.table.join.RowJoin;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Finds a table's files and columns, and refuses what can be refused before a row is read. */
public final class TableOpener {
  private static final String DATES_OF = "dates.";

  private TableOpener() {}

  /** Opens every table of a problem. */
  public static ProblemTables open(ProblemSpec problem, Engine engine) {
    CatalogTables catalog = new CatalogTables(engine);
    InputLog inputs = new InputLog();
    ViewChanges changes = new ViewChanges(problem, inputs, engine);
    TableSet tables =
        new TableSet(
            problem,
            table -> frameOf(table, problem, catalog, inputs, changes, engine),
            inputs,
            engine);
    changes.confirm();
    inputs.noteCatalog(catalog.confirm());
    return tables.join();
  }

  /** Opens Parquet files by their full URIs. There may be none, and they may have no rows. */
  public static Table.Files open(
      String name,
      List<String> files,
      List<String> labelColumns,
      List<String> numberColumns,
      Engine engine) {
    return FileTable.open(
        name,
        DataFiles.named(files, engine.hadoop()),
        new WantedColumns(labelColumns, numberColumns),
        Map.of("format", "parquet"),
        engine);
  }

  /** A DataFrame as a table. */
  public static Table of(
      TableSpec table, Dataset<Row> frame, WantedColumns columns, Engine engine) {
    return QueryTable.of(table.name(), frame, columns.asNamedIn(table), engine);
  }

  /** The columns that are read from the cost table, before any join. */
  public static WantedColumns costColumns(ProblemSpec problem) {
    ProblemSpec.Cost cost = problem.cost();
    return new WantedColumns(
        problem.indices(),
        CellJoin.storedColumns(problem),
        cost.bounds().filter(bound -> !bound.isColumn()).map(ProblemSpec.Bound::written).toList());
  }

  /** The columns that are read from a constraint's table, before any join. */
  public static WantedColumns columns(ProblemSpec problem, ConstraintSpec constraint) {
    return new WantedColumns(constraint.key().names(), RowJoin.storedColumns(constraint));
  }

  private static @Nullable Dataset<Row> frameOf(
      TableSpec table,
      ProblemSpec problem,
      CatalogTables catalog,
      InputLog inputs,
      ViewChanges changes,
      Engine engine) {
    if (table.frameNumber().isPresent()) {
      return engine.frame(table.frameNumber().getAsInt());
    }
    if (table.sql() != null) {
      return SqlQuery.run(table, problem, catalog, inputs, changes, engine);
    }
    return table.catalogName() == null ? null : catalog.read(table);
  }

  static Table files(TableSpec table, WantedColumns columns, InputLog inputs, Engine engine) {
    return filesAsNamed(
        withOwnNamesInOptions(table),
        columns.asNamedIn(table),
        inputs.list(table, engine.hadoop()),
        engine);
  }

  private static Table filesAsNamed(
      TableSpec table, WantedColumns columns, Listing listing, Engine engine) {
    DeltaSnapshot delta = listing.delta();
    if (delta != null) {
      return DeltaTable.open(table.name(), delta, columns, engine);
    }
    List<DataFile> files = listing.files();
    if (!files.isEmpty()
        && FileFormat.of(files.get(0), table.options(), engine.hadoop()) == FileFormat.ORC) {
      FileTable.refuseTextOptions(table.name(), table.options());
      return QueryTable.of(
          table.name(),
          Frames.ofColumnar(table.name(), files, FileFormat.ORC, engine),
          columns,
          engine);
    }
    return FileTable.open(table.name(), files, columns, table.options(), engine);
  }

  /** The keys {@code across} and {@code dates} may name an index; readers know only columns. */
  static TableSpec withOwnNamesInOptions(TableSpec table) {
    Map<String, String> own = new HashMap<>();
    table.columns().forEach((index, column) -> own.put(Names.fold(index), column));
    UnaryOperator<String> column = name -> own.getOrDefault(Names.fold(name), name);
    Map<String, String> options = new HashMap<>();
    table
        .options()
        .forEach(
            (key, value) ->
                options.put(
                    key.startsWith(DATES_OF)
                        ? DATES_OF + column.apply(key.substring(DATES_OF.length()))
                        : key,
                    key.equals("across") ? column.apply(value) : value));
    return table.withOptions(options);
  }

  static TableSpec withDatesAsText(TableSpec table, List<String> indices) {
    Map<String, String> options = new HashMap<>(table.options());
    indices.forEach(index -> options.put(DATES_OF + index, "text"));
    return table.withOptions(options);
  }
}
