package dev.allot.jobs.internal.table.change;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spark.SharedValue;
import dev.allot.jobs.internal.spec.RowCondition;
import dev.allot.jobs.internal.spec.TableChange;
import dev.allot.jobs.internal.spec.TableSpec;
import dev.allot.jobs.internal.table.InputSplit;
import dev.allot.jobs.internal.table.RetypedSplit;
import dev.allot.jobs.internal.table.SplitPlanner;
import dev.allot.jobs.internal.table.Table;
import dev.allot.jobs.internal.table.WantedColumns;
import dev.allot.jobs.internal.table.label.LabelType;
import dev.allot.jobs.internal.table.label.Labels;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;

/** A table as a scenario leaves it. No row is copied: each is changed whenever it is read. */
public final class ChangedTable {
  private static final long ROWS_A_TASK = 1_000_000;
  private static final int MOST_TASKS = 10_000;

  private ChangedTable() {}

  /** The table's own rows or appended ones, opened with the plan's stored columns. */
  public record TablePart(Table rows, ChangePlan plan) {}

  /**
   * Joins the table's own part, which is first, and the appended ones. Refuses a change that meets
   * no row.
   */
  public static Table of(
      TableSpec spec, List<TablePart> parts, Consumer<String> warnings, Engine engine) {
    Table table = unchecked(spec.name(), parts, engine);
    ChangeSurvey.check(table, spec.changes().inOrder(), engine).forEach(warnings);
    return table;
  }

  /** The same for changes that are known to meet rows. */
  public static Table unchecked(String name, List<TablePart> parts, Engine engine) {
    List<LabelType> types = typesOf(parts, engine);
    List<Table> changed = parts.stream().map(part -> changed(part, types)).toList();
    if (!changed.stream().allMatch(Table.Files.class::isInstance)) {
      return new Table.Query(name, types, splitsOf(changed, engine));
    }
    return new Table.Files(
        name,
        types,
        changed.stream().flatMap(part -> ((Table.Files) part).splits().stream()).toList());
  }

  public static BadInput meetsNoRow(TableChange change, String table, String hint) {
    List<String> conditions = change.where().stream().map(RowCondition::describe).toList();
    return change.refusal(
        "this change meets no row: %s has none%s.%s Correct the change, or remove it."
            .formatted(table, conditions.isEmpty() ? "" : " with " + Words.list(conditions), hint));
  }

  public static String unmetLabel(
      TableChange change, String table, RowCondition condition, String label) {
    return "%s: this change meets no row of %s with %s."
        .formatted(
            change.origin(),
            table,
            RowCondition.oneOf(condition.column(), List.of(label)).describe());
  }

  static JavaRDD<InputSplit> splitsOf(List<Table> tables, Engine engine) {
    return SplitPlanner.plan(
            engine,
            tables,
            rows -> (int) Math.min(MOST_TASKS, 1 + rows / ROWS_A_TASK),
            Integer.MAX_VALUE)
        .map(SplitPlanner.TableSplit::split);
  }

  private static Table changed(TablePart part, List<LabelType> types) {
    ChangePlan plan = part.plan();
    List<LabelType> own = part.rows().labelTypes();
    if (part.rows() instanceof Table.Query query) {
      return new Table.Query(
          query.name(),
          types,
          query.splits().map(split -> new ChangedSplit(new RetypedSplit(split, own, types), plan)));
    }
    Stream<InputSplit> splits =
        ((Table.Files) part.rows())
            .splits().stream()
                .map(split -> new ChangedSplit(new RetypedSplit(split, own, types), plan));
    return new Table.Files(part.rows().name(), types, splits.toList());
  }

  /**
   * A column keeps the type that it has in the table if that holds the appended labels, or else
   * becomes text.
   */
  private static List<LabelType> typesOf(List<TablePart> parts, Engine engine) {
    int columns = parts.get(0).plan().wanted().labels().size();
    List<LabelType> own = List.copyOf(parts.get(0).rows().labelTypes().subList(0, columns));
    List<LabelType> types = new ArrayList<>(own);
    for (TablePart part : parts) {
      if (IntStream.range(0, columns)
          .anyMatch(
              at ->
                  own.get(at) != LabelType.TEXT
                      && own.get(at) != part.rows().labelTypes().get(at))) {
        SharedValue<Configuration> hadoop = engine.sharedHadoop();
        WantedColumns stored = part.plan().stored();
        JavaRDD<Integer> misfits =
            splitsOf(List.of(part.rows()), engine)
                .flatMap(split -> misfits(split, stored, own, hadoop.get()).iterator());
        engine
            .job("type the labels of " + part.rows().name(), misfits::collect)
            .forEach(column -> types.set(column, LabelType.TEXT));
      }
    }
    return List.copyOf(types);
  }

  private static List<Integer> misfits(
      InputSplit split, WantedColumns stored, List<LabelType> types, Configuration hadoop) {
    Labels[] labels = Labels.forIndices(stored.labels().size());
    split.readLabels(hadoop, labels, stored.numbers().size());
    return IntStream.range(0, types.size())
        .filter(at -> !types.get(at).holdsAll(labels[at]))
        .boxed()
        .toList();
  }
}
