package dev.allot.jobs.internal.command.view;

import dev.allot.jobs.internal.table.label.LabelType;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A column of labels or of numbers, with the type that it has in a catalog's table. */
public record Field(String name, LabelType type, boolean isLabel) {
  public static Field text(String name) {
    return new Field(name, LabelType.TEXT, true);
  }

  public static List<Field> numbers(String... names) {
    return Stream.of(names).map(name -> new Field(name, LabelType.DOUBLE, false)).toList();
  }

  /** The same label columns of two tables. */
  public static List<Field> holdingBoth(List<Field> one, List<Field> other) {
    return IntStream.range(0, one.size()).mapToObj(at -> one.get(at).or(other.get(at))).toList();
  }

  /** Labels of two types are text. */
  Field or(Field other) {
    return equals(other) ? this : text(name);
  }

  public static List<String> namesOf(List<Field> fields) {
    return fields.stream().map(Field::name).toList();
  }
}
