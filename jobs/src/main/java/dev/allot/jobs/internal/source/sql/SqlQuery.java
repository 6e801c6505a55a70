package dev.allot.jobs.internal.source.sql;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.source.catalyst.Internals;
import dev.allot.jobs.internal.source.catalyst.Plans;
import dev.allot.jobs.internal.source.query.SqlErrors;
import dev.allot.jobs.internal.source.registry.InputLog;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.spec.TableSpec;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Analyses a {@code sql:} over the problem's {@code tables}, and leaves the session as it was. */
public final class SqlQuery {
  private static final Pattern SCRIPT = Pattern.compile("(?i)\\bUSING\\s*['\"]");

  private final ProblemSpec problem;
  private final Engine engine;
  private final CatalogTables catalog;
  private final InputLog inputs;
  private final ViewChanges changes;
  private final SparkSession session;
  private final Set<String> views = new LinkedHashSet<>();

  /** The session's own temporary views that a table's name hides for a moment. */
  private final Map<String, Dataset<Row>> hidden = new HashMap<>();

  private SqlQuery(
      ProblemSpec problem,
      CatalogTables catalog,
      InputLog inputs,
      ViewChanges changes,
      Engine engine) {
    this.changes = changes;
    this.catalog = catalog;
    this.inputs = inputs;
    this.problem = problem;
    this.engine = engine;
    session = engine.session();
  }

  public static Dataset<Row> run(
      TableSpec table,
      ProblemSpec problem,
      CatalogTables catalog,
      InputLog inputs,
      ViewChanges changes,
      Engine engine) {
    SqlQuery query = new SqlQuery(problem, catalog, inputs, changes, engine);
    try {
      return SqlErrors.refusing(
          table.name(), () -> query.analyse(table, List.copyOf(problem.tables().keySet())));
    } finally {
      query.views.forEach(query.session.catalog()::dropTempView);
      query.hidden.forEach((name, frame) -> frame.createOrReplaceTempView(name));
    }
  }

  /** Makes views of those of the {@code visible} tables that the query may name. */
  private Dataset<Row> analyse(TableSpec table, List<String> visible) {
    String sql = queryOf(table);
    for (String name : visible) {
      if (!views.contains(name) && Pattern.compile("(?i)\\b" + name + "\\b").matcher(sql).find()) {
        TableSpec named = Objects.requireNonNull(problem.tables().get(name));
        List<String> earlier = visible.subList(0, visible.indexOf(name));
        register(name, changes.apply(named, rows -> Views.renamed(view(rows, earlier), rows)));
      }
    }
    return catalog.resolve(() -> session.sql(sql));
  }

  private void register(String name, Dataset<Row> view) {
    if (hasTemporaryView(name)) {
      hidden.put(name, session.table(name));
    }
    view.createOrReplaceTempView(name);
    views.add(name);
  }

  private Dataset<Row> view(TableSpec table, List<String> earlier) {
    if (table.frameNumber().isPresent()) {
      return engine.frame(table.frameNumber().getAsInt());
    }
    if (table.sql() != null) {
      return SqlErrors.refusing(table.name(), () -> analyse(table, earlier));
    }
    if (table.catalogName() != null) {
      return catalog.read(table);
    }
    return Views.ofFiles(table, inputs.list(table, engine.hadoop()), problem.indices(), engine);
  }

  /** The public way starts the metastore, which a query over files has no other need of. */
  private boolean hasTemporaryView(String name) {
    return Internals.ifKnown(() -> Plans.hasTemporaryView(session, name))
        .orElseGet(
            () ->
                session.catalog().listTables().collectAsList().stream()
                    .anyMatch(table -> table.isTemporary() && table.name().equalsIgnoreCase(name)));
  }

  /** Spark runs a command as soon as it is given one, so the text is checked first. */
  private String queryOf(TableSpec table) {
    String sql = Objects.requireNonNull(table.sql());
    Optional<Boolean> isQuery = Internals.ifKnown(() -> Plans.isQuery(session, table.name(), sql));
    if (!isQuery.orElseGet(() -> !SCRIPT.matcher(sql).find())) {
      throw new BadInput(
          table.name() + " is a command. Give a query, which starts with SELECT or WITH.");
    }
    return isQuery.isPresent() ? sql : asSubquery(sql);
  }

  /** The fallback without Spark's parser: a command is a syntax error inside a subquery. */
  static String asSubquery(String sql) {
    return "SELECT * FROM (" + sql.replaceFirst("[;\\s]++$", "") + "\n)";
  }
}
