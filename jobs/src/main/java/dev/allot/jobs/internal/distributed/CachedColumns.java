package dev.allot.jobs.internal.distributed;

import dev.allot.core.internal.model.Cells;
import dev.allot.core.internal.pricing.CellList;
import dev.allot.core.internal.pricing.ColumnBatch;
import dev.allot.core.internal.pricing.ColumnScan;
import dev.allot.core.internal.pricing.ColumnSource;
import dev.allot.core.internal.pricing.ComputedCosts;
import dev.allot.core.internal.util.LongIndex;
import dev.allot.jobs.internal.block.notes.InputNotes;
import dev.allot.jobs.internal.exchange.wire.ShuffleBatch;
import dev.allot.jobs.internal.exchange.wire.ShuffleBatchWriter;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spark.SharedValue;
import dev.allot.jobs.internal.table.CostColumns;
import dev.allot.jobs.internal.table.formula.FormulaCosts;
import dev.allot.jobs.internal.table.label.Codebook;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/**
 * A giant's cells on the executors' disks. A full grid is read where the scan left it; any other
 * block is shuffled once by {@link Regrouping}, when a pass first needs each cell's offers
 * together.
 */
final class CachedColumns implements ColumnSource, AutoCloseable {
  private final Engine engine;
  private final SharedValue<ColumnDecoder> decoder;
  private final StoredBatches scanned;
  private final @Nullable Rectangle rectangle;
  private final InputNotes notes;
  private @Nullable StoredBatches regrouped;

  /**
   * Shuffle batches, and how many table rows they stand for, by which a pass knows that it missed
   * none.
   */
  private record StoredBatches(JavaRDD<byte[]> shuffleBatches, long rows) {}

  private record Counted<R extends Serializable>(R answer, long rows) implements Serializable {}

  /** Some cells' numbers among those wanted, and their options' labels. */
  private record Picks(int[] cells, byte[] labels) implements Serializable {}

  /** {@code notes} is told of second offers. */
  CachedColumns(
      Engine engine,
      ColumnDecoder decoder,
      JavaRDD<byte[]> shuffleBatches,
      long rows,
      @Nullable Rectangle rectangle,
      InputNotes notes) {
    this.engine = engine;
    this.decoder = engine.share(decoder);
    this.rectangle = rectangle;
    this.notes = notes;
    scanned = new StoredBatches(shuffleBatches, rows);
  }

  @Override
  public long tableRows() {
    return scanned.rows();
  }

  @Override
  public boolean mayHaveBounds() {
    return CostColumns.of(decoder.get().setup().problem()).hasBounds();
  }

  @Override
  public @Nullable Rectangle rectangle() {
    return rectangle;
  }

  @Override
  public Optional<ComputedCosts> computedCosts() {
    return Optional.ofNullable(GatheredFormula.of(engine, decoder, scanned.shuffleBatches()))
        .map(FormulaCosts::new);
  }

  @Override
  public <R extends Serializable> R scan(String name, ColumnScan<R> scan) {
    return scan(name, scan, collapsed());
  }

  @Override
  public <R extends Serializable> R scanPlaces(String name, ColumnScan<R> scan) {
    return scan(name, scan, scanned);
  }

  /** The option behind each of the cells, as the codebook's code. */
  int[] picksOf(CellList cells, Codebook codebook) {
    SharedValue<LongIndex> wanted = shareIds(cells);
    SharedValue<ColumnDecoder> sharedDecoder = decoder;
    ArrayList<Picks> found =
        Passes.run(
            engine,
            "name the chosen options",
            collapsed().shuffleBatches(),
            shuffleBatches ->
                new ArrayList<>(
                    List.of(findPicks(sharedDecoder.get(), wanted.get(), shuffleBatches))),
            (one, other) -> {
              one.addAll(other);
              return one;
            });
    wanted.release();
    int[] picks = new int[cells.count()];
    for (Picks some : found) {
      int[] codes = ShuffleBatch.labels(codebook.part(codebook.grouping().pick()), some.labels());
      for (int at = 0; at < codes.length; at++) {
        picks[some.cells()[at]] = codes[at];
      }
    }
    requireAll(found.stream().mapToLong(some -> some.cells().length).sum(), cells.count());
    return picks;
  }

  /** The cost that the table states for each of the cells, without the penalty of stay_near. */
  double[] statedCostsOf(CellList cells) {
    SharedValue<LongIndex> wanted = shareIds(cells);
    SharedValue<ColumnDecoder> sharedDecoder = decoder;
    CellList found =
        Passes.run(
            engine,
            "read the chosen cells' costs",
            collapsed().shuffleBatches(),
            shuffleBatches -> findStated(sharedDecoder.get(), wanted.get(), shuffleBatches),
            CellList::union);
    double[] costs = new double[cells.count()];
    for (int cell = 0; cell < found.count(); cell++) {
      costs[wanted.get().find(found.id(cell))] = found.cost(cell);
    }
    wanted.release();
    requireAll(found.count(), cells.count());
    return costs;
  }

