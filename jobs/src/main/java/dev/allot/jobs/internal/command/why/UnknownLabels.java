package dev.allot.jobs.internal.command.why;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.Names;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spark.SharedValue;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.table.CostColumns;
import dev.allot.jobs.internal.table.SplitPlanner;
import dev.allot.jobs.internal.table.Table;
import dev.allot.jobs.internal.table.label.Labels;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;

/**
 * Looks for a question's labels in whole tables, to tell a slip from a row or cell that is absent.
 */
final class UnknownLabels {
  private UnknownLabels() {}

  /** Refuses a label that no table has, and offers the nearest. */
  static void refuse(Engine engine, Question question, Table cost, List<Table> prices) {
    ProblemSpec problem = question.problem();
    question
        .labels()
        .forEach(
            (name, condition) -> {
              Set<String> near = new TreeSet<>();
              for (int at = 0; at < prices.size(); at++) {
                int column = problem.constraints().get(at).key().names().indexOf(name);
                near.addAll(
                    nearest(
                        engine,
                        prices.get(at),
                        column,
                        WhyJob.PRICE_COLUMNS.size(),
                        condition.labels()));
              }
              if (!near.containsAll(condition.labels())) {
                near.addAll(
                    nearest(
                        engine,
                        cost,
                        problem.indices().indexOf(name),
                        CostColumns.of(problem).openedWidth(),
                        condition.labels()));
              }
              for (String label : condition.labels()) {
                if (!near.contains(label)) {
                  String hint = Names.suggestion(label, near);
                  throw new BadInput(
                      "No row or cell has the %s %s.%s"
                          .formatted(
                              name,
                              Names.quoted(label),
                              hint.isEmpty() && !near.isEmpty()
                                  ? " Its labels look like "
                                      + Names.quoted(near.iterator().next())
                                      + "."
                                  : hint));
                }
              }
            });
  }

  /** Of each task: its first label, and for each that is sought, that one or else the nearest. */
  private static List<String> nearest(
      Engine engine, Table table, int column, int numbers, List<String> sought) {
    if (column < 0) {
      return List.of();
    }
    int columns = table.labelTypes().size();
    SharedValue<Configuration> hadoop = engine.sharedHadoop();
    JavaRDD<String> found =
        SplitPlanner.plan(engine, List.of(table), rows -> engine.cores(), engine.cores())
            .mapPartitions(
                splits -> {
                  Labels[] labels = Labels.forIndices(columns);
                  splits.forEachRemaining(
                      split -> split.split().readLabels(hadoop.get(), labels, numbers));
                  List<String> known =
                      IntStream.range(0, labels[column].size())
                          .mapToObj(labels[column]::text)
                          .toList();
                  Stream<String> near = Names.sameOrNearest(sought, known);
                  return Stream.concat(known.stream().limit(1), near).iterator();
                });
    return engine.job("look for labels in " + table.name(), found::collect);
  }
}
