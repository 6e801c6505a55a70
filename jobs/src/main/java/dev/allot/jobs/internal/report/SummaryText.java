package dev.allot.jobs.internal.report;

import dev.allot.core.internal.model.SolveStatus;
import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.format.Moves;
import dev.allot.jobs.internal.format.summary.Highlight;
import dev.allot.jobs.internal.format.summary.Highlights;
import dev.allot.jobs.internal.format.summary.LotTotals;
import dev.allot.jobs.internal.format.summary.Ranking;
import dev.allot.jobs.internal.format.summary.Totals;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import java.util.ArrayList;
import java.util.List;

/** The few lines that a run prints. */
public final class SummaryText {
  private static final int FAILURES_SHOWN = 5;

  private SummaryText() {}

  /** {@code aside} says that the files went to {@code _attempt}, beside an earlier plan. */
  public static String of(RunOutcome outcome, String folder, boolean aside) {
    StringBuilder text = new StringBuilder();
    if (outcome.isHeld()) {
      text.append("Held: the plan fails publish_if.\n");
      outcome.failedTests().forEach(failed -> line(text, failed.test(), failed.message()));
      text.append('\n');
    }
    text.append(headline(outcome)).append('\n');
    for (SolveStatus status : RunOutcome.FAILURES) {
      failures(text, status, outcome.writeResult().failures(status));
    }
    if (outcome.status() != SolveStatus.OPTIMAL) {
      text.append('\n');
    }
    figures(text, outcome);
    line(text, "Result", folder + " (open report.html)");
    if (outcome.isHeld()) {
      text.append(aside ? "The earlier plan is untouched." : "There is no _SUCCESS.")
          .append(" To let this plan through, run: allot publish ")
          .append(folder)
          .append('\n');
    } else if (aside) {
      text.append("This run has no plan, so its files went to _attempt/.")
          .append(" The earlier plan is untouched.\n");
    } else if (outcome.isPartial()) {
      text.append("The published plan is partial, so there is no _SUCCESS.\n");
    }
    if (!outcome.hasPlan() && outcome.totals().planned() > 0) {
      text.append("Add --allow-partial to publish the flows of the ")
          .append(Words.count(outcome.totals().planned(), "block"))
          .append(" with a feasible plan.\n");
    }
    return text.toString();
  }

  /** One sentence that says how the run ended. */
  static String headline(RunOutcome outcome) {
    Totals totals = outcome.totals();
    return switch (outcome.status()) {
      case OPTIMAL -> "Optimal: " + proof(outcome);
      case INFEASIBLE ->
          "Infeasible: " + share(totals, SolveStatus.INFEASIBLE) + "the rows cannot all hold.";
      case UNBOUNDED ->
          "Unbounded: " + share(totals, SolveStatus.UNBOUNDED) + "the objective has no end.";
      case LIMIT ->
          "Limit reached: " + share(totals, SolveStatus.LIMIT) + "the solver had to stop.";
    };
  }

  private static String proof(RunOutcome outcome) {
    Totals totals = outcome.totals();
    if (totals.searched() > 0 && outcome.layout().problem().hasLots()) {
      return share(totals, totals.searched())
          + "this rests on a search for lots. Allot checked the flows; no prices prove the bound.";
    }
    if (totals.searched() > 0) {
      return share(totals, totals.searched())
          + "this rests on the search of the HiGHS solver. Allot checked the flows, but cannot"
          + " check the bound.";
    }
    if (totals.unpriced() > 0) {
      return "with the limits rounded to whole units, prices proved the bound.";
    }
    return outcome.stoppedAtGap()
        ? "the prices prove that no plan is better by more than the gap."
        : "the prices prove that no plan is better.";
  }

  private static String share(Totals totals, SolveStatus status) {
    return share(totals, totals.blocks(status));
  }

  private static String share(Totals totals, long some) {
    return totals.blocks() == 1 || some == 0
        ? ""
        : "in " + Words.count(some) + " of " + Words.count(totals.blocks(), "block") + " ";
  }

  private static void failures(StringBuilder text, SolveStatus status, Ranking failures) {
    for (Highlight failure : failures.kept().stream().limit(FAILURES_SHOWN).toList()) {
      text.append('\n').append(failure.text()).append('\n');
    }
    if (failures.count() > FAILURES_SHOWN) {
      text.append('\n').append(rest(status, failures.count() - FAILURES_SHOWN)).append('\n');
    }
  }

  /** Counts the failures that are not told, and says where to find them. */
  static String rest(SolveStatus status, long count) {
    return ("And " + Words.count(count) + " more with the status " + status.label())
        + ": blocks/ lists every block"
        + (status == SolveStatus.INFEASIBLE ? ", and conflicts/ has all their rows." : ".");
  }

