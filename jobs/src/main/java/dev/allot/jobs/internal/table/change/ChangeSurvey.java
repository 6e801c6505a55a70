package dev.allot.jobs.internal.table.change;

import dev.allot.jobs.internal.base.Names;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spark.Serialized;
import dev.allot.jobs.internal.spark.SharedValue;
import dev.allot.jobs.internal.spec.RowCondition;
import dev.allot.jobs.internal.spec.TableChange;
import dev.allot.jobs.internal.table.InputSplit;
import dev.allot.jobs.internal.table.LabelMatcher;
import dev.allot.jobs.internal.table.RowBatch;
import dev.allot.jobs.internal.table.Table;
import dev.allot.jobs.internal.table.WantedColumns;
import dev.allot.jobs.internal.table.label.LabelType;
import dev.allot.jobs.internal.table.label.Labels;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a row that each change meets, before anything is solved. It passes over splits whose
 * statistics rule one out, and stops as soon as it has found them all.
 */
final class ChangeSurvey implements Serializable {
  private static final long serialVersionUID = 1;

  private static final int MOST_LABELS_SEEN = 2_000;

  /** A row that meets a change; with a condition, one that has one of the labels in its list. */
  private record SoughtRow(int change, @Nullable RowCondition condition, String label)
      implements Serializable {}

  private final List<LabelType> types;
  private final Set<SoughtRow> missing;

  /** Some labels of each condition's column, to suggest in place of one that meets nothing. */
  private final Map<RowCondition, Set<String>> seen = new HashMap<>();

  private ChangeSurvey(List<LabelType> types, Set<SoughtRow> missing) {
    this.types = types;
    this.missing = new LinkedHashSet<>(missing);
  }

  /** Refuses a change that meets no row. Gives a warning for each listed label that meets none. */
  static List<String> check(Table table, List<TableChange> changes, Engine engine) {
    ChangeSurvey survey = new ChangeSurvey(table.labelTypes(), sought(changes));
    if (survey.missing.isEmpty()) {
      return List.of();
    }
    JavaRDD<InputSplit> splits = ChangedTable.splitsOf(List.of(table), engine);
    int tasks = splits.getNumPartitions();
    for (int from = 0, to; from < tasks && !survey.missing.isEmpty(); from = to) {
      to = Math.min(tasks, 4 * from + engine.cores());
      survey.search(splits, IntStream.range(from, to).toArray(), table.name(), engine);
    }
    List<String> warnings = new ArrayList<>();
    for (SoughtRow sought : survey.missing) {
      TableChange change = changes.get(sought.change());
      RowCondition condition = sought.condition();
      if (condition == null) {
        throw ChangedTable.meetsNoRow(
            change,
            table.name(),
            change.where().stream()
                .map(each -> survey.hint(each, each.labels()))
                .distinct()
                .collect(Collectors.joining()));
      }
      warnings.add(
          ChangedTable.unmetLabel(change, table.name(), condition, sought.label())
              + survey.hint(condition, List.of(sought.label())));
    }
    return warnings;
  }

  private static Set<SoughtRow> sought(List<TableChange> changes) {
    Set<SoughtRow> sought = new LinkedHashSet<>();
    for (int at = 0; at < changes.size(); at++) {
      if (!(changes.get(at) instanceof TableChange.AppendRows)) {
        sought.add(new SoughtRow(at, null, ""));
      }
      for (RowCondition condition : changes.get(at).where()) {
        for (String label :
            condition.labels().size() > 1 ? condition.labels() : List.<String>of()) {
          sought.add(new SoughtRow(at, condition, label));
        }
      }
    }
    return sought;
  }

  private String hint(RowCondition condition, List<String> labels) {
    Set<String> known = seen.getOrDefault(condition, Set.of());
    return labels.stream()
        .filter(label -> !known.contains(label))
        .map(label -> Names.suggestion(label, known))
        .collect(Collectors.joining());
  }

  private void search(JavaRDD<InputSplit> splits, int[] partitions, String table, Engine engine) {
    SharedValue<Configuration> hadoop = engine.sharedHadoop();
    ChangeSurvey inTask = new ChangeSurvey(types, missing);
    JavaRDD<byte[]> found =
        splits.mapPartitions(
            some -> {
              some.forEachRemaining(split -> inTask.search((ChangedSplit) split, hadoop.get()));
              return List.of(Serialized.of(inTask)).iterator();
            });
    for (List<byte[]> ofTask :
        engine.job("match the changes to " + table, () -> found.collectPartitions(partitions))) {
      ChangeSurvey survey = Serialized.read(ofTask.get(0), ChangeSurvey.class);
      missing.retainAll(survey.missing);
      survey.seen.forEach((condition, labels) -> see(condition, labels.stream()));
    }
  }

  private void search(ChangedSplit split, Configuration hadoop) {
    if (!mayFind(split)) {
      return;
    }
    WantedColumns wanted = split.plan().wanted();
    RowBatch batch = new RowBatch(wanted.labels().size(), wanted.numbers().size());
    try (ChangedRows rows =
        new ChangedRows(
            split.split(), split.plan(), hadoop, Labels.forIndices(batch.labels.length))) {
      int count;
      do {
        rows.offerGrids(grid -> true);
        count = rows.read(batch);
        for (RowSelector selector : rows.selectors()) {
          missing.removeIf(
              sought ->
                  sought.change() == selector.step.position()
                      && selector.hasMet(sought.condition(), sought.label()));
        }
      } while (count > 0 && mayFind(split));
      if (!missing.isEmpty()) {
        seeLabels(split.plan(), rows);
      }
    }
  }

  private boolean mayFind(ChangedSplit split) {
    return split.plan().steps().stream()
        .anyMatch(
            step ->
                missing.stream()
                    .anyMatch(
                        sought ->
                            sought.change() == step.position() && mayHold(split, step, sought)));
  }

  private boolean mayHold(InputSplit split, ChangePlan.ChangeStep step, SoughtRow sought) {
    for (int at = 0; at < step.tested().size(); at++) {
      int column = step.tested().get(at);
      RowCondition whole = step.change().where().get(at);
      RowCondition condition =
          whole.equals(sought.condition())
              ? RowCondition.oneOf(whole.column(), List.of(sought.label()))
              : whole;
      if (column < types.size()
          && !LabelMatcher.mayMatch(condition, split, column, types.get(column))) {
        InputSplit.Range range = Objects.requireNonNull(split.range(column));
        see(whole, Stream.of(range.least(), range.greatest()));
        return false;
      }
    }
    return true;
  }

  private void seeLabels(ChangePlan plan, ChangedRows rows) {
    for (ChangePlan.ChangeStep step : plan.steps()) {
      for (int at = 0; at < step.tested().size(); at++) {
        if (plan.isLabel(step.tested().get(at))) {
          Labels labels = rows.labels(step.tested().get(at));
          see(
              step.change().where().get(at),
              IntStream.range(0, labels.size()).mapToObj(labels::text));
        }
      }
    }
  }

  private void see(RowCondition condition, Stream<String> labels) {
    Set<String> known = seen.computeIfAbsent(condition, unused -> new TreeSet<>());
    labels.limit(MOST_LABELS_SEEN - known.size()).forEach(known::add);
  }
}
