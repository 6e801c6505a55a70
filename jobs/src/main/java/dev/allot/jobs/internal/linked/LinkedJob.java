package dev.allot.jobs.internal.linked;

import dev.allot.core.internal.decompose.LinkedProof;
import dev.allot.core.internal.decompose.round.RoundOrder;
import dev.allot.core.internal.model.Answer;
import dev.allot.core.internal.model.SolveProgress;
import dev.allot.core.internal.model.Verdict;
import dev.allot.jobs.internal.base.ProgressText;
import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.block.notes.InputNotes;
import dev.allot.jobs.internal.exchange.BlocksRun;
import dev.allot.jobs.internal.exchange.Pipeline;
import dev.allot.jobs.internal.exchange.SideTable;
import dev.allot.jobs.internal.format.ResultLayout;
import dev.allot.jobs.internal.format.SolvedBlock;
import dev.allot.jobs.internal.format.summary.WriteResult;
import dev.allot.jobs.internal.sink.PartWriter;
import dev.allot.jobs.internal.sink.Staging;
import dev.allot.jobs.internal.source.registry.ProblemTables;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spark.SerializedRdds;
import dev.allot.jobs.internal.table.label.LabelType;
import dev.allot.jobs.internal.table.label.Labels;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaRDD;

/**
 * Solves a problem by decomposition across the cluster. The scan packs its parts, all of its blocks
 * then take their rounds together, and a last pass proves and writes them.
 */
public final class LinkedJob {

  /**
   * What the job starts from.
   *
   * @param partTables the previous result's tables, for {@code parts}
   * @param priceTables its prices of each linking constraint; empty if there is no such result
   * @param killed where killed runs that are resumed have left their prices
   */
  public record LinkedStart(
      EarlierParts parts,
      List<SideTable> partTables,
      List<SideTable> priceTables,
      List<Staging> killed) {}

  private final Engine engine;
  private final LinkedProblem problem;
  private final ProblemTables tables;
  private final Staging staging;
  private final Consumer<String> lap;

  /** {@code lap} is told the name of each phase that ends. */
  public LinkedJob(
      Engine engine,
      LinkedProblem problem,
      ProblemTables tables,
      Staging staging,
      Consumer<String> lap) {
    this.engine = engine;
    this.problem = problem;
    this.tables = tables;
    this.staging = staging;
    this.lap = lap;
  }

  /**
   * Empty if the blocks are not to be spread after all. What was staged is then never published.
   */
  public Optional<BlocksRun<WriteResult>> run(LinkedStart start, long blockCells) {
    engine.progress().phase("Reading " + tables.cost().name() + " into parts");
    PartPacking packing =
        new PartPacking(
            problem, start.parts, engine.countBlocks(tables.cost().estimatedRows()), true);
    try (Pipeline<PartSurvey> pipeline = packing.scan(engine, tables, start.partTables)) {
      lap.accept("scan");
      PartSurvey survey = pipeline.gather();
      lap.accept("gather");
      SpreadBlocks spread =
          SpreadBlocks.of(engine, problem, tables, start.priceTables, survey, blockCells)
              .orElse(null);
      if (spread == null) {
        return Optional.empty();
      }
      SharedTables shared = spread.shared();
      List<SharedTables.LinkedBlock> blocks = spread.blocks();
      Map<SharedKey, Double> prices = new HashMap<>();
      shared.extraNumbers().forEach((key, price) -> prices.put(key, problem.spec().sign() * price));
      prices.putAll(SavedPrices.read(engine.hadoop(), start.killed));
      FirstStates first = new FirstStates(problem, engine.share(FirstStates.RowNumbers.of(blocks)));
      List<BlockRounds> rounds =
          blocks.stream().map(block -> new BlockRounds(problem, block, prices)).toList();
      List<LabelType> keyTypes = shared.widen(pipeline.keyTypes());
      try (SpreadParts parts = new SpreadParts(engine, staging, pipeline.keptBlocks(), first)) {
        if (!coordinate(parts, rounds)) {
          return Optional.empty();
        }
        lap.accept("rounds");
        Optional<WriteResult> written = finish(parts, rounds, shared.labels(), keyTypes);
        lap.accept("proof");
        InputNotes notes = pipeline.notes().merge(shared.notes());
        return written.map(
            result ->
                new BlocksRun<>(
                    result, keyTypes, notes, pipeline.rowsRead(), pipeline.cellsShuffled()));
      } finally {
        rounds.forEach(BlockRounds::close);
      }
    }
  }

