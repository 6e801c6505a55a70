package dev.allot.jobs.internal.source.sql;

import dev.allot.jobs.internal.base.Names;
import dev.allot.jobs.internal.source.query.SqlErrors;
import dev.allot.jobs.internal.source.registry.InputLog;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.spec.RowCondition;
import dev.allot.jobs.internal.spec.TableChange;
import dev.allot.jobs.internal.spec.TableSpec;
import dev.allot.jobs.internal.table.WantedColumns;
import dev.allot.jobs.internal.table.change.ChangePlan;
import dev.allot.jobs.internal.table.change.ChangedTable;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;

/** Makes a scenario's changes to the entries of {@code tables}, as steps of their queries. */
public final class ViewChanges {
  private static final List<String> VALUE_NAMES = List.of("amount", "cost", "weight", "value");

  private final ProblemSpec problem;
  private final InputLog inputs;
  private final Engine engine;

  /**
   * The changes that are known to meet a row, so that a table which many queries use is searched
   * once.
   */
  private final Set<TableChange> made = Collections.newSetFromMap(new IdentityHashMap<>());

  public ViewChanges(ProblemSpec problem, InputLog inputs, Engine engine) {
    this.problem = problem;
    this.inputs = inputs;
    this.engine = engine;
  }

  /** Refuses a change to a table that no query has used. */
  public void confirm() {
    problem
        .tables()
        .forEach(
            (name, table) -> {
              for (TableChange change : table.changes().inOrder()) {
                if (!made.contains(change)) {
                  throw change.refusal(
                      "no sql uses the table %s, so this would change nothing. Name cost or a constraint, or remove the change."
                          .formatted(name));
                }
              }
            });
  }

  /** {@code open} gives the rows of the table, and of each that is appended. */
  Dataset<Row> apply(TableSpec table, Function<TableSpec, Dataset<Row>> open) {
    Dataset<Row> view = open.apply(table);
    for (TableChange change : table.changes().inOrder()) {
      Dataset<Row> before = view;
      if (change instanceof TableChange.AppendRows append) {
        view =
            append.naming(
                () ->
                    SqlErrors.refusing(
                        append.rows().name(),
                        () -> appended(before, open.apply(append.rows()), append.rows().name())));
      } else if (change instanceof TableChange.EditNumber edit) {
        if (!made.contains(edit)) {
          check(before, edit, table);
        }
        view = edited(before, edit, table);
      }
      made.add(change);
    }
    return view;
  }

  /**
   * An appended column takes the type that it has in the table or, if that cannot hold it, both
   * become text.
   */
  private static Dataset<Row> appended(Dataset<Row> view, Dataset<Row> rows, String name) {
    StructField[] fields = view.schema().fields();
    int[] positions =
        new WantedColumns(List.of(), List.of(view.columns()))
            .positionsIn(List.of(rows.columns()), name);
    String[] own = new String[fields.length];
    String[] added = new String[fields.length];
    for (int at = 0; at < fields.length; at++) {
      StructField field = rows.schema().fields()[positions[at]];
      own[at] = Names.inBackticks(fields[at].name());
      added[at] = Names.inBackticks(field.name());
      if (!field.dataType().equals(fields[at].dataType())
          && !(ChangeSql.isNumber(field) && ChangeSql.isNumber(fields[at]))) {
        String cast = "try_cast(%s as %s)".formatted(added[at], fields[at].dataType().sql());
        if (rows.filter("%s is not null and %s is null".formatted(added[at], cast)).isEmpty()) {
          added[at] = cast;
        } else {
          own[at] = ChangeSql.textOf(fields[at]);
          added[at] = ChangeSql.textOf(field);
        }
      }
    }
    return view.selectExpr(own).union(rows.selectExpr(added)).toDF(view.columns());
  }

  private void check(Dataset<Row> view, TableChange change, TableSpec table) {
    Dataset<Row> met = view.filter(test(view, change, table));
    if (isEmpty(met, table)) {
      throw ChangedTable.meetsNoRow(change, table.name(), "");
    }
    for (RowCondition condition : change.where()) {
      StructField field = field(view, condition.column(), change, table);
      for (String label : condition.labels().size() > 1 ? condition.labels() : List.<String>of()) {
        if (isEmpty(
            met.filter(
                ChangeSql.test(
                    field, RowCondition.oneOf(field.name(), List.of(label)), problem.indices())),
            table)) {
          inputs.warn(ChangedTable.unmetLabel(change, table.name(), condition, label));
        }
      }
    }
  }

  private boolean isEmpty(Dataset<Row> rows, TableSpec table) {
    return engine.job("match the changes to " + table.name(), rows::isEmpty);
  }

  private Dataset<Row> edited(Dataset<Row> view, TableChange.EditNumber edit, TableSpec table) {
    StructField field =
        edit.column() == null
            ? valueOf(view, edit, table)
            : field(view, edit.column(), edit, table);
    if (!ChangeSql.isNumber(field)) {
      throw edit.refusal(
          "the column %s of %s holds no numbers. Choose another."
              .formatted(Names.quoted(field.name()), table.name()));
    }
    String old = Names.inBackticks(field.name());
    String operand = ChangeSql.number(edit.operand());
    String changed =
        switch (edit.kind()) {
          case SET -> operand;
          case TIMES -> old + " * " + operand;
          case ADD -> old + " + " + operand;
        };
    String choice =
        "case when %s then %s else %s end as %3$s".formatted(test(view, edit, table), changed, old);
    return view.selectExpr(
        Arrays.stream(view.columns())
            .map(name -> name.equals(field.name()) ? choice : Names.inBackticks(name))
            .toArray(String[]::new));
  }

  /**
   * The one column of numbers that is no index or, of several, the one that is named like a value.
   */
  private StructField valueOf(Dataset<Row> view, TableChange change, TableSpec table) {
    List<StructField> numbers =
        Arrays.stream(view.schema().fields())
            .filter(
                field ->
                    ChangeSql.isNumber(field)
                        && WantedColumns.matches(field.name(), problem.indices()).length == 0)
            .toList();
    List<StructField> values =
        numbers.size() == 1
            ? numbers
            : numbers.stream()
                .filter(field -> VALUE_NAMES.contains(Names.fold(field.name())))
                .toList();
    if (values.size() != 1) {
      throw change.refusal(
          "say which column of %s to change, with column. Its columns are: %s."
              .formatted(table.name(), Names.listed(List.of(view.columns()))));
    }
    return values.get(0);
  }

  private static StructField field(
      Dataset<Row> view, String name, TableChange change, TableSpec table) {
    List<String> present = List.of(view.columns());
    int[] found = WantedColumns.matches(name, present);
    if (found.length == 0) {
      found = WantedColumns.matches(name, present.stream().map(table::columnOf).toList());
    }
    if (found.length == 0) {
      throw ChangePlan.noColumn(change, name, table.name(), present);
    }
    return view.schema().fields()[found[0]];
  }

  private String test(Dataset<Row> view, TableChange change, TableSpec table) {
    StringJoiner all = new StringJoiner(" and ").setEmptyValue("true");
    change
        .where()
        .forEach(
            condition ->
                all.add(
                    ChangeSql.test(
                        field(view, condition.column(), change, table),
                        condition,
                        problem.indices())));
    return all.toString();
  }
}
