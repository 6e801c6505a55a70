package dev.allot.core.internal.model;

import java.io.Serializable;
import java.util.List;

/** A problem without its numbers: all that the planner needs. */
public record Shape(List<String> indices, List<ConstraintShape> constraints)
    implements Serializable {

  public boolean hasLots() {
    return constraints.stream().anyMatch(ConstraintShape::lots);
  }

  /**
   * One constraint.
   *
   * @param by the indices that it keeps, as ascending positions in {@code indices}
   * @param hard whether Theorems 1 and 2 may compare its totals: a plain sum, with no penalty or
   *     lots, whose rows all stand in a table
   * @param fixesEveryKey whether it is also an equality that leaves no key free
   * @param outflow in a balance, the index that stands for each of {@code by} on the outflow side,
   *     while {@code by} is the inflow side; empty in any other constraint
   * @param weighted whether its coefficients come from the data
   * @param lots whether its rows may buy lots
   */
  public record ConstraintShape(
      String name,
      List<Integer> by,
      boolean hard,
      boolean fixesEveryKey,
      List<Integer> outflow,
      boolean weighted,
      boolean lots)
      implements Serializable {

    /** A constraint with no lots. */
    public ConstraintShape(
        String name,
        List<Integer> by,
        boolean hard,
        boolean fixesEveryKey,
        List<Integer> outflow,
        boolean weighted) {
      this(name, by, hard, fixesEveryKey, outflow, weighted, false);
    }

    /** A plain sum. */
    public ConstraintShape(String name, List<Integer> by, boolean hard, boolean fixesEveryKey) {
      this(name, by, hard, fixesEveryKey, List.of(), false);
    }

    /** The indices that each of its terms keeps. */
    public List<List<Integer>> terms() {
      return outflow.isEmpty() ? List.of(by) : List.of(by, outflow);
    }

    /** Whether all the cells of any one row share their label of this index. */
    public boolean fixes(int index) {
      int position = by.indexOf(index);
      return position >= 0 && (outflow.isEmpty() || outflow.get(position) == index);
    }
  }
}
