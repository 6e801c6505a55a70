package dev.allot.jobs.internal.sink;

import dev.allot.core.internal.model.Tolerances;
import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.format.KeyedRows;
import dev.allot.jobs.internal.format.summary.Highlight;
import dev.allot.jobs.internal.format.summary.Ranking;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/**
 * The rows of one constraint that stand on one side of a Farkas proof. Each adds its target times
 * its multiplier to that side.
 */
final class ConflictRows {
  private static final int ROWS_SHOWN = 8;
  private static final int DIGITS = 6;

  /** What a row does in a conflict. */
  enum Role {
    NEED,
    LIMIT,
    /** A balance's row with the target 0, which adds nothing to either side. */
    PASS_ON;

    /** A balance's supply can be a need too, as it has to leave; so its target's sign counts. */
    static Role of(ConstraintSpec constraint, double target, double multiplier) {
      double sign = constraint.key().isBalance() ? multiplier * target : multiplier;
      return sign > 0 ? NEED : sign < 0 ? LIMIT : PASS_ON;
    }
  }

  private final ConstraintSpec constraint;
  private final Role role;

  /** Their numbers are the target and the size of the multiplier. */
  private final Ranking rows = new Ranking(ROWS_SHOWN);

  private final List<String> names = new ArrayList<>();
  private final DoubleSummaryStatistics multipliers = new DoubleSummaryStatistics();

  /**
   * Picks the rows of {@code proof} that have this role.
   *
   * @param sharedIndices are left out of the rows' names, as the block's name has given them
   * @param unit the multiplier that counts as 1
   */
  ConflictRows(
      ConstraintSpec constraint,
      KeyedRows proof,
      Role role,
      BlockLabels block,
      List<Integer> sharedIndices,
      double unit) {
    this.constraint = constraint;
    this.role = role;
    List<Integer> indices = new ArrayList<>();
    for (int at = 0; at < constraint.by().size(); at++) {
      if (!sharedIndices.contains(constraint.by().get(at))) {
        indices.add(constraint.by().get(at));
        names.add(constraint.key().names().get(at));
      }
    }
    for (int row = 0; row < proof.count(); row++) {
      double target = proof.numbers()[0][row];
      double multiplier = proof.numbers()[1][row] / unit;
      if (multiplier != 0 && Role.of(constraint, target, multiplier) == role) {
        double share = (role == Role.NEED ? 1 : -1) * multiplier * target + 0.0;
        rows.tally(1, share);
        multipliers.accept(Math.abs(multiplier));
        if (share > rows.floor()) {
          List<String> labels = block.labels(proof, row, indices);
          rows.keep(new Highlight(share, labels, target, Math.abs(multiplier)));
        }
      }
    }
  }

  ConstraintSpec constraint() {
    return constraint;
  }

  long count() {
    return rows.count();
  }

  double total() {
    return rows.sum();
  }

  /** Whether some row's target does not count one for one. */
  boolean isConverted() {
    return !isOne(multipliers.getMin()) || !isOne(multipliers.getMax());
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>();
    for (Highlight row : rows.kept()) {
      lines.add("    " + nameOf(row) + (role == Role.PASS_ON ? "" : ": " + amountOf(row)));
    }
    if (count() > ROWS_SHOWN) {
      lines.add(
          "    and " + Words.count(count() - ROWS_SHOWN, "more row") + " of " + constraint.name());
    }
    return lines;
  }

  /** The change of targets that makes up the shortfall, in this constraint's own unit. */
  String remedy(double shortfall) {
    Highlight largest = rows.kept().get(0);
    double target = largest.numbers()[0];
    double amount = shortfall / largest.numbers()[1];
    boolean isBalance = constraint.key().isBalance();
    // Where the rows count differently, an amount is right for one row only.
    boolean anyRow = isOne(multipliers.getMin() / multipliers.getMax()) && !isBalance;
    boolean wouldPassZero =
        role == Role.NEED && !anyRow && constraint.weight() == null && amount > Math.abs(target);

    return (role == Role.NEED ? "lower " : "raise ")
        + (!isBalance ? "" : target > 0 ? "the demand of " : "the supply of ")
        + (anyRow || wouldPassZero ? constraint.name() : nameOf(largest))
        + (wouldPassZero ? "" : " by " + Words.number(amount));
  }

  private String nameOf(Highlight row) {
    return ((constraint.isStayNear() ? "the frozen flow" : constraint.name())
            + " "
            + Words.key(names, row.labels()))
        .stripTrailing();
  }

  private String amountOf(Highlight row) {
    double target = row.numbers()[0];
    double multiplier = row.numbers()[1];
    String amount =
        constraint.key().isBalance()
            ? Words.number(Math.abs(target))
                + (target > 0 ? " more in than out" : " more out than in")
            : Words.number(target)
                + (constraint.hasLots() ? " with all the lots that it may buy" : "");
    return isOne(multiplier)
        ? amount
        : amount + ", each counting " + Words.number(multiplier, DIGITS);
  }

  private static boolean isOne(double multiplier) {
    return Math.abs(multiplier - 1) <= Tolerances.NETWORK;
  }
}
