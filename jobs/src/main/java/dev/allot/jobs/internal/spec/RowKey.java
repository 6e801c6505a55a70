package dev.allot.jobs.internal.spec;

import java.io.Serializable;
import java.util.List;

/**
 * What names a row of a constraint. The lists run in parallel.
 *
 * @param by the indices that it keeps, as ascending positions in the problem's indices; in a
 *     balance, those of the inflow side
 * @param names what the constraint's tables and results call them
 * @param outflow in a balance, the indices of the outflow side; empty in any other constraint
 */
public record RowKey(List<Integer> by, List<String> names, List<Integer> outflow)
    implements Serializable {

  /** The key of a sum, whose names are the indices' own. */
  public static RowKey of(List<Integer> by, List<String> indices) {
    return new RowKey(by, by.stream().map(indices::get).toList(), List.of());
  }

  public boolean isBalance() {
    return !outflow.isEmpty();
  }

  /** The indices that each term keeps: a sum has one, and a balance its inflow and its outflow. */
  public List<List<Integer>> terms() {
    return isBalance() ? List.of(by, outflow) : List.of(by);
  }
}
