package dev.allot.jobs.internal.report;

import dev.allot.core.internal.plan.ReductionPlan;
import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.format.ResultLayout;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.Weight;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Shows the problem as given, what each theorem did to it, and what was left to solve. */
final class ReductionSection {
  private final ResultLayout layout;
  private final ReductionPlan plan;
  private final List<ConstraintSpec> constraints;
  private final Html html;

  ReductionSection(ResultLayout layout, Html html) {
    this.layout = layout;
    this.plan = layout.plan();
    this.constraints = layout.problem().constraints();
    this.html = html;
  }

  void write() {
    html.section("reductions", "The reductions");
    html.note(
        "Each point is an index. Each outline holds the indices that a constraint sums over."
            + (layout.hasBalance()
                ? " A balance has two, one for its inflow and one for its outflow."
                : ""));
    html.open("div", "class", "cards pictures");
    List<List<Integer>> indices =
        IntStream.range(0, layout.problem().indices().size()).mapToObj(List::of).toList();
    picture("As given", indices, true);
    picture("What each block solves (family " + plan.family() + ")", unfolded(), false);
    html.close();
    legend();
    if (plan.steps().isEmpty()) {
      html.note("No theorem applies: the problem is irreducible as given.");
    }
    html.open("ol", "class", "steps");
    for (ReductionPlan.Step step : plan.steps()) {
      html.open("li").element("b", "Theorem " + step.theorem() + ", " + step.name() + ". ");
      html.text(step.effect()).close();
    }
    html.close().close();
  }

  /** The plan's axes, joined where only a dropped constraint tells them apart. */
  private List<List<Integer>> unfolded() {
    Map<List<Boolean>, List<Integer>> byKeepers = new LinkedHashMap<>();
    for (List<Integer> axis : plan.axes()) {
      List<Boolean> keepers =
          IntStream.range(0, constraints.size())
              .filter(at -> !isDropped(at))
              .boxed()
              .flatMap(at -> terms(constraints.get(at)).stream())
              .map(kept -> kept.containsAll(axis))
              .toList();
      byKeepers.computeIfAbsent(keepers, absent -> new ArrayList<>()).addAll(axis);
    }
    return List.copyOf(byKeepers.values());
  }

  /** Each point stands for a group of indices. */
  private void picture(String caption, List<List<Integer>> groups, boolean withDropped) {
    List<SetPicture.Point> points = new ArrayList<>();
    for (List<Integer> group : groups) {
      points.add(
          new SetPicture.Point(String.join(" × ", layout.names(group)), fateOf(group.get(0))));
    }
    List<SetPicture.SetOutline> outlines = new ArrayList<>();
    for (int constraint = 0; constraint < constraints.size(); constraint++) {
      ConstraintSpec spec = constraints.get(constraint);
      for (List<Integer> kept : terms(spec)) {
        List<Integer> summed =
            IntStream.range(0, groups.size())
                .filter(point -> !kept.containsAll(groups.get(point)))
                .boxed()
                .toList();
        if (!summed.isEmpty() && (withDropped || !isDropped(constraint))) {
          outlines.add(new SetPicture.SetOutline(spec.name(), summed, styleOf(constraint)));
        }
      }
    }
    html.open("figure", "class", "card").element("figcaption", caption);
    if (points.isEmpty()) {
      html.note(
          constraints.stream().allMatch(ConstraintSpec::isPlainSum)
              ? "No index is left: a block is one row, filled from its cheapest cells."
              : "No index is left: a block has one row of each constraint.");
    } else {
      new SetPicture(points, outlines).draw(html, caption);
    }
    html.close();
  }

  private void legend() {
    html.open("ul", "class", "legend");
    for (int constraint = 0; constraint < constraints.size(); constraint++) {
      ConstraintSpec spec = constraints.get(constraint);
      html.open("li").element("i", "", "class", styleOf(constraint)).element("b", spec.name());
      html.text(" " + describe(spec));
      html.text(isDropped(constraint) ? "; checked, then dropped" : "").close();
    }
    html.close();
  }

  private String describe(ConstraintSpec spec) {
    Weight weight = spec.weight();
    String sums =
        spec.key().isBalance()
            ? ("is the inflow, summed over " + summedOver(spec.by()))
                + (", minus the outflow, summed over " + summedOver(spec.key().outflow()))
            : "sums over " + summedOver(spec.by());
    if (weight == null) {
      return sums;
    }
    return sums + ", weighted by " + (weight.table() == null ? weight.column() : "a table");
  }

  private String summedOver(List<Integer> kept) {
    List<Integer> summed = layout.allIndices().stream().filter(i -> !kept.contains(i)).toList();
    return summed.isEmpty() ? "nothing" : Words.list(layout.names(summed));
  }

  /** The indices that each of a constraint's sums keeps. */
  private static List<List<Integer>> terms(ConstraintSpec spec) {
    return spec.key().terms();
  }

  private String fateOf(int index) {
    if (plan.split().contains(index)) {
      return "split";
    }
    return plan.collapsed().contains(index) ? "collapsed" : "";
  }

  private String styleOf(int constraint) {
    return Html.colour(constraint) + (isDropped(constraint) ? " dropped" : "");
  }

  private boolean isDropped(int constraint) {
    return plan.dropped().stream().anyMatch(dropped -> dropped.constraint() == constraint);
  }
}
