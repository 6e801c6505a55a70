package dev.allot.jobs.internal.command.show;

import com.fasterxml.jackson.databind.JsonNode;
import dev.allot.jobs.internal.command.view.Field;
import dev.allot.jobs.internal.command.view.LineReader;
import dev.allot.jobs.internal.command.view.Lines;
import dev.allot.jobs.internal.command.view.ResultTables;
import dev.allot.jobs.internal.command.view.Sheet;
import dev.allot.jobs.internal.command.view.SheetLine;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A workbook's first sheet. Its figures are those of the whole result, whatever the filter. */
final class SummarySheet {
  private final List<Lines> lines = new ArrayList<>();

  private SummarySheet() {}

  static Sheet of(ResultTables result, LineReader reader) {
    JsonNode summary = result.stored().summary();
    SummarySheet sheet = new SummarySheet();
    String caution = result.caution().map(text -> "; the plan is " + text).orElse("");
    sheet.text("Status", summary.path("status").asText() + caution);
    sheet.figure("Objective", summary.path("objective"), "Penalties included");
    sheet.figure("Penalties", summary.path("penalties"), "");
    for (JsonNode lots : summary.path("lots")) {
      sheet.figure("Cost of lots", lots.path("cost"), lots.path("constraint").asText());
    }
    sheet.figure("Bound", summary.path("bound"), "No plan is better");
    sheet.figure("Flows", summary.at("/counts/flows"), "");
    sheet.figure("Blocks", summary.at("/counts/blocks"), "");
    LineReader whole = new LineReader(reader.engine(), Map.of(), reader.mostOnDriver());
    for (ResultTables.PricedConstraint constraint : result.priced()) {
      whole
          .summed(List.of(PlanSheets.misses(constraint, List.of(), false)))
          .forEachInOrder(total -> sheet.misses(constraint.name(), total.numbers()));
    }
    summary.path("failures").forEach(each -> sheet.text("Failure", each.path("message").asText()));
    summary.path("warnings").forEach(each -> sheet.text("Warning", each.asText()));
    reader.conditions().forEach(each -> sheet.text("Other sheets show", each));
    sheet.text("Problem", summary.at("/problem/file").asText());
    List<Field> fields =
        List.of(Field.text("item"), Field.numbers("value").get(0), Field.text("note"));
    return new Sheet("summary", fields, sheet.lines);
  }

  private void misses(String constraint, double[] totals) {
    if (totals[0] > 0) {
      add("Short", totals[0], constraint);
    }
    if (totals[1] > 0) {
      add("Excess", totals[1], constraint);
    }
  }

  private void figure(String item, JsonNode value, String note) {
    if (value.isNumber()) {
      add(item, value.asDouble(), note);
    }
  }

  private void text(String item, String text) {
    String first = item;
    for (String line : text.lines().toList()) {
      add(first, Double.NaN, line);
      first = "";
    }
  }

  private void add(String item, double value, String note) {
    lines.add(Lines.of(new SheetLine(List.of(item, note), value)));
  }
}
