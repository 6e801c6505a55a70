package dev.allot.jobs.internal.command.why;

import dev.allot.jobs.internal.spec.ProblemSpec;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the limits that leave a row short. Its dual is its penalty, so every way to serve it costs
 * at least that much once the duals of the other rows are counted. On a way that is cheaper in
 * itself, the rows and capacities that make up the difference are the causes. A depot's dual is no
 * cause but a sum of others, so the search goes on through the cells that feed it.
 */
final class ShortageTrace {
  private static final int MOST = 10;

  private final ProblemSpec problem;
  private final CellsByRow cells;
  private final Map<RowName, Double> ownCosts = new HashMap<>();
  private final Map<Object, Cause> causes = new LinkedHashMap<>();
  private final Set<RowName> visited = new HashSet<>();

  /** A cell that enters {@code row}, on a way to the short row. */
  private record TraceStep(PricedCell cell, RowName row, boolean isDirect, List<RowName> through) {}

  /** Ways on which every cell has a reduced cost of 0 or less are followed first. */
  private final Deque<TraceStep> direct = new ArrayDeque<>();

  private final Deque<TraceStep> indirect = new ArrayDeque<>();

  private ShortageTrace(ProblemSpec problem, CellsByRow cells) {
    this.problem = problem;
    this.cells = cells;
  }

  /** The nearest come first. With no duals, they are the limits on those ways that are full. */
  static List<Cause> of(PricedRow row, CellsByRow cells, ProblemSpec problem) {
    ShortageTrace trace = new ShortageTrace(problem, cells);
    double penalty = Double.isNaN(row.dual()) ? row.spec(problem).under().price() : row.dual();
    trace.visited.add(row.name());
    for (PricedCell cell : cells.of(row.name(), CellsByRow.CellRole.ENTERING).all()) {
      if (trace.ownCost(cell, row.name()) < penalty) {
        trace.add(cell, row.name(), true, List.of());
      }
    }
    while (trace.causes.size() < MOST && !(trace.direct.isEmpty() && trace.indirect.isEmpty())) {
      trace.follow((trace.direct.isEmpty() ? trace.indirect : trace.direct).remove());
    }
    return trace.causes.values().stream().limit(MOST).toList();
  }

  private void add(PricedCell cell, RowName row, boolean isDirect, List<RowName> through) {
    boolean stillDirect = isDirect && !(cell.reducedCost() > 0);
    (stillDirect ? direct : indirect).add(new TraceStep(cell, row, stillDirect, through));
  }

  private void follow(TraceStep step) {
    PricedCell cell = step.cell();
    double reduced = cell.reducedCost();
    List<PricedCell.RowEntry> absent =
        cell.entries().stream().filter(entry -> Double.isInfinite(entry.row().dual())).toList();
    if (!absent.isEmpty()) {
      if (!(reduced >= 0)) {
        absent.forEach(entry -> note(Cause.CauseKind.ROW, entry.row(), Double.NaN, step));
      }
      return;
    }
    if (cell.isFull() && !(reduced >= 0)) {
      note(Cause.CauseKind.CAPACITY, null, -reduced, step);
      if (cell.flow() == 0) {
        return;
      }
    }
    for (PricedCell.RowEntry entry : cell.entries()) {
      PricedRow row = entry.row();
      if (isSource(entry)) {
        enter(row, step);
      } else if (!row.name().equals(step.row())
          && (Double.isNaN(row.dual())
              ? Alternative.isLimit(entry, problem)
              : cell.cleaned(entry.charge()) > 0)) {
        note(Cause.CauseKind.ROW, row, row.isListed() ? Math.abs(row.dual()) : Double.NaN, step);
      }
    }
  }

  private void enter(PricedRow depot, TraceStep step) {
    if (depot.dual() <= 0 || !visited.add(depot.name())) {
      return;
    }
    List<PricedCell> feeders = feeders(depot.name());
    if (depot.target() < 0 && (depot.dual() > 0 || depot.total() <= depot.target())) {
      note(Cause.CauseKind.STOCK, depot, depot.dual(), step);
    } else if (feeders.isEmpty() && depot.total() <= depot.target()) {
      note(Cause.CauseKind.UNREACHED, depot, Double.NaN, step);
    }
    List<RowName> through =
        Stream.concat(Stream.of(depot.name()), step.through().stream()).toList();
    feeders.forEach(feeder -> add(feeder, depot.name(), step.isDirect(), through));
  }

  private void note(Cause.CauseKind kind, @Nullable PricedRow row, double worth, TraceStep step) {
    Cause cause = new Cause(kind, row, step.cell(), worth, step.isDirect(), step.through());
    causes.putIfAbsent(cause.subject(), cause);
  }

  /**
   * The cells that set a depot's dual: the used ones and their equals or, if there is none, the
   * nearest.
   */
  private List<PricedCell> feeders(RowName depot) {
    RowCells entering = cells.of(depot, CellsByRow.CellRole.ENTERING);
    List<PricedCell> tight =
        entering.all().stream().filter(cell -> cell.flow() > 0 || cell.reducedCost() <= 0).toList();
    return tight.isEmpty() ? entering.all().stream().limit(1).toList() : tight;
  }

  /** The least that a unit costs by way of this cell if no limit counts. */
  private double ownCost(PricedCell cell, RowName row) {
    double cost = cell.cost();
    for (PricedCell.RowEntry entry : cell.entries()) {
      cost += isSource(entry) ? -entry.coefficient() * ownCost(entry.row()) : 0;
    }
    return cost / cell.coefficientIn(row);
  }

  private double ownCost(PricedRow depot) {
    Double known = ownCosts.putIfAbsent(depot.name(), 0.0); // A cycle ends here.
    if (known != null) {
      return known;
    }
    double least =
        depot.target() < 0
            ? 0
            : feeders(depot.name()).stream()
                .mapToDouble(feeder -> ownCost(feeder, depot.name()))
                .min()
                .orElse(0);
    ownCosts.put(depot.name(), least);
    return least;
  }

  /** Whether the cell takes its goods from this row. */
  private boolean isSource(PricedCell.RowEntry entry) {
    return entry.coefficient() < 0 && entry.row().spec(problem).key().isBalance();
  }
}
