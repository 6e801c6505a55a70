package dev.allot.jobs.internal.report;

import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.format.IndexRoles;
import dev.allot.jobs.internal.format.summary.ConstraintSums;
import dev.allot.jobs.internal.format.summary.Highlight;
import dev.allot.jobs.internal.format.summary.LabelSums.LabelSum;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The report's part on how much of each limit the plan uses, with a heat map of where and when. */
record UseSection(RunOutcome outcome, Html html) {
  private static final int FULLEST_SHOWN = 12;
  private static final int EMPTIEST_SHOWN = 4;
  private static final int COLUMNS_SHOWN = 26;
  private static final int LONGEST_HEADING = 12;

  /** The percents from which a cell takes the next shade. The last is a full limit. */
  private static final List<Integer> SHADES = List.of(1, 50, 75, 90, 100);

  private static final Comparator<LabelSum> FULLEST =
      LabelSum.largestBy(sum -> (double) Math.round(1e6 * use(sum)));

  void write() {
    // Limits that products share have fewer indices than a product's own, and come first.
    List<Integer> limits =
        outcome.statedConstraints().stream()
            .filter(at -> IndexRoles.isLimit(outcome.constraint(at)) && sums(at).rows() > 0)
            .sorted(Comparator.comparingInt(at -> outcome.constraint(at).by().size()))
            .toList();
    if (limits.isEmpty()) {
      return;
    }
    html.section("use", "Use of limits").open("div", "class", "cards");
    for (int at : limits) {
      ConstraintSums sums = sums(at);
      double use = sums.used() / sums.asked();
      html.open("div", "class", "card");
      html.share(
          outcome.constraint(at).name(),
          "",
          PageNumbers.filled(use) + " used",
          use,
          sums.fullRows() == sums.rows() ? "wary" : "plain");
      html.note(PageNumbers.amount(sums.used()) + " of " + PageNumbers.amount(sums.asked()));
      if (sums.rows() > 1) {
        html.note(
            Words.count(sums.fullRows()) + " of " + Words.count(sums.rows(), "row") + " full");
      }
      html.close();
    }
    html.close().open("div", "class", "maps");
    limits.stream().filter(at -> sums(at).rows() > 1).forEach(this::detail);
    html.close().close();
  }

  private void detail(int limit) {
    ConstraintSpec spec = outcome.constraint(limit);
    List<String> names = outcome.layout().names(new IndexRoles(outcome.layout()).placeFirst(spec));
    List<LabelSum> places = sums(limit).useByPlace().all().stream().sorted(FULLEST).toList();
    List<LabelSum> lines = new ArrayList<>(places);
    if (lines.size() > FULLEST_SHOWN + EMPTIEST_SHOWN) {
      lines.subList(FULLEST_SHOWN, lines.size() - EMPTIEST_SHOWN).clear();
    }
    List<LabelSum> pairs = sums(limit).useByPair().all();
    int drawn = pairs.isEmpty() ? 1 : 2;
    html.open("figure", "class", "card");
    html.element(
        "figcaption", "%s, %% by %s".formatted(spec.name(), Words.list(names.subList(0, drawn))));
    List<String> notes = new ArrayList<>();
    if (places.size() > lines.size()) {
      notes.add(
          "The %d fullest and the %d emptiest of %s by %s; %s at 100%%."
              .formatted(
                  FULLEST_SHOWN,
                  EMPTIEST_SHOWN,
                  Words.count(places.size()),
                  names.get(0),
                  Words.count(places.stream().filter(UseSection::isFull).count())));
    }
    if (pairs.isEmpty()) {
      for (LabelSum line : lines) {
        html.share(
            line.label(),
            PageNumbers.amount(line.first()) + " of " + PageNumbers.amount(line.second()),
            PageNumbers.filled(use(line)),
            use(line),
            isFull(line) ? "wary" : "plain");
      }
    } else {
      heatMap(names, lines, pairs, notes);
    }
    if (names.size() > drawn && !places.isEmpty()) {
      notes.add("Summed over " + Words.list(names.subList(drawn, names.size())) + ".");
    }
    if (places.isEmpty() || (names.size() > 1 && pairs.isEmpty())) {
      notes.add(
          PageNumbers.tooMany(
              places.isEmpty() ? "labels" : "pairs of labels",
              spec.name(),
              names.subList(0, places.isEmpty() ? 1 : 2)));
    }
    if (!notes.isEmpty()) {
      html.note(String.join(" ", notes));
    }
    html.close();
  }

  private void heatMap(
      List<String> names, List<LabelSum> lines, List<LabelSum> pairs, List<String> notes) {
    Map<List<String>, LabelSum> cells = new HashMap<>();
    Map<String, Double> peaks = new HashMap<>();
    for (LabelSum pair : pairs) {
      cells.put(pair.labels(), pair);
      peaks.merge(pair.labels().get(1), use(pair), Math::max);
    }
    List<String> columns =
        peaks.entrySet().stream()
            .map(peak -> new LabelSum(List.of(peak.getKey()), peak.getValue(), 1))
            .sorted(FULLEST)
            .limit(COLUMNS_SHOWN)
            .map(LabelSum::label)
            .sorted(Highlight::compareLabels)
            .toList();
    if (peaks.size() > columns.size()) {
      notes.add(
          "The %d of %s by %s with the fullest cells."
              .formatted(columns.size(), Words.count(peaks.size()), names.get(1)));
    }
    html.open("div", "class", "scroll").open("table", "class", "heat").open("tr");
    html.element("th", names.get(1) + " →", "class", "corner");
    columns.forEach(
        column -> html.element("th", Html.clip(column, LONGEST_HEADING), "title", column));
    html.element("th", "All").close();
    for (LabelSum line : lines) {
      html.open("tr").element("th", line.label(), "scope", "row", "title", line.label());
      columns.forEach(column -> cell(cells.get(List.of(line.label(), column)), false));
      cell(line, true);
      html.close();
    }
    html.close().close();
  }

  private void cell(@Nullable LabelSum sum, boolean isTotal) {
    if (sum == null) {
      html.element("td", "");
      return;
    }
    long percent = PageNumbers.wholePercent(use(sum));
    long shade = SHADES.stream().filter(least -> percent >= least).count();
    html.element(
        "td",
        Long.toString(percent),
        "class",
        isTotal ? "all" : "h" + shade,
        "title",
        PageNumbers.amount(sum.first()) + " of " + PageNumbers.amount(sum.second()));
  }

  private ConstraintSums sums(int constraint) {
    return outcome.highlights().constraint(constraint).sums();
  }

  private static boolean isFull(LabelSum sum) {
    return PageNumbers.wholePercent(use(sum)) >= 100;
  }

  private static double use(LabelSum sum) {
    return sum.first() / sum.second();
  }
}
