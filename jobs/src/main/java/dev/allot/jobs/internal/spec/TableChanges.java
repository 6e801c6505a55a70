package dev.allot.jobs.internal.spec;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What a scenario does to one table.
 *
 * @param constants columns that the table lacks, each with the number that its rows start from; NaN
 *     for empty
 * @param hasKeysOfCells whether it stands in for an absent table, with a row for each key of a
 *     usable cell
 */
public record TableChanges(
    List<TableChange> inOrder, Map<String, Double> constants, boolean hasKeysOfCells)
    implements Serializable {
  public static final TableChanges NONE = new TableChanges(List.of(), Map.of(), false);

  public boolean isEmpty() {
    return inOrder.isEmpty();
  }

  public List<TableSpec> appended() {
    return inOrder.stream()
        .flatMap(
            change ->
                change instanceof TableChange.AppendRows append
                    ? Stream.of(append.rows())
                    : Stream.empty())
        .toList();
  }

  TableChanges then(TableChange change) {
    return new TableChanges(
        Stream.concat(inOrder.stream(), Stream.of(change)).toList(), constants, hasKeysOfCells);
  }

  TableChanges withConstant(String column, double number) {
    Map<String, Double> more = new TreeMap<>(constants);
    more.put(column, number);
    return new TableChanges(inOrder, more, hasKeysOfCells);
  }

  TableChanges onKeysOfCells() {
    return new TableChanges(inOrder, constants, true);
  }
}
