package dev.allot.jobs.internal.command.why;

import static dev.allot.jobs.internal.command.why.RowPhrases.figure;

import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.ProblemSpec;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An answer in a planner's sentences. Where duals are not unique, another optimal set would give
 * other figures, so each is worded as the bound that all of them give: "at least", "at most".
 */
final class ReasonsText {

  private final Reasons reasons;
  private final ProblemSpec problem;
  private final StringBuilder text = new StringBuilder();
  private final String cost;
  private final String dearer;
  private final String saves;

  private final RowPhrases phrases;

  ReasonsText(Reasons reasons) {
    this.reasons = reasons;
    problem = reasons.question.problem();
    phrases = new RowPhrases(problem);
    cost = problem.maximise() ? "value" : "cost";
    dearer = problem.maximise() ? "worse" : "dearer";
    saves = problem.maximise() ? "gains" : "saves";
  }

  String write() {
    reasons.accounts.forEach(this::account);
    long count = reasons.asked.count();
    if (count > reasons.accounts.size()) {
      long missed = reasons.asked.shortCount();
      line(
          0,
          "%s have %s, and %s of them %s short. These are the %d %s; add a label to see others."
              .formatted(
                  Words.count(count, "row"),
                  reasons.question.describe(),
                  missed == 0 ? "none" : Words.count(missed),
                  missed > 1 ? "are" : "is",
                  reasons.accounts.size(),
                  missed == 0 ? "largest" : "shortest or largest"));
    }
    if (reasons.accounts.stream()
        .flatMap(account -> account.alternatives().stream())
        .anyMatch(alternative -> !Double.isNaN(alternative.dearer()))) {
      line(
          0,
          "\"%s\" counts what the limits are worth. A cell's %s must %s by at least that much before it can improve the plan."
              .formatted(
                  problem.maximise() ? "Worse" : "Dearer",
                  cost,
                  problem.maximise() ? "rise" : "fall"));
    }
    reasons.notes.forEach(note -> line(0, note));
    return text.toString().stripTrailing() + "\n";
  }

  private void account(RowAccount account) {
    PricedRow row = account.row();
    phrases.forgetLabels();
    line(0, phrases.name(row.name()) + " " + phrases.state(row) + "." + slope(row));
    phrases.omitLabelsOf(row);
    if (!account.used().isEmpty()) {
      line(
          1,
          row.spec(problem).key().isBalance()
              ? "Its flows:"
              : row.spec(problem).sense().equals("<=") ? "It is used by:" : "It is served by:");
      account.used().forEach(cell -> line(2, flow(cell, row)));
      if (account.usedCount() > account.used().size()) {
        line(2, "and " + Words.count(account.usedCount() - account.used().size(), "more cell"));
      }
    }
    if (row.shortage(problem) > 0) {
      shortage(account);
    }
    alternatives(account);
    text.append('\n');
  }

  /** A dual bounds the objective's slope from one side. */
  private String slope(PricedRow row) {
    // Among hard equalities no target can move alone, and only differences of duals mean something.
    boolean isRigid =
        problem.ownConstraints().stream()
                .allMatch(
                    spec ->
                        spec.missing() != ConstraintSpec.Missing.FREE
                            && spec.under().isHard()
                            && spec.over().isHard())
            && problem.ownConstraints().size() > 1;
    if (isRigid || !(Math.abs(row.dual()) > 0) || row.shortage(problem) + row.excess(problem) > 0) {
      return "";
    }
    String more =
        row.spec(problem).key().isBalance() ? " To leave one more unit there " : " One more ";
    return more
        + (row.dual() > 0
            ? (problem.maximise() ? "loses" : "costs") + " at least "
            : saves + " at most ")
        + figure(Math.abs(row.dual()))
        + ".";
  }

  private String flow(PricedCell cell, PricedRow row) {
    double weight = cell.coefficientIn(row.name());
    boolean isBalance = row.spec(problem).key().isBalance();
    String said =
        figure(cell.flow())
            + (isBalance ? (weight > 0 ? " in" : " out") : "")
            + " by "
            + offer(cell);
    if ((isBalance ? Math.abs(weight) : weight) != 1) {
      said += ", each counting " + figure(weight);
    }
    double reduced = cell.reducedCost();
    if (cell.isFull() && !(reduced > 0)) {
      return said
          + ". That is its capacity"
          + (reduced < 0 ? "; one more %s at most %s.".formatted(saves, figure(-reduced)) : ".");
    }
    return said
        + (cell.isAtMinimum()
            ? ". That is its minimum"
                + (reduced > 0
                    ? "; one less %s at most %s.".formatted(saves, figure(reduced))
                    : ".")
            : ".");
  }

