package dev.allot.jobs.internal.distributed;

import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.SolveContext;
import dev.allot.core.internal.model.WarmStart;
import dev.allot.core.internal.pricing.CellIds;
import dev.allot.core.internal.pricing.CellList;
import dev.allot.core.internal.pricing.CellRowIndex;
import dev.allot.core.internal.pricing.ColumnSource;
import dev.allot.core.internal.pricing.FetchScan;
import dev.allot.core.internal.pricing.RequiredCellsScan;
import dev.allot.core.internal.pricing.RowModel;
import dev.allot.core.internal.pricing.SiftingWidths;
import dev.allot.core.internal.solve.GiantVerdict;
import dev.allot.core.internal.solve.SiftedBlock;
import dev.allot.core.internal.util.LongIndex;
import dev.allot.jobs.internal.block.PackedBlock;
import dev.allot.jobs.internal.block.notes.InputNotes;
import dev.allot.jobs.internal.exchange.GiantKey;
import dev.allot.jobs.internal.exchange.RunSetup;
import dev.allot.jobs.internal.exchange.SideRows;
import dev.allot.jobs.internal.format.SolvedBlock;
import dev.allot.jobs.internal.spark.SharedValue;
import dev.allot.jobs.internal.spec.StayNear;
import dev.allot.jobs.internal.table.CostColumns;
import dev.allot.jobs.internal.table.label.Codebook;
import dev.allot.jobs.internal.table.label.IndexGrouping;
import dev.allot.jobs.internal.table.label.Labels;
import dev.allot.jobs.internal.table.packed.PackedRows;
import dev.allot.jobs.internal.table.packed.RowRange;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * Solves one giant block from the driver: builds its rows, has its columns priced on the executors
 * by sifting (column generation), and lifts the verdict back to labels.
 */
final class Coordinator {
  private final long started = System.nanoTime();
  private final InputNotes notes = new InputNotes();
  private final SiftJob job;
  private final RunSetup setup;
  private final MemoryBudget budget;
  private final GiantKey giant;
  private final LabelDictionary dictionary;
  private final CellIds ids;
  private final Codebook codebook;
  private final int key;
  private final SideRows sides;
  private final RowRange[] tables;
  private GiantRows rows;
  private final boolean isFullGrid;

  /** By axis, the positions that have cells. */
  private final int[][] withCells;

  Coordinator(
      SiftJob job,
      MemoryBudget budget,
      GiantKey giant,
      LabelDictionary dictionary,
      CellIds ids,
      GiantSurvey survey) {
    this.job = job;
    this.budget = budget;
    this.giant = giant;
    this.dictionary = dictionary;
    this.ids = ids;
    setup = job.setup();
    codebook = dictionary.open();
    key = dictionary.key(codebook);
    withCells = survey.readLabels(codebook);
    isFullGrid = survey.isFullGrid() && CostColumns.of(setup.problem()).isCostOnly();
    sides = new SideRows(setup.sides(), codebook, survey.sideShuffleBatches());
    tables = sides.of(0, setup.plan().blockConstraints().size(), key);
    rows = new GiantRows(setup, codebook, ids, withCells, tables, null);
  }

  GiantResult run(JavaRDD<byte[]> shuffleBatches, SolveContext context) {
    resolveMissingKeys(shuffleBatches);
    if (rows.count() > budget.mostRows()) {
      return budget.tooManyRows(rows.count(), giant.cells());
    }
    if (!rows.isSiftable() || !findMovePenalties(shuffleBatches)) {
      return budget.noNetwork(giant.cells(), giant.cells(), rows.count(), job.limits());
    }
    RowModel rowModel = rows.rowModel();
    ColumnDecoder decoder = new ColumnDecoder(setup, dictionary, rowModel.rowIndex());
    try (CachedColumns columns =
        new CachedColumns(
            job.engine(),
            decoder,
            shuffleBatches,
            giant.cells(),
            rectangle(rowModel.rowIndex()),
            notes)) {

      Optional<SiftedBlock> network =
          SiftedBlock.of(setup.plan(), rowModel, columns, context, SiftingWidths.USUAL);
      if (network.isEmpty()) {
        double places =
            Arrays.stream(withCells).mapToDouble(axis -> axis.length).reduce(1, (a, b) -> a * b);
        long offers =
            CostColumns.of(setup.problem()).isCostOnly()
                ? Math.min(giant.cells(), (long) places)
                : giant.cells();
        return budget.noNetwork(giant.cells(), offers, rows.count(), job.limits());
      }
      RequiredCellsScan.RequiredCells required =
          network.get().requiredCells((int) budget.mostRows());
      if (rows.count() + required.count() > budget.mostRows()) {
        return budget.tooManyRows(rows.count() + required.count(), giant.cells());
      }
      GiantVerdict sifted =
          network.get().solve(required.cells(), earlier(columns, required.cells()));
      columns.finish();
      notes.merge(rows.notes());
      double seconds = (System.nanoTime() - started) / 1e9;
      SolvedBlock solved =
          labelled(columns, sifted.cells())
              .lift(
                  sifted.verdict(),
                  giant.cells(),
                  seconds,
                  sifted.reused(),
                  fingerprint(sifted.digest()));
      return new GiantResult.Settled(solved, codebook, notes);
    }
  }