  /**
   * Makes sure that the notes are complete, even if no pass has needed the regrouping that counts
   * second offers.
   */
  void finish() {
    collapsed();
  }

  @Override
  public void close() {
    if (regrouped != null) {
      regrouped.shuffleBatches().unpersist(false);
    }
    decoder.release();
  }

  private StoredBatches collapsed() {
    if (rectangle != null) {
      return scanned;
    }
    if (regrouped == null) {
      JavaRDD<byte[]> batches = Regrouping.of(scanned.shuffleBatches(), decoder, scanned.rows());
      batches.setName("Allot: a giant block's cells").persist(StorageLevel.DISK_ONLY());
      regrouped = new StoredBatches(batches, 0);
      Regrouping.RegroupResult result =
          Passes.run(
              engine,
              "regroup the cells",
              batches,
              Regrouping.RegroupResult::of,
              Regrouping.RegroupResult::merge);
      requireAll(result.taken(), scanned.rows());
      notes.merge(result.notes());
      regrouped = new StoredBatches(batches, result.kept());
    }
    return regrouped;
  }

  private <R extends Serializable> R scan(String name, ColumnScan<R> scan, StoredBatches store) {
    SharedValue<ColumnScan<R>> shared = engine.share(scan);
    SharedValue<ColumnDecoder> sharedDecoder = decoder;
    try {
      Counted<R> counted =
          Passes.<Counted<R>>run(
              engine,
              name,
              store.shuffleBatches(),
              shuffleBatches -> read(sharedDecoder.get(), shared.get(), shuffleBatches),
              (one, other) ->
                  new Counted<>(
                      shared.get().merge(one.answer(), other.answer()), one.rows() + other.rows()));
      requireAll(counted.rows(), store.rows());
      return counted.answer();
    } finally {
      shared.release();
    }
  }

  private static <R extends Serializable> Counted<R> read(
      ColumnDecoder decoder, ColumnScan<R> scan, Iterator<byte[]> shuffleBatches) {
    ColumnScan.BatchVisitor<R> reader = scan.open();
    long rows =
        decoder.read(
            shuffleBatches,
            decoder.dictionary().open(),
            (columnBatch, picks) -> reader.read(columnBatch));
    return new Counted<>(reader.finish(), rows);
  }

  private static Picks findPicks(
      ColumnDecoder decoder, LongIndex wanted, Iterator<byte[]> shuffleBatches) {
    Codebook codebook = decoder.dictionary().open();
    IntStream.Builder numbers = IntStream.builder();
    IntStream.Builder codes = IntStream.builder();
    decoder.read(
        shuffleBatches,
        codebook,
        (columnBatch, picks) -> {
          Cells cells = columnBatch.cells();
          for (int cell = 0; cell < cells.count(); cell++) {
            int number = wanted.find(columnBatch.id(cell));
            if (number != LongIndex.ABSENT && !cells.isForbidden(cell)) {
              numbers.add(number);
              codes.add(picks.applyAsInt(cell));
            }
          }
        });
    int pick = codebook.grouping().pick();
    return new Picks(
        numbers.build().toArray(),
        ShuffleBatchWriter.labels(codebook.part(pick), codes.build().toArray()));
  }

  private SharedValue<LongIndex> shareIds(CellList cells) {
    LongIndex ids = new LongIndex();
    for (int cell = 0; cell < cells.count(); cell++) {
      ids.add(cells.id(cell));
    }
    return engine.share(ids);
  }

  private static CellList findStated(
      ColumnDecoder decoder, LongIndex wanted, Iterator<byte[]> shuffleBatches) {
    CellList found = new CellList(0);
    decoder.read(
        shuffleBatches,
        decoder.dictionary().open(),
        new ColumnDecoder.Visitor() {
          @Override
          public void visit(ColumnBatch columnBatch, IntUnaryOperator pickOfCell) {
            double[] cost = columnBatch.cells().cost();
            for (int cell = 0; cell < cost.length; cell++) {
              if (wanted.find(columnBatch.id(cell)) != LongIndex.ABSENT) {
                found.add(columnBatch.id(cell), cost[cell], 0, Double.POSITIVE_INFINITY);
              }
            }
          }

          @Override
          public boolean wantsStatedCosts() {
            return true;
          }
        });
    return found;
  }

  private static void requireAll(long seen, long expected) {
    if (seen != expected) {
      throw new IllegalStateException(
          "A pass saw %d cells of a giant block in place of %d. Did the input change during the run?"
              .formatted(seen, expected));
    }
  }
}
