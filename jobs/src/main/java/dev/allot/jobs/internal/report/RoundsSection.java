package dev.allot.jobs.internal.report;

import dev.allot.core.internal.model.Method;
import dev.allot.core.internal.model.RoundHistory;
import dev.allot.jobs.internal.base.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.DoubleStream;

/** The report's part on how objective and bound met, round by round, in a linked run. */
final class RoundsSection {
  private static final double WIDTH = 400;
  private static final double HEIGHT = 190;
  private static final double TOP = 20;
  private static final double BOTTOM = HEIGHT - 38;
  private static final double SIDE = 6;

  private final RunOutcome outcome;
  private final Html html;
  private final RoundHistory history;
  private final double[] objectives;
  private final double[] bounds;
  private final double least;
  private final double greatest;

  RoundsSection(RunOutcome outcome, Html html) {
    this.outcome = outcome;
    this.html = html;
    history = outcome.totals().work().history();
    double sign = outcome.layout().problem().sign();
    objectives = Arrays.stream(history.objectives()).map(value -> sign * value + 0.0).toArray();
    bounds = Arrays.stream(history.bounds()).map(value -> sign * value + 0.0).toArray();
    DoubleSummaryStatistics range =
        DoubleStream.concat(Arrays.stream(objectives), Arrays.stream(bounds))
            .filter(Double::isFinite)
            .summaryStatistics();
    least = range.getMin();
    greatest = range.getMax();
  }

  void write() {
    // Rounds that another method finished, or that served a search, tell nothing of the result.
    if (history.blocks() == 0
        || history.blocks() != outcome.totals().blocks(Method.DECOMPOSITION)) {
      return;
    }
    html.section("rounds", "Objective and bound by round");
    html.note(
        "Each round prices the shared limits. The best plan so far and the bound close in on each other."
            + (outcome.totals().blocks() == 1
                ? ""
                : " Both are summed over " + Words.count(history.blocks(), "linked block") + ".")
            + (outcome.rounds() > RoundHistory.MOST_ROUNDS
                ? " The last point stands for all later rounds."
                : ""));
    html.open("div", "class", "cards pictures");
    if (bounds.length > 1 && least < greatest) {
      chart();
    }
    List<List<String>> rows = new ArrayList<>();
    for (int round = 0; round < bounds.length; round++) {
      rows.add(
          List.of(
              Words.count(round + 1),
              money(objectives[round], "no plan yet"),
              money(bounds[round], "none yet")));
    }
    html.open("div", "class", "card tall")
        .table(List.of("Round", "Objective", "Bound"), 1, rows)
        .close();
    html.close().close();
  }

  private void chart() {
    html.open(
        "svg",
        "class",
        "rounds",
        "viewBox",
        Html.path("0 0 ? ?", WIDTH, HEIGHT),
        "role",
        "img",
        "aria-label",
        "Objective and bound by round");
    html.element(
        "path", "", "d", Html.path("M0 ?H?M0 ?H?", TOP, WIDTH, BOTTOM, WIDTH), "class", "rule");
    line(bounds, "bound");
    line(objectives, "objective");
    html.open("g", "text-anchor", "end", "class", "heading");
    html.element("text", Words.number(greatest, 6), "x", WIDTH, "y", TOP - 9);
    html.element("text", Words.number(least, 6), "x", WIDTH, "y", BOTTOM - 9);
    html.element("text", "round " + bounds.length, "x", WIDTH, "y", BOTTOM + 12).close();
    html.element("text", "round 1", "x", 0, "y", BOTTOM + 12, "class", "heading");
    key("objective", WIDTH / 2 - 100);
    key("bound", WIDTH / 2 + 15);
    html.close();
  }

  private void line(double[] values, String kind) {
    StringJoiner points = new StringJoiner("L", "M", "").setEmptyValue("");
    for (int round = 0; round < values.length; round++) {
      if (Double.isFinite(values[round])) {
        double x = SIDE + round * (WIDTH - 2 * SIDE) / (values.length - 1);
        double y = BOTTOM - (BOTTOM - TOP) * (values[round] - least) / (greatest - least);
        points.add(Html.path("? ?", x, y));
        html.element("circle", "", "cx", x, "cy", y, "r", 2.2, "class", kind);
      }
    }
    html.element("path", "", "d", points, "class", kind);
  }

  private void key(String kind, double x) {
    html.element("path", "", "d", Html.path("M? ?h24", x, HEIGHT - 9), "class", kind);
    html.element("text", kind, "x", x + 30, "y", HEIGHT - 9);
  }

  private static String money(double value, String ifNone) {
    return Double.isNaN(value) ? ifNone : Words.money(value);
  }
}
