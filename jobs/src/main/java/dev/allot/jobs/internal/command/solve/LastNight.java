package dev.allot.jobs.internal.command.solve;

import com.fasterxml.jackson.databind.JsonNode;
import dev.allot.core.internal.model.SolveStatus;
import dev.allot.jobs.internal.format.EarlierPlan;
import dev.allot.jobs.internal.format.ResultFiles;
import dev.allot.jobs.internal.format.ResultTable;
import dev.allot.jobs.internal.format.StoredResult;
import dev.allot.jobs.internal.format.summary.Baseline;
import dev.allot.jobs.internal.format.summary.WriteResult;
import dev.allot.jobs.internal.sink.commit.Publication;
import dev.allot.jobs.internal.source.TableOpener;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spark.SharedValue;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.spec.PublishIf;
import dev.allot.jobs.internal.spec.StayNear;
import dev.allot.jobs.internal.table.BatchReader;
import dev.allot.jobs.internal.table.InputSplit;
import dev.allot.jobs.internal.table.RowBatch;
import dev.allot.jobs.internal.table.SplitPlanner;
import dev.allot.jobs.internal.table.Table;
import dev.allot.jobs.internal.table.label.Labels;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * What a run takes from the plan before it: flows to stay near, and figures to be compared with.
 */
final class LastNight {
  private LastNight() {}

  /** The request, with its {@code stay_near} tied to a plan. */
  static SolveRequest bind(Engine engine, SolveRequest request) {
    ProblemSpec problem = request.problem();
    StayNear near = problem.stayNear();
    if (near == null) {
      return request;
    }
    if (EarlierPlan.isSame(near.folder(), request.out(), engine.hadoop())) {
      // This restores the folder's plan if a run was killed while replacing it.
      Publication.begin(engine, request.out(), request.overwrite(), false, problem).close();
      if (publishedIn(engine, request.out()).isEmpty()) {
        engine.progress().note(request.out() + " holds no published plan yet to stay near.");
        return request.with(problem.withStayNear(null));
      }
    }
    return request.with(EarlierPlan.bind(problem, engine.hadoop()));
  }

  /** A mistyped label would freeze nothing, and nothing else would show it. */
  static Optional<String> warningOnFrozen(ProblemSpec problem, WriteResult written) {
    StayNear near = problem.stayNear();
    boolean isIdle =
        near != null
            && !near.frozen().isEmpty()
            && written.status() == SolveStatus.OPTIMAL
            && written.totals().moves().value().frozen() == 0;
    return isIdle
        ? Optional.of("stay_near: frozen matches no flow of the earlier plan. Check its labels.")
        : Optional.empty();
  }

  /**
   * The plan of {@code --previous}, or else that of {@code stay_near}, or else the one that this
   * run would replace. Null if there is none, or no test of change.
   */
  static @Nullable Baseline baseline(Engine engine, SolveRequest request) {
    if (request.problem().publishIf().mostChange() == PublishIf.UNTESTED) {
      return null;
    }
    StayNear near = request.problem().stayNear();
    Stream<StoredResult> named =
        Stream.of(request.previous(), near == null ? null : near.folder())
            .filter(Objects::nonNull)
            .flatMap(folder -> StoredResult.find(engine.hadoop(), folder).stream());
    return Stream.concat(named, publishedIn(engine, request.out()).stream())
        .filter(result -> !result.flows().isEmpty())
        .findFirst()
        .map(
            plan ->
                new Baseline(
                    ResultFiles.shown(new Path(plan.folder())),
                    volumeOf(engine, plan),
                    unchargedObjective(plan.summary()),
                    plan.isHeld()))
        .orElse(null);
  }

  private static Optional<StoredResult> publishedIn(Engine engine, String folder) {
    return StoredResult.find(engine.hadoop(), folder).filter(StoredResult::isPublishedPlan);
  }

  private static double unchargedObjective(JsonNode summary) {
    double sign = summary.at("/problem/objective").asText().equals("max") ? -1 : 1;
    return summary.path("objective").asDouble()
        - sign * summary.path(StayNear.NAME).path("charge").asDouble();
  }

  private static double volumeOf(Engine engine, StoredResult plan) {
    List<String> flow = List.of(ResultTable.column("flow", plan.indices()));
    Table flows = TableOpener.open("the earlier result", plan.flows(), List.of(), flow, engine);
    SharedValue<Configuration> hadoop = engine.sharedHadoop();
    JavaRDD<Double> sums =
        SplitPlanner.plan(engine, List.of(flows), rows -> engine.cores(), Integer.MAX_VALUE)
            .map(item -> sumOf(item.split(), hadoop.get()));
    return engine.job("add up the earlier flows", () -> sums.fold(0.0, Double::sum));
  }

  private static double sumOf(InputSplit split, Configuration hadoop) {
    double sum = 0;
    RowBatch batch = new RowBatch(0, 1);
    try (BatchReader reader = split.open(hadoop, Labels.forIndices(0))) {
      for (int rows; (rows = reader.read(batch)) > 0; ) {
        sum += Arrays.stream(batch.numbers[0], 0, rows).sum();
      }
    }
    return sum;
  }
}
