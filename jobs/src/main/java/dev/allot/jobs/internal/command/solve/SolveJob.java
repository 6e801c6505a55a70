package dev.allot.jobs.internal.command.solve;

import dev.allot.core.internal.certify.UnprovedClaim;
import dev.allot.core.internal.model.Limits;
import dev.allot.core.internal.model.SolveStatus;
import dev.allot.core.internal.plan.Linking;
import dev.allot.core.internal.plan.Planner;
import dev.allot.core.internal.plan.ReductionPlan;
import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.Storage;
import dev.allot.jobs.internal.block.notes.InputNotes;
import dev.allot.jobs.internal.command.solve.keep.KeepJob;
import dev.allot.jobs.internal.exchange.BlocksRun;
import dev.allot.jobs.internal.exchange.Pipeline;
import dev.allot.jobs.internal.format.ResultLayout;
import dev.allot.jobs.internal.format.StoredResult;
import dev.allot.jobs.internal.format.summary.Baseline;
import dev.allot.jobs.internal.format.summary.RunNotes;
import dev.allot.jobs.internal.format.summary.WriteResult;
import dev.allot.jobs.internal.linked.LinkedJob;
import dev.allot.jobs.internal.linked.LinkedProblem;
import dev.allot.jobs.internal.linked.LinkedSizes;
import dev.allot.jobs.internal.sink.commit.Publication;
import dev.allot.jobs.internal.sink.commit.Published;
import dev.allot.jobs.internal.sink.parquet.ParquetOutput;
import dev.allot.jobs.internal.source.TableOpener;
import dev.allot.jobs.internal.source.registry.ProblemTables;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spark.Threads;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.verify.keyed.DisjointLabels;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The main job, from tables to a published plan. */
public final class SolveJob {
  private final Engine engine;
  private final SolveRequest request;
  private final ProblemSpec problem;
  private final ReductionPlan plan;
  private final Map<String, Double> timings = new LinkedHashMap<>();
  private final long started = System.nanoTime();
  private long lapStarted = started;

  private SolveJob(Engine engine, SolveRequest request) {
    this.engine = engine;
    this.request = request;
    problem = request.problem();
    plan = Planner.plan(problem.shape());
    if (engine.isLocal()) { // while Spark starts, so that no task waits for it
      Threads.named("allot-writer-start").newThread(ParquetOutput::loadClasses).start();
    }
  }

  public static Published run(Engine engine, SolveRequest request) {
    SolveJob job = new SolveJob(engine, LastNight.bind(engine, request));
    return job.publish(TableOpener.open(job.problem, engine));
  }

  /** The same for tables that the caller has opened, of a problem with no {@code stay_near}. */
  public static Published run(Engine engine, SolveRequest request, ProblemTables tables) {
    return new SolveJob(engine, request).publish(tables);
  }

  private Published publish(ProblemTables tables) {
    try (Publication publication =
        Publication.begin(engine, request.out(), request.overwrite(), request.resume(), problem)) {
      boolean worthResuming = true;
      try {
        return solve(tables, publication);
      } catch (BadInput refusal) {
        worthResuming = false;
        tables.inputs().confirm(engine.hadoop()); // A file that is being replaced looks damaged.
        throw refusal;
      } catch (Exception failure) { // Scala throws the checked SparkException without declaring it.
        if (Storage.causes(failure).anyMatch(c -> c instanceof UnprovedClaim u && u.isOverflow())) {
          worthResuming = false;
          throw costOverflow();
        }
        throw failure;
      } finally {
        if (worthResuming) {
          publication.keepFinishedWork();
        }
      }
    }
  }

