package dev.allot.jobs.internal.report;

import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.format.ResultFiles;
import dev.allot.jobs.internal.format.summary.LabelSums;
import dev.allot.jobs.internal.format.summary.LabelSums.LabelSum;
import dev.allot.jobs.internal.format.summary.Ranking;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** The report's parts on what the plan costs: by part of the objective, and by index. */
record CostSections(RunOutcome outcome, Html html) {
  private static final int LABELS_SHOWN = 8;

  /** Every subset of this many kept columns is tried as the parts of the cost. */
  private static final int MOST_PARTS = 12;

  /** Parts that were each rounded to cents add up to the cost within about this share. */
  private static final double PARTS_AGREE = 1e-4;

  void byPart() {
    double flowCost = outcome.highlights().flowCost().value();
    Map<String, Double> kept = outcome.kept();
    List<Map.Entry<String, Double>> parts = new ArrayList<>();
    for (String name : partsOf(flowCost, kept)) {
      parts.add(Map.entry(name, Objects.requireNonNull(kept.remove(name))));
    }
    boolean isSplit = !parts.isEmpty();
    if (!isSplit) {
      parts.add(Map.entry("Flows", flowCost));
    }
    double sign = outcome.layout().problem().sign();
    outcome.charges().forEach((name, charge) -> parts.add(Map.entry(name, sign * charge)));
    if (parts.size() == 1 && kept.isEmpty() && outcome.lots().isEmpty()) {
      return;
    }
    html.section("parts", noun() + " by part").open("div", "class", "cards pictures");
    html.open("div", "class", "card").element("h4", "In the objective");
    double all = parts.stream().mapToDouble(part -> Math.abs(part.getValue())).sum();
    boolean isOneSign = parts.stream().allMatch(part -> part.getValue() >= 0);
    for (Map.Entry<String, Double> part : parts) {
      double share = Math.abs(part.getValue()) / all;
      html.share(
          part.getKey(),
          isOneSign && all > 0 ? PageNumbers.percent(share) : "",
          Words.money(part.getValue()),
          share,
          part.getValue() < 0 ? "bad" : "plain");
    }
    if (isSplit) {
      html.note(
          "The kept columns here add up to flow × unit "
              + noun().toLowerCase(Locale.ROOT)
              + ", "
              + Words.money(flowCost)
              + ".");
    }
    html.close();
    if (!kept.isEmpty()) {
      List<List<String>> rows = new ArrayList<>();
      kept.forEach((name, sum) -> rows.add(List.of(name, Words.money(sum))));
      html.open("div", "class", "card")
          .element("h4", isSplit ? "Other kept columns" : "Kept columns");
      html.table(List.of("Column", "Sum of flow × value"), 1, rows).close();
    }
    lots();
    html.close().close();
  }

  void byIndex() {
    if (outcome.flows().count() == 0) {
      return;
    }
    html.section("costs", noun() + " by index");
    html.note("Flow times unit cost, without lots or penalties.").open("div", "class", "cards");
    outcome.layout().allIndices().forEach(this::card);
    html.close().close();
  }

  private void lots() {
    List<List<String>> rows = new ArrayList<>();
    outcome
        .lots()
        .forEach(
            (name, bought) ->
                rows.add(
                    List.of(
                        name,
                        Words.count(bought.count()),
                        Words.count(bought.rows()),
                        Words.money(bought.cost()))));
    if (!rows.isEmpty()) {
      html.open("div", "class", "card").element("h4", "Lots bought");
      html.table(List.of("Constraint", "Lots", "In rows", "Cost"), 1, rows).close();
    }
  }

  /** The most kept columns, and at least two, whose sums add up to the cost of the flows. */
  private static List<String> partsOf(double flowCost, Map<String, Double> kept) {
    List<String> names = kept.keySet().stream().limit(MOST_PARTS).toList();
    List<String> best = List.of();
    for (int subset = 1; subset < 1 << names.size(); subset++) {
      List<String> some =
          BitSet.valueOf(new long[] {subset}).stream().mapToObj(names::get).toList();
      double miss = Math.abs(some.stream().mapToDouble(kept::get).sum() - flowCost);
      boolean isEachNeeded =
          some.stream().mapToDouble(kept::get).allMatch(sum -> Math.abs(sum) > 2 * miss);
      if (some.size() > Math.max(1, best.size())
          && miss <= PARTS_AGREE * Math.abs(flowCost)
          && isEachNeeded) {
        best = some;
      }
    }
    return best;
  }

  private void card(int index) {
    String name = outcome.layout().problem().indices().get(index);
    LabelSums sums = outcome.highlights().costs(index);
    Ranking blocks = outcome.highlights().dearest(index);
    List<LabelSum> labels =
        sums.isTooMany()
            ? blocks.kept().stream()
                .map(block -> new LabelSum(block.labels(), block.numbers()[0], block.numbers()[1]))
                .toList()
            : sums.all().stream()
                .sorted(LabelSum.largestBy(sum -> Math.abs(sum.second())))
                .toList();
    html.open("div", "class", "card").element("h4", "By " + name);
    for (LabelSum sum : labels.subList(0, Math.min(labels.size(), LABELS_SHOWN))) {
      html.share(
          sum.label(),
          "",
          Words.money(sum.second()),
          Math.abs(sum.second() / labels.get(0).second()),
          sum.second() < 0 ? "bad" : "plain");
    }
    long count = sums.isTooMany() ? blocks.count() : labels.size();
    if (labels.isEmpty()) {
      html.note(PageNumbers.tooMany("labels", ResultFiles.FLOWS, List.of(name)));
    } else if (count > LABELS_SHOWN) {
      html.note("The %d largest of %s.".formatted(LABELS_SHOWN, Words.count(count, "label")));
    }
    html.close();
  }

  private String noun() {
    return outcome.layout().problem().maximise() ? "Gain" : "Cost";
  }
}
