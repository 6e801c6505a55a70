package dev.allot.jobs.internal.command.view;

import dev.allot.jobs.internal.format.ResultTable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table for a reader.
 *
 * @param fields in the order shown; a line has the labels among them, and the numbers, in that
 *     order
 * @param parts shown one after another, each in the order of its labels
 */
public record Sheet(String name, List<Field> fields, List<Lines> parts) {
  public static Sheet of(String name, List<Field> labels, List<Field> numbers, Lines lines) {
    return new Sheet(
        name, Stream.concat(labels.stream(), numbers.stream()).toList(), List.of(lines));
  }

  /** The sheets of several constraints as one, which names each and has the columns of all. */
  public static Sheet stacked(String name, List<Sheet> sheets) {
    List<Field> labels = union(sheets, true);
    List<Field> numbers = union(sheets, false);
    List<Lines> parts = new ArrayList<>();
    for (Sheet sheet : sheets) {
      String constraint = sheet.name;
      int[] labelAt = positions(labels, sheet.fields(true));
      int[] numberAt = positions(numbers, sheet.fields(false));
      for (Lines part : sheet.parts) {
        parts.add(part.map(line -> widened(line, constraint, labelAt, numberAt)));
      }
    }
    Field first = Field.text(ResultTable.column("constraint", Field.namesOf(labels)));
    return new Sheet(
        name, Stream.of(List.of(first), labels, numbers).flatMap(List::stream).toList(), parts);
  }

  /** The columns' names. As in a result, a number gains an underscore if its name is taken. */
  public List<String> headers() {
    List<String> taken = new ArrayList<>(Field.namesOf(fields(true)));
    List<String> headers = new ArrayList<>();
    for (Field field : fields) {
      String header = field.isLabel() ? field.name() : ResultTable.column(field.name(), taken);
      headers.add(header);
      taken.add(header);
    }
    return headers;
  }

  /** Puts a line in the order of the columns: a String, a Double, or null where it is empty. */
  public record CellOrder(List<Boolean> isLabel) implements Serializable {
    public List<@Nullable Object> of(SheetLine line) {
      List<@Nullable Object> cells = new ArrayList<>();
      Iterator<String> labels = line.labels().iterator();
      int numbers = 0;
      for (boolean label : isLabel) {
        Object cell = label ? labels.next() : Double.valueOf(line.numbers()[numbers++]);
        cells.add(cell.equals("") || cell.equals(Double.NaN) ? null : cell);
      }
      return cells;
    }
  }

  public CellOrder cells() {
    return new CellOrder(fields.stream().map(Field::isLabel).toList());
  }

  public long count() {
    return parts.stream().mapToLong(Lines::count).sum();
  }

  /** Gives each line's {@link #cells}. */
  public void forEachInOrder(Consumer<List<@Nullable Object>> action) {
    CellOrder cells = cells();
    parts.forEach(part -> part.forEachInOrder(line -> action.accept(cells.of(line))));
  }

  private List<Field> fields(boolean labels) {
    return fields.stream().filter(field -> field.isLabel() == labels).toList();
  }

  private static List<Field> union(List<Sheet> sheets, boolean labels) {
    Map<String, Field> byName = new LinkedHashMap<>();
    for (Sheet sheet : sheets) {
      for (Field field : sheet.fields(labels)) {
        byName.merge(field.name(), field, Field::or);
      }
    }
    return List.copyOf(byName.values());
  }

  private static int[] positions(List<Field> wanted, List<Field> present) {
    return Field.namesOf(wanted).stream().mapToInt(Field.namesOf(present)::indexOf).toArray();
  }

  private static SheetLine widened(
      SheetLine line, String constraint, int[] labelAt, int[] numberAt) {
    Stream<String> labels =
        IntStream.of(labelAt).mapToObj(at -> at < 0 ? "" : line.labels().get(at));
    return new SheetLine(
        Stream.concat(Stream.of(constraint), labels).toList(),
        IntStream.of(numberAt)
            .mapToDouble(at -> at < 0 ? Double.NaN : line.numbers()[at])
            .toArray());
  }
}
