package dev.allot.jobs.internal.command.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.source.TableOpener;
import dev.allot.jobs.internal.source.registry.ProblemTables;
import dev.allot.jobs.internal.spark.TestEngine;
import dev.allot.jobs.internal.table.BatchReader;
import dev.allot.jobs.internal.table.InputSplit;
import dev.allot.jobs.internal.table.InputSplit.Range;
import dev.allot.jobs.internal.table.Table;
import dev.allot.jobs.internal.table.label.Labels;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** However the cost table is ordered and cut, it is read once and gives the very same answer. */
class RepeatabilityTest {
  private static final AtomicInteger OPENED = new AtomicInteger();

  @TempDir Path path;

  /** Claims to be large, so that a small table is dealt to several tasks. */
  private record Large(InputSplit split, Range claimed) implements InputSplit {
    @Override
    public long estimatedRows() {
      return 200_000;
    }

    @Override
    public Range range(int labelColumn) {
      return claimed != null && labelColumn == 0 ? claimed : split.range(labelColumn);
    }

    @Override
    public BatchReader open(Configuration hadoop, Labels[] labels) {
      OPENED.incrementAndGet();
      return split.open(hadoop, labels);
    }
  }

  @ParameterizedTest(name = "{0} weeks of {1} x {2} {3}")
  @CsvSource({
    "9, 4, 6, ''",
    "9, 4, 6, ', capacity: most'",
    "2, 40, 500, ''",
    "2, 40, 500, ', capacity: most'"
  })
  void shuffledRowsAndOtherSplitsGiveTheSameBits(int weeks, int plants, int stores, String bounds) {
    Ties ties = new Ties(weeks, plants, stores);
    Folder plain = ties.writeTo(path.resolve("plain"), "path: cost.csv" + bounds);
    assertThat(plain.solve("out").exit()).isZero();
    assertThat(plain.count("out", "second_offers")).isEqualTo(ties.secondOffers);

    Random random = new Random(3);
    Collections.shuffle(ties.cells, random);
    Collections.shuffle(ties.demand.subList(1, ties.demand.size()), random);
    Folder scattered = split(ties, "scattered", bounds, cell -> "" + random.nextInt(6));
    solveInSeveralTasks(scattered, null);
    assertThat(scattered.count("out", "cells_shuffled")).isEqualTo(ties.cells.size());
    assertThat(scattered.count("out", "second_offers")).isEqualTo(ties.secondOffers);
    assertThat(Ties.answer(scattered, "out")).isEqualTo(Ties.answer(plain, "out"));

    Folder byWeek = split(ties, "by-week", bounds, RepeatabilityTest::modeAndWeekFolder);
    solveInSeveralTasks(byWeek, null);
    assertThat(byWeek.count("out", "cells_shuffled")).isZero();
    assertThat(Ties.answer(byWeek, "out")).isEqualTo(Ties.answer(plain, "out"));
  }

  @ParameterizedTest(name = "{0} x {1}, a plain grid: {2} {3}")
  @CsvSource({"230, 300, true, ''", "40, 500, false, ''", "20, 90, false, ', capacity: most'"})
  void soDoTheyWhenTheBlockIsSifted(int plants, int stores, boolean plainGrid, String bounds) {
    Ties ties = new Ties(1, plants, stores);
    Set<String> lanes = new HashSet<>();
    ties.cells.removeIf(
        cell ->
            plainGrid && !(cell.contains("truck") && lanes.add(cell.replaceFirst("truck.*", ""))));
    Folder plain = ties.writeTo(path.resolve("plain"), "path: cost.csv" + bounds);
    assertThat(plain.solve("out", "--block-cells", 100).out()).contains("by sifting");

    Random random = new Random(3);
    Collections.shuffle(ties.cells, random);
    Folder scattered = split(ties, "scattered", bounds, cell -> "" + random.nextInt(6));
    solveInSeveralTasks(scattered, null, null, 100);

    assertThat(Ties.answer(scattered, "out")).isEqualTo(Ties.answer(plain, "out"));
  }

