package dev.allot.jobs.internal.command.explain;

import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.Limits;
import dev.allot.core.internal.model.Method;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.SolveContext;
import dev.allot.core.internal.plan.Linking;
import dev.allot.core.internal.plan.Planner;
import dev.allot.core.internal.plan.ReductionPlan;
import dev.allot.core.internal.presolve.Components;
import dev.allot.core.internal.solve.BlockSolver;
import dev.allot.jobs.internal.block.PackedBlock;
import dev.allot.jobs.internal.block.notes.InputNotes;
import dev.allot.jobs.internal.command.solve.Giants;
import dev.allot.jobs.internal.distributed.MemoryEstimate;
import dev.allot.jobs.internal.exchange.BlockWork;
import dev.allot.jobs.internal.exchange.GiantKey;
import dev.allot.jobs.internal.exchange.Pipeline;
import dev.allot.jobs.internal.exchange.SideRows;
import dev.allot.jobs.internal.exchange.plan.TaskSizing;
import dev.allot.jobs.internal.format.EarlierPlan;
import dev.allot.jobs.internal.linked.LinkedProblem;
import dev.allot.jobs.internal.linked.LinkedSizes;
import dev.allot.jobs.internal.linked.LinkedSurvey;
import dev.allot.jobs.internal.source.TableOpener;
import dev.allot.jobs.internal.source.registry.ProblemTables;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.table.label.Codebook;
import dev.allot.jobs.internal.table.label.LabelType;
import dev.allot.jobs.internal.verify.keyed.DisjointLabels;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads and packs a problem as {@code solve} would, and measures its blocks instead. */
public final class ExplainJob {
  private final Engine engine;
  private final ProblemSpec problem;
  private final ReductionPlan plan;
  private final ProblemTables tables;
  private final long blockCells;

  private ExplainJob(Engine engine, ProblemSpec problem, long blockCells) {
    this.engine = engine;
    this.problem = problem;
    this.blockCells = blockCells;
    plan = Planner.plan(problem.shape());
    tables = TableOpener.open(problem, engine);
  }

  public static Explanation run(Engine engine, ProblemSpec problem, long blockCells) {
    ExplainJob job = new ExplainJob(engine, EarlierPlan.bind(problem, engine.hadoop()), blockCells);
    engine.progress().phase("Reading " + job.tables.cost().name());
    return Linking.of(job.plan).flatMap(job::ofParts).orElseGet(job::ofBlocks);
  }

  /** Empty unless the blocks would be spread by their parts. */
  private Optional<Explanation> ofParts(Linking linking) {
    if (!LinkedSizes.maySpread(plan, linking, tables, blockCells)) {
      return Optional.empty();
    }
    Limits limits = new Limits(Long.MAX_VALUE, 0, problem.tolerance(), Long.MAX_VALUE, 1);
    List<String> key = plan.split().stream().map(problem.indices()::get).toList();
    TaskSizing sizing = TaskSizing.of(engine, problem, linking.parts(), Long.MAX_VALUE);
    return LinkedSurvey.of(
            engine, new LinkedProblem(problem, plan, linking, limits), tables, blockCells)
        .map(linked -> explain(BlockSurvey.of(linked, key), linked.notes(), sizing));
  }

  private Explanation ofBlocks() {
    Surveying work = new Surveying(plan, problem.needsSearch());
    try (Pipeline<BlockSurvey> pipeline =
        Pipeline.scan(engine, problem, plan, tables, List.of(), blockCells, work)) {
      for (GiantKey giant : pipeline.giants()) {
        if (plan.method() == Method.LP) {
          pipeline.refuse(giant, "");
        } else {
          BlockSurvey sifted = new BlockSurvey();
          sifted.addSifted(
              Giants.keyOf(pipeline.setup(), giant),
              giant.cells(),
              MemoryEstimate.of(engine, pipeline.setup(), pipeline.shuffleBatches(), giant));
          pipeline.settle(giant, sifted);
        }
      }
      return explain(pipeline.gather(), pipeline.notes(), pipeline.setup().sizing());
    }
  }

  private Explanation explain(BlockSurvey survey, InputNotes notes, TaskSizing sizing) {
    tables.inputs().confirm(engine.hadoop());
    List<String> warnings = new ArrayList<>(tables.inputs().warnings());
    warnings.addAll(notes.warnings());
    warnings.forEach(engine.progress()::warn);
    if (notes.hasIdleTable()) {
      DisjointLabels.find(engine, problem, tables)
          .ifPresent(
              stranger -> {
                throw stranger.refusal();
              });
    }
    long heap = Math.max(survey.siftingHeap, sizing.wholeHeapFor(survey.mostCellsInOneTask));
    return new Explanation(problem, plan, survey, heap, warnings);
  }

  private record Surveying(ReductionPlan plan, boolean needsSearch)
      implements BlockWork<BlockSurvey> {

    @Override
    public BlockWork.TaskWork<BlockSurvey> open(
        Codebook codebook, List<LabelType> keyTypes, Consumer<byte[]> kept) {
      BlockSurvey survey = new BlockSurvey();
      BlockSolver solver = new BlockSolver(plan, SolveContext.unlimited());
      Optional<Linking> linking = Linking.of(plan);
      return new BlockWork.TaskWork<>() {
        @Override
        public void take(PackedBlock packed, SideRows sides) {
          Method method = solver.methodFor(packed.block());
          survey.add(() -> nameOf(packed.key()), packed, method);
          if (method == Method.LP || method == Method.MIP) {
            survey.sideConstraints.addAll(Obstacles.toNetwork(plan, packed.block()));
          } else if (method == Method.DECOMPOSITION) {
            countParts(packed.block(), linking.orElseThrow(), survey);
          }
        }

        @Override
        public void refuse(int key, long cells, String reason) {
          survey.add(() -> nameOf(key), methodByShape(), cells, -1, -1);
          survey.sideConstraints.addAll(Obstacles.toNetwork(plan));
        }

        @Override
        public BlockSurvey finish() {
          return survey;
        }

        @Override
        public void close() {}

        private String nameOf(int key) {
          return plan.split().isEmpty() ? "" : codebook.describe(key, new int[0], new int[0]);
        }
      };
    }

    @Override
    public BlockSurvey merge(BlockSurvey one, BlockSurvey other) {
      return one.merge(other);
    }

    private void countParts(Block block, Linking linking, BlockSurvey survey) {
      List<Rows> own = rowsOf(block, linking.parts().blockConstraints());
      Components parts = Components.always(new Block(block.cells(), own, false));
      survey.addParts(
          IntStream.range(0, parts.count()).filter(part -> parts.cellsOf(part).length > 0).count(),
          own.stream().mapToLong(Rows::count).sum(),
          rowsOf(block, linking.constraints()).stream().mapToLong(Rows::count).sum());
    }

    private List<Rows> rowsOf(Block block, List<Integer> constraints) {
      return constraints.stream()
          .map(plan.blockConstraints()::indexOf)
          .map(block.constraints()::get)
          .toList();
    }

    private Method methodByShape() {
      return plan.method() == Method.LP && needsSearch ? Method.MIP : plan.method();
    }
  }
}
