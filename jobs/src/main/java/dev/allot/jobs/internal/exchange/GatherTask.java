package dev.allot.jobs.internal.exchange;

import dev.allot.jobs.internal.block.rules.TableForm;
import dev.allot.jobs.internal.exchange.plan.TaskSizing;
import dev.allot.jobs.internal.exchange.wire.ShuffleBatch;
import dev.allot.jobs.internal.exchange.wire.ShuffleBatchWriter;
import dev.allot.jobs.internal.spark.Serialized;
import dev.allot.jobs.internal.spark.ShuffleStream;
import dev.allot.jobs.internal.table.label.Codebook;
import dev.allot.jobs.internal.table.packed.PackedRows;
import dev.allot.jobs.internal.table.packed.RowRange;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Puts together the blocks whose cells were read by several tasks, a bucket at a time. */
final class GatherTask<R extends Serializable> extends ShuffleStream<byte[]> {
  private final RunSetup setup;
  private final Codebook codebook;
  private final BlockRunner<R> runner;
  private final PackedRows pooled;
  private final PackedRows joined;
  private final BitSet skipped = new BitSet();
  private final TreeMap<Integer, List<ShuffleBatch>> buckets = new TreeMap<>();

  /** {@code skippedKeys} names the blocks that are dealt with elsewhere. */
  GatherTask(
      RunSetup setup,
      BlockWork<R> work,
      BitSet misfits,
      Set<String> skippedKeys,
      Iterator<byte[]> shuffleBatches) {
    this.setup = setup;
    codebook = new Codebook(setup.grouping());
    runner = new BlockRunner<>(setup, codebook, work, misfits, this::emit);
    pooled = TableForm.ofCost(setup.problem()).newRecords(codebook.grouping());
    joined = pooled.like();
    skippedKeys.forEach(name -> skipped.set(ShuffleBatch.keyOfName(codebook, name)));
    while (shuffleBatches.hasNext()) {
      ShuffleBatch shuffleBatch = new ShuffleBatch(shuffleBatches.next());
      buckets
          .computeIfAbsent(shuffleBatch.address(), unused -> new ArrayList<>())
          .add(shuffleBatch);
    }
  }

  /** Its last batch is a message that holds its {@link TaskResult}. */
  @Override
  protected boolean advance() {
    if (buckets.isEmpty()) {
      emit(ShuffleBatchWriter.message(0, Serialized.of(runner.finish())));
      return false;
    }
    gather(buckets.pollFirstEntry().getValue());
    return true;
  }

  private void gather(List<ShuffleBatch> bucket) {
    SideRows sides = new SideRows(setup.sides(), codebook, bucket);
    BitSet keys = runner.constrainedKeys(sides);
    Map<Integer, List<ShuffleBatch>> unopened = new HashMap<>();
    pooled.clear();
    for (ShuffleBatch shuffleBatch : bucket) {
      if (shuffleBatch.holdsCells() && shuffleBatch.isOfOneBlock()) {
        int key = shuffleBatch.firstKey(codebook);
        unopened.computeIfAbsent(key, unused -> new ArrayList<>()).add(shuffleBatch);
        keys.set(key);
      } else if (shuffleBatch.holdsCells()) {
        shuffleBatch.unpackInto(pooled, codebook);
      }
    }
    int[] runOfKey = pooled.group(codebook.keys().size());
    for (int run = 0; run < pooled.runs(); run++) {
      keys.set(pooled.keyOfRun(run));
    }
    keys.andNot(skipped);
    for (int key = keys.nextSetBit(0); key >= 0; key = keys.nextSetBit(key + 1)) {
      if (!runner.wants(key)) {
        continue;
      }
      RowRange cells =
          runOfKey[key] < 0 ? new RowRange(pooled, key, 0, 0) : pooled.run(runOfKey[key]);
      List<ShuffleBatch> more = unopened.remove(key);
      if (more == null) {
        runner.take(cells, sides);
      } else {
        join(cells, more, sides);
      }
    }
  }

  private void join(RowRange some, List<ShuffleBatch> more, SideRows sides) {
    long cells = some.size() + more.stream().mapToLong(ShuffleBatch::rows).sum();
    long bytes = setup.sizing().heapBytesFor(cells);
    if (!HeapBudget.fits(bytes) || cells > TaskSizing.MOST_CELLS_A_TASK) {
      runner.refuse(some.key(), cells, HeapBudget.shortage(cells, setup.sizing()));
      return;
    }
    HeapBudget.run(
        bytes,
        () -> {
          // A large block's arrays must not outlive its turn.
          PackedRows all = cells > setup.sizing().rowsPerFragment() ? pooled.like() : joined;
          all.clear();
          all.reserve((int) cells);
          all.append(some);
          more.forEach(shuffleBatch -> shuffleBatch.unpackInto(all, codebook));
          runner.take(all.run(0), sides);
        });
  }
}