  /** False if some block needs another method. */
  private boolean coordinate(SpreadParts parts, List<BlockRounds> blocks) {
    long count = blocks.stream().mapToLong(rounds -> rounds.block.parts().parts).sum();
    engine.progress().phase("Pricing the rows that link " + Words.count(count, "part"));
    for (int round = 1; ; round++) {
      Map<Integer, RoundOrder> orders = new TreeMap<>();
      for (int block = 0; block < blocks.size(); block++) {
        RoundOrder order = blocks.get(block).order();
        if (order != null) {
          orders.put(block, order);
        }
      }
      if (orders.isEmpty()) {
        return true;
      }
      RoundTask.RoundReplies replies = parts.round(new RoundTask.RoundOrders(orders));
      orders.keySet().parallelStream()
          .forEach(
              block ->
                  blocks
                      .get(block)
                      .take(replies.byBlock().get(block), replies.nanos().getOrDefault(block, 0L)));
      if (blocks.stream().anyMatch(BlockRounds::needsOtherMethod)) {
        engine.progress().note("Decomposition cannot finish this, so each block goes to one task.");
        return false;
      }
      Map<SharedKey, Double> best = new HashMap<>();
      blocks.forEach(block -> block.addBestPrices(best));
      SavedPrices.write(engine.hadoop(), staging, round, best);
      engine.progress().note(ProgressText.of(progressOf(round, blocks), problem.spec().sign()));
    }
  }

  private static SolveProgress progressOf(int round, List<BlockRounds> blocks) {
    SolveProgress none = SolveProgress.ofRound(round, Double.NaN, Double.NEGATIVE_INFINITY);
    List<SolveProgress> each =
        blocks.stream().map(block -> Objects.requireNonNullElse(block.progress(), none)).toList();
    return SolveProgress.ofRound(
        round,
        each.stream().mapToDouble(SolveProgress::objective).sum(),
        each.stream().mapToDouble(SolveProgress::bound).sum());
  }

  private Optional<WriteResult> finish(
      SpreadParts parts, List<BlockRounds> blocks, Labels[] labels, List<LabelType> keyTypes) {
    engine.progress().phase("Proving and writing the parts");
    List<LabelType> flowTypes = tables.cost().labelTypes();
    FinishTask task =
        new FinishTask(
            problem,
            new ResultLayout(problem.spec(), problem.linking().parts(), flowTypes, keyTypes),
            staging,
            engine.sharedHadoop(),
            engine.share(
                new FinishTask.BlockEndings(blocks.stream().map(BlockRounds::ending).toList())));
    JavaRDD<byte[]> results = parts.finish(task);
    FinishTask.FinishedParts finished =
        engine.job(
            "prove and write the parts",
            () -> SerializedRdds.reduce(results, FinishTask.FinishedParts::merge));
    ResultLayout layout = new ResultLayout(problem.spec(), problem.plan(), flowTypes, keyTypes);
    List<Consumer<PartWriter>> rows = new ArrayList<>();
    for (int at = 0; at < blocks.size(); at++) {
      BlockRounds rounds = blocks.get(at);
      FinishTask.BlockEnding ending = rounds.ending();
      LinkedProof proof = finished.proofs().getOrDefault(at, new LinkedProof(ending.sharedRows()));
      Optional<Verdict> verdict =
          proof
              .verdict(
                  ending.outcome(), rounds.block.rows(), problem.limits().gap(), ending.hasPrices())
              .filter(found -> !finished.isUnproved() && !mayBeRounding(found, proof));
      if (verdict.isEmpty()) {
        engine.progress().note("Decomposition cannot prove this, so each block goes to one task.");
        return Optional.empty();
      }
      SolvedBlock block = rounds.lift(verdict.get(), finished.nanos().getOrDefault(at, 0L));
      rows.add(writer -> writer.writeLinked(block, proof.conflictRows()));
      finished.written().totals().work().addAll(rounds.counters());
    }
    try (PartWriter writer = staging.openOnDriver(0, engine.hadoop(), layout, labels)) {
      rows.forEach(row -> row.accept(writer));
      return Optional.of(finished.written().merge(writer.finishUnresumable()));
    }
  }

  /** Such a conflict is balanced away, which only a whole block's driver can do. */
  private boolean mayBeRounding(Verdict verdict, LinkedProof proof) {
    return verdict.answer() instanceof Answer.Infeasible infeasible
        && infeasible.conflict().shortfall() <= problem.limits().tolerance() * proof.conflictSize();
  }
}
