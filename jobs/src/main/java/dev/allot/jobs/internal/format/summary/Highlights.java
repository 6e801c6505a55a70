package dev.allot.jobs.internal.format.summary;

import dev.allot.core.internal.util.ExactSum;
import java.io.Serializable;
import java.util.List;
import java.util.TreeMap;

/** What the report shows of the tables. Its size is bounded by the problem file alone. */
public final class Highlights implements Serializable {
  /** The most pairs of sites whose flows are summed. */
  public static final int MOST_ROUTES = 65_000;

  private static final long serialVersionUID = 1;
  private static final int FLOWS = 30;
  private static final int ROWS = 8;

  private final Ranking flows = new Ranking(FLOWS);
  private final ExactSum delivered = new ExactSum();
  private final Ranking slowest = new Ranking(ROWS);
  private final TreeMap<Integer, OfConstraint> constraints = new TreeMap<>();
  private final ExactSum flowCost = new ExactSum();
  private final LabelSums routes = LabelSums.byPair(MOST_ROUTES);
  private final TreeMap<Integer, LabelSums> costs = new TreeMap<>();
  private final TreeMap<Integer, Ranking> dearest = new TreeMap<>();
  private final TreeMap<Integer, ExactSum> kept = new TreeMap<>();

  /**
   * Rows of one constraint, with their target, total and price.
   *
   * @param binding by the size of the price
   * @param under by the amount short, where a penalty prices that
   * @param over by the amount past the target, where a penalty prices that
   */
  public record OfConstraint(Ranking binding, Ranking under, Ranking over, ConstraintSums sums)
      implements Serializable {}

  /** The goods that reach the end of their route; summed only where a problem has plain routes. */
  public ExactSum delivered() {
    return delivered;
  }

  /** The largest flows, with their flow and unit cost. */
  public Ranking flows() {
    return flows;
  }

  /** The blocks by their seconds, with their cells. */
  public Ranking slowest() {
    return slowest;
  }

  public OfConstraint constraint(int constraint) {
    return constraints.computeIfAbsent(
        constraint,
        absent ->
            new OfConstraint(
                new Ranking(ROWS), new Ranking(ROWS), new Ranking(ROWS), new ConstraintSums()));
  }

  /** The sum of flow × unit cost. */
  public ExactSum flowCost() {
    return flowCost;
  }

  /** Flow and cost, by the two indices of {@code IndexRoles.route}. */
  public LabelSums routes() {
    return routes;
  }

  /** Flow and cost, by the labels of an index. */
  public LabelSums costs(int index) {
    return costs.computeIfAbsent(index, absent -> LabelSums.byLabel());
  }

  /** For an index that alone names the blocks, however many: the dearest, with flow and cost. */
  public Ranking dearest(int index) {
    return dearest.computeIfAbsent(index, absent -> new Ranking(ROWS));
  }

  /** The sum of flow × value, for the column at this position in {@code keep}. */
  public ExactSum kept(int column) {
    return kept.computeIfAbsent(column, absent -> new ExactSum());
  }

  /** The positions in {@code keep} of the columns that are summed. */
  public List<Integer> keptNumbers() {
    return List.copyOf(kept.keySet());
  }

  void addAll(Highlights other) {
    other.kept.forEach((column, theirs) -> kept(column).add(theirs));
    flows.addAll(other.flows);
    delivered.add(other.delivered);
    slowest.addAll(other.slowest);
    flowCost.add(other.flowCost);
    routes.addAll(other.routes);
    other.dearest.forEach((index, theirs) -> dearest(index).addAll(theirs));
    other.costs.forEach((index, theirs) -> costs(index).addAll(theirs));
    other.constraints.forEach(
        (constraint, theirs) -> {
          OfConstraint ours = constraint(constraint);
          ours.binding.addAll(theirs.binding);
          ours.under.addAll(theirs.under);
          ours.over.addAll(theirs.over);
          ours.sums.addAll(theirs.sums);
        });
  }
}