  private Published solve(ProblemTables tables, Publication publication) {
    List<String> warnings = new ArrayList<>();
    StoredResult previous = EarlierResults.previousOf(engine, request, warnings);
    KeepJob keep = problem.cost().keep().isEmpty() ? null : new KeepJob(engine, problem, tables);
    BlocksRun<WriteResult> run =
        solveParts(tables, publication, previous)
            .orElseGet(() -> solveBlocks(tables, publication, previous));
    WriteResult writeResult = run.result();
    if (!Double.isFinite(writeResult.totals().objective())) {
      throw costOverflow();
    }
    ResultLayout layout =
        new ResultLayout(problem, plan, tables.cost().labelTypes(), run.keyTypes());
    InputNotes notes = run.notes();
    SpanningTotals.check(engine, tables, layout, publication.staging(), writeResult, notes);
    if (keep != null && writeResult.hasPlan(request.allowPartial())) {
      engine.progress().phase("Keeping columns of " + tables.cost().name());
      keep.run(layout, publication.staging(), writeResult);
      lap("keep");
    }
    tables.inputs().confirm(engine.hadoop());

    Map<String, Long> counts = notes.counts();
    counts.put("rows_read", run.rowsRead());
    counts.put("cells_shuffled", run.cellsShuffled());
    warnings.addAll(tables.inputs().warnings());
    warnings.addAll(notes.warnings());
    LastNight.warningOnFrozen(problem, writeResult).ifPresent(warnings::add);
    warnings.forEach(engine.progress()::warn);
    if (notes.hasIdleTable()) {
      // Where one constraint's labels are astray and there is no plan, the conflicts say more.
      DisjointLabels.find(engine, problem, tables)
          .filter(table -> table.isCost() || writeResult.status() == SolveStatus.OPTIMAL)
          .ifPresent(
              stranger -> {
                throw stranger.refusal();
              });
    }
    engine.progress().phase("Publishing");
    Baseline baseline = LastNight.baseline(engine, request);
    timings.put("total", (System.nanoTime() - started) / 1e9);
    return publication.commit(
        layout,
        writeResult,
        new RunNotes(
            counts, timings, warnings, tables.inputs().versions(), request.gap(), baseline),
        request.allowPartial());
  }

  /** Empty unless the problem's blocks are linked, and large enough to be spread by their parts. */
  private Optional<BlocksRun<WriteResult>> solveParts(
      ProblemTables tables, Publication publication, @Nullable StoredResult previous) {
    Linking linking = Linking.of(plan).orElse(null);
    if (linking == null || !LinkedSizes.maySpread(plan, linking, tables, request.blockCells())) {
      return Optional.empty();
    }
    LinkedJob.LinkedStart start =
        EarlierResults.ofParts(engine, problem, linking, previous, publication.unfinishedStaging());
    // The masters run on the driver, whose memory Spark's settings do not bound.
    Limits limits =
        new Limits(request.deadlineMillis(), request.gap(), problem.tolerance(), Long.MAX_VALUE, 1);
    lap("start");
    LinkedProblem linked = new LinkedProblem(problem, plan, linking, limits);
    return new LinkedJob(engine, linked, tables, publication.staging(), this::lap)
        .run(start, request.blockCells());
  }

  private BlocksRun<WriteResult> solveBlocks(
      ProblemTables tables, Publication publication, @Nullable StoredResult previous) {
    EarlierResults.Opened earlier =
        EarlierResults.open(engine, problem, plan, publication.unfinishedWork(), previous);
    SolveWork work =
        new SolveWork(
            new ResultLayout(problem, plan, tables.cost().labelTypes(), tables.cost().labelTypes()),
            publication.staging(),
            limits(),
            earlier.results(),
            engine.sharedHadoop(),
            engine.countBlocks(tables.cost().estimatedRows()),
            LotPauses.of(engine, request, plan));
    lap("start");
    engine.progress().phase("Reading " + tables.cost().name() + " and solving");
    engine.progress().follow(work.counter());
    try (Pipeline<WriteResult> pipeline =
        Pipeline.scan(
            engine, problem, plan, tables, earlier.tables(), request.blockCells(), work)) {
      lap("scan");
      Giants.sift(engine, pipeline, work);
      lap("sift");
      WriteResult writeResult = pipeline.gather();
      lap("gather");
      return new BlocksRun<>(
          writeResult,
          pipeline.keyTypes(),
          pipeline.notes(),
          pipeline.rowsRead(),
          pipeline.cellsShuffled());
    }
  }

  private BadInput costOverflow() {
    return new BadInput(
        problem.cost().table().name()
            + ": the plan's cost is past the largest number, 1.8e308, because it needs a cell or"
            + " pays a penalty at a huge price. To forbid a cell, leave its cost empty; to make it"
            + " a last resort, give it a cost such as 1e9.");
  }

  /** A problem of one block has the machine to itself; otherwise each block has a task's share. */
  private Limits limits() {
    int tasks = plan.split().isEmpty() && engine.isLocal() ? engine.cores() : 1;
    return new Limits(
        request.deadlineMillis(),
        request.gap(),
        problem.tolerance(),
        tasks * engine.nativeBytesPerTask(),
        tasks);
  }

  private void lap(String phase) {
    long now = System.nanoTime();
    timings.merge(phase, (now - lapStarted) / 1e9, Double::sum);
    lapStarted = now;
  }
}
