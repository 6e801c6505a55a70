package dev.allot.jobs.internal.command.solve.keep;

import dev.allot.jobs.internal.format.KeptColumn;
import dev.allot.jobs.internal.format.ResultFiles;
import dev.allot.jobs.internal.format.ResultLayout;
import dev.allot.jobs.internal.format.summary.WriteResult;
import dev.allot.jobs.internal.sink.Staging;
import dev.allot.jobs.internal.source.registry.ProblemTables;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spark.SerializedRdds;
import dev.allot.jobs.internal.spark.SharedValue;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.table.Table;
import dev.allot.jobs.internal.table.WantedColumns;
import dev.allot.jobs.internal.verify.keyed.Buckets;
import dev.allot.jobs.internal.verify.keyed.KeyedTable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;

/**
 * Joins the staged flows to the cost table by their labels and unit cost, and stages them again
 * with the kept columns. The solve knows nothing of those, so it is the same with and without them,
 * however a block is solved or reused.
 */
public final class KeepJob {
  /** A flow's bucket holds it, its offer, and the arrays of both. */
  private static final int ROWS_A_FLOW = 2;

  private static final int FEWEST_FLOWS_A_TASK = 100_000;

  private final Engine engine;
  private final List<KeptColumn> kept;
  private final WantedColumns wanted;
  private final Table offers;

  /** Opens the kept columns, so that a wrong one is refused before the solve. */
  public KeepJob(Engine engine, ProblemSpec problem, ProblemTables tables) {
    this.engine = engine;
    kept = KeptTypes.of(engine, problem, tables);
    List<String> labels = new ArrayList<>(problem.indices());
    List<String> numbers = new ArrayList<>(problem.cost().numberColumns());
    for (KeptColumn column : kept) {
      if (column.isLabel()) {
        labels.add(column.name());
      } else if (WantedColumns.matches(column.name(), numbers).length == 0) {
        numbers.add(column.name());
      }
    }
    wanted = new WantedColumns(labels, numbers);
    offers = tables.costWith().apply(wanted);
  }

  /** Replaces the flows' files in {@code solved}, and adds the sums of the kept numbers. */
  public void run(ResultLayout layout, Staging staging, WriteResult solved) {
    List<String> indices = layout.problem().indices();
    List<String> plain =
        solved.files().stream().filter(file -> file.startsWith(ResultFiles.FLOWS + "/")).toList();
    List<String> uris = plain.stream().map(file -> staging.file(file).toString()).toList();
    KeyedTable flows =
        keyed(
            KeyedTable.stored(
                engine, "the flows", uris, indices, List.of(), List.of("unit_cost", "flow")),
            indices.size(),
            2);
    long count = solved.highlights().flows().count();
    SharedValue<OfferFilter> filter = engine.shareForRun(OfferFilter.of(engine, flows, count));
    KeyedTable likely =
        keyed(
            offers.mapSplits(split -> new LikelyOffers(split, filter)),
            wanted.labels().size(),
            wanted.numbers().size());
    long tasks =
        Math.max(
            ROWS_A_FLOW * count / Buckets.rowsInOne(engine),
            Math.min(engine.cores() - 1, count / FEWEST_FLOWS_A_TASK));
    Buckets buckets =
        new Buckets(Math.toIntExact(1 + tasks), layout.allIndices(), wanted.labels().size());
    JavaRDD<byte[]> written =
        buckets
            .deal(engine, List.of(flows))
            .zipPartitions(
                buckets.deal(engine, List.of(likely)),
                new KeepTask(layout, kept, wanted, staging, engine.sharedHadoop()));
    WriteResult joined =
        engine.job(
            "keep columns of " + offers.name(),
            () -> SerializedRdds.reduce(written, WriteResult::merge));
    solved.removeFiles(plain);
    solved.merge(joined);
  }

  private static KeyedTable keyed(Table table, int labels, int numbers) {
    return new KeyedTable(
        table, new KeyedTable.Form(0, IntStream.range(0, labels).boxed().toList(), numbers, false));
  }
}
