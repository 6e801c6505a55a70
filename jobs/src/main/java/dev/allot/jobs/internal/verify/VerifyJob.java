package dev.allot.jobs.internal.verify;

import com.fasterxml.jackson.databind.JsonNode;
import dev.allot.jobs.internal.format.EarlierPlan;
import dev.allot.jobs.internal.format.StoredResult;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spark.Serialized;
import dev.allot.jobs.internal.spark.SerializedRdds;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.verify.keyed.Buckets;
import dev.allot.jobs.internal.verify.keyed.DisjointLabels;
import dev.allot.jobs.internal.verify.keyed.KeyedTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;

/**
 * Checks a stored result against the problem's own tables, with none of the solver's code.
 *
 * <p>{@link BucketStages} checks the blocks, and the driver gets one bounded {@link FaultLog}.
 */
public final class VerifyJob {
  /** With this many blocks for each, whole blocks fill the buckets evenly enough. */
  private static final int BLOCKS_A_BUCKET = 8;

  /** How a small result is divided, as if it were large: the indices cut its blocks into parts. */
  record Division(int fewestBuckets, List<Integer> indices) {}

  private VerifyJob() {}

  public static Verification run(Engine engine, ProblemSpec problem, String dir) {
    return run(engine, problem, dir, new Division(1, List.of()));
  }

  static Verification run(Engine engine, ProblemSpec given, String dir, Division division) {
    StoredResult result = StoredResult.open(engine.hadoop(), dir);
    ProblemSpec problem = EarlierPlan.asRead(given, result, engine.hadoop());
    JsonNode summary = result.summary();
    ClaimedStatus status = ClaimedStatus.of(summary.path("status").asText());
    List<Integer> key = SummaryCheck.keyOf(problem, summary);
    FaultLog shape = SummaryCheck.checkShape(problem, summary);
    Claim outline = new Claim(problem, key, key, status, false, false, false, 0);
    SummaryCheck.checkKey(outline, shape);
    if (!shape.faults.isEmpty()) {
      return new Verification(outline, shape);
    }
    engine.progress().phase("Checking " + dir);
    OpenedTables tables = OpenedTables.open(engine, problem, result, key);
    List<ConstraintSpec> constraints = problem.constraints();
    List<Integer> spanning =
        IntStream.range(0, constraints.size())
            .filter(at -> outline.spansBlocks(constraints.get(at)))
            .boxed()
            .toList();
    Claim claim =
        new Claim(
            problem,
            key,
            key,
            status,
            status == ClaimedStatus.OPTIMAL || !result.flows().isEmpty(),
            SummaryCheck.reportsBalancing(summary),
            spanning.stream()
                .anyMatch(at -> tables.conflicts().get(at).table().estimatedRows() > 0),
            SummaryCheck.gapAsked(summary));
    JavaRDD<byte[]> parts =
        checkBlocks(engine, claim, tables, division, SummaryCheck.reportsLinkedBlocks(summary));
    for (int constraint : spanning) {
      parts =
          parts.union(checkSpanning(engine, claim, tables, constraint, division.fewestBuckets()));
    }
    JavaRDD<byte[]> all = parts;
    FaultLog findings = engine.job("verify", () -> SerializedRdds.reduce(all, FaultLog::merge));
    tables.problem().inputs().confirm(engine.hadoop());
    if (status == ClaimedStatus.OPTIMAL && hasIdleConstraint(problem, findings)) {
      Optional<DisjointLabels> disjoint = DisjointLabels.find(engine, problem, tables.problem());
      if (disjoint.isPresent()) {
        throw disjoint.get().refusal();
      }
    }
    SummaryCheck.checkFigures(claim, result, findings);
    return new Verification(claim, findings);
  }

  /** Only if no flow meets a constraint's table can that table's labels be all astray. */
  private static boolean hasIdleConstraint(ProblemSpec problem, FaultLog findings) {
    return IntStream.range(0, problem.ownConstraints().size())
        .anyMatch(
            at ->
                !findings.busyConstraints.get(at)
                    && !problem.constraints().get(at).table().isAbsent());
  }

  private static JavaRDD<byte[]> checkBlocks(
      Engine engine, Claim whole, OpenedTables tables, Division asked, boolean isLinked) {
    Claim claim = whole.cutBy(asked.indices());
    int needed = Buckets.needed(engine, tables.ofBlocks(whole));
    boolean hasFewBlocks =
        tables.blocks().table().estimatedRows() < (long) BLOCKS_A_BUCKET * needed;
    if (needed > 1 && (isLinked || hasFewBlocks)) {
      claim = whole.cutBy(PartChoice.keyOf(whole, tables, Buckets.rowsInOne(engine)));
    }
    int count = Math.max(asked.fewestBuckets(), claim.partKey().isEmpty() ? 1 : needed);
    return new BucketStages(engine, claim, tables, count).findings();
  }

  private static JavaRDD<byte[]> checkSpanning(
      Engine engine, Claim claim, OpenedTables tables, int constraint, int fewestBuckets) {
    List<KeyedTable> sources = new ArrayList<>(tables.ofRows(constraint));
    sources.add(tables.flows());
    List<Integer> by = claim.problem().constraints().get(constraint).by();
    return new Buckets(Math.max(fewestBuckets, Buckets.needed(engine, sources)), by, claim.slots())
        .deal(engine, sources)
        .mapPartitions(
            packets ->
                List.of(Serialized.of(SpanningRowCheck.judge(claim, constraint, packets)))
                    .iterator());
  }
}
