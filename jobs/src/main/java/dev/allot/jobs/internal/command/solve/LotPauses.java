package dev.allot.jobs.internal.command.solve;

import dev.allot.core.internal.lots.LotRelay;
import dev.allot.core.internal.lots.Neighbourhood;
import dev.allot.core.internal.lots.Neighbourhood.Improved;
import dev.allot.core.internal.lots.SearchPoint;
import dev.allot.core.internal.model.Limits;
import dev.allot.core.internal.model.SolveContext;
import dev.allot.core.internal.plan.ReductionPlan;
import dev.allot.core.internal.solve.BlockSolver;
import dev.allot.jobs.internal.exchange.wire.ShuffleBatch;
import dev.allot.jobs.internal.exchange.wire.ShuffleBatchWriter;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spark.Serialized;
import dev.allot.jobs.internal.table.label.Codebook;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.spark.TaskContext;
import org.jspecify.annotations.Nullable;

/**
 * When a search for lots pauses, and what one task's paused searches go on from.
 *
 * @param spreadCells a larger block's neighbourhoods are searched by other tasks
 * @param takesTurns whether blocks compete for a time limit. All then improve their plans round by
 *     round, before any starts on its proof
 * @param paused by the block's name; null in the first gather
 */
record LotPauses(
    long spreadCells,
    boolean takesTurns,
    boolean mayProve,
    @Nullable Map<String, PausedSearch> paused)
    implements Serializable {
  static final LotPauses NEVER = new LotPauses(Long.MAX_VALUE, false, true, null);

  /** On a cluster, a block of more cells has several neighbourhoods for the executors. */
  private static final long SPREAD_ON_A_CLUSTER = 100_000;

  /** One block's state. {@code found} goes by the neighbourhood's number. */
  record PausedSearch(String block, SearchPoint point, long nanos, TreeMap<Integer, Improved> found)
      implements Serializable {}

  private record NeighbourhoodErrand(String block, int number, Neighbourhood neighbourhood)
      implements Serializable {}

  private record ErrandResult(String block, int number, Improved found, long nanos)
      implements Serializable {}

  static LotPauses of(Engine engine, SolveRequest request, ReductionPlan plan) {
    if (!request.problem().hasLots()) {
      return NEVER;
    }
    boolean isOneBlock = plan.split().isEmpty();
    // There the block's task has a thread for each core.
    boolean hasAllCores = isOneBlock && engine.isLocal();
    return new LotPauses(
        Math.min(request.blockCells(), hasAllCores ? Long.MAX_VALUE : SPREAD_ON_A_CLUSTER),
        !isOneBlock && request.deadlineMillis() != Long.MAX_VALUE,
        false,
        null);
  }

  boolean mayPause() {
    return spreadCells != Long.MAX_VALUE || takesTurns;
  }

  static byte[] search(byte[] bytes, Limits limits) {
    long started = System.nanoTime();
    NeighbourhoodErrand errand = Serialized.read(bytes, NeighbourhoodErrand.class);
    SolveContext context = new SolveContext(limits, TaskContext.get()::isInterrupted, step -> {});
    Improved found = BlockSolver.improve(errand.neighbourhood, context);
    return Serialized.of(
        new ErrandResult(errand.block, errand.number, found, System.nanoTime() - started));
  }

  LotPauses resuming(List<byte[]> states, List<byte[]> results, boolean hadErrands) {
    Map<String, PausedSearch> byBlock = new HashMap<>();
    for (byte[] bytes : states) {
      PausedSearch search = Serialized.read(bytes, PausedSearch.class);
      byBlock.put(search.block, search);
    }
    for (byte[] bytes : results) {
      ErrandResult result = Serialized.read(bytes, ErrandResult.class);
      PausedSearch search = Objects.requireNonNull(byBlock.get(result.block));
      search.found.put(result.number, result.found);
      byBlock.put(
          search.block,
          new PausedSearch(search.block, search.point, search.nanos + result.nanos, search.found));
    }
    return new LotPauses(spreadCells, takesTurns, !hadErrands, byBlock);
  }

  boolean wants(Codebook codebook, int key) {
    return paused == null || paused.containsKey(ShuffleBatch.nameOfKey(codebook, key));
  }

  LotRelay relayFor(String block, long cells) {
    LotRelay relay = new LotRelay(takesTurns || cells > spreadCells, takesTurns && !mayProve);
    PausedSearch search = paused == null ? null : paused.get(block);
    if (search != null) {
      relay.resumeFrom(search.point, List.copyOf(search.found.values()));
    }
    return relay;
  }

  /** The time that the block has taken in earlier tasks. */
  long nanosOf(String block) {
    PausedSearch search = paused == null ? null : paused.get(block);
    return search == null ? 0 : search.nanos;
  }

  /** Says whether the relay has paused its search, and if so keeps it for the next gather. */
  static boolean keep(LotRelay relay, String block, long cells, long nanos, Consumer<byte[]> kept) {
    SearchPoint point = relay.pausedAt();
    if (point == null) {
      return false;
    }
    int task = TaskContext.getPartitionId();
    kept.accept(
        ShuffleBatchWriter.letter(
            ShuffleBatch.PAUSED,
            task,
            (int) cells,
            Serialized.of(new PausedSearch(block, point, nanos, new TreeMap<>()))));
    for (int number = 0; number < relay.handedOut().size(); number++) {
      byte[] errand =
          Serialized.of(new NeighbourhoodErrand(block, number, relay.handedOut().get(number)));
      kept.accept(ShuffleBatchWriter.letter(ShuffleBatch.ERRAND, task, number, errand));
    }
    return true;
  }
}
