package dev.allot.jobs.internal.command.output;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.command.view.Figures;
import dev.allot.jobs.internal.command.view.FirstLines;
import dev.allot.jobs.internal.command.view.Lines;
import dev.allot.jobs.internal.command.view.Sheet;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The first lines of sheets, in aligned columns and as JSON. */
public final class ScreenTable {
  private static final int DIGITS = 6;
  private static final int ALL_DIGITS = 17;
  private static final String GAP = "  ";

  private ScreenTable() {}

  public static Printout of(List<Sheet> sheets, int top) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    ObjectNode tables = json.putObject("tables");
    StringJoiner text = new StringJoiner("\n");
    for (Sheet sheet : sheets) {
      List<List<@Nullable Object>> rows = new ArrayList<>();
      long count = 0;
      for (Lines part : sheet.parts()) {
        FirstLines first = FirstLines.of(part, top - rows.size());
        first.lines().forEach(line -> rows.add(sheet.cells().of(line)));
        count += first.count();
      }
      String title = sheets.size() > 1 ? "# " + sheet.name() + "\n" : "";
      text.add(title + aligned(sheet, rows) + rest(count, rows.size()));
      ArrayNode listed = tables.putObject(sheet.name()).put("count", count).putArray("rows");
      rows.forEach(row -> put(listed.addObject(), sheet.headers(), row));
    }
    return new Printout(text.toString(), json);
  }

  private static String rest(long count, int shown) {
    if (count == shown) {
      return count == 0 ? "No rows.\n" : "";
    }
    return "... and %s. Narrow them with --where or --by, or take more with --top or --to.\n"
        .formatted(Words.count(count - shown, "more row"));
  }

  private static void put(ObjectNode json, List<String> headers, List<@Nullable Object> row) {
    for (int at = 0; at < row.size(); at++) {
      if (row.get(at) instanceof Double number) {
        json.put(headers.get(at), number);
      } else {
        json.put(headers.get(at), (String) row.get(at));
      }
    }
  }

  private static String aligned(Sheet sheet, List<List<@Nullable Object>> rows) {
    List<StringBuilder> lines =
        Stream.generate(StringBuilder::new).limit(rows.size() + 1L).toList();
    for (int at = 0; at < sheet.fields().size(); at++) {
      List<String> cells = new ArrayList<>();
      for (List<@Nullable Object> row : rows) {
        cells.add(spelled(row.get(at)));
      }
      boolean isLabel = sheet.fields().get(at).isLabel();
      if (!isLabel) {
        int decimals = cells.stream().mapToInt(ScreenTable::fromPoint).max().orElse(0);
        cells.replaceAll(cell -> cell + " ".repeat(decimals - fromPoint(cell)));
      }
      cells.add(0, Words.label(sheet.headers().get(at)));
      int width = cells.stream().mapToInt(ScreenTable::width).max().orElseThrow();
      for (int line = 0; line < cells.size(); line++) {
        String cell = cells.get(line);
        String padding = " ".repeat(width - width(cell));
        lines.get(line).append(isLabel ? cell + padding : padding + cell).append(GAP);
      }
    }
    return lines.stream()
        .map(line -> line.toString().stripTrailing() + "\n")
        .collect(Collectors.joining());
  }

  private static String spelled(@Nullable Object cell) {
    if (cell instanceof Double number) {
      double shown = number.isInfinite() ? number : Figures.rounded(number, DIGITS).doubleValue();
      return Words.number(shown, ALL_DIGITS);
    }
    return Words.label(Objects.toString(cell, ""));
  }

  private static int fromPoint(String number) {
    return number.contains(".") ? number.length() - number.indexOf('.') : 0;
  }

  private static int width(String cell) {
    return cell.codePointCount(0, cell.length());
  }
}
