package dev.allot.jobs.internal.command.why;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.Names;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.spec.RowCondition;
import dev.allot.jobs.internal.spec.RowKey;
import dev.allot.jobs.internal.table.WantedColumns;
import java.io.Serializable;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The labels that were asked about.
 *
 * @param labels by an index, or by a balance's own name, spelt as the problem spells it
 */
record Question(ProblemSpec problem, Map<String, RowCondition> labels) implements Serializable {
  static Question of(ProblemSpec problem, Map<String, List<String>> asked) {
    List<String> names =
        Stream.concat(
                problem.indices().stream(),
                problem.constraints().stream()
                    .flatMap(constraint -> constraint.key().names().stream()))
            .distinct()
            .toList();
    Map<String, RowCondition> labels = new LinkedHashMap<>();
    asked.forEach(
        (written, some) -> {
          int[] found = WantedColumns.matches(written, names);
          if (found.length == 0) {
            throw new BadInput(
                "%s is no index of the problem.%s Give one of: %s."
                    .formatted(
                        Names.quoted(written),
                        Names.suggestion(written, names),
                        Names.listed(names)));
          }
          if (some.isEmpty() || some.contains("")) {
            throw new BadInput(
                "%s has no label. Write %s=LABEL."
                    .formatted(Names.quoted(written), names.get(found[0])));
          }
          labels.merge(
              names.get(found[0]),
              RowCondition.oneOf(names.get(found[0]), List.copyOf(some)),
              (one, other) ->
                  RowCondition.oneOf(
                      one.column(),
                      Stream.concat(one.labels().stream(), other.labels().stream()).toList()));
        });
    if (labels.isEmpty()) {
      throw new BadInput(
          "Say which rows to explain, with a label for one or more of: "
              + Names.listed(names)
              + ".");
    }
    return new Question(problem, labels);
  }

  /**
   * The labels that a constraint's key has a place for, by that place. In a balance, an index also
   * fills the place that it stands for: those of the inflow side or, if there is none, the
   * outflow's.
   */
  Map<Integer, RowCondition> onKey(int constraint) {
    RowKey key = problem.constraints().get(constraint).key();
    List<Integer> side = asksWhatLeaves(constraint) ? key.outflow() : key.by();
    Map<Integer, RowCondition> placed = new TreeMap<>();
    for (int place = 0; place < side.size(); place++) {
      RowCondition condition =
          labels.getOrDefault(
              key.names().get(place), labels.get(problem.indices().get(side.get(place))));
      if (condition != null) {
        placed.put(place, condition);
      }
    }
    return placed;
  }

  boolean asksWhatLeaves(int constraint) {
    RowKey key = problem.constraints().get(constraint).key();
    return namesAny(key.outflow(), key.by()) && !namesAny(key.by(), key.outflow());
  }

  /**
   * The labels that a constraint's key has no place for, by index; -1 holds a name that is none.
   */
  Map<Integer, RowCondition> onCells(int constraint) {
    Collection<RowCondition> placed = onKey(constraint).values();
    Map<Integer, RowCondition> rest = new TreeMap<>();
    labels.forEach(
        (name, condition) -> {
          if (!placed.contains(condition)) {
            rest.put(problem.indices().indexOf(name), condition);
          }
        });
    return rest;
  }

  /** The constraints whose rows it may be about. */
  List<Integer> candidates() {
    List<Integer> able =
        IntStream.range(0, problem.ownConstraints().size())
            .filter(at -> !onCells(at).containsKey(-1))
            .boxed()
            .toList();
    List<Integer> named = able.stream().filter(at -> !onKey(at).isEmpty()).toList();
    return named.isEmpty() ? able : named;
  }

  /** Such as {@code store=S7, week=3}. */
  String describe() {
    return labels.values().stream().map(RowCondition::describe).collect(Collectors.joining(", "));
  }

  private boolean namesAny(List<Integer> indices, List<Integer> except) {
    return indices.stream()
        .anyMatch(
            index -> !except.contains(index) && labels.containsKey(problem.indices().get(index)));
  }
}
