package dev.allot.jobs.internal.command.diff;

import static dev.allot.jobs.internal.base.Words.count;
import static dev.allot.jobs.internal.base.Words.number;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.command.diff.RowChanges.RowMeasure;
import dev.allot.jobs.internal.command.output.Printout;
import dev.allot.jobs.internal.command.view.Field;
import dev.allot.jobs.internal.command.view.Lines;
import dev.allot.jobs.internal.command.view.Sheet;
import dev.allot.jobs.internal.format.summary.Highlight;
import dev.allot.jobs.internal.format.summary.Ranking;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What moved between two results, for people and for programs. */
final class Difference {
  private final List<Field> key;
  private final boolean isSummed;
  private final List<String> conditions;
  private final Changes changes;
  private final List<ConstraintDiff> constraints;
  private final boolean hasBalance;
  private final BeforeAfter objective;
  private final BeforeAfter cost;
  private final BeforeAfter volume;
  private final List<String> warnings;

  /**
   * The flows that were compared.
   *
   * @param key the columns that name a lane
   * @param isSummed whether a lane is a sum of several
   * @param conditions those of {@code --where}, in words
   */
  record ComparedFlows(
      List<Field> key, boolean isSummed, List<String> conditions, Changes changes) {}

  Difference(
      JsonNode before,
      JsonNode after,
      ComparedFlows flows,
      List<ConstraintDiff> constraints,
      List<String> remarks) {
    key = flows.key();
    isSummed = flows.isSummed();
    conditions = flows.conditions();
    changes = flows.changes();
    this.constraints = constraints;
    hasBalance =
        Stream.of(before, after)
            .anyMatch(summary -> summary.at("/problem/constraints").findValue("inflow") != null);
    objective =
        new BeforeAfter(before.path("objective").asDouble(), after.path("objective").asDouble());
    cost = BeforeAfter.of(changes.cost);
    volume = BeforeAfter.of(changes.volume);
    warnings = new ArrayList<>(remarks);
    if (before.path("partial").asBoolean()) {
      warnings.add(
          "The first plan is partial: the lanes of the blocks that it lacks count as opened, and their rows as met.");
    }
    if (after.path("partial").asBoolean()) {
      warnings.add(
          "The second plan is partial: the lanes of the blocks that it lacks count as closed, and their rows as met.");
    }
  }

  Printout printout() {
    return new Printout(text(), json());
  }

  /** The figures, the changed flows, and the changed rows of the constraints. */
  List<Sheet> workbook(Sheet flows) {
    List<Lines> figures = new ArrayList<>();
    String where = conditions.isEmpty() ? "" : " where " + String.join("; ", conditions);
    figures.addAll(
        List.of(
            objective.line("Objective"), cost.line("Cost" + where), volume.line("Volume" + where)));
    for (ConstraintDiff each : constraints) {
      for (RowMeasure measure : RowMeasure.values()) {
        if (!each.total(measure).isZero()) {
          figures.add(each.total(measure).line(each.name() + ": " + measure.key() + each.scope()));
        }
      }
    }
    warnings.forEach(text -> figures.add(new BeforeAfter(Double.NaN, Double.NaN).line(text)));
    List<Field> fields = new ArrayList<>(List.of(Field.text("item")));
    fields.addAll(Field.numbers("before", "after", "change"));
    return List.of(
        new Sheet("summary", fields, figures),
        flows,
        stacked("shortages", RowMeasure.SHORT, RowMeasure.EXCESS),
        stacked("limits", RowMeasure.BINDING));
  }

  /** Such as {@code plant=Reno, store=S7}. */
  static String named(List<Field> key, Highlight row) {
    return Words.key(
        Field.namesOf(key).stream().map(Words::label).toList(),
        row.labels().stream().map(Words::label).toList());
  }

  /** Adds an object for each kept row, whose labels stand under the key {@code noun}. */
  static void list(ArrayNode json, String noun, List<Field> key, Ranking ranking) {
    for (Highlight row : ranking.kept()) {
      ObjectNode entry = json.addObject();
      ObjectNode labels = entry.putObject(noun);
      for (int at = 0; at < key.size(); at++) {
        labels.put(key.get(at).name(), row.labels().get(at));
      }
      BeforeAfter.of(row).writeTo(entry);
    }
  }

  private Sheet stacked(String name, RowMeasure... measures) {
    return Sheet.stacked(name, constraints.stream().map(each -> each.sheet(measures)).toList());
  }

  private String text() {
    List<String> lines = new ArrayList<>();
    lines.add(
        "Objective  " + objective.text() + (conditions.isEmpty() ? "" : ", of the whole plan"));
    conditions.forEach(condition -> lines.add("Where      " + condition));
    if (!cost.text().equals(objective.text())) {
      lines.add("Cost       " + cost.text() + ", of the flows alone");
    }
    constraints.forEach(each -> lines.addAll(each.totals()));
    lines.add("Volume     " + volume.text() + (hasBalance ? ", counted once for each leg" : ""));
    lines.add(
        "Moved      %s from one %s to another"
            .formatted(number(moved()), isSummed ? "group" : "lane"));
    lines.add(
        "%-10s %s opened, %s closed, %s changed, %s unchanged"
            .formatted(
                isSummed ? "Groups" : "Lanes",
                count(changes.opened),
                count(changes.closed),
                count(changes.changed),
                count(changes.unchanged)));
    constraints.forEach(each -> lines.addAll(each.details()));
    if (!key.isEmpty() && !changes.movers.kept().isEmpty()) {
      lines.add("\nLargest movers");
      for (Highlight move : changes.movers.kept()) {
        lines.add("  " + named(key, move) + ": " + BeforeAfter.of(move).text());
      }
    }
    lines.addAll(warnings);
    return String.join("\n", lines) + "\n";
  }

  private ObjectNode json() {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    objective.writeTo(json.putObject("objective"));
    cost.writeTo(json.putObject("cost"));
    volume.writeTo(json.putObject("volume"));
    json.put("moved", moved());
    json.putObject("lanes")
        .put("opened", changes.opened)
        .put("closed", changes.closed)
        .put("changed", changes.changed)
        .put("unchanged", changes.unchanged);
    list(json.putArray("movers"), "lane", key, changes.movers);
    ObjectNode byName = json.putObject("constraints");
    constraints.forEach(each -> each.writeTo(byName.putObject(each.name())));
    warnings.forEach(json.putArray("warnings")::add);
    return json;
  }

  /** What left some lanes and arrived on others; the rest of the change is growth or decline. */
  private double moved() {
    return Math.min(changes.added.value(), changes.removed.value());
  }
}
