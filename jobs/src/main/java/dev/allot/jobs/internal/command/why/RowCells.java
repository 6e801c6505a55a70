package dev.allot.jobs.internal.command.why;

import dev.allot.jobs.internal.spec.ProblemSpec;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Of one row's cells on one side: all that are used, and the few nearest of the others. */
final class RowCells implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MOST_UNUSED = 5;
  private static final int MOST_SHUT = 3;

  /** With no duals, cost is all that there is to go by. */
  private static final Comparator<PricedCell> NEAREST =
      Comparator.comparingDouble(PricedCell::reducedCost).thenComparing(PricedCell.BY_COST);

  private final Map<PricedCell.OfferName, PricedCell> used = new HashMap<>();
  private final List<PricedCell> unused = new ArrayList<>();
  private final List<PricedCell> shut = new ArrayList<>();

  void add(PricedCell cell, ProblemSpec problem) {
    if (cell.flow() > 0) {
      used.merge(cell.offer(), cell, PricedCell::with);
    } else if (cell.isShut(problem)) {
      FewBest.keep(shut, cell, PricedCell.BY_COST, MOST_SHUT);
    } else {
      FewBest.keep(unused, cell, NEAREST, MOST_UNUSED);
    }
  }

  RowCells merge(RowCells other, ProblemSpec problem) {
    other.all().forEach(cell -> add(cell, problem));
    return this;
  }

  /** The largest flow first. */
  List<PricedCell> used() {
    return used.values().stream()
        .sorted(
            Comparator.<PricedCell>comparingDouble(cell -> -cell.flow())
                .thenComparing(PricedCell.BY_COST))
        .toList();
  }

  /** The least reduced cost first. */
  List<PricedCell> unused() {
    return unused;
  }

  /** Those that can carry nothing, the cheapest first. */
  List<PricedCell> shut() {
    return shut;
  }

  List<PricedCell> all() {
    return Stream.of(used(), unused, shut).flatMap(List::stream).toList();
  }
}
