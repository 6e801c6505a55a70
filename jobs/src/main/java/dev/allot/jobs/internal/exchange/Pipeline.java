package dev.allot.jobs.internal.exchange;

import dev.allot.core.internal.model.Method;
import dev.allot.core.internal.plan.ReductionPlan;
import dev.allot.jobs.internal.block.notes.InputNotes;
import dev.allot.jobs.internal.block.rules.TableForm;
import dev.allot.jobs.internal.exchange.plan.Router;
import dev.allot.jobs.internal.exchange.plan.ScanPlanner;
import dev.allot.jobs.internal.exchange.plan.TaskSizing;
import dev.allot.jobs.internal.exchange.wire.ShuffleBatch;
import dev.allot.jobs.internal.source.registry.ProblemTables;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spark.TaskPacking;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.table.InputSplit;
import dev.allot.jobs.internal.table.SplitPlanner;
import dev.allot.jobs.internal.table.SplitPlanner.TableSplit;
import dev.allot.jobs.internal.table.Table;
import dev.allot.jobs.internal.table.label.Codebook;
import dev.allot.jobs.internal.table.label.IndexGrouping;
import dev.allot.jobs.internal.table.label.LabelType;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/**
 * Splits a problem into its independent blocks (Theorem 3) across a cluster: brings each block's
 * cells and rows into one task, and runs a {@link BlockWork} on it. {@link #scan} reads the cost
 * table once, and finishes the blocks that lie within one task's input splits. The cells of the
 * rest wait on the executors' disks for {@link #gather}, or for the caller that takes the {@link
 * #giants}.
 */
public final class Pipeline<R extends Serializable> implements AutoCloseable {
  private static final int MOST_BUCKETS = 4096;
  private static final long CELLS_A_BUCKET = 1 << 20;

  private final Engine engine;
  private final RunSetup setup;
  private final BlockWork<R> work;
  private final JavaRDD<byte[]> shuffleBatches;
  private final TaskResult<R> taskResult;
  private final Set<String> settled = new HashSet<>();
  private @Nullable JavaRDD<byte[]> gathered;

  private Pipeline(
      Engine engine,
      RunSetup setup,
      BlockWork<R> work,
      JavaRDD<byte[]> shuffleBatches,
      TaskResult<R> taskResult) {
    this.engine = engine;
    this.setup = setup;
    this.work = work;
    this.shuffleBatches = shuffleBatches;
    this.taskResult = taskResult;
  }

  /** {@code extras} reach each block after its constraints, in {@link SideRows}. */
  public static <R extends Serializable> Pipeline<R> scan(
      Engine engine,
      ProblemSpec problem,
      ReductionPlan plan,
      ProblemTables tables,
      List<SideTable> extras,
      long blockCells,
      BlockWork<R> work) {
    List<SideTable> sides = new ArrayList<>();
    for (int constraint : plan.blockConstraints()) {
      TableForm form = TableForm.of(problem, problem.constraints().get(constraint));
      sides.add(new SideTable(tables.constraints().get(constraint), form));
    }
    sides.addAll(extras);
    TaskSizing sizing = TaskSizing.of(engine, problem, plan, blockCells);
    if (tables.cost() instanceof Table.Query query) {
      problem.cost().refuseIfEmpty(query.splits().getNumPartitions());
    }
    PlannedScan cost = planScan(engine, tables.cost(), plan, sizing);
    List<LabelType> types = tables.cost().labelTypes();
    long buckets = Math.max(cost.buckets(), (hasSlowBlocks(plan) ? 32L : 8L) * sizing.cores());
    RunSetup setup =
        new RunSetup(
            problem,
            plan,
            types,
            sides.stream().map(SideTable::form).toList(),
            sizing,
            (int) Math.min(buckets, MOST_BUCKETS),
            engine.sharedHadoop());
    // Only a gathered block can be gathered again.
    boolean mayPause = work instanceof PausingWork<R> pausing && pausing.mayPause();
    Router router = mayPause ? new Router(cost.splits().getNumPartitions(), null) : cost.router();
    JavaRDD<byte[]> shuffleBatches =
        cost.splits()
            .mapPartitionsWithIndex(
                (task, input) -> List.of(new TaskInput(task, input)).iterator(), false)
            .zipPartitions(
                SideShuffle.run(engine, IndexGrouping.of(plan), sides, types, router, sizing),
                (inputs, rows) -> {
                  TaskInput input = inputs.next();
                  return new ScanTask<>(setup, router, work, input.task(), input.splits(), rows);
                });
    shuffleBatches
        .setName("Allot: cells that wait for their blocks")
        .persist(work.keepsBlocks() ? StorageLevel.MEMORY_AND_DISK() : StorageLevel.DISK_ONLY());
    Pipeline<R> pipeline = null;
    try {
      JavaRDD<byte[]> taskResults = Tasks.messagesOf(shuffleBatches);
      TaskResult<R> taskResult =
          engine.job("scan " + tables.cost().name(), () -> TaskResult.mergeAll(taskResults, work));
      problem.cost().refuseIfEmpty(taskResult.rowsRead);
      for (int side = 0; side < plan.blockConstraints().size(); side++) {
        problem
            .constraints()
            .get(plan.blockConstraints().get(side))
            .refuseIfEmpty(taskResult.sideRows[side]);
      }
      pipeline = new Pipeline<>(engine, setup, work, shuffleBatches, taskResult);
      return pipeline;
    } finally {
      if (pipeline == null) {
        shuffleBatches.unpersist(false);
      }
    }
  }

