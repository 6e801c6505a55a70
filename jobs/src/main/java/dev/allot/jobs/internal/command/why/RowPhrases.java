package dev.allot.jobs.internal.command.why;

import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.ProblemSpec;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Names rows and cells, and says how a row stands to its target. */
final class RowPhrases {
  private static final int DIGITS = 6;

  private final ProblemSpec problem;

  /** The labels of the row that is being explained, by name, which need not be said again. */
  private final Map<String, String> known = new HashMap<>();

  RowPhrases(ProblemSpec problem) {
    this.problem = problem;
  }

  void forgetLabels() {
    known.clear();
  }

  void omitLabelsOf(PricedRow row) {
    List<String> names = row.spec(problem).key().names();
    for (int at = 0; at < names.size(); at++) {
      known.put(names.get(at), row.name().key().get(at));
    }
  }

  String state(PricedRow row) {
    ConstraintSpec spec = row.spec(problem);
    String total = figure(row.total());
    String target = figure(row.target());
    double miss = row.shortage(problem) + row.excess(problem);
    if (miss > 0) {
      return "has %s of %s: it is %s %s%s"
          .formatted(
              total,
              target,
              figure(miss),
              row.shortage(problem) > 0 ? "short" : "over",
              Double.isNaN(row.dual())
                  ? ""
                  : ", at a penalty of " + figure(Math.abs(row.dual())) + " a unit");
    }
    if (spec.key().isBalance()) {
      return row.total() == 0
          ? "passes on all that it gets"
          : (row.total() > 0 ? "takes in %s more than it sends" : "sends %s more than it takes in")
              .formatted(figure(Math.abs(row.total())));
    }
    if (spec.hasLots()) {
      return (row.total() > row.target()
              ? "carries %s, and buys lots for what is past %s"
              : "carries %s, within the %s that needs no lot")
          .formatted(total, target);
    }
    if (!spec.sense().equals("<=")) {
      return total.equals(target)
          ? "gets all of its " + target
          : "gets %s, and needs %s".formatted(total, target);
    }
    return Double.isInfinite(row.target())
        ? "uses %s, and has no limit".formatted(total)
        : (row.lacksRoomFor(0, problem) ? "is full, with %s of %s" : "has room: it uses %s of %s")
            .formatted(total, target);
  }

  String priced(PricedRow row) {
    String price = figure(Math.abs(row.dual()));
    if (row.spec(problem).isStayNear()) {
      return "stay_near %s %s for a unit more by %s"
          .formatted(row.dual() < 0 ? "charges" : "gives back", price, key(row.name()));
    }
    if (row.spec(problem).key().isBalance()) {
      return "a unit is worth %s at %s".formatted(figure(row.dual()), key(row.name()));
    }
    if (row.shortage(problem) > 0) {
      return "%s is short, at a penalty of %s".formatted(name(row.name()), price);
    }
    boolean isLimit =
        !row.isListed() || row.spec(problem).sense().equals("<=") || row.excess(problem) > 0;
    return isLimit
        ? limit(row) + ", at a price of " + price
        : "%s has the price %s".formatted(name(row.name()), figure(problem.sign() * row.dual()));
  }

  /** Why a row has no room. */
  String limit(PricedRow row) {
    ConstraintSpec spec = row.spec(problem);
    if (spec.isStayNear()) {
      return "stay_near holds %s to its earlier flow, %s"
          .formatted(key(row.name()), figure(row.target()));
    }
    if (!row.isListed()) {
      return "%s has no row for %s".formatted(Words.label(spec.name()), key(row.name()));
    }
    String name = name(row.name());
    if (spec.hasLots()) {
      return name + (row.total() == 0 ? " has bought no lot" : " pays for its lots");
    }
    if (row.excess(problem) > 0) {
      return "%s is %s over its %s"
          .formatted(name, figure(row.excess(problem)), figure(row.target()));
    }
    if (spec.sense().equals("=") && row.target() != 0 && row.lacksRoomFor(0, problem)) {
      return "%s has all of its %s".formatted(name, figure(row.target()));
    }
    if (row.dual() > 0 && !spec.isPlainSum()) {
      return "%s must reach %s".formatted(name, figure(row.target()));
    }
    if (Double.isNaN(row.dual()) && !row.lacksRoomFor(0, problem)) {
      return "%s has too little room (it uses %s of %s)"
          .formatted(name, figure(row.total()), figure(row.target()));
    }
    return row.target() == 0 && spec.isPlainSum()
        ? name + " allows none"
        : "%s is full (%s of %s)".formatted(name, figure(row.total()), figure(row.target()));
  }

  String labels(PricedCell cell) {
    return unsaid(problem.indices(), cell.labels());
  }

  String name(RowName row) {
    return Words.label(problem.constraints().get(row.constraint()).name())
        + (row.key().isEmpty() ? "" : " for " + key(row));
  }

  String key(RowName row) {
    return unsaid(problem.constraints().get(row.constraint()).key().names(), row.key());
  }

  /** The labels that are not {@link #known}; all of them, if each is. */
  private String unsaid(List<String> names, List<String> labels) {
    List<Integer> fresh =
        IntStream.range(0, names.size())
            .filter(at -> !labels.get(at).equals(known.get(names.get(at))))
            .boxed()
            .toList();
    List<Integer> shown =
        fresh.isEmpty() ? IntStream.range(0, names.size()).boxed().toList() : fresh;
    return shown.stream()
        .map(at -> Words.label(names.get(at)) + "=" + Words.label(labels.get(at)))
        .collect(Collectors.joining(", "));
  }

  static String figure(double value) {
    return Words.number(value + 0.0, DIGITS);
  }
}
