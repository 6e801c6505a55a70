package dev.allot.jobs.internal.command.view;

import dev.allot.jobs.internal.source.TableOpener;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.table.InputSplit;
import dev.allot.jobs.internal.table.Table;
import dev.allot.jobs.internal.verify.keyed.KeyedTable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What is read of a table: some of its label columns, and {@code width} numbers that a formula
 * makes of each row's own.
 *
 * @param test which rows are wanted; null for all, whose count the footers then tell
 */
public record Projection(
    StoredTable table, List<Field> labels, int width, RowFormula formula, @Nullable RowTest test) {
  /** Sets the same places of {@code shown} for every row; the others stay 0. */
  public interface RowFormula extends Serializable {
    void apply(double[] stored, double[] shown);
  }

  /** Judges a row by the numbers that the formula has made of it. */
  public interface RowTest extends Serializable {
    boolean passes(double[] shown);
  }

  public Projection(StoredTable table, List<Field> labels, int width, RowFormula formula) {
    this(table, labels, width, formula, null);
  }

  /** The stored numbers at these positions. */
  public static Projection of(StoredTable table, List<Field> labels, int... positions) {
    return new Projection(
        table,
        labels,
        positions.length,
        (stored, shown) -> Arrays.setAll(shown, at -> stored[positions[at]]));
  }

  public Projection only(RowTest wanted) {
    return new Projection(table, labels, width, formula, wanted);
  }

  /** The rows that meet those conditions whose columns the table has. */
  KeyedTable open(Engine engine, Map<String, Set<String>> where) {
    List<String> columns = new ArrayList<>(Field.namesOf(labels));
    Map<Integer, Set<String>> conditions = new HashMap<>();
    for (String column : Field.namesOf(table.labels(where.keySet()))) {
      if (!columns.contains(column)) {
        columns.add(column);
      }
      conditions.put(columns.indexOf(column), Set.copyOf(where.get(column)));
    }
    List<String> numbers = Field.namesOf(table.numbers());
    Table.Files files = TableOpener.open(table.name(), table.files(), columns, numbers, engine);
    List<InputSplit> splits = new ArrayList<>();
    for (InputSplit split : files.splits()) {
      splits.add(
          new ProjectedSplit(split, columns.size(), numbers.size(), conditions, formula, test));
    }
    List<Integer> slots = IntStream.range(0, labels.size()).boxed().toList();
    return new KeyedTable(
        new Table.Files(table.name(), files.labelTypes().subList(0, slots.size()), splits),
        new KeyedTable.Form(0, slots, width, false));
  }
}
