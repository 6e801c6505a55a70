package dev.allot.jobs.internal.command.solve;

import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.Method;
import dev.allot.core.internal.model.Verdict;
import dev.allot.core.internal.model.WarmStart;
import dev.allot.core.internal.plan.Linking;
import dev.allot.core.internal.plan.ReductionPlan;
import dev.allot.core.internal.solve.BlockSolver;
import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.block.PackedBlock;
import dev.allot.jobs.internal.exchange.SideRows;
import dev.allot.jobs.internal.exchange.SideTable;
import dev.allot.jobs.internal.format.StoredResult;
import dev.allot.jobs.internal.linked.LinkedJob;
import dev.allot.jobs.internal.sink.Staging;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.spec.RowKey;
import dev.allot.jobs.internal.spec.StayNear;
import dev.allot.jobs.internal.table.label.IndexGrouping;
import dev.allot.jobs.internal.table.label.Labels;
import dev.allot.jobs.internal.table.packed.RowRange;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Killed runs' finished blocks and the previous result, which reach each block as side tables:
 * after the constraints' come, for each result, its blocks, its flows and each constraint's prices.
 * An answer is reused only if its block's fingerprint is today's, and is then certified afresh.
 *
 * @param count how many results there are
 * @param hasPrevious whether the last is the previous result, which changed blocks start from
 * @param sign the problem's
 */