  private static void figures(StringBuilder text, RunOutcome outcome) {
    Totals totals = outcome.totals();
    if (!Double.isNaN(outcome.objective())) {
      List<String> remarks = new ArrayList<>();
      remarks.add(outcome.layout().problem().maximise() ? "max" : "min");
      if (outcome.penalties() > 0) {
        remarks.add("with penalties of " + Words.number(outcome.penalties()));
      }
      if (totals.planned() < totals.blocks()) {
        remarks.add("over the " + Words.count(totals.planned(), "block") + " with a plan");
      }
      String objective = Words.number(outcome.objective());
      line(text, "Objective", objective + " (" + String.join(", ", remarks) + ")");
    }
    boolean gapMatters =
        outcome.status() != SolveStatus.OPTIMAL || totals.unpriced() > 0 || outcome.stoppedAtGap();
    if (gapMatters && !Double.isNaN(outcome.bound())) {
      String gap =
          Double.isNaN(outcome.gap()) ? "" : " (gap " + Words.number(outcome.gap(), 2) + ")";
      line(text, "Bound", Words.number(outcome.bound()) + gap);
    }
    if (outcome.hasPlan()) {
      line(text, "Flows", Words.count(outcome.flows().count()) + volume(outcome));
      outcome.lots().forEach((name, bought) -> line(text, "Lots", lots(name, bought)));
      misses(text, outcome);
      kept(text, outcome);
      moves(text, outcome);
    }
    String reused = totals.reused() == 0 ? "" : "; " + Words.count(totals.reused()) + " reused";
    String cells = Words.count(totals.cells(), "cell");
    line(
        text,
        "Blocks",
        Words.count(totals.blocks()) + " (" + cells + "), " + outcome.methods() + reused);
    if (outcome.rounds() > 0) {
      line(text, "Rounds", Words.count(outcome.rounds()) + ", to price the shared limits");
    }
    if (!outcome.warnings().isEmpty()) {
      line(text, "Warnings", Words.count(outcome.warnings().size()) + ", listed in the report");
    }
  }

  private static void kept(StringBuilder text, RunOutcome outcome) {
    List<String> sums = new ArrayList<>();
    outcome.kept().forEach((name, sum) -> sums.add(name + " " + Words.number(sum)));
    if (!sums.isEmpty()) {
      line(text, "Sums", String.join("; ", sums));
    }
  }

  private static String lots(String constraint, LotTotals bought) {
    return (Words.count(bought.count()) + ", in " + Words.count(bought.rows(), "row"))
        + (" of " + constraint)
        + (bought.cost() == 0 ? "" : ", costing " + Words.number(bought.cost()));
  }

  private static String volume(RunOutcome outcome) {
    if (!outcome.layout().hasBalance()) {
      return ", carrying " + Words.number(outcome.flows().sum()) + " units";
    }
    return Double.isNaN(outcome.delivered())
        ? ""
        : ", delivering " + Words.number(outcome.delivered()) + " units";
  }

  /** An optimal plan may still leave orders unfilled, which a planner must not overlook. */
  private static void misses(StringBuilder text, RunOutcome outcome) {
    List<ConstraintSpec> constraints = outcome.layout().problem().ownConstraints();
    for (int at = 0; at < constraints.size(); at++) {
      Highlights.OfConstraint rows = outcome.writeResult().highlights().constraint(at);
      miss(text, "Short", rows.under(), constraints.get(at));
      miss(text, "Over", rows.over(), constraints.get(at));
    }
  }

  private static void moves(StringBuilder text, RunOutcome outcome) {
    Moves moves = outcome.moves();
    if (moves != null) {
      line(
          text,
          "Moved",
          "%s units (%s added, %s removed), charged %s%s"
              .formatted(
                  Words.number(moves.moved()),
                  Words.number(moves.added()),
                  Words.number(moves.removed()),
                  Words.number(moves.charge()),
                  moves.frozen() == 0
                      ? ""
                      : "; " + Words.count(moves.frozen(), "flow") + " frozen"));
    }
  }

  private static void miss(StringBuilder text, String side, Ranking rows, ConstraintSpec spec) {
    if (rows.count() > 0) {
      String where = Words.count(rows.count(), "row") + " of " + spec.name();
      line(text, side, Words.number(rows.sum()) + ", in " + where);
    }
  }

  private static void line(StringBuilder text, String name, String value) {
    text.append("  ")
        .append(name)
        .append(" ".repeat(11 - name.length()))
        .append(value)
        .append('\n');
  }
}
