package dev.allot.jobs.internal.sink;

import dev.allot.core.internal.model.Tolerances;
import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.format.KeyedRows;
import dev.allot.jobs.internal.sink.ConflictRows.Role;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.spec.StayNear;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells a Farkas proof as needs that exceed limits, and says what to relax. A proof holds at any
 * scale, so one with a weighted constraint is scaled to that constraint's unit, such as hours.
 */
final class ConflictText {
  private static final String BY_SEARCH =
      "  A search proved this, so no small set of rows is to blame.";

  private final ProblemSpec problem;
  private final ConflictSide needs = new ConflictSide(new ArrayList<>());
  private final ConflictSide limits = new ConflictSide(new ArrayList<>());
  private final ConflictSide passingOn = new ConflictSide(new ArrayList<>());
  private final double shortfall;

  /** The constraint whose unit the story is in; null if none has weights. */
  private final @Nullable String unitName;

  private record ConflictSide(List<ConflictRows> parts) {
    void add(ConflictRows rows) {
      if (rows.count() > 0) {
        parts.add(rows);
      }
    }

    long rows() {
      return parts.stream().mapToLong(ConflictRows::count).sum();
    }

    double total() {
      return parts.stream().mapToDouble(ConflictRows::total).sum();
    }

    List<String> lines() {
      return parts.stream().flatMap(part -> part.lines().stream()).toList();
    }

    boolean isPlainEqualities() {
      return parts.stream()
          .map(ConflictRows::constraint)
          .allMatch(
              constraint ->
                  !constraint.isStayNear()
                      && constraint.isPlainSum()
                      && constraint.sense().equals("="));
    }
  }

  /**
   * The story of one proof.
   *
   * @param sharedIndices are left out of the rows' names, as the block's name has given them
   * @param proof for each of {@code constraints}: the targets and multipliers of its rows
   */
  ConflictText(
      ProblemSpec problem,
      BlockLabels block,
      List<Integer> sharedIndices,
      List<ConstraintSpec> constraints,
      List<KeyedRows> proof,
      double shortfall) {
    this.problem = problem;
    int weighted =
        IntStream.range(0, proof.size())
            .filter(
                at -> constraints.get(at).weight() != null && largestMultiplier(proof.get(at)) > 0)
            .findFirst()
            .orElse(-1);
    unitName = weighted < 0 ? null : constraints.get(weighted).name();
    double unit = weighted < 0 ? 1 : largestMultiplier(proof.get(weighted));
    this.shortfall = shortfall / unit;
    for (int at = 0; at < proof.size(); at++) {
      ConstraintSpec constraint = constraints.get(at);
      KeyedRows rows = proof.get(at);
      needs.add(new ConflictRows(constraint, rows, Role.NEED, block, sharedIndices, unit));
      limits.add(new ConflictRows(constraint, rows, Role.LIMIT, block, sharedIndices, unit));
      passingOn.add(new ConflictRows(constraint, rows, Role.PASS_ON, block, sharedIndices, unit));
    }
  }

  List<String> lines(String subject) {
    if (needs.rows() + limits.rows() + passingOn.rows() == 0) {
      return withoutRows(subject);
    }
    if (needs.rows() == 1 && needs.lines().equals(limits.lines())) {
      return List.of(
          subject + " is infeasible: whole flows cannot add up to a fraction.",
          needs.lines().get(0),
          "  To relax it: round that target, use <= or >=, or set integer: false.");
    }
    List<String> lines = new ArrayList<>();
    lines.add(heading(subject));
    // What the rows do not account for is the work of the cells' bounds.
    double bounds = needs.total() - limits.total() - shortfall;
    double size = Math.abs(needs.total()) + Math.abs(limits.total());
    boolean bounded = Math.abs(bounds) > Tolerances.NETWORK * size;
    tell(lines, needs, "needs", "need");
    tell(lines, limits, "allows only", "allow only");
    if (passingOn.rows() > 0) {
      lines.add(
          passingOn.rows() == 1
              ? "  This row only passes on what it receives:"
              : "  These "
                  + Words.count(passingOn.rows())
                  + " rows only pass on what they receive:");
      lines.addAll(passingOn.lines());
    }
    if (bounded) {
      lines.add("  " + tellBounds(bounds));
    } else if (limits.rows() == 0) {
      lines.add("  " + tellNoWay());
    }
    lines.add("  To relax it: " + remedies(bounded ? bounds : 0) + ".");
    return lines;
  }

  /** The story of a linked block, when the proof holds only its shared rows. */
  List<String> linesOfSharedRows(String subject, long ownRows) {
    List<String> lines = new ArrayList<>(List.of(heading(subject)));
    tell(lines, needs, "needs", "need");
    tell(lines, limits, "allows only", "allow only");
    lines.add(
        "  Each part has a plan by itself, but together they cannot meet "
            + (needs.rows() + limits.rows() == 1 ? "it." : "these.")
            + (ownRows == 0
                ? ""
                : " conflicts/ also lists the "
                    + Words.count(ownRows, "row")
                    + " of theirs to blame."));
    List<ConflictRows> shared = new ArrayList<>(needs.parts());
    shared.addAll(limits.parts());
    List<String> remedies = shared.stream().map(rows -> rows.remedy(shortfall)).toList();
    String first = shared.get(0).constraint().name();
    lines.add(
        "  To relax it: " + String.join(", ", remedies) + ", or give " + first + " a penalty.");
    return lines;
  }

