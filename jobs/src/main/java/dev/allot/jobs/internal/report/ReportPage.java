package dev.allot.jobs.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.allot.core.internal.model.SolveStatus;
import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.format.Moves;
import dev.allot.jobs.internal.format.ResultLayout;
import dev.allot.jobs.internal.format.summary.Highlight;
import dev.allot.jobs.internal.format.summary.Ranking;
import dev.allot.jobs.internal.format.summary.Totals;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Writes report.html: one page with no script, which loads nothing. */
public final class ReportPage {
  private static final int MOST_WARNINGS = 50;
  private static final int LONGEST_WARNING = 2000;
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en"><head><meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" \
      content="default-src 'none'; style-src 'unsafe-inline'">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      """;

  private final RunOutcome outcome;
  private final ResultLayout layout;
  private final Totals totals;
  private final Html html = new Html();

  private ReportPage(RunOutcome outcome) {
    this.outcome = outcome;
    this.layout = outcome.layout();
    this.totals = outcome.totals();
  }

  public static String of(RunOutcome outcome) {
    Html title = new Html().element("title", "Allot: " + standing(outcome));
    String body = new ReportPage(outcome).body();
    return HEAD + title + "\n<style>\n" + styles() + "</style></head>\n" + body + "</html>\n";
  }

  private static String standing(RunOutcome outcome) {
    return outcome.isHeld() ? "held" : outcome.status().label();
  }

  private String body() {
    html.open("body", "class", standing(outcome)).open("main");
    header();
    failures();
    warnings();
    if (outcome.hasPlan()) {
      CostSections costs = new CostSections(outcome, html);
      PriceSections prices = new PriceSections(outcome, html);
      new ShortageSection(outcome, html).write();
      costs.byPart();
      new UseSection(outcome, html).write();
      new FlowSection(outcome, html).write();
      prices.bindingLimits();
      prices.balancePrices();
      costs.byIndex();
    }
    solverFigures();
    new RoundsSection(outcome, html).write();
    if (outcome.hasPlan()) {
      proof();
    }
    new ReductionSection(layout, html).write();
    slowestBlocks();
    return html.close().close().toString();
  }

  private void header() {
    html.open("header").open("p", "class", "brand").element("b", "Allot");
    html.text(" " + layout.problem().file().replaceFirst("^file:(//)?", "")).close();
    if (outcome.isHeld()) {
      html.element("h1", "Held: the plan failed publish_if.").open("ul", "class", "warnings");
      outcome
          .failedTests()
          .forEach(failed -> html.element("li", Html.clip(failed.message(), LONGEST_WARNING)));
      html.close()
          .note("It is held until allot publish lets it through. " + SummaryText.headline(outcome));
    } else {
      html.element("h1", SummaryText.headline(outcome));
    }
    if (outcome.isPartial()) {
      html.note(
          ("The plan is partial: it has flows for " + Words.count(totals.planned()))
              + (" of " + Words.count(totals.blocks(), "block") + "."));
    }
    html.open("dl", "class", "figures");
    if (!Double.isNaN(outcome.objective())) {
      String goal = layout.problem().maximise() ? "Objective (max)" : "Objective (min)";
      figure(goal, Words.money(outcome.objective()));
    }
    if (outcome.hasPlan()) {
      Map<String, Double> rates = new ShortageSection(outcome, html).fillRates();
      rates.forEach(
          (name, rate) ->
              figure(
                  rates.size() == 1 ? "Fill rate" : "Fill rate of " + name,
                  PageNumbers.filled(rate)));
    }
    if (outcome.rowPenalties() > 0) {
      figure("Penalties", Words.money(outcome.rowPenalties()));
    }
    boolean isOpen = outcome.status() == SolveStatus.LIMIT || outcome.stoppedAtGap();
    if (isOpen && !Double.isNaN(outcome.bound())) {
      figure("Bound", Words.money(outcome.bound()));
    }
    if (isOpen && !Double.isNaN(outcome.gap())) {
      figure("Gap", Words.number(100 * outcome.gap(), 2) + "%");
    }
    if (outcome.hasPlan()) {
      if (!layout.hasBalance()) {
        figure("Units carried", Words.number(outcome.flows().sum(), 6));
      } else if (layout.hasPlainRoutes()) {
        figure("Units delivered", Words.number(outcome.delivered(), 6));
      }
      figure("Flows", Words.count(outcome.flows().count()));
    }
    Moves moves = outcome.moves();
    if (moves != null) {
      figure("Units changed", PageNumbers.amount(moves.moved()));
    }

    for (SolveStatus status : RunOutcome.FAILURES) {
      if (totals.blocks(status) > 0) {
        String name = status == SolveStatus.LIMIT ? "at a limit" : status.label();
        figure("Blocks " + name, Words.count(totals.blocks(status)));
      }
    }
    html.close().close();
  }

  private void solverFigures() {
    html.section("solver", "How it was solved").open("dl", "class", "figures");
    figure("Cells", Words.count(totals.cells()));
    figure("Blocks", Words.count(totals.blocks()));
    if (outcome.rounds() > 0) {
      figure("Rounds of prices", Words.count(outcome.rounds()));
    }
    html.close().close();
  }

  private void figure(String name, String value) {
    html.open("div").element("dt", name).element("dd", value).close();
  }

  private void failures() {
    if (outcome.status() == SolveStatus.OPTIMAL) {
      return;
    }
    html.section(
        "conflicts", outcome.status() == SolveStatus.INFEASIBLE ? "Conflicts" : "What failed");
    for (SolveStatus status : RunOutcome.FAILURES) {
      Ranking failures = outcome.writeResult().failures(status);
      failures.kept().forEach(this::failure);
      if (failures.count() > failures.kept().size()) {
        html.note(SummaryText.rest(status, failures.count() - failures.kept().size()));
      }
    }
    html.close();
  }

  private void failure(Highlight failure) {
    html.open("article", "class", "failure").element("h3", failure.lines().get(0));
    for (String line : failure.lines().subList(1, failure.lines().size())) {
      html.element("p", line.strip(), "class", line.startsWith("    ") ? "row" : "point");
    }
    html.close();
  }

  private void warnings() {
    List<String> warnings = outcome.warnings();
    if (warnings.isEmpty()) {
      return;
    }
    html.section("warnings", "Warnings").open("ul", "class", "warnings");
    for (String warning : warnings.subList(0, Math.min(warnings.size(), MOST_WARNINGS))) {
      html.element("li", Html.clip(warning, LONGEST_WARNING));
    }
    html.close();
    if (warnings.size() > MOST_WARNINGS) {
      html.note("summary.json has all " + Words.count(warnings.size()) + ".");
    }
    html.close();
  }

  private void proof() {
    html.section("proof", "The proof");
    html.note(
        "Each block's flows were checked against its rows, and its prices against its costs. The"
            + " prices give a bound that no plan can beat, so a plan that meets it is optimal."
            + " To repeat the check from the original tables, run allot verify.");
    List<List<String>> rows = new ArrayList<>();
    addNumber(rows, "Objective", outcome.objective(), 15);
    addNumber(rows, "Bound", outcome.bound(), 15);
    addNumber(rows, "Gap, as a share of the money moved", outcome.gap(), 2);
    if (outcome.notes().gapAsked() > 0) {
      addNumber(rows, "Gap asked for", outcome.notes().gapAsked(), 15);
    }
    addNumber(rows, "Largest miss of a hard row", totals.rowResidual(), 2);
    addNumber(rows, "Largest reduced cost of the wrong sign", totals.dualResidual(), 2);
    html.table(List.of("Check", "Value"), 1, rows);
    if (totals.unpriced() > 0) {
      html.note(
          ("There are no prices for " + Words.count(totals.unpriced(), "block"))
              + ". The bound there comes from the solver's search, and verify proves only that"
              + " the flows are feasible.");
    }
    html.close();
  }

  private static void addNumber(List<List<String>> rows, String name, double value, int digits) {
    if (!Double.isNaN(value)) {
      rows.add(List.of(name, Words.number(value, digits)));
    }
  }

  private void slowestBlocks() {
    html.section("slowest", "The slowest blocks");
    String reused = totals.reused() == 0 ? "" : " (" + Words.count(totals.reused()) + " reused)";
    html.note(
        (Words.count(totals.blocks(), "block") + reused + " took ")
            + (Words.number(totals.seconds(), 3) + " s of solver time in all, ")
            + (outcome.methods() + "."));
    List<String> key = layout.names(layout.plan().split());
    List<List<String>> rows = new ArrayList<>();
    for (Highlight block : outcome.writeResult().highlights().slowest().kept()) {
      String name = key.isEmpty() ? "The whole problem" : Words.key(key, block.labels());
      rows.add(List.of(name, Words.number(block.numbers()[0]), Words.number(block.score(), 3)));
    }
    html.table(List.of("Block", "Cells", "Seconds"), 1, rows).close();
  }

  private static String styles() {
    try (InputStream in = ReportPage.class.getResourceAsStream("report.css")) {
      return new String(Objects.requireNonNull(in, "report.css").readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
