package dev.allot.jobs.internal.block.rules;

/** The lots that one row may buy, as {@link dev.allot.core.internal.model.Lots} has them by row. */
public record RowLots(double size, double cost, double least, double most) {
  /** Those of a row that can buy none. */
  public static final RowLots NONE = new RowLots(Double.POSITIVE_INFINITY, 0, 0, 0);
}
