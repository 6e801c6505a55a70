package dev.allot.jobs.internal.command.export;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.DraftFile;
import dev.allot.jobs.internal.block.rules.TableForm;
import dev.allot.jobs.internal.format.EarlierPlan;
import dev.allot.jobs.internal.source.TableOpener;
import dev.allot.jobs.internal.source.registry.ProblemTables;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.table.CostColumns;
import dev.allot.jobs.internal.verify.keyed.DisjointLabels;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Writes a problem as it stands in its tables, with no reduction, as one MPS file. */
public final class ExportJob {
  /** For each table. It makes a file of about 10 GB, which is past what LP solvers load. */
  static final long MOST_ROWS = 50_000_000;

  /**
   * What to export, and where.
   *
   * @param block such as {@code product=A,week=3}, or null for the whole problem
   */
  public record Request(
      ProblemSpec problem, String file, @Nullable String block, boolean overwrite) {}

  /** The file's full name, and how many offers it holds. */
  public record Exported(String file, long cells) {}

  private final Engine engine;
  private final ProblemSpec problem;
  private final BlockChoice choice;
  private final long mostRows;
  private final List<Integer> constraints = new ArrayList<>();
  private final List<ExportTable> sources = new ArrayList<>();

  private ExportJob(Engine engine, Request request, long mostRows) {
    this.engine = engine;
    this.mostRows = mostRows;
    problem = EarlierPlan.bind(request.problem(), engine.hadoop());
    choice = BlockChoice.parse(request.block(), problem);
  }

  public static Exported run(Engine engine, Request request) throws IOException {
    return run(engine, request, MOST_ROWS);
  }

  static Exported run(Engine engine, Request request, long mostRows) throws IOException {
    ExportJob job = new ExportJob(engine, request, mostRows);
    try (DraftFile file = MpsFile.at(request.file(), request.overwrite(), engine.hadoop())) {
      ProblemTables tables = TableOpener.open(job.problem, engine);
      long cells = engine.job("export", () -> job.write(tables, file));
      tables.inputs().confirm(engine.hadoop());
      tables.inputs().warnings().forEach(engine.progress()::warn);
      return new Exported(file.publish(), cells);
    }
  }

  /** Notes the constraints that lie within the choice, and returns the cost table. */
  private ExportTable open(ProblemTables tables) {
    for (int at = 0; at < problem.constraints().size(); at++) {
      ConstraintSpec constraint = problem.constraints().get(at);
      if (choice.contains(constraint.by())) {
        constraints.add(at);
        sources.add(
            new ExportTable(
                engine,
                tables.constraints().get(at),
                TableForm.of(problem, constraint),
                choice,
                constraint::refuseIfEmpty));
      } else {
        engine
            .progress()
            .warn("The constraint " + constraint.name() + " spans several blocks and is left out.");
      }
    }
    return new ExportTable(
        engine, tables.cost(), TableForm.ofCost(problem), choice, problem.cost()::refuseIfEmpty);
  }

  private long write(ProblemTables tables, DraftFile file) {
    ExportTable cost = open(tables);
    engine.progress().phase("Checking the tables");
    long cellCount = cost.count(mostRows);
    long rowCount = sources.stream().mapToLong(source -> source.count(mostRows)).sum();
    if (cellCount + rowCount == 0) {
      throw new BadInput("--block: no row of any table has these labels. Check their spelling.");
    }
    DisjointLabels.find(engine, problem, tables)
        .ifPresent(
            disjoint -> {
              throw disjoint.refusal();
            });
    engine.progress().phase("Writing the MPS file");
    ExportModel model = new ExportModel(problem, CostColumns.of(problem), List.copyOf(constraints));
    JavaPairRDD<String, double[]> offers = cost.rows().persist(StorageLevel.DISK_ONLY());
    try (OutputStream out = file.create()) {
      JavaPairRDD<String, double[]> used =
          offers
              .flatMapToPair(offer -> model.uses(offer._1(), offer._2()).iterator())
              .reduceByKey((one, other) -> one | other)
              .mapValues(ExportModel::marker);
      JavaPairRDD<String, double[]> tagged = withListedRows(used);
      if (problem.stayNear() != null) {
        tagged = tagged.union(offers.mapToPair(offer -> model.movePenalty(offer._1(), offer._2())));
      }
      if (problem.constraints().stream().anyMatch(ExportModel::mayLackSize)) {
        tagged = tagged.union(RowReach.markers(model, offers, tagged));
      }
      SortedEntries rows = new SortedEntries(tagged, rowCount + used.count());
      writeSections(model, rows, new SortedEntries(offers, cellCount), out);
      return cellCount;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      offers.unpersist(false);
    }
  }

  private JavaPairRDD<String, double[]> withListedRows(JavaPairRDD<String, double[]> used) {
    JavaPairRDD<String, double[]> all = used;
    for (int at = 0; at < sources.size(); at++) {
      int constraint = constraints.get(at);
      all =
          all.union(
              sources
                  .get(at)
                  .rows()
                  .mapToPair(row -> new Tuple2<>(ExportModel.tag(constraint, row._1()), row._2())));
    }
    return all;
  }

  private void writeSections(
      ExportModel model, SortedEntries rows, SortedEntries cells, OutputStream out)
      throws IOException {
    MpsWriter mps = new MpsWriter(problem.maximise(), problem.integer());
    List<String> indices = problem.indices().stream().map(ExportModel::escape).toList();
    out.write(mps.beginRows(indices).getBytes(US_ASCII));
    rows.write((tag, numbers, text) -> mps.declare(model.row(tag, numbers), text), out);
    out.write(mps.beginCells().getBytes(US_ASCII));
    cells.write(
        (key, offers, text) -> model.cells(key, offers).forEach(cell -> mps.column(cell, text)),
        out);
    out.write(mps.beginSlacks().getBytes(US_ASCII));
    rows.write((tag, numbers, text) -> mps.slacks(model.row(tag, numbers), text), out);
    if (problem.hasLots()) {
      out.write(MpsWriter.BEGIN_WHOLE.getBytes(US_ASCII));
      rows.write((tag, numbers, text) -> mps.lots(model.sizedRow(tag, numbers), text), out);
      out.write(MpsWriter.END_WHOLE.getBytes(US_ASCII));
    }
    out.write(mps.beginTargets().getBytes(US_ASCII));
    rows.write((tag, numbers, text) -> mps.target(model.row(tag, numbers), text), out);
    out.write(mps.beginBounds().getBytes(US_ASCII));
    if (problem.integer() || CostColumns.of(problem).hasBounds()) {
      cells.write(
          (key, offers, text) -> model.cells(key, offers).forEach(cell -> mps.bounds(cell, text)),
          out);
    }
    if (problem.hasLots()) {
      rows.write((tag, numbers, text) -> mps.lotBounds(model.sizedRow(tag, numbers), text), out);
    }
    out.write(mps.end().getBytes(US_ASCII));
  }
}