  public RunSetup setup() {
    return setup;
  }

  /**
   * The {@link ShuffleBatch}es that wait, each addressed to its block's bucket, and the tasks'
   * results.
   */
  public JavaRDD<byte[]> shuffleBatches() {
    return shuffleBatches;
  }

  /** The blocks with more cells than the sizing allows a task, in a fixed order. */
  public List<GiantKey> giants() {
    return GiantSearch.run(engine, setup, shuffleBatches, taskResult.waitingCells);
  }

  /** Takes the result of a giant that was dealt with apart, so that it is not gathered. */
  public void settle(GiantKey giant, R result) {
    Codebook codebook = new Codebook(setup.grouping());
    int bucket = setup.bucketOf(codebook.keys(), ShuffleBatch.keyOfName(codebook, giant.name()));
    settled.add(giant.name());
    taskResult.result = work.merge(taskResult.result, result);
    taskResult.cellsInBlocks += giant.cells();
    taskResult.waitingRows.merge(bucket, -giant.cells(), Long::sum);
  }

  /** Records a giant as too large to solve, without running a task. */
  public void refuse(GiantKey giant, String reason) {
    Codebook codebook = new Codebook(setup.grouping());
    try (BlockWork.TaskWork<R> taskWork = work.open(codebook, keyTypes(), nothing -> {})) {
      taskWork.refuse(ShuffleBatch.keyOfName(codebook, giant.name()), giant.cells(), reason);
      settle(giant, taskWork.finish());
    }
  }

  /**
   * Shuffles and solves every block that still waits, and gives the merged result of all blocks.
   */
  public R gather() {
    // A problem that does not split has one block: if that was a giant, nothing is left.
    if (!taskResult.waitingRows.isEmpty()
        && (settled.isEmpty() || !setup.plan().split().isEmpty())) {
      taskResult.merge(gatherWaiting(), work);
    }
    if (taskResult.cellsInBlocks != taskResult.cellsRead) {
      throw new IllegalStateException(
          "%d cells were read, but the blocks hold %d. Did the input change during the run?"
              .formatted(taskResult.cellsRead, taskResult.cellsInBlocks));
    }
    return taskResult.result;
  }

  private TaskResult<R> gatherWaiting() {
    Set<String> skip = Set.copyOf(settled);
    JavaRDD<byte[]> shuffled = shuffleWaiting(setup, shuffleBatches, taskResult, skip);
    JavaRDD<byte[]> stage = gatherStage(setup, work, shuffled, taskResult.misfits, skip);
    if (work instanceof PausingWork<R> pausing && pausing.mayPause()) {
      return new PausedBlocks<>(engine, setup, pausing, taskResult.misfits, shuffled).run(stage);
    }
    if (work.keepsBlocks()) {
      gathered = stage.setName("Allot: gathered blocks").persist(StorageLevel.MEMORY_AND_DISK());
    }
    JavaRDD<byte[]> taskResults = Tasks.messagesOf(stage);
    return engine.job("gather and solve blocks", () -> TaskResult.mergeAll(taskResults, work));
  }

