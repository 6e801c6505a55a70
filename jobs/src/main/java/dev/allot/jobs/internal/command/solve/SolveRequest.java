package dev.allot.jobs.internal.command.solve;

import dev.allot.jobs.internal.spec.ProblemSpec;
import org.jspecify.annotations.Nullable;

/**
 * What {@code solve} was asked to do.
 *
 * @param previous the folder of an earlier result to start from
 * @param deadlineMillis the wall-clock time at which to stop; {@link Long#MAX_VALUE} for never
 * @param blockCells a network block with more rows of the cost table than this is sifted
 */
public record SolveRequest(
    ProblemSpec problem,
    String out,
    boolean overwrite,
    boolean resume,
    boolean allowPartial,
    @Nullable String previous,
    long deadlineMillis,
    double gap,
    long blockCells) {

  /** Fixed, so that memory never chooses the method and with it one of several equal optima. */
  public static final long DEFAULT_BLOCK_CELLS = 20_000_000;

  SolveRequest with(ProblemSpec other) {
    return new SolveRequest(
        other, out, overwrite, resume, allowPartial, previous, deadlineMillis, gap, blockCells);
  }
}
