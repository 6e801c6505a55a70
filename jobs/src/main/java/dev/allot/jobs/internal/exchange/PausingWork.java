package dev.allot.jobs.internal.exchange;

import java.io.Serializable;
import java.util.List;

/**
 * Work that may pause a block, and hand out errands for other tasks. It keeps a {@link
 * ShuffleBatch#PAUSED} batch for the block and an {@link ShuffleBatch#ERRAND} batch for each
 * errand. The block is then gathered again, with those and the errands' results, until no block
 * pauses.
 */
public interface PausingWork<R extends Serializable> extends BlockWork<R> {
  /** False if no block of this run will. */
  boolean mayPause();

  /** Runs one errand, on any executor. */
  byte[] run(byte[] errand);

  /**
   * The work of one task in a later gather, which takes only the blocks that have paused.
   *
   * @param hadErrands whether any block of the run handed one out
   */
  BlockWork<R> resuming(List<byte[]> paused, List<byte[]> results, boolean hadErrands);
}
