package dev.allot.jobs.internal.report;

import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.format.Moves;
import dev.allot.jobs.internal.format.summary.Baseline;
import dev.allot.jobs.internal.format.summary.Highlights;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.PublishIf;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A test of {@code publish_if} that a plan has failed.
 *
 * @param test its key in the problem file
 * @param value a share, or the number of warnings
 * @param limit the most that the test allows
 */
record FailedTest(String test, double value, double limit, String message) {

  /** A share that passes its limit only by rounding is within it. */
  private static final double SLACK = 1e-9;

  /** All that a run's plan fails. */
  static List<FailedTest> of(RunOutcome outcome) {
    PublishIf tests = outcome.layout().problem().publishIf();
    List<FailedTest> failed = new ArrayList<>();
    List<String> warnings = outcome.warnings();
    if (!tests.allowsWarnings() && !warnings.isEmpty()) {
      String message =
          "The run has %s, and none is allowed. The first: %s"
              .formatted(Words.count(warnings.size(), "warning"), warnings.get(0));
      failed.add(new FailedTest("warnings", warnings.size(), 0, message));
    }
    if (tests.mostShort() != PublishIf.UNTESTED) {
      addShortages(outcome, tests.mostShort(), failed);
    }
    Baseline earlier = outcome.notes().baseline();
    double most = tests.mostChange();
    if (earlier != null && earlier.isHeld()) {
      String message =
          "The plan in %s is itself held, so it is no measure. Give --previous a published plan."
              .formatted(earlier.folder());
      failed.add(new FailedTest("change", Double.NaN, most, message));
    } else if (earlier != null) {
      ofChange("volume", earlier.volume(), outcome.flows().sum(), most, earlier)
          .ifPresent(failed::add);
      ofChange("objective", earlier.objective(), unchargedObjective(outcome), most, earlier)
          .ifPresent(failed::add);
    }
    return failed;
  }

  private static double unchargedObjective(RunOutcome outcome) {
    Moves moves = outcome.moves();
    return outcome.objective()
        - outcome.layout().problem().sign() * (moves == null ? 0 : moves.charge());
  }

  private static void addShortages(RunOutcome outcome, double most, List<FailedTest> failed) {
    List<ConstraintSpec> constraints = outcome.layout().problem().ownConstraints();
    for (int at = 0; at < constraints.size(); at++) {
      Highlights.OfConstraint rows = outcome.highlights().constraint(at);
      double unmet = rows.under().sum();
      double asked = rows.sums().asked();
      if (unmet > 0 && unmet / asked > most * (1 + SLACK)) {
        String message =
            "%s is short by %s of %s%s, and at most %s is allowed."
                .formatted(
                    constraints.get(at).name(),
                    Words.number(unmet),
                    Words.number(asked),
                    inBrackets(unmet / asked),
                    percent(most));
        failed.add(new FailedTest("short", unmet / asked, most, message));
      }
    }
  }

  private static Optional<FailedTest> ofChange(
      String what, double before, double now, double most, Baseline earlier) {
    double change = Math.abs(now - before);
    if (change <= (most + SLACK) * Math.abs(before)) {
      return Optional.empty();
    }
    double share = change / Math.abs(before);
    String message =
        "The %s %s from %s in %s to %s%s, and at most %s is allowed."
            .formatted(
                what,
                now > before ? "rose" : "fell",
                Words.number(before),
                earlier.folder(),
                Words.number(now),
                inBrackets(share),
                percent(most));
    return Optional.of(new FailedTest("change", share, most, message));
  }

  /** A share of nothing is not told. */
  private static String inBrackets(double share) {
    return Double.isFinite(share) ? " (" + percent(share) + ")" : "";
  }

  private static String percent(double share) {
    return Words.number(100 * share, 4) + "%";
  }
}
