package dev.allot.jobs.internal.report;

import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.format.ResultLayout;
import dev.allot.jobs.internal.format.summary.Highlight;
import dev.allot.jobs.internal.format.summary.Highlights;
import dev.allot.jobs.internal.format.summary.Ranking;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;

/** The parts of the report that tell prices in words. */
final class PriceSections {
  private final RunOutcome outcome;
  private final ResultLayout layout;
  private final List<ConstraintSpec> constraints;
  private final Highlights highlights;
  private final Html html;

  PriceSections(RunOutcome outcome, Html html) {
    this.outcome = outcome;
    this.layout = outcome.layout();
    this.constraints = layout.problem().constraints();
    this.highlights = outcome.writeResult().highlights();
    this.html = html;
  }

  void bindingLimits() {
    html.section("limits", "What holds the plan back");
    // Limits come before equalities, and the dearest first.
    List<Integer> priced =
        outcome.statedConstraints().stream()
            .filter(constraint -> binding(constraint).count() > 0 && !isBalance(constraint))
            .sorted(
                Comparator.comparing(this::isEquality)
                    .thenComparing(constraint -> -binding(constraint).kept().get(0).score()))
            .toList();
    if (priced.isEmpty()) {
      html.note(
          outcome.totals().unpriced() > 0
              ? "Whole flows and lots that needed a search have no prices."
              : layout.hasBalance()
                  ? "No limit has a price."
                  : "No row has a price: no change of the targets can improve the objective.");
    } else {
      html.note(
          "A row's price is the best that raising its target by 1 can do to the objective."
              + " It may do worse, or leave no feasible plan: solve again to know."
              + (outcome.statedConstraints().stream().allMatch(this::isEquality)
                  ? " Where totals must agree, one target cannot move alone: read the differences"
                      + " between prices."
                  : ""));
    }
    priced.forEach(constraint -> prices(constraints.get(constraint), binding(constraint)));
    html.close();
  }

  /** A balance is no limit, so its prices stand apart from those that suggest what to enlarge. */
  void balancePrices() {
    List<Integer> priced =
        outcome.statedConstraints().stream()
            .filter(constraint -> binding(constraint).count() > 0 && isBalance(constraint))
            .toList();
    if (priced.isEmpty()) {
      return;
    }
    html.section("balances", "What goods are worth on the way");
    html.note(
        "A balance passes goods on, so there is nothing here to enlarge. Its price is what goods"
            + " are worth at that place: the best that taking 1 more out there can do to the"
            + " objective.");
    priced.forEach(constraint -> prices(constraints.get(constraint), binding(constraint)));
    html.close();
  }

  private void prices(ConstraintSpec constraint, Ranking binding) {
    html.element(
        "h3",
        (constraint.name() + " (" + constraint.sense() + "): ")
            + (Words.count(binding.count(), "row") + " with a price"));
    html.open("ol", "class", "prices");
    for (Highlight row : binding.kept()) {
      boolean maximise = layout.problem().maximise();
      boolean helps = (row.numbers()[2] > 0) == maximise;
      String verb = maximise ? (helps ? "gains" : "loses") : (helps ? "saves" : "costs");
      html.open("li").open("span").text(oneMore(constraint));
      if (!constraint.by().isEmpty()) {
        List<String> names = constraint.key().names();
        html.text(" at ")
            .element("b", place(names, row.labels()), "title", Words.key(names, row.labels()));
      }
      html.text(" " + verb + (helps ? " at most " : " at least "))
          .element("b", Words.money(row.score()))
          .close();
      html.bar(row.score() / binding.kept().get(0).score(), helps ? "good" : "bad");
      html.element("span", targetOf(constraint, row.numbers()[0]), "class", "aside").close();
    }
    html.close();
    tellRest(binding, constraint);
  }

  /** A weighted row counts hours or tonnes, which only its constraint's name tells. */
  private static String oneMore(ConstraintSpec constraint) {
    if (constraint.key().isBalance()) {
      return constraint.weight() == null ? "One more unit taken out" : "Taking out 1 more";
    }
    return constraint.weight() == null ? "One more unit" : "Raising " + constraint.name() + " by 1";
  }

  private static String targetOf(ConstraintSpec constraint, double target) {
    if (!constraint.key().isBalance() || !constraint.sense().equals("=")) {
      return "target " + PageNumbers.amount(target);
    }
    return target == 0
        ? "passes all on"
        : (target > 0 ? "demand " : "supply ") + PageNumbers.amount(Math.abs(target));
  }

  private void tellRest(Ranking ranking, ConstraintSpec constraint) {
    if (ranking.count() > ranking.kept().size()) {
      html.note("The rest are in prices/" + constraint.name() + "/.");
    }
  }

  private Ranking binding(int constraint) {
    return highlights.constraint(constraint).binding();
  }

  private boolean isBalance(int constraint) {
    return constraints.get(constraint).key().isBalance();
  }

  private boolean isEquality(int constraint) {
    return constraints.get(constraint).sense().equals("=");
  }

  /** A name speaks for itself, but a number needs its index: "Reno · week 2". */
  private static String place(List<String> names, List<String> labels) {
    StringJoiner place = new StringJoiner(" · ");
    for (int at = 0; at < names.size(); at++) {
      boolean isName = labels.get(at).codePoints().anyMatch(Character::isLetter);
      place.add(isName ? labels.get(at) : names.get(at) + " " + labels.get(at));
    }
    return place.toString();
  }
}
