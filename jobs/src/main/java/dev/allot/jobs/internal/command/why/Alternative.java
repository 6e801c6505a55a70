package dev.allot.jobs.internal.command.why;

import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.ProblemSpec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An unused cell, with its reduced cost taken apart. Against a used cell of the same row, scaled to
 * add as much to that row, the row's own dual cancels. What is left is the difference in cost, in
 * each constraint's charges, and in what the used cell's bound is worth.
 *
 * @param dearer the reduced cost; NaN if the cell is shut, or has no duals
 * @param shares those that are not 0; they add up to {@code dearer}
 * @param blockedBy the rows that shut it or, with no duals, that have no room for it
 */
record Alternative(PricedCell cell, double dearer, List<Share> shares, List<PricedRow> blockedBy) {
  /** Each is named as in the JSON. */
  enum ShareKind {
    COST,
    CONSTRAINT,
    CAPACITY,
    MINIMUM
  }

  /** For a constraint, {@code rows} are those of either cell whose duals make the difference. */
  record Share(ShareKind kind, double amount, List<PricedRow> rows) {}

  static Alternative of(
      PricedCell cell, @Nullable PricedCell used, RowName row, ProblemSpec problem) {
    if (cell.isShut(problem)) {
      return new Alternative(
          cell, Double.NaN, List.of(), rowsOf(cell, entry -> entry.shuts(problem)));
    }
    double dearer = cell.reducedCost();
    if (Double.isNaN(dearer)) {
      return new Alternative(
          cell,
          dearer,
          List.of(),
          rowsOf(cell, entry -> !entry.row().name().equals(row) && isLimit(entry, problem)));
    }
    double scale = used == null ? 0 : cell.coefficientIn(row) / used.coefficientIn(row);
    Map<PricedRow, Double> charges = new LinkedHashMap<>();
    cell.entries().forEach(entry -> charges.put(entry.row(), entry.charge()));
    List<Share> shares = new ArrayList<>();
    if (used != null) {
      used.entries()
          .forEach(entry -> charges.merge(entry.row(), -scale * entry.charge(), Double::sum));
    }
    shares.add(
        new Share(
            ShareKind.COST, cell.cost() - (used == null ? 0 : scale * used.cost()), List.of()));
    for (int at = 0; at < problem.constraints().size(); at++) {
      int constraint = at;
      List<PricedRow> rows =
          charges.keySet().stream()
              .filter(
                  each ->
                      each.name().constraint() == constraint
                          && cell.cleaned(charges.getOrDefault(each, 0.0)) != 0)
              .toList();
      shares.add(
          new Share(ShareKind.CONSTRAINT, rows.stream().mapToDouble(charges::get).sum(), rows));
    }
    if (used != null) {
      double bound = scale * used.reducedCost();
      shares.add(
          new Share(
              used.reducedCost() < 0 ? ShareKind.CAPACITY : ShareKind.MINIMUM, bound, List.of()));
    }
    return new Alternative(
        cell,
        dearer,
        shares.stream().filter(share -> cell.cleaned(share.amount()) != 0).toList(),
        List.of());
  }

  /** Whether the entry's row is a limit with no room for one more of the cell. */
  static boolean isLimit(PricedCell.RowEntry entry, ProblemSpec problem) {
    ConstraintSpec spec = entry.row().spec(problem);
    return !spec.key().isBalance()
        && !spec.sense().equals(">=")
        && entry.coefficient() > 0
        && (spec.hasLots()
            ? entry.row().total() == 0 && entry.row().target() == 0
            : entry.row().lacksRoomFor(problem.integer() ? entry.coefficient() : 0, problem));
  }

  private static List<PricedRow> rowsOf(PricedCell cell, Predicate<PricedCell.RowEntry> test) {
    return cell.entries().stream().filter(test).map(PricedCell.RowEntry::row).toList();
  }
}
