package dev.allot.jobs.internal.spec;

import dev.allot.jobs.internal.base.Names;
import dev.allot.jobs.internal.base.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The checks that need no table, for a problem file and for the DataFrame API alike. Each returns
 * the value that it accepted. Those of one constraint are in {@link ConstraintBuilder}.
 */
public final class SpecChecks {
  private static final int MOST_INDICES = 30;
  private static final int MOST_CONSTRAINTS = 60;

  private SpecChecks() {}

  public static List<String> indices(List<String> written, Refusals refusals) {
    count("indices", written.size(), MOST_INDICES, refusals);
    List<String> indices = distinct("indices", written, refusals);
    for (String name : indices) {
      if (!canNameAColumn(name)) {
        throw refusals.of(
            "indices",
            Names.quoted(name) + " cannot name an index. Write indices: [plant, store].");
      }
    }
    return indices;
  }

  public static double tolerance(double share, Refusals refusals) {
    if (!(share >= 0 && share < 1)) {
      throw refusals.of("tolerance", badTolerance(Words.number(share)));
    }
    return share;
  }

  /** One capacity or minimum for all cells. */
  public static ProblemSpec.Bound bound(
      String key, String written, double number, Refusals refusals) {
    if (!(Rounding.meant(number, false) >= 0)) {
      throw refusals.of(
          key,
          "%s is %s. Give a column's name, or a number of 0 or more."
              .formatted(key, Names.quoted(written)));
    }
    return new ProblemSpec.Bound(written, number);
  }

  /** The cost table's columns that the flows carry too. None may have the name of another. */
  public static List<String> keep(List<String> written, List<String> indices, Refusals refusals) {
    List<String> keep = distinct("keep", written, refusals);
    List<String> own = new ArrayList<>();
    for (String column : List.of("flow", "unit_cost")) {
      String name = column;
      while (positionOf(name, indices) >= 0) {
        name += "_";
      }
      own.add(name);
    }
    for (String name : keep) {
      String fault = null;
      if (!canNameAColumn(name)) {
        fault = "cannot name a column. Write keep: [freight, co2].";
      } else if (positionOf(name, indices) >= 0) {
        fault = "is an index, and the flows have every index. Leave it out.";
      } else if (positionOf(name, own) >= 0) {
        fault =
            "is the name of a column that the flows always have. Leave it out, or rename it in sql.";
      }
      if (fault != null) {
        throw refusals.of("keep", "keep names %s, which %s".formatted(Names.quoted(name), fault));
      }
    }
    return keep;
  }

  public static void constraintCount(int count, Refusals refusals) {
    count("constraints", count, MOST_CONSTRAINTS, refusals);
  }

  /** Refuses a constraint that has the name of an earlier one. */
  public static ConstraintSpec newlyNamed(
      ConstraintSpec constraint, List<ConstraintSpec> earlier, Refusals refusals) {
    String folded = Names.fold(constraint.name());
    if (earlier.stream().anyMatch(other -> Names.fold(other.name()).equals(folded))) {
      throw refusals.of(
          "name",
          "two constraints are named %s. Rename one.".formatted(Names.quoted(constraint.name())));
    }
    return constraint;
  }

  /** The table, with the keys of its {@code columns} spelt as {@code indices} spells them. */
  public static TableSpec columns(TableSpec table, List<String> indices, Refusals refusals) {
    Map<String, String> columns = new HashMap<>();
    table
        .columns()
        .forEach(
            (written, column) -> {
              int index = positionOf(written, indices);
              if (index < 0) {
                throw refusals.of(
                    "columns",
                    ("columns names %s, which is no index.%s Write {index: its column}, and name a"
                            + " column of numbers with value. The indices are: %s.")
                        .formatted(
                            Names.quoted(written),
                            Names.suggestion(written, indices),
                            Names.listed(indices)));
              }
              if (columns.put(indices.get(index), column) != null) {
                throw refusals.of("columns", twice("columns", written));
              }
            });
    return table.withColumns(Map.copyOf(columns));
  }

  /** The one of the words that the text spells, whatever its case. */
  static String word(String key, String text, List<String> words, Refusals refusals) {
    int position = positionOf(text, words);
    if (position < 0) {
      throw refusals.of(
          key,
          "%s is %s. Give one of: %s.%s"
              .formatted(
                  key, Names.quoted(text), Names.listed(words), Names.suggestion(text, words)));
    }
    return words.get(position);
  }

  /** The names of a list, in their one Unicode form. None may be there twice. */
  static List<String> distinct(String key, List<String> written, Refusals refusals) {
    List<String> names = written.stream().map(Names::normalized).toList();
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(Names.fold(name))) {
        throw refusals.of(key, twice(key, name));
      }
    }
    return names;
  }

  /** Where a name stands among others, whatever its case and spacing; -1 if it does not. */
  static int positionOf(String name, List<String> names) {
    return names.stream().map(Names::fold).toList().indexOf(Names.fold(name));
  }

  /** A comma or semicolon gives away a list that lacks its brackets. */
  static boolean canNameAColumn(String name) {
    return !name.isEmpty()
        && name.chars().noneMatch(c -> c == ',' || c == ';' || Character.isISOControl(c));
  }

  static String badTolerance(String written) {
    return "tolerance is %s. Give a share from 0 to below 1, such as 1e-6."
        .formatted(Names.quoted(written));
  }

  private static String twice(String key, String name) {
    return "%s names %s twice. Keep one.".formatted(key, Names.quoted(name));
  }

  private static void count(String key, int count, int most, Refusals refusals) {
    if (count == 0 || count > most) {
      throw refusals.of(
          key,
          "there are %d %s. Give at least 1, and at most the limit of %d."
              .formatted(count, key, most));
    }
  }
}