  @ParameterizedTest
  @CsvSource({"9, 4, 6", "1, 60, 1200"})
  void anEarlierPlanStaysOnOptionsThatNowTie(int weeks, int plants, int stores) {
    Ties ties = new Ties(weeks, plants, stores);
    List<String> tonight = List.copyOf(ties.cells);
    ties.cells.replaceAll(cell -> cell.replaceFirst("(barge|rail),(\\d)", "$1,$2.000001"));
    Folder lastNight = ties.writeTo(path.resolve("last-night"), "path: cost.csv");
    lastNight.solve("out");
    Collections.copy(ties.cells, tonight);
    Random random = new Random(5);
    Folder folder = split(ties, "tonight", "", cell -> "" + random.nextInt(4));
    solveInSeveralTasks(folder, null, lastNight.path().resolve("out").toString());
    assertThat(folder.count("out", "cells_shuffled")).isEqualTo(ties.cells.size());
    assertThat(folder.count("out", "second_offers")).isEqualTo(ties.secondOffers);
    assertThat(folder.flows("out"))
        .isEqualTo(lastNight.flows("out").stream().map(f -> f.replace(".000001", "")).toList());
  }

  @Test
  void soDoLinkedBlocksWhosePartsLieInOtherTasks() {
    SharedPlants plants = new SharedPlants(new Random(4), 12, 15, 1.05);
    Folder plain = plants.writeTo(path.resolve("plain"));
    assertThat(plain.solve("out", "--block-cells", 100).out()).contains("by decomposition");

    Random random = new Random(3);
    Collections.shuffle(plants.cells, random);
    Collections.shuffle(plants.demand.subList(1, plants.demand.size()), random);
    plants.costKeys = "path: parts";
    Folder scattered = plants.writeTo(path.resolve("scattered"));
    int rows = plants.cells.size() / 6;
    for (int file = 0; file < 6; file++) {
      List<String> lines = new ArrayList<>(List.of(SharedPlants.COST_HEADER));
      lines.addAll(plants.cells.subList(file * rows, (file + 1) * rows));
      scattered.with("parts/" + file + ".csv", lines);
    }
    solveInSeveralTasks(scattered, null, null, 100);
    assertThat(scattered.count("out", "cells_shuffled")).isEqualTo(plants.cells.size());
    assertThat(SharedPlants.answer(scattered, "out")).isEqualTo(SharedPlants.answer(plain, "out"));
  }

  @Test
  void statisticsThatLieAreRefusedRatherThanTrusted() {
    Folder folder = split(new Ties(3, 2, 2), "lying", "", RepeatabilityTest::modeAndWeekFolder);
    assertThatThrownBy(() -> solveInSeveralTasks(folder, new InputSplit.Range("0", "1")))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("week=2")
        .hasMessageContaining("outside the least and greatest labels");
  }

  private static String modeAndWeekFolder(String cell) {
    String[] fields = cell.split(",");
    return "week=" + fields[0] + "/" + fields[3];
  }

  private Folder split(Ties ties, String name, String bounds, Function<String, String> fileOf) {
    Folder folder = ties.writeTo(path.resolve(name), "path: parts" + bounds);
    Map<String, List<String>> files = new TreeMap<>();
    for (String cell : ties.cells) {
      String file = fileOf.apply(cell);
      String skip = file.startsWith("week=") ? "^[^,]*," : "^";
      files
          .computeIfAbsent(
              file, unused -> new ArrayList<>(List.of(Ties.COST_HEADER.replaceFirst(skip, ""))))
          .add(cell.replaceFirst(skip, ""));
    }
    files.forEach((file, lines) -> folder.with("parts/" + file + ".csv", lines));
    return folder;
  }

  private static void solveInSeveralTasks(Folder folder, InputSplit.Range claimed) {
    solveInSeveralTasks(folder, claimed, null);
  }

  private static void solveInSeveralTasks(
      Folder folder, InputSplit.Range claimed, String previous) {
    solveInSeveralTasks(folder, claimed, previous, SolveRequest.DEFAULT_BLOCK_CELLS);
  }

  private static void solveInSeveralTasks(
      Folder folder, InputSplit.Range claimed, String previous, long blockCells) {
    ProblemTables tables = TableOpener.open(folder.problem(), TestEngine.get());
    Table.Files cost = (Table.Files) tables.cost();
    List<InputSplit> splits =
        cost.splits().stream().<InputSplit>map(p -> new Large(p, claimed)).toList();
    OPENED.set(0);
    SolveJob.run(
        TestEngine.get(),
        new SolveRequest(
            folder.problem(),
            folder.path().resolve("out").toString(),
            false,
            false,
            false,
            previous,
            Long.MAX_VALUE,
            0,
            blockCells),
        new ProblemTables(
            new Table.Files(cost.name(), cost.labelTypes(), splits),
            tables.constraints(),
            tables.inputs(),
            tables.costWith(),
            tables.isFraction()));
    assertThat(OPENED).as("reads of the cost table's pieces").hasValue(splits.size());
  }
}
