package dev.allot.jobs.internal.format.summary;

import dev.allot.core.internal.util.ExactSum;
import java.io.Serializable;
import java.util.List;
import java.util.TreeMap;

/** What the report shows of the tables. Its size depends on the problem file alone. */
public final class Highlights implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int FLOWS = 30;
  private static final int ROWS = 8;

  private final Ranking flows = new Ranking(FLOWS);
  private final ExactSum delivered = new ExactSum();
  private final Ranking slowest = new Ranking(ROWS);
  private final TreeMap<Integer, OfConstraint> constraints = new TreeMap<>();
  private final TreeMap<Integer, LabelCosts> costs = new TreeMap<>();
  private final TreeMap<Integer, ExactSum> kept = new TreeMap<>();

  /**
   * Rows of one constraint, with their target, total and price.
   *
   * @param binding by the size of the price
   * @param under by the amount short, where a penalty prices that
   * @param over by the amount past the target, where a penalty prices that
   */
  public record OfConstraint(Ranking binding, Ranking under, Ranking over)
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
        absent -> new OfConstraint(new Ranking(ROWS), new Ranking(ROWS), new Ranking(ROWS)));
  }

  public LabelCosts costs(int index) {
    return costs.computeIfAbsent(index, absent -> new LabelCosts());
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
    other.costs.forEach((index, theirs) -> costs(index).addAll(theirs));
    other.constraints.forEach(
        (constraint, theirs) -> {
          OfConstraint ours = constraint(constraint);
          ours.binding.addAll(theirs.binding);
          ours.under.addAll(theirs.under);
          ours.over.addAll(theirs.over);
        });
  }
}
