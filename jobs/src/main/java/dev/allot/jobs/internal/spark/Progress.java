package dev.allot.jobs.internal.spark;

/** What a run tells the person who waits for it. Lives on the driver; any thread may call it. */
public interface Progress {

  /** For callers that have a log of their own. */
  Progress SILENT = new Progress() {};

  /** A new step begins, such as "Reading cost.parquet". It ends the one before. */
  default void phase(String name) {}

  /** A line worth keeping, such as a sifting pass with its objective and bound. */
  default void note(String text) {}

  default void warn(String text) {}

  /** The result is in this folder, a full URI: the one that was asked for, or one within it. */
  default void published(String folder) {}

  /** The phase's blocks are counted by {@code counter}. Called by {@link Engine#countBlocks}. */
  default void follow(BlockCounter counter) {}
}
