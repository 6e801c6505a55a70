package dev.allot.jobs.internal.command.why;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A limit that stands between a short row and what could serve it.
 *
 * @param row null for a capacity
 * @param cell the cell that meets the limit
 * @param worth the most that one more unit of room can gain; NaN if the duals do not tell
 * @param isDirect whether that unit is worth as much on the way to the short row as anywhere
 * @param through the balances' rows between the limit and the short row, in the order of the flow
 */
record Cause(
    CauseKind kind,
    @Nullable PricedRow row,
    PricedCell cell,
    double worth,
    boolean isDirect,
    List<RowName> through) {
  /** Each is named as in the JSON. */
  enum CauseKind {
    /** A row of a constraint. */
    ROW,
    /** A cell's capacity. */
    CAPACITY,
    /** What appears at a row of a balance. */
    STOCK,
    /** A row of a balance that no cell enters. */
    UNREACHED
  }

  /** The same for each way to one limit. */
  Object subject() {
    return row != null ? row.name() : cell.offer();
  }
}