  private void shortage(RowAccount account) {
    boolean hasDuals = !Double.isNaN(account.row().dual());
    if (!account.hasCells()) {
      line(1, "It is short because the cost table has no usable cell for it.");
    } else if (account.causes().isEmpty()) {
      line(
          1,
          hasDuals
              ? "It is short because, of the nearest ways to serve it, none is better than to pay the penalty."
              : "No limit is full on the nearest ways to serve it.");
    } else {
      line(
          1,
          hasDuals
              ? "It is short because of these limits:"
              : "These limits are full on the nearest ways to serve it:");
      account.causes().forEach(cause -> line(2, cause(cause)));
    }
  }

  private String cause(Cause cause) {
    PricedRow row = cause.row();
    String said =
        row == null
            ? "%s carries its capacity, %s"
                .formatted(phrases.labels(cause.cell()), figure(cause.cell().capacity()))
            : switch (cause.kind()) {
              case STOCK ->
                  "%s has only %s of its own"
                      .formatted(phrases.name(row.name()), figure(-row.target()));
              case UNREACHED -> "no cell enters " + phrases.name(row.name());
              default -> phrases.limit(row);
            };
    if (!cause.through().isEmpty()) {
      said +=
          ", on the way through "
              + cause.through().stream().map(phrases::key).collect(Collectors.joining(", then "));
    }
    if (Double.isNaN(cause.worth())) {
      return said + ".";
    }
    boolean isFloor = row != null && cause.kind() == Cause.CauseKind.ROW && row.dual() > 0;
    return "%s. One %s %s at most %s%s."
        .formatted(
            said,
            isFloor ? "less" : "more",
            saves,
            figure(cause.worth()),
            cause.isDirect() ? "" : ", but is worth more to another row");
  }

  private void alternatives(RowAccount account) {
    PricedCell reference = account.reference();
    if (!account.alternatives().isEmpty()) {
      line(
          1,
          "The nearest unused cells"
              + (reference == null ? ":" : ", against " + phrases.labels(reference) + ":"));
      account.alternatives().forEach(alternative -> alternative(alternative, reference));
    } else if (!reasons.question.onCells(account.row().name().constraint()).isEmpty()
        && !account.hasAskedCells()) {
      line(1, "The cost table has no usable cell for it with " + reasons.question.describe() + ".");
    } else if (account.hasAskedCells()) {
      line(1, "No unused cell is open to it.");
    }
  }

  private void alternative(Alternative alternative, @Nullable PricedCell reference) {
    PricedCell cell = alternative.cell();
    List<String> blocks =
        new ArrayList<>(alternative.blockedBy().stream().map(phrases::limit).toList());
    if (cell.isShut(problem)) {
      if (cell.capacity() == 0) {
        blocks.add("its capacity is 0");
      }
      line(2, offer(cell) + ", is shut: " + Words.list(blocks) + ".");
    } else if (Double.isNaN(alternative.dearer())) {
      line(2, offer(cell) + (blocks.isEmpty() ? "." : ": " + Words.list(blocks) + "."));
    } else {
      double more = alternative.dearer();
      String verdict =
          more == 0
              ? "ties at these prices"
              : more > 0
                  ? "is " + figure(more) + " " + dearer
                  : "looks " + figure(-more) + " better, within the run's gap";
      line(2, offer(cell) + ", " + verdict + (alternative.shares().isEmpty() ? "." : ":"));
      for (Alternative.Share share : alternative.shares()) {
        line(
            3,
            (share.amount() > 0 ? "+" : "")
                + figure(share.amount())
                + " "
                + reason(share, reference));
      }
    }
  }

  private String reason(Alternative.Share share, @Nullable PricedCell reference) {
    return switch (share.kind()) {
      case COST -> (reference == null ? "its " : "the difference in ") + cost;
      case CAPACITY -> "the used cell is at its capacity";
      case MINIMUM -> "the used cell is held at its minimum";
      case CONSTRAINT -> {
        ConstraintSpec spec = share.rows().get(0).spec(problem);
        String lead = spec.key().isBalance() ? Words.label(spec.name()) + ": " : "";
        yield share.rows().stream()
            .map(phrases::priced)
            .collect(Collectors.joining("; ", lead, ""));
      }
    };
  }

  private String offer(PricedCell cell) {
    return "%s, at a %s of %s"
        .formatted(phrases.labels(cell), cost, figure(problem.sign() * cell.cost()));
  }

  private void line(int depth, String line) {
    text.append("  ".repeat(depth)).append(line).append('\n');
  }
}