public record EarlierResults(int constraints, int count, boolean hasPrevious, double sign)
    implements Serializable {

  /** The results, with their tables for the pipeline. */
  record Opened(EarlierResults results, List<SideTable> tables) {}

  /**
   * What an earlier run found for the very same block.
   *
   * @param bound that of a block with no prices, which must be taken on trust; otherwise NaN
   */
  public record Stored(WarmStart answer, Method method, double bound) {

    /** Null if it does not prove the block. */
    @Nullable Verdict certify(BlockSolver solver, Block block) {
      if (!Double.isNaN(bound)) {
        return solver.reuse(block, answer.flows(), bound, method).orElse(null);
      }
      boolean hasPrices =
          Arrays.stream(answer.duals()).flatMapToDouble(Arrays::stream).noneMatch(Double::isNaN);
      return hasPrices || !block.needsSearch()
          ? solver.reuse(block, answer, method).orElse(null)
          : null;
    }
  }

  /**
   * The fingerprint under which a block with no prices is stored. The first release stored such a
   * block under its plain fingerprint, with a bound from HiGHS that could be false; this tells them
   * apart.
   */
  static long withoutPrices(long fingerprint) {
    return Labels.mix(fingerprint);
  }

  static Opened open(
      Engine engine,
      ProblemSpec problem,
      ReductionPlan plan,
      List<StoredResult> killed,
      @Nullable StoredResult previous) {
    List<SideTable> tables = new ArrayList<>();
    for (StoredResult work : killed) {
      tables.addAll(tablesOf(engine, problem, plan, work));
    }
    if (previous != null) {
      tables.addAll(tablesOf(engine, problem, plan, previous));
    }
    EarlierResults results =
        new EarlierResults(
            plan.blockConstraints().size(),
            killed.size() + (previous == null ? 0 : 1),
            previous != null,
            problem.sign());
    return new Opened(results, tables);
  }

  /** The same for a problem that is spread by its parts, which all start from the previous plan. */
  static LinkedJob.LinkedStart ofParts(
      Engine engine,
      ProblemSpec problem,
      Linking linking,
      @Nullable StoredResult previous,
      List<Staging> killed) {
    Opened opened = open(engine, problem, linking.parts(), List.of(), previous);
    EarlierResults results = opened.results;
    return new LinkedJob.LinkedStart(
        (part, sides) -> results.hasPrevious ? results.mapper(0, part, sides) : null,
        opened.tables,
        previous == null ? List.of() : pricesOf(engine, problem, linking.constraints(), previous),
        killed);
  }

  /** What some earlier run found for a block with this fingerprint. */
  public @Nullable Stored storedAnswer(PackedBlock packed, long fingerprint, SideRows sides) {
    for (int result = 0; result < count; result++) {
      RowRange blocks = sides.of(firstTableOf(result), packed.key());
      int unpriced = StoredBlocks.findOptimal(blocks, withoutPrices(fingerprint));
      int row = unpriced >= 0 ? unpriced : StoredBlocks.findOptimal(blocks, fingerprint);
      if (row >= 0) {
        return new Stored(
            mapper(result, packed, sides),
            StoredBlocks.method(blocks, row),
            unpriced >= 0 ? sign * StoredBlocks.bound(blocks, row) : Double.NaN);
      }
    }
    return null;
  }

  /**
   * The previous plan, if it had this block. A killed run's flows are never a warm start, so that a
   * resumed run gives the same plan as an unbroken one.
   */
  public @Nullable WarmStart start(PackedBlock packed, SideRows sides) {
    boolean hadFlows = hasPrevious && flows(count - 1, packed.key(), sides).size() > 0;
    return hadFlows ? mapper(count - 1, packed, sides) : null;
  }

  private WarmStart mapper(int result, PackedBlock packed, SideRows sides) {
    RowRange[] prices = sides.of(firstTableOf(result) + 2, constraints, packed.key());
    return packed.start(flows(result, packed.key(), sides), prices);
  }

  RowRange flows(int result, int key, SideRows sides) {
    return sides.of(firstTableOf(result) + 1, key);
  }

  private int firstTableOf(int result) {
    return constraints + result * (2 + constraints);
  }

  /**
   * The result that {@code --previous} names, or null with a warning if it is of no use. Without
   * that option, a run starts from the plan that it stays near.
   */
  static @Nullable StoredResult previousOf(
      Engine engine, SolveRequest request, List<String> warnings) {
    String folder = request.previous();
    if (folder == null) {
      StayNear near = request.problem().stayNear();
      return near == null ? null : StoredResult.open(engine.hadoop(), near.folder());
    }
    StoredResult previous;
    try {
      previous = StoredResult.open(engine.hadoop(), folder);
    } catch (BadInput noResult) {
      // On its first night, a schedule's folder has nothing to start from.
      if (folder.isEmpty() || !new Path(folder).equals(new Path(request.out()))) {
        throw new BadInput("--previous: " + noResult.getMessage());
      }
      engine
          .progress()
          .note("--previous " + folder + " holds no result yet, so every block starts afresh.");
      return null;
    }
    List<String> indices = previous.indices();
    List<String> wanted = request.problem().indices();
    boolean sameIndices = indices.size() == wanted.size() && indices.containsAll(wanted);
    if (previous.flows().isEmpty() || !sameIndices) {
      String why = sameIndices ? "holds no plan" : "has the indices " + String.join(", ", indices);
      warnings.add("--previous " + folder + " " + why + ", so every block starts afresh.");
      return null;
    }
    return previous;
  }

  private static List<SideTable> tablesOf(
      Engine engine, ProblemSpec problem, ReductionPlan plan, StoredResult result) {
    List<String> names = problem.indices();
    StoredBlocks blocks = new StoredBlocks(plan.split());
    List<String> blockKey = RowKey.of(plan.split(), names).names();
    RowKey cell = RowKey.of(IndexGrouping.of(plan).allIndices(), names);
    List<SideTable> tables = new ArrayList<>();
    tables.add(
        orNone(
            result.blocks(),
            files ->
                StoredRows.open(
                    engine, files, blockKey, blocks, StoredBlocks.WORDS, StoredBlocks.VALUES)));
    tables.add(
        orNone(result.flows(), files -> StoredRows.open(engine, files, cell, "flow", "unit_cost")));
    tables.addAll(pricesOf(engine, problem, plan.blockConstraints(), result));
    return tables;
  }

  private static List<SideTable> pricesOf(
      Engine engine, ProblemSpec problem, List<Integer> constraints, StoredResult result) {
    List<SideTable> tables = new ArrayList<>();
    for (int constraint : constraints) {
      ConstraintSpec spec = problem.constraints().get(constraint);
      tables.add(
          orNone(
              result.prices(spec.name()),
              files -> StoredRows.open(engine, files, spec.key(), "price")));
    }
    return tables;
  }

  /** A table whose columns no longer suit the problem is of no use, and no fault. */
  private static SideTable orNone(List<String> files, Function<List<String>, SideTable> opener) {
    try {
      return opener.apply(files);
    } catch (BadInput unsuited) {
      return opener.apply(List.of());
    }
  }
}
