package dev.allot.jobs.internal.command.view;

import dev.allot.jobs.internal.source.TableOpener;
import dev.allot.jobs.internal.source.parquet.ParquetFile;
import dev.allot.jobs.internal.source.registry.DataFiles;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.table.DataFile;
import dev.allot.jobs.internal.table.label.LabelType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.parquet.format.SchemaElement;

/**
 * One Parquet table of a result, with the columns that its footer names.
 *
 * @param name its folder within the result
 */
public record StoredTable(String name, List<String> files, List<Field> fields) {
  /** Among the numbers of the flows. Those that are kept follow. */
  public static final int FLOW = 0;

  public static final int UNIT_COST = 1;

  /** The columns after its {@code key} are numbers if their type is, and labels otherwise. */
  static StoredTable open(Engine engine, String name, List<String> files, int key) {
    List<String> first = files.subList(0, 1);
    DataFile file = DataFiles.named(first, engine.hadoop()).get(0);
    List<String> names =
        ParquetFile.topColumns(ParquetFile.footer(file, engine.hadoop())).stream()
            .map(SchemaElement::getName)
            .toList();
    List<LabelType> types = TableOpener.open(name, first, names, List.of(), engine).labelTypes();
    List<Field> fields = new ArrayList<>();
    for (int at = 0; at < names.size(); at++) {
      LabelType type = types.get(at);
      boolean isNumber = type.isInteger() || type == LabelType.FLOAT || type == LabelType.DOUBLE;
      fields.add(new Field(names.get(at), type, at < key || !isNumber));
    }
    return new StoredTable(name, files, fields);
  }

  /**
   * The flows, in which a kept column of numbers is one of labels if the user names it as such, or
   * if it has ids too long for a number.
   */
  StoredTable withIds(Engine engine, Predicate<String> isNamed) {
    List<Field> typed = new ArrayList<>(fields);
    for (Field kept : numbers().subList(UNIT_COST + 1, numbers().size())) {
      if (isNamed.test(kept.name()) || (kept.type().isInteger() && hasLongValues(engine, kept))) {
        typed.set(fields.indexOf(kept), new Field(kept.name(), kept.type(), true));
      }
    }
    return new StoredTable(name, files, typed);
  }

  private boolean hasLongValues(Engine engine, Field field) {
    return TableOpener.open(name, files, List.of(field.name()), List.of(), engine).splits().stream()
        .map(split -> split.range(0))
        .filter(Objects::nonNull)
        .flatMap(range -> Stream.of(range.least(), range.greatest()))
        .anyMatch(value -> value.replace("-", "").length() > Figures.MOST_DIGITS);
  }

  public List<Field> labels() {
    return fields.stream().filter(Field::isLabel).toList();
  }

  public List<Field> numbers() {
    return fields.stream().filter(field -> !field.isLabel()).toList();
  }

  /** Those of the named label columns that it has, in the order named. */
  public List<Field> labels(Collection<String> names) {
    return names.stream()
        .flatMap(name -> labels().stream().filter(field -> field.name().equals(name)))
        .toList();
  }

  public StoredTable without(Field field) {
    return new StoredTable(name, files, fields.stream().filter(own -> !own.equals(field)).toList());
  }
}
