package dev.allot.jobs.internal.block.notes;

import java.io.Serializable;

/**
 * Something about the input that is no fault but worth telling, with a count and examples.
 *
 * @param counter its name among the summary's counts
 * @param sentence says what is counted
 */
public record Remark(String counter, String sentence) implements Serializable {
  public static final Remark EMPTY_COST =
      new Remark("empty_costs", "Cells that are forbidden because their cost is empty");
  public static final Remark INFINITE_COST =
      new Remark("infinite_costs", "Cells that are forbidden because their cost is infinite");
  public static final Remark FORBIDDEN_MINIMUM =
      new Remark("forbidden_minimums", "Minimums that are ignored because their cell is forbidden");
  public static final Remark SECOND_OFFER =
      new Remark("second_offers", "Rows of the cost table that repeat a cell, as second offers");

  static final String ROUNDED = "rounded_numbers";
  static final String SHUT_CELLS = "shut_cells";

  public static Remark balanced(String constraint, String against) {
    return new Remark(
        "balanced_across_blocks",
        "Rows of %s that were scaled to agree with %s, within the tolerance"
            .formatted(constraint, against));
  }

  public static Remark rounded(String table) {
    return new Remark(
        ROUNDED,
        "Numbers in "
            + table
            + " that miss 0 or a whole number only by rounding, and were read as it");
  }

  public static Remark unreached(String constraint) {
    return new Remark(
        "unreached_rows",
        "Rows of "
            + constraint
            + " with a label that no cell of their block has in the cost table");
  }

  public static Remark emptyLotCost(String constraint) {
    return new Remark(
        "empty_lot_costs",
        "Rows of " + constraint + " that can buy no lots because their cost is empty");
  }

  public static Remark emptyLotSize(String constraint) {
    return new Remark(
        "empty_lot_sizes",
        "Rows of " + constraint + " where one lot holds everything because their size is empty");
  }

  public static Remark shutBy(String constraint) {
    return new Remark(
        SHUT_CELLS,
        "Cells that are shut because their key has no row in "
            + constraint
            + " (missing: free would leave them open)");
  }
}
