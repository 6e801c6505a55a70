package dev.allot.jobs.internal.exchange;

import dev.allot.jobs.internal.block.BlockPacker;
import dev.allot.jobs.internal.block.notes.InputNotes;
import dev.allot.jobs.internal.exchange.wire.ShuffleBatch;
import dev.allot.jobs.internal.table.label.Codebook;
import dev.allot.jobs.internal.table.packed.RowRange;
import java.io.Serializable;
import java.util.BitSet;
import java.util.function.Consumer;

/** Packs the complete blocks of one task and runs the work on each. */
final class BlockRunner<R extends Serializable> {
  private final InputNotes notes = new InputNotes();
  private final BlockPacker packer;
  private final BlockWork.TaskWork<R> taskWork;
  private final int constraints;
  private final int sides;
  private long cells;
  private long pausedCells;
  private long errands;
  private boolean hasTakenAny;

  BlockRunner(
      RunSetup setup, Codebook codebook, BlockWork<R> work, BitSet misfits, Consumer<byte[]> kept) {
    packer = new BlockPacker(setup.problem(), setup.plan(), codebook, notes);
    constraints = setup.plan().blockConstraints().size();
    sides = setup.sides().size();
    taskWork = work.open(codebook, setup.keyTypes(misfits), kept.andThen(this::countPauses));
    Tasks.atEnd(taskWork::close);
  }

  private void countPauses(byte[] kept) {
    ShuffleBatch batch = new ShuffleBatch(kept);
    pausedCells += batch.kind() == ShuffleBatch.PAUSED ? batch.rows() : 0;
    errands += batch.kind() == ShuffleBatch.ERRAND ? 1 : 0;
  }

  boolean wants(int key) {
    return taskWork.wants(key);
  }

  InputNotes notes() {
    return notes;
  }

  /** The keys that are blocks even if they have no cell. */
  BitSet constrainedKeys(SideRows rows) {
    return rows.keysOf(constraints);
  }

  void take(RowRange blockCells, SideRows rows) {
    Tasks.stopIfKilled();
    taskWork.take(packer.pack(blockCells, rows.of(0, constraints, blockCells.key())), rows);
    cells += blockCells.size();
    hasTakenAny = true;
  }

  boolean hasTakenAny() {
    return hasTakenAny;
  }

  void refuse(int key, long blockCells, String reason) {
    taskWork.refuse(key, blockCells, reason);
    cells += blockCells;
  }

  TaskResult<R> finish() {
    packer.finish();
    TaskResult<R> taskResult = new TaskResult<>(notes, taskWork.finish(), sides);
    taskResult.cellsInBlocks = cells;
    taskResult.pausedCells = pausedCells;
    taskResult.errands = errands;
    return taskResult;
  }
}
