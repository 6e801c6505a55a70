package dev.allot.jobs.internal.exchange;

import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.exchange.wire.ShuffleBatch;
import dev.allot.jobs.internal.exchange.wire.ShuffleBatchWriter;
import dev.allot.jobs.internal.spark.Engine;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;

/**
 * Gathers blocks whose work may pause, round after round. Their cells are read from the same
 * shuffle each time, and their states and errands stay on the executors.
 */
final class PausedBlocks<R extends Serializable> {
  private static final int TASKS_A_CORE = 4;

  private final Engine engine;
  private final RunSetup setup;
  private final PausingWork<R> work;
  private final BitSet misfits;
  private final JavaRDD<byte[]> shuffled;

  PausedBlocks(
      Engine engine,
      RunSetup setup,
      PausingWork<R> work,
      BitSet misfits,
      JavaRDD<byte[]> shuffled) {
    this.engine = engine;
    this.setup = setup;
    this.work = work;
    this.misfits = misfits;
    this.shuffled = shuffled;
  }

  /** {@code first} is the ordinary gather over the same shuffle. */
  TaskResult<R> run(JavaRDD<byte[]> first) {
    JavaRDD<byte[]> stage = first.persist(StorageLevel.MEMORY_AND_DISK());
    try {
      TaskResult<R> all = resultOf(stage, "gather and solve blocks");
      TaskResult<R> last = all;
      for (int round = 1; last.pausedCells > 0; round++) {
        engine
            .progress()
            .phase(
                "Round "
                    + round
                    + (last.errands == 0
                        ? ": proving"
                        : ": searching " + Words.count(last.errands, "neighbourhood")));
        JavaRDD<byte[]> before = stage;
        long paused = last.pausedCells;
        stage = resumed(before, last.errands).persist(StorageLevel.MEMORY_AND_DISK());
        try {
          last = resultOf(stage, "round " + round);
        } finally {
          before.unpersist(false);
        }
        if (last.cellsInBlocks != paused) {
          throw new IllegalStateException(
              "A task that Spark ran again has paused other blocks than at first.");
        }
        // The blocks' cells and notes were counted the first time.
        all.result = work.merge(all.result, last.result);
      }
      return all;
    } finally {
      stage.unpersist(false);
    }
  }

  private TaskResult<R> resultOf(JavaRDD<byte[]> stage, String job) {
    return engine.job(job, () -> TaskResult.mergeAll(Tasks.messagesOf(stage), work));
  }

  private JavaRDD<byte[]> resumed(JavaRDD<byte[]> stage, long errands) {
    PausingWork<R> own = work;
    RunSetup run = setup;
    BitSet unfit = misfits;
    int tasks = (int) Math.max(1, Math.min(errands, (long) TASKS_A_CORE * engine.cores()));
    JavaRDD<byte[]> results =
        Tasks.shuffle(
                ofKind(stage, ShuffleBatch.ERRAND),
                tasks,
                errand -> errand.address() + errand.rows())
            .map(ShuffleBatch::new)
            .map(
                errand ->
                    ShuffleBatchWriter.letter(
                        ShuffleBatch.ERRAND, errand.address(), 0, own.run(errand.message())));
    JavaRDD<byte[]> letters = ofKind(stage, ShuffleBatch.PAUSED).union(results);
    return shuffled.zipPartitions(
        Tasks.shuffle(letters, shuffled.getNumPartitions(), ShuffleBatch::address),
        (cells, mine) -> {
          List<byte[]> paused = new ArrayList<>();
          List<byte[]> found = new ArrayList<>();
          mine.forEachRemaining(
              bytes -> {
                ShuffleBatch letter = new ShuffleBatch(bytes);
                (letter.kind() == ShuffleBatch.PAUSED ? paused : found).add(letter.message());
              });
          Iterator<byte[]> wanted = paused.isEmpty() ? Collections.emptyIterator() : cells;
          return new GatherTask<>(
              run, own.resuming(paused, found, errands > 0), unfit, Set.of(), wanted);
        });
  }

  private static JavaRDD<byte[]> ofKind(JavaRDD<byte[]> stage, int kind) {
    return stage.filter(bytes -> new ShuffleBatch(bytes).kind() == kind);
  }
}
