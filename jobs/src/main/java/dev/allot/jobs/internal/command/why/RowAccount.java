package dev.allot.jobs.internal.command.why;

import dev.allot.jobs.internal.command.why.CellsByRow.CellRole;
import dev.allot.jobs.internal.spec.ProblemSpec;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that is said of one row.
 *
 * @param used the largest of its {@code usedCount} flows
 * @param reference the used cell with which the alternatives are compared
 * @param hasCells whether any cell, used or not, adds to the row
 * @param hasAskedCells whether any of its cells has all the question's labels
 */
record RowAccount(
    PricedRow row,
    List<PricedCell> used,
    int usedCount,
    @Nullable PricedCell reference,
    List<Alternative> alternatives,
    List<Cause> causes,
    boolean hasCells,
    boolean hasAskedCells) {
  private static final int MOST_USED = 10;

  static RowAccount of(PricedRow row, CellsByRow cells, Question question) {
    ProblemSpec problem = question.problem();
    RowName name = row.name();
    RowCells entering = cells.of(name, CellRole.ENTERING);
    RowCells askedLeaving = cells.of(name, CellRole.ASKED_LEAVING);
    RowCells askedEntering = cells.of(name, CellRole.ASKED_ENTERING);
    boolean leaves = question.asksWhatLeaves(name.constraint()) || askedEntering.all().isEmpty();
    RowCells asked = leaves ? askedLeaving : askedEntering;
    // What a limit's cells serve differs, so one of them is no measure for another.
    PricedCell reference =
        leaves || row.spec(problem).sense().equals("<=") ? null : referenceAmong(entering.used());
    boolean asksForCells = !question.onCells(name.constraint()).isEmpty();
    Stream<PricedCell> shut =
        asked.shut().stream()
            .filter(cell -> asksForCells || reference == null || cell.cost() < reference.cost());
    List<PricedCell> used =
        Stream.of(
                askedEntering.used(),
                entering.used(),
                askedLeaving.used(),
                cells.of(name, CellRole.LEAVING).used())
            .flatMap(List::stream)
            .distinct()
            .toList();
    return new RowAccount(
        row,
        used.stream().limit(MOST_USED).toList(),
        used.size(),
        reference,
        Stream.concat(asked.unused().stream(), shut)
            .map(cell -> Alternative.of(cell, reference, name, problem))
            .toList(),
        row.shortage(problem) > 0 ? ShortageTrace.of(row, cells, problem) : List.of(),
        !entering.all().isEmpty(),
        !asked.all().isEmpty());
  }

  /** The largest flow that no bound holds, since such a cell sets the row's dual. */
  private static @Nullable PricedCell referenceAmong(List<PricedCell> used) {
    return used.stream()
        .filter(cell -> cell.reducedCost() == 0)
        .findFirst()
        .orElse(used.isEmpty() ? null : used.get(0));
  }
}
