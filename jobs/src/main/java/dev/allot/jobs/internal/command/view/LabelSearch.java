package dev.allot.jobs.internal.command.view;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.Names;
import dev.allot.jobs.internal.format.ResultFiles;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the labels of a condition in a result, so that a slip does not pass for "no rows". */
final class LabelSearch {
  private LabelSearch() {}

  /** A text with commas is one label if the result has that label, and otherwise a list. */
  static Set<String> resolve(
      LineReader reader, List<StoredTable> tables, String column, List<String> texts) {
    if (texts.isEmpty()) {
      throw new BadInput("--where gives no label for " + column + ". Give one or more.");
    }
    List<String> wanted =
        Stream.concat(texts.stream(), texts.stream().flatMap(LabelSearch::parts)).toList();
    // Prices have every label of their columns, and fewer rows than the flows.
    List<StoredTable> holders =
        tables.stream()
            .filter(table -> !table.labels(List.of(column)).isEmpty())
            .sorted(Comparator.comparing(table -> !isPrices(table)))
            .toList();
    Set<String> seen = new TreeSet<>();
    for (StoredTable table : holders) {
      if (!seen.containsAll(labelsOf(texts, seen))) {
        Lines labels = reader.listed(Projection.of(table, table.labels(List.of(column))));
        String[] found =
            labels.fold(
                lines -> nearest(wanted, distinct(lines)),
                (one, other) -> nearest(wanted, Stream.concat(Stream.of(one), Stream.of(other))));
        seen.addAll(List.of(found));
      }
    }
    Set<String> labels = labelsOf(texts, seen);
    for (String label : labels.stream().filter(label -> !seen.contains(label)).toList()) {
      String hint =
          label.contains("=")
              ? " Give one --where for each column."
              : Names.suggestion(label, seen);
      String absent = "No row of the result has %s=%s.".formatted(column, Names.quoted(label));
      // A mode that carries nothing, for one, is in no table of the result.
      if (hint.isEmpty() && !isPrices(holders.get(0))) {
        reader.engine().progress().warn(absent);
      } else {
        throw new BadInput(absent + (hint.isEmpty() ? " Check --where." : hint));
      }
    }
    return labels;
  }

  private static boolean isPrices(StoredTable table) {
    return table.name().startsWith(ResultFiles.PRICES + "/");
  }

  private static Set<String> labelsOf(List<String> texts, Set<String> seen) {
    Set<String> labels = new LinkedHashSet<>();
    texts.forEach(
        text -> labels.addAll(seen.contains(text) ? List.of(text) : parts(text).toList()));
    return labels;
  }

  private static Stream<String> parts(String text) {
    return Stream.of(text.split(",", -1)).map(String::strip);
  }

  private static Stream<String> distinct(Iterator<SheetLine> lines) {
    Set<String> labels = new HashSet<>();
    lines.forEachRemaining(line -> labels.add(line.labels().get(0)));
    return labels.stream();
  }

  /** For each wanted label, itself or else the nearest, if any. */
  private static String[] nearest(List<String> wanted, Stream<String> present) {
    Set<String> labels = present.collect(Collectors.toCollection(TreeSet::new));
    return Names.sameOrNearest(wanted, labels).toArray(String[]::new);
  }
}
