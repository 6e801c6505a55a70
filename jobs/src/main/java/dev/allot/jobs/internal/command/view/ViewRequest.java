package dev.allot.jobs.internal.command.view;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.Names;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.table.WantedColumns;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which rows and sums a user asks for, in the user's own spelling.
 *
 * @param where by column: labels, or lists of them with commas
 * @param by null for no sums, and empty for a grand total
 * @param top how many lines the screen gets
 * @param mostOnDriver a table of more rows is read by tasks, and comes to the driver in such parts
 */
public record ViewRequest(
    Map<String, List<String>> where, @Nullable List<String> by, int top, long mostOnDriver) {
  private static final int MOST_ON_SCREEN = 10_000;

  /**
   * The driver reads a million rows about as soon as Spark starts, if a third of its heap holds
   * them.
   */
  private static final long MOST_ON_DRIVER =
      Math.min(1_000_000, Runtime.getRuntime().maxMemory() / 2000);

  public ViewRequest {
    if (top < 0 || top > MOST_ON_SCREEN) {
      throw new BadInput("--top is " + top + ". Give 0 to " + MOST_ON_SCREEN + ".");
    }
  }

  public ViewRequest(Map<String, List<String>> where, @Nullable List<String> by, int top) {
    this(where, by, top, MOST_ON_DRIVER);
  }

  /** Whether it filters or sums by this column. */
  boolean names(String column) {
    Stream<String> summed = by == null ? Stream.empty() : by.stream();
    return Stream.concat(where.keySet().stream(), summed)
        .map(Names::fold)
        .anyMatch(Names.fold(column)::equals);
  }

  /** The columns of {@code by}, as the tables spell them. */
  public Optional<List<String>> columnsToSumBy(List<StoredTable> shown) {
    return Optional.ofNullable(by)
        .map(names -> names.stream().map(name -> column("--by", name, shown)).distinct().toList());
  }

  /**
   * A reader of the rows that {@code where} lets pass.
   *
   * @param shown one of these must have each column
   * @param all one of these must have each label
   */
  public LineReader reader(Engine engine, List<StoredTable> shown, List<StoredTable> all) {
    LineReader whole = new LineReader(engine, Map.of(), mostOnDriver);
    Map<String, Set<String>> passing = new LinkedHashMap<>();
    where.forEach(
        (name, texts) -> {
          String column = column("--where", name, shown);
          passing
              .computeIfAbsent(column, absent -> new LinkedHashSet<>())
              .addAll(LabelSearch.resolve(whole, all, column, texts));
        });
    return new LineReader(engine, passing, mostOnDriver);
  }

  private static String column(String option, String name, List<StoredTable> tables) {
    List<String> known =
        tables.stream()
            .flatMap(table -> Field.namesOf(table.labels()).stream())
            .distinct()
            .toList();
    int[] matches = WantedColumns.matches(name, known);
    if (matches.length == 0) {
      throw new BadInput(
          "%s names %s, which is no column of labels here.%s %s"
              .formatted(
                  option,
                  Names.quoted(name),
                  Names.suggestion(name, known),
                  known.isEmpty() ? "There are none." : "They are: " + Names.listed(known) + "."));
    }
    return known.get(matches[0]);
  }
}
