package dev.allot.jobs.internal.table;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.Names;
import dev.allot.jobs.internal.spec.TableSpec;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The columns that are wanted of a table.
 *
 * @param constants numbers that the problem gives in place of a column; none may also name one
 * @param kept those of the labels that are no index, and only pass to the result
 */
public record WantedColumns(
    List<String> labels, List<String> numbers, List<String> constants, List<String> kept)
    implements Serializable {

  public WantedColumns {
    labels = List.copyOf(labels);
    numbers = List.copyOf(numbers);
    constants = List.copyOf(constants);
    kept = List.copyOf(kept);
  }

  public WantedColumns(List<String> labels, List<String> numbers, List<String> constants) {
    this(labels, numbers, constants, List.of());
  }

  public WantedColumns(List<String> labels, List<String> numbers) {
    this(labels, numbers, List.of());
  }

  /** The same columns, under the names that a table has for them. */
  public WantedColumns asNamedIn(TableSpec table) {
    List<String> own = labels.stream().map(table::columnOf).toList();
    for (int at = 0; at < own.size(); at++) {
      int first = own.stream().map(Names::fold).toList().indexOf(Names.fold(own.get(at)));
      if (first < at) {
        throw new BadInput(
            "%s: the column %s stands for both %s and %s. Give each its own in columns."
                .formatted(
                    table.name(), Names.quoted(own.get(at)), labels.get(first), labels.get(at)));
      }
    }
    return new WantedColumns(own, numbers, constants, kept);
  }

  /** The labels, then the numbers. */
  public List<String> all() {
    return Stream.concat(labels.stream(), numbers.stream()).toList();
  }

  /** Where each of {@link #all} stands among a table's columns. */
  public int[] positionsIn(List<String> present, String table) {
    for (String constant : constants) {
      if (matches(constant, present).length > 0) {
        throw new BadInput(
            ("%s has a column named %s, which the problem gives as a bound. Put it in quotes to mean"
                    + " the column, or spell the number in another way.")
                .formatted(table, constant));
      }
    }
    return all().stream().mapToInt(name -> position(name, present, table)).toArray();
  }

  /** The columns of exactly this name or, if there is none, of this name in another case. */
  public static int[] matches(String name, List<String> present) {
    String folded = Names.fold(name);
    boolean exact = present.contains(name);
    return IntStream.range(0, present.size())
        .filter(
            i -> exact ? present.get(i).equals(name) : Names.fold(present.get(i)).equals(folded))
        .toArray();
  }

  private int position(String name, List<String> present, String table) {
    int[] matches = matches(name, present);
    if (matches.length == 0) {
      List<String> spare = present.stream().filter(c -> matches(c, all()).length == 0).toList();
      throw new BadInput(
          "%s has no column %s.%s Its columns are: %s.%s"
              .formatted(
                  table,
                  Names.quoted(name),
                  Names.suggestion(name, spare),
                  Names.listed(present),
                  labels.contains(name) && !kept.contains(name) && !spare.isEmpty()
                      ? " If one of them is this index, say so: columns: {INDEX: COLUMN}."
                      : ""));
    }
    if (matches.length > 1) {
      throw new BadInput(
          "%s has %d columns named %s. Keep one."
              .formatted(table, matches.length, Names.quoted(name)));
    }
    return matches[0];
  }
}