  private String heading(String subject) {
    return (subject + " is infeasible: this conflict is short by " + Words.number(shortfall))
        + (unitName == null ? "." : ", counted in " + unitName + ".");
  }

  private static double largestMultiplier(KeyedRows rows) {
    return Arrays.stream(rows.numbers()[1], 0, rows.count()).map(Math::abs).max().orElse(0);
  }

  private void tell(List<String> lines, ConflictSide side, String singular, String plural) {
    if (side.rows() == 0) {
      return;
    }
    String subject =
        side.rows() == 1
            ? "This row " + singular
            : "These " + Words.count(side.rows()) + " rows " + plural;
    String total = side.rows() == 1 ? ":" : " in all:";
    if (side.parts().stream().anyMatch(ConflictRows::isConverted)) {
      total = unitName == null ? ", counted as shown:" : ", counted in " + unitName + ":";
    }
    lines.add("  " + subject + " " + Words.number(side.total()) + total);
    lines.addAll(side.lines());
  }

  private String tellNoWay() {
    if (passingOn.rows() > 0
        || needs.parts().stream().anyMatch(p -> !p.constraint().isPlainSum())) {
      return "No open cell can make up the difference.";
    }
    return "No open cell reaches " + (needs.rows() == 1 ? "it." : "them.");
  }

  private String tellBounds(double bounds) {
    String amount = Words.number(Math.abs(bounds));
    if (problem.integer()) {
      return "Rounding to whole flows, with any bounds of the cells, "
          + (bounds > 0 ? "gives back " : "takes another ")
          + amount
          + ".";
    }
    String verb = unitName == null ? "carry" : "make up";
    return bounds > 0
        ? "Cells at their capacity "
            + verb
            + " only "
            + amount
            + (limits.rows() > 0 ? " more." : ".")
        : "The cells' minimums need " + amount + (needs.rows() > 0 ? " more." : ".");
  }

  private String remedies(double bounds) {
    List<ConflictRows> parts = new ArrayList<>(needs.parts());
    parts.addAll(limits.parts());
    List<String> remedies = new ArrayList<>();
    parts.removeIf(part -> part.constraint().isStayNear());
    parts.forEach(part -> remedies.add(part.remedy(shortfall)));
    // A cell that is frozen at 0 has no row, so the proof cannot show whether it is to blame.
    StayNear near = problem.stayNear();
    if (near != null && !near.frozen().isEmpty()) {
      remedies.add("freeze fewer cells");
    }
    if (bounds > 0 && problem.cost().capacity() != null) {
      remedies.add("raise the capacities");
    }
    if (bounds < 0 && problem.cost().minimum() != null) {
      remedies.add("lower the minimums");
    }
    parts.stream()
        .map(ConflictRows::constraint)
        .filter(ConstraintSpec::hasLots)
        .forEach(
            constraint -> remedies.add("let " + constraint.name() + " buy more or larger lots"));
    if (limits.rows() == 0) {
      remedies.add("open a cell in the cost table");
    }
    if (parts.isEmpty() || parts.get(0).constraint().hasLots()) {
      return String.join(", or ", remedies);
    }
    String first = parts.get(0).constraint().name();
    if (needs.parts().size() == 1
        && limits.rows() > 0
        && needs.isPlainEqualities()
        && limits.isPlainEqualities()) {
      remedies.add("give " + first + " the sense <=");
    }
    return String.join(", ", remedies) + ", or give " + first + " a penalty";
  }

  private List<String> withoutRows(String subject) {
    if (shortfall > 0) {
      return List.of(
          subject + " is infeasible: it is short by " + Words.number(shortfall) + ".",
          "  A cell's minimum and capacity leave no flow between them.",
          "  To relax it: lower the minimum or raise the capacity.");
    }
    if (problem.hasLots()) {
      List<String> names =
          problem.constraints().stream()
              .filter(ConstraintSpec::hasLots)
              .map(ConstraintSpec::name)
              .toList();
      return List.of(
          subject
              + " is infeasible: no plan fits whole lots of "
              + Words.list(names)
              + (problem.integer() ? " with whole flows." : "."),
          BY_SEARCH,
          "  To relax it: lower the least of those lots, raise their size or most, "
              + (problem.integer() ? "set integer: false, " : "")
              + "or give another constraint a penalty.");
    }
    return List.of(
        subject + " is infeasible: fractional flows can meet its rows, but no whole flows can.",
        BY_SEARCH,
        "  To relax it: set integer: false, turn an = into <= or >=, or add a penalty.");
  }
}
