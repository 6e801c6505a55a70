package dev.allot.jobs.internal.exchange;

import dev.allot.jobs.internal.block.notes.InputNotes;
import dev.allot.jobs.internal.spark.SerializedRdds;
import java.io.Serializable;
import java.util.BitSet;
import java.util.HashMap;
import org.apache.spark.api.java.JavaRDD;

/** All that some tasks report to the driver. It grows with neither cells, rows nor blocks. */
final class TaskResult<R extends Serializable> implements Serializable {
  private static final long serialVersionUID = 1;

  final InputNotes notes;

  /** The indices that have a label which the cost table's type cannot hold. */
  final BitSet misfits = new BitSet();

  /** By bucket: the cells, and the rows of all kinds, that wait to be gathered. */
  final HashMap<Integer, Long> waitingCells = new HashMap<>();

  final HashMap<Integer, Long> waitingRows = new HashMap<>();

  /** By side table: the rows that reached the scan. */
  final long[] sideRows;

  R result;
  long rowsRead;

  /** The rows that are not forbidden; each must end in exactly one block. */
  long cellsRead;

  long cellsInBlocks;

  /** Those among them whose blocks have paused, and the errands that these have handed out. */
  long pausedCells;

  long errands;

  /** Whether any block was whole within a scan task. */
  boolean scanTookBlocks;

  TaskResult(InputNotes notes, R result, int sides) {
    this.notes = notes;
    this.result = result;
    sideRows = new long[sides];
  }

  TaskResult<R> merge(TaskResult<R> other, BlockWork<R> work) {
    notes.merge(other.notes);
    misfits.or(other.misfits);
    other.waitingCells.forEach((bucket, cells) -> waitingCells.merge(bucket, cells, Long::sum));
    other.waitingRows.forEach((bucket, rows) -> waitingRows.merge(bucket, rows, Long::sum));
    for (int side = 0; side < sideRows.length; side++) {
      sideRows[side] += other.sideRows[side];
    }
    result = work.merge(result, other.result);
    rowsRead += other.rowsRead;
    cellsRead += other.cellsRead;
    cellsInBlocks += other.cellsInBlocks;
    pausedCells += other.pausedCells;
    errands += other.errands;
    scanTookBlocks |= other.scanTookBlocks;
    return this;
  }

  static <R extends Serializable> TaskResult<R> mergeAll(
      JavaRDD<byte[]> taskResults, BlockWork<R> work) {
    return SerializedRdds.reduce(taskResults, (one, other) -> one.merge(other, work));
  }
}
