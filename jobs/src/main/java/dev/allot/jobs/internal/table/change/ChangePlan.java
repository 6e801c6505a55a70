package dev.allot.jobs.internal.table.change;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.Names;
import dev.allot.jobs.internal.spec.RowCondition;
import dev.allot.jobs.internal.spec.TableChange;
import dev.allot.jobs.internal.spec.TableSpec;
import dev.allot.jobs.internal.table.WantedColumns;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The changes to some rows, with the columns that they need.
 *
 * @param wanted the columns that the changed rows have
 * @param numbers the wanted numbers, then any others that the changes work on
 * @param stored the columns that are read: the wanted labels, then any that only a {@code where}
 *     names; and the {@code numbers} that are not {@code constants}
 * @param spelling how the labels that are no index spell numbers
 * @param first the position of the first change that acts on these rows
 */
public record ChangePlan(
    WantedColumns wanted,
    List<String> numbers,
    WantedColumns stored,
    Map<String, Double> constants,
    ValueSpelling spelling,
    int first,
    List<ChangeStep> steps)
    implements Serializable {
  /**
   * One change.
   *
   * @param position among all changes of the table
   * @param tested by condition: its column, among the stored labels and then the numbers
   * @param edited the numbers that it changes; a column may be wanted twice
   */
  record ChangeStep(int position, TableChange change, List<Integer> tested, List<Integer> edited)
      implements Serializable {}

  /** Plans a table's changes from the one at {@code first} on. */
  public static ChangePlan of(TableSpec table, WantedColumns wanted, int first) {
    return of(table, wanted, wanted, first);
  }

  /**
   * The same changes, for a reader that wants other columns after the indices. They meet the same
   * rows.
   */
  public ChangePlan forColumns(TableSpec table, WantedColumns others) {
    return of(table, others, wanted, first);
  }

  /**
   * A {@code where} reads a column as labels unless it is one of the numbers that the {@code solve}
   * reads.
   */
  private static ChangePlan of(
      TableSpec table, WantedColumns wanted, WantedColumns solve, int first) {
    List<TableChange> changes = table.changes().inOrder();
    List<String> numbers =
        Stream.concat(
                wanted.numbers().stream(),
                solve.numbers().stream().filter(name -> !wanted.numbers().contains(name)))
            .toList();
    List<String> labels = new ArrayList<>(wanted.labels());
    for (TableChange change : changes.subList(first, changes.size())) {
      for (RowCondition condition : change.where()) {
        if (find(condition.column(), table, labels, solve.numbers()) < 0) {
          labels.add(condition.column());
        }
      }
    }
    List<ChangeStep> steps = new ArrayList<>();
    for (int at = first; at < changes.size(); at++) {
      TableChange change = changes.get(at);
      if (!(change instanceof TableChange.AppendRows)) {
        List<Integer> tested =
            change.where().stream()
                .map(condition -> find(condition.column(), table, labels, numbers))
                .toList();
        steps.add(new ChangeStep(at, change, tested, edited(change, table, numbers)));
      }
    }
    Map<String, Double> constants = table.changes().constants();
    List<String> read = numbers.stream().filter(name -> !constants.containsKey(name)).toList();
    return new ChangePlan(
        wanted,
        numbers,
        new WantedColumns(labels, read, wanted.constants(), wanted.kept()),
        constants,
        new ValueSpelling(solve.labels().size(), table.options().getOrDefault("decimal", "")),
        first,
        List.copyOf(steps));
  }

  /** Whether a {@code where} names a column that the problem does not otherwise read. */
  public boolean needsMoreColumns() {
    return stored.labels().size() > wanted.labels().size();
  }

  /** Refuses a {@code where} that names such a column, if the table does not have it. */
  public void checkColumns(String table, List<String> present) {
    for (ChangeStep step : steps) {
      for (int column : step.tested()) {
        if (column >= wanted.labels().size()
            && isLabel(column)
            && WantedColumns.matches(stored.labels().get(column), present).length == 0) {
          throw noColumn(step.change(), stored.labels().get(column), table, present);
        }
      }
    }
  }

  /** The refusal of a change that names a column which its table lacks. */
  public static BadInput noColumn(
      TableChange change, String column, String table, List<String> present) {
    return change.refusal(
        "%s has no column %s.%s Its columns are: %s."
            .formatted(
                table,
                Names.quoted(column),
                Names.suggestion(column, present),
                Names.listed(present)));
  }

  boolean isLabel(int column) {
    return column < stored.labels().size();
  }

  boolean closesRows() {
    return steps.stream().anyMatch(step -> step.change() instanceof TableChange.CloseRows);
  }

  /** An index also goes by the table's own name for it. */
  private static int find(String name, TableSpec table, List<String> labels, List<String> numbers) {
    int[] found =
        WantedColumns.matches(name, Stream.concat(labels.stream(), numbers.stream()).toList());
    if (found.length == 0) {
      found = WantedColumns.matches(name, labels.stream().map(table::columnOf).toList());
    }
    return found.length == 0 ? -1 : found[0];
  }

  private static List<Integer> edited(TableChange change, TableSpec table, List<String> numbers) {
    if (!(change instanceof TableChange.EditNumber edit)) {
      return List.of();
    }
    String column = Objects.requireNonNull(edit.column());
    int[] found = WantedColumns.matches(column, numbers);
    if (found.length == 0) {
      throw change.refusal(
          "column is %s, and the problem reads no such number from %s.%s It reads: %s."
              .formatted(
                  Names.quoted(column),
                  table.name(),
                  Names.suggestion(column, numbers),
                  Names.listed(numbers)));
    }
    return Arrays.stream(found).boxed().toList();
  }
}
