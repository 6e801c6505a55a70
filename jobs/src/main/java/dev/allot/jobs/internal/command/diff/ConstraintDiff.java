package dev.allot.jobs.internal.command.diff;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.command.diff.RowChanges.RowMeasure;
import dev.allot.jobs.internal.command.view.Field;
import dev.allot.jobs.internal.command.view.LineReader;
import dev.allot.jobs.internal.command.view.Lines;
import dev.allot.jobs.internal.command.view.Projection;
import dev.allot.jobs.internal.command.view.ResultTables.PricedConstraint;
import dev.allot.jobs.internal.command.view.RowStanding;
import dev.allot.jobs.internal.command.view.Sheet;
import dev.allot.jobs.internal.command.view.SheetLine;
import dev.allot.jobs.internal.command.view.StoredTable;
import dev.allot.jobs.internal.format.summary.Highlight;
import dev.allot.jobs.internal.format.summary.Ranking;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One constraint in two results: its shortage and excess, and the rows that bind.
 *
 * @param rows each with every measure before and after, unless all are 0
 * @param scope words for the conditions that could not be applied to it; often none
 */
record ConstraintDiff(
    String name, List<Field> key, Lines rows, Map<RowMeasure, RowChanges> changes, String scope) {
  private static final List<RowMeasure> MISSES = List.of(RowMeasure.SHORT, RowMeasure.EXCESS);

  /** {@code plans} has the constraint as each result has it, by BEFORE and AFTER. */
  static ConstraintDiff of(LineReader reader, Map<Integer, PricedConstraint> plans, int top) {
    PricedConstraint first = plans.values().iterator().next();
    List<Field> key = first.rows().labels();
    List<Projection> sides = new ArrayList<>();
    plans.forEach((plan, constraint) -> sides.add(measures(constraint, Field.namesOf(key), plan)));
    Lines rows = reader.summed(sides);
    List<String> lacking =
        reader.where().keySet().stream().filter(by -> !Field.namesOf(key).contains(by)).toList();
    return new ConstraintDiff(
        first.name(),
        key,
        rows,
        rows.fold(some -> RowChanges.of(some, top), RowChanges::mergeAll),
        lacking.isEmpty() ? "" : ", whatever the " + Words.list(lacking));
  }

  private static Projection measures(PricedConstraint constraint, List<String> key, int plan) {
    RowStanding standing = constraint.standing();
    boolean canBind = !constraint.isBalance();
    Projection.RowFormula formula =
        (stored, shown) -> {
          shown[RowMeasure.SHORT.position + plan] = standing.shortage(stored);
          shown[RowMeasure.EXCESS.position + plan] = standing.excess(stored);
          shown[RowMeasure.BINDING.position + plan] = canBind && standing.isBinding(stored) ? 1 : 0;
        };
    StoredTable table = constraint.rows();
    return new Projection(table, table.labels(key), 2 * RowMeasure.values().length, formula)
        .only(shown -> DoubleStream.of(shown).anyMatch(number -> number > 0));
  }

  /** Its shortage or excess, or how many of its rows bind. */
  BeforeAfter total(RowMeasure measure) {
    return BeforeAfter.of(changesOf(measure).total);
  }

  /** A line for its shortage and one for its excess, if either result has any. */
  List<String> totals() {
    return MISSES.stream()
        .filter(measure -> !total(measure).isZero())
        .map(
            measure ->
                "%-10s %s: %s%s"
                    .formatted(
                        measure == RowMeasure.SHORT ? "Short" : "Excess",
                        Words.label(name),
                        total(measure).text(),
                        scope))
        .toList();
  }

  List<String> details() {
    List<String> lines = new ArrayList<>();
    changes.forEach(
        (measure, own) -> {
          list(lines, "Newly " + measure.words, own.newly, measure);
          list(lines, "No longer " + measure.words, own.noLonger, measure);
          list(lines, "Still " + measure.words + ", by another amount", own.changed, measure);
        });
    return lines;
  }

  void writeTo(ObjectNode json) {
    changes.forEach(
        (measure, own) -> {
          ObjectNode figure = json.putObject(measure.key());
          total(measure).writeTo(figure);
          writeTo(figure.putObject("newly"), own.newly);
          writeTo(figure.putObject("no_longer"), own.noLonger);
          writeTo(figure.putObject("changed"), own.changed);
        });
  }

  /** The rows in which one of these measures changed. */
  Sheet sheet(RowMeasure... measures) {
    int[] positions =
        Stream.of(measures)
            .flatMapToInt(measure -> IntStream.of(measure.position, measure.position + 1))
            .toArray();
    Lines changed =
        rows.map(
            row -> {
              double[] pairs =
                  IntStream.of(positions).mapToDouble(at -> row.numbers()[at]).toArray();
              return Changes.withChanges(new SheetLine(row.labels(), pairs));
            });
    String[] names = Stream.of(measures).map(RowMeasure::key).toArray(String[]::new);
    return Sheet.of(name, key, Changes.withChanges(names), changed);
  }

  private RowChanges changesOf(RowMeasure measure) {
    return Objects.requireNonNull(changes.get(measure));
  }

  private void list(List<String> lines, String title, Ranking ranking, RowMeasure measure) {
    if (ranking.count() == 0) {
      return;
    }
    lines.add(
        "\n%s: %s of %s%s"
            .formatted(title, Words.count(ranking.count(), "row"), Words.label(name), scope));
    for (Highlight row : key.isEmpty() ? List.<Highlight>of() : ranking.kept()) {
      String amounts = measure == RowMeasure.BINDING ? "" : ": " + BeforeAfter.of(row).text();
      lines.add("  " + Difference.named(key, row) + amounts);
    }
  }

  private void writeTo(ObjectNode json, Ranking ranking) {
    Difference.list(json.put("count", ranking.count()).putArray("rows"), "row", key, ranking);
  }
}
