package dev.allot.jobs.internal.exchange;

import dev.allot.jobs.internal.block.PackedBlock;
import dev.allot.jobs.internal.table.label.Codebook;
import dev.allot.jobs.internal.table.label.LabelType;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;

/**
 * What is done with each block once it is whole: solving it, or measuring it.
 *
 * @param <R> what a task reports; it must not grow with the number of blocks
 */
public interface BlockWork<R extends Serializable> extends Serializable {

  /**
   * Starts the work of one task.
   *
   * @param keyTypes can hold every constraint's labels
   * @param kept takes the batches that are to stay on the executor, if the work {@link
   *     #keepsBlocks} or is a {@link PausingWork}
   */
  TaskWork<R> open(Codebook codebook, List<LabelType> keyTypes, Consumer<byte[]> kept);

  /** Whether it keeps the blocks for later jobs, as {@link Pipeline#keptBlocks} gives them. */
  default boolean keepsBlocks() {
    return false;
  }

  /** Order must not matter. It may change and return {@code one}. */
  R merge(R one, R other);

  /** One task's blocks. */
  interface TaskWork<R> extends AutoCloseable {
    /** Only a task that resumes blocks passes any over. */
    default boolean wants(int key) {
      return true;
    }

    void take(PackedBlock block, SideRows sides);

    /** A block that was not packed, because it does not fit. */
    void refuse(int key, long cells, String reason);

    R finish();

    @Override
    void close();
  }
}