  /** After {@link #gather}: the batches that the work has kept, among others, task by task. */
  public JavaRDD<byte[]> keptBlocks() {
    if (gathered == null) {
      return shuffleBatches;
    }
    return taskResult.scanTookBlocks ? shuffleBatches.union(gathered) : gathered;
  }

  public InputNotes notes() {
    return taskResult.notes;
  }

  /** The rows of the cost table, forbidden ones too. */
  public long rowsRead() {
    return taskResult.rowsRead;
  }

  /** The cells that had to leave the task that read them. */
  public long cellsShuffled() {
    return taskResult.waitingCells.values().stream().mapToLong(Long::longValue).sum();
  }

  public List<LabelType> keyTypes() {
    return setup.keyTypes(taskResult.misfits);
  }

  @Override
  public void close() {
    shuffleBatches.unpersist(false);
    if (gathered != null) {
      gathered.unpersist(false);
    }
  }

  /**
   * A task's splits with its number in the plan, which Spark may not keep when it recomputes a
   * partition.
   */
  private record TaskInput(int task, Iterator<InputSplit> splits) {}

  private record PlannedScan(JavaRDD<InputSplit> splits, Router router, long buckets) {}

  private static PlannedScan planScan(
      Engine engine, Table cost, ReductionPlan plan, TaskSizing sizing) {
    if (cost instanceof Table.Files files) {
      ScanPlanner planner = new ScanPlanner(files, plan.split(), sizing);
      ScanPlanner.ScanPlan scan = planner.plan(hasSlowBlocks(plan));
      JavaRDD<InputSplit> splits =
          SplitPlanner.distribute(engine, scan.splitsByTask()).map(TableSplit::split);
      return new PlannedScan(splits, scan.router(), planner.rows() / CELLS_A_BUCKET);
    }
    JavaRDD<InputSplit> splits = ((Table.Query) cost).splits();
    int tasks = splits.getNumPartitions();
    return new PlannedScan(splits, new Router(tasks, null), 8L * tasks);
  }

  /**
   * Linear programs take so much longer than their reading that an even load is worth a shuffle.
   */
  private static boolean hasSlowBlocks(ReductionPlan plan) {
    return plan.method() == Method.LP;
  }

  private static <R extends Serializable> JavaRDD<byte[]> gatherStage(
      RunSetup setup,
      BlockWork<R> work,
      JavaRDD<byte[]> shuffled,
      BitSet misfits,
      Set<String> skip) {
    return shuffled.mapPartitions(mine -> new GatherTask<>(setup, work, misfits, skip, mine));
  }

  private static JavaRDD<byte[]> shuffleWaiting(
      RunSetup setup, JavaRDD<byte[]> shuffleBatches, TaskResult<?> scan, Set<String> skip) {
    Map<Integer, Long> weights = new HashMap<>(scan.waitingRows);
    long rows = weights.values().stream().mapToLong(Long::longValue).sum();
    int wanted = setup.sizing().tasksFor(rows);
    int tasks =
        Math.min(
            weights.size(),
            hasSlowBlocks(setup.plan()) ? Math.max(wanted, 4 * setup.sizing().cores()) : wanted);
    int[] taskOfBucket = TaskPacking.deal(weights, setup.buckets(), tasks);

    JavaRDD<byte[]> waiting =
        shuffleBatches.filter(
            bytes ->
                waits(new ShuffleBatch(bytes)) && !isOnlyOf(skip, new ShuffleBatch(bytes), setup));
    return Tasks.shuffle(waiting, tasks, shuffleBatch -> taskOfBucket[shuffleBatch.address()]);
  }

  private static boolean waits(ShuffleBatch shuffleBatch) {
    return shuffleBatch.kind() != ShuffleBatch.MESSAGE && shuffleBatch.kind() != ShuffleBatch.KEPT;
  }

  private static boolean isOnlyOf(Set<String> blocks, ShuffleBatch shuffleBatch, RunSetup setup) {
    if (blocks.isEmpty() || !shuffleBatch.isOfOneBlock()) {
      return false;
    }
    Codebook codebook = new Codebook(setup.grouping());
    return blocks.contains(ShuffleBatch.nameOfKey(codebook, shuffleBatch.firstKey(codebook)));
  }
}
