package dev.allot.jobs.internal.report;

import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.format.IndexRoles;
import dev.allot.jobs.internal.format.summary.ConstraintSums;
import dev.allot.jobs.internal.format.summary.Highlight;
import dev.allot.jobs.internal.format.summary.Highlights;
import dev.allot.jobs.internal.format.summary.LabelSums;
import dev.allot.jobs.internal.format.summary.LabelSums.LabelSum;
import dev.allot.jobs.internal.format.summary.Ranking;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The report's part on the rows that the plan misses: where, and the largest. */
record ShortageSection(RunOutcome outcome, Html html) {
  private static final int LABELS_SHOWN = 8;

  /** By the name of each constraint that may fall short, the share of its units that is served. */
  Map<String, Double> fillRates() {
    Map<String, Double> rates = new LinkedHashMap<>();
    for (int at : outcome.statedConstraints()) {
      ConstraintSpec spec = outcome.constraint(at);
      Highlights.OfConstraint rows = outcome.highlights().constraint(at);
      if (spec.under().isPenalised() && spec.weight() == null && rows.sums().rows() > 0) {
        rates.put(spec.name(), fillRate(rows.under().sum(), rows.sums().asked()));
      }
    }
    return rates;
  }

  void write() {
    List<Integer> missed =
        outcome.statedConstraints().stream()
            .filter(at -> under(at).count() + over(at).count() > 0)
            .toList();
    if (missed.isEmpty()) {
      return;
    }
    boolean isShort = missed.stream().anyMatch(at -> under(at).count() > 0);
    boolean isOver = missed.stream().anyMatch(at -> over(at).count() > 0);
    html.section(
        "shortages", isOver ? isShort ? "Shortages and excesses" : "Excesses" : "Shortages");
    html.note("The plan misses these rows and pays their penalty.");
    for (int at : missed) {
      if (under(at).count() > 0) {
        heading(outcome.constraint(at), under(at), "short");
        sums(outcome.constraint(at), outcome.highlights().constraint(at).sums());
        largest(outcome.constraint(at), under(at), "short");
      }
      if (over(at).count() > 0) {
        heading(outcome.constraint(at), over(at), "over");
        largest(outcome.constraint(at), over(at), "over");
      }
    }
    html.close();
  }

  private void heading(ConstraintSpec constraint, Ranking misses, String word) {
    html.element(
        "h3",
        "%s: %s %s, in %s"
            .formatted(
                constraint.name(),
                PageNumbers.amount(misses.sum()),
                word,
                Words.count(misses.count(), "row")));
  }

  private void sums(ConstraintSpec constraint, ConstraintSums sums) {
    html.open("div", "class", "cards");
    for (int index : new IndexRoles(outcome.layout()).placeFirst(constraint)) {
      String name = constraint.key().names().get(constraint.by().indexOf(index));
      LabelSums byLabel = sums.shortages(index);
      List<LabelSum> missed =
          byLabel.all().stream()
              .filter(sum -> sum.first() > 0)
              .sorted(LabelSum.largestBy(LabelSum::first))
              .toList();
      html.open("div", "class", "card").element("h4", "By " + name);
      for (LabelSum sum : missed.subList(0, Math.min(missed.size(), LABELS_SHOWN))) {
        String filled =
            sum.second() > 0
                ? PageNumbers.filled(fillRate(sum.first(), sum.second())) + " filled"
                : "";
        html.share(
            sum.label(),
            filled,
            Words.number(sum.first(), 4),
            sum.first() / missed.get(0).first(),
            "bad");
      }
      if (byLabel.isTooMany()) {
        html.note(PageNumbers.tooMany("labels", constraint.name(), List.of(name)));
      } else if (missed.size() > LABELS_SHOWN) {
        double rest = missed.stream().skip(LABELS_SHOWN).mapToDouble(LabelSum::first).sum();
        html.note(
            "And %s short at %s more."
                .formatted(PageNumbers.amount(rest), Words.count(missed.size() - LABELS_SHOWN)));
      }
      html.close();
    }
    html.close();
  }

  private void largest(ConstraintSpec constraint, Ranking misses, String word) {
    List<String> header = new ArrayList<>(constraint.key().names());
    header.add("Target");
    header.add(constraint.key().isBalance() ? "In minus out" : "Planned");
    header.add(constraint.weight() == null ? "Units " + word : "Amount " + word);
    List<List<String>> rows = new ArrayList<>();
    for (Highlight miss : misses.kept()) {
      List<String> row = new ArrayList<>(miss.labels());
      row.addAll(
          List.of(
              PageNumbers.amount(miss.numbers()[0]),
              PageNumbers.amount(miss.numbers()[1]),
              PageNumbers.amount(miss.score())));
      rows.add(row);
    }
    boolean isCut = misses.count() > rows.size();
    html.details(isCut ? "The " + rows.size() + " largest rows" : "Each row", word.equals("over"));
    html.table(header, constraint.by().size(), rows);
    if (isCut) {
      html.note("The rest are in prices/" + constraint.name() + "/.");
    }
    html.close();
  }

  private Ranking under(int constraint) {
    return outcome.highlights().constraint(constraint).under();
  }

  private Ranking over(int constraint) {
    return outcome.highlights().constraint(constraint).over();
  }

  private static double fillRate(double missed, double asked) {
    return Math.max(0, 1 - missed / asked);
  }
}