  private void resolveMissingKeys(JavaRDD<byte[]> shuffleBatches) {
    if (!rows.needsSurvey()) {
      return;
    }
    KeySurvey survey = surveyKeys(shuffleBatches);
    long before = rows.count();
    rows = new GiantRows(setup, codebook, ids, withCells, tables, survey);
    if (rows.mayLackRows() && rows.count() <= budget.mostRows()) {
      // One minimum gives its key a row and keeps all its cells open, so shut cells are recounted.
      notes.merge((rows.count() > before ? surveyKeys(shuffleBatches) : survey).shut());
    }
  }

  /** False if a frozen cell's minimum is a conflict, which only a block in one task can name. */
  private boolean findMovePenalties(JavaRDD<byte[]> shuffleBatches) {
    StayNear near = setup.problem().stayNear();
    if (near == null || !near.variesByCell()) {
      return true;
    }
    Rows earlier = rows.constraints()[tables.length - 1].toRows(List.of());
    int count = earlier.count();
    SharedValue<ColumnDecoder> decoder =
        job.engine().share(new ColumnDecoder(setup, dictionary, rows.rowIndex()));
    MovePenalties found =
        Passes.run(
            job.engine(),
            "find the penalties of stay_near",
            shuffleBatches,
            mine -> MovePenalties.of(decoder.get(), count, mine),
            MovePenalties::merge);
    decoder.release();
    found.applyTo(earlier);
    return !found.hasShutMinimum();
  }

  private KeySurvey surveyKeys(JavaRDD<byte[]> shuffleBatches) {
    long most = budget.mostRows();
    SharedValue<ColumnDecoder> decoder =
        job.engine().share(new ColumnDecoder(setup, dictionary, rows.rowIndex()));
    KeySurvey survey =
        Passes.run(
            job.engine(),
            "find keys with no row",
            shuffleBatches,
            mine -> KeySurvey.of(decoder.get(), most, mine),
            KeySurvey::merge);
    decoder.release();
    return survey;
  }

  private ColumnSource.@Nullable Rectangle rectangle(CellRowIndex rowIndex) {
    if (!isFullGrid || !rowIndex.isGrid()) {
      return null;
    }
    int[][] open = new int[2][];
    Arrays.setAll(
        open,
        side -> Arrays.stream(withCells[side]).filter(at -> !rowIndex.isShut(side, at)).toArray());
    return new ColumnSource.Rectangle(open[0], open[1]);
  }

  private SiftedBlock.@Nullable StartingPlan earlier(CachedColumns columns, CellList required) {
    LongIndex places = new LongIndex();
    for (RowRange flows : job.history().flows(key, sides)) {
      IntStream.range(flows.from(), flows.to())
          .filter(
              row ->
                  IntStream.range(0, ids.axes())
                      .allMatch(axis -> flows.records().codes(axis)[row] < ids.size(axis)))
          .forEach(row -> places.add(LabelDictionary.placeOf(ids, flows.records(), row)));
    }
    if (places.size() == 0) {
      return null;
    }
    for (int cell = 0; cell < required.count(); cell++) {
      places.add(ids.place(required.id(cell)));
    }
    FetchScan.FetchedCells found = new FetchScan(ids, places).from(columns);
    PackedBlock packed = labelled(columns, found.cells());
    WarmStart unchanged = job.history().unchanged(packed, fingerprint(found.digest()), sides);
    WarmStart start = unchanged != null ? unchanged : job.history().start(packed, sides);
    return start == null
        ? null
        : new SiftedBlock.StartingPlan(found.cells(), start, unchanged != null);
  }

  /** The block of these cells, which are in order of id, with its labels. */
  private PackedBlock labelled(CachedColumns columns, CellList cells) {
    IndexGrouping grouping = codebook.grouping();
    PackedRows table = new PackedRows(grouping, grouping.partsWithin(grouping.allIndices()), 0);
    table.reserve(cells.count());
    for (int axis = 0; axis < ids.axes(); axis++) {
      for (int cell = 0; cell < cells.count(); cell++) {
        table.codes(axis)[cell] = ids.position(axis, cells.id(cell));
      }
    }
    if (!setup.plan().collapsed().isEmpty() && cells.count() > 0) {
      System.arraycopy(
          columns.picksOf(cells, codebook), 0, table.codes(ids.axes()), 0, cells.count());
    }
    return PackedBlock.ofListed(
        new RowRange(table, key, 0, cells.count()),
        rows.rowModel().around(cells),
        setup.problem().stayNear() == null ? null : columns.statedCostsOf(cells),
        setup.problem().sign(),
        codebook,
        rows.constraints());
  }

  private long fingerprint(long digest) {
    return Labels.mix(rows.fingerprint(job.options()) + digest);
  }
}
