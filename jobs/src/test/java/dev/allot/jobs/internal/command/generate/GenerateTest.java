package dev.allot.jobs.internal.command.generate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.cli.TestCli;
import dev.allot.jobs.internal.verify.HandMadeResults;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.LocalInputFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GenerateTest {
  @TempDir Path folder;

  private TestCli.Run generate(String name, String kindAndSizes) {
    List<Object> command = new ArrayList<>(List.of((Object[]) kindAndSizes.split(" ")));
    command.add(0, "generate");
    command.add(2, folder.resolve(name));
    return TestCli.allot(command.toArray());
  }

  /** Solves and verifies, and gives the objective. */
  private double optimum(String name, String method) throws IOException {
    Path problem = folder.resolve(name + "/problem.yaml");
    Path out = folder.resolve(name + "-plan");
    TestCli.Run solve = TestCli.allot("solve", problem, "--out", out);
    assertThat(solve.exit()).as(solve.out() + solve.err()).isZero();
    assertThat(HandMadeResults.read(out.resolve("blocks")))
        .extracting("method")
        .containsOnly(method);
    assertThat(TestCli.allot("verify", problem, out).out()).contains("prove it optimal");
    return HandMadeResults.summary(out).path("objective").asDouble();
  }

  @ParameterizedTest
  @CsvSource({
    "uniform 7 9 3, 189, network",
    "euclid 5 8 20, 800, network",
    "image 25, 625, network",
    "assign 12 12 2, 288, network",
    "axial 5, 125, lp",
    "planar 4, 64, lp",
    "shared-lanes 8 10 3, 240, lp",
    "giant 20 30, 600, network",
    "last-mile 7000, 35000, network",
    "long-tail 30, 1200, network",
    "echelon 2 2, 52480, network"
  })
  void everyKindHasAProvedOptimum(String kind, int cells, String method) throws IOException {
    assertThat(generate("made", kind).out()).contains("with " + Words.count(cells, "cell"));
    assertThat(optimum("made", method)).isPositive();
    assertThat(
            HandMadeResults.summary(folder.resolve("made-plan"))
                .path("counts")
                .path("cells")
                .asInt())
        .isEqualTo(cells);
  }

  @Test
  void trucksHasAPlanOfWholeTrucks() throws IOException {
    assertThat(generate("made", "trucks 2").out()).contains("with 4,000 cells");
    Path out = folder.resolve("plan");

    TestCli.Run run =
        TestCli.allot("solve", folder.resolve("made/problem.yaml"), "--out", out, "--gap", 0.9);

    assertThat(run.exit()).as(run.out() + run.err()).isZero();
    assertThat(HandMadeResults.summary(out).path("lots").path(0).path("count").asInt())
        .isGreaterThanOrEqualTo(200);
  }

  @Test
  void byModeHoldsTheNationalCellsInOtherFiles() throws IOException {
    generate("national", "national 2");
    generate("by-mode", "by-mode 2");

    assertThat(optimum("by-mode", "network")).isEqualTo(optimum("national", "network"));
    assertThat(HandMadeResults.files(folder.resolve("by-mode/cost.parquet"))).hasSize(4);
    Path part = HandMadeResults.files(folder.resolve("national/cost.parquet")).get(0);
    try (ParquetFileReader reader = ParquetFileReader.open(new LocalInputFile(part))) {
      assertThat(reader.getRowGroups())
          .hasSize(2)
          .allSatisfy(block -> assertThat(block.getRowCount()).isBetween(785_000L, 800_000L));
    }
    assertThat(HandMadeResults.read(folder.resolve("national/demand.parquet")).get(0))
        .containsAllEntriesOf(
            Map.of("product", "SKU-0000", "week", 1, "store", "New York City NY 5128581"));
    assertThat(folder.resolve("national/problem.yaml")).content().contains("GeoNames");
  }

  /** Linked problems take long to solve, so their shapes are checked. */
  @ParameterizedTest
  @CsvSource({
    "fleet 1, fleet",
    "plant-hours 1, hours and carbon",
    "echelon-shared 2 2, hours and docks"
  })
  void linkedKindsShareConstraintsAcrossProducts(String kind, String linking) {
    generate("made", kind);
    TestCli.Run run = TestCli.allot("explain", folder.resolve("made/problem.yaml"));
    assertThat(run.out())
        .as(run.err())
        .containsPattern(linking + " keeps? it from splitting by product")
        .contains("with prices on " + linking);
  }

  @Test
  void aHomeReachesItsFiveNearestHubs() throws IOException {
    generate("made", "last-mile 20000");
    // The hubs stand at the first 20 homes, so those homes' lanes give distances between hubs.
    double[][] km = new double[20][20];
    int[] hubAt = new int[20];
    List<Map<String, Object>> lanes = HandMadeResults.read(folder.resolve("made/cost.parquet"));
    for (int home = 0; home < 20; home++) {
      assertThat(lanes.get(5 * home)).containsEntry("cost", 0.0);
      hubAt[home] = (int) lanes.get(5 * home).get("hub");
      for (Map<String, Object> lane : lanes.subList(5 * home, 5 * home + 5)) {
        km[hubAt[home]][(int) lane.get("hub")] = (double) lane.get("cost");
      }
    }
    for (int hub = 0; hub < 20; hub++) {
      double farthest = Arrays.stream(km[hub]).max().orElseThrow();
      for (int other = 0; other < 20; other++) {
        if (km[other][hub] > 0 && km[other][hub] < farthest) {
          assertThat(km[hub][other]).isEqualTo(km[other][hub]);
        }
      }
    }
  }

  @Test
  void theSeedDecidesEveryByte() throws IOException {
    generate("one", "uniform 400 400 --seed 5");
    generate("same", "uniform 400 400 --seed 5");
    generate("other", "uniform 400 400 --seed 6");
    String part = "/cost.parquet/part-000000.parquet";

    assertThat(folder.resolve("same" + part)).hasSameBinaryContentAs(folder.resolve("one" + part));
    assertThat(Files.mismatch(folder.resolve("other" + part), folder.resolve("one" + part)))
        .isPositive();
    assertThat(
            HandMadeResults.read(folder.resolve("one" + part)).stream()
                .mapToDouble(row -> (double) row.get("cost"))
                .summaryStatistics())
        .satisfies(costs -> assertThat(costs.getCount()).isEqualTo(160_000))
        .satisfies(costs -> assertThat(costs.getAverage()).isBetween(495_000.0, 505_000.0));
  }

  @Test
  void overwritesNothing() throws IOException {
    Path notes =
        Files.writeString(Files.createDirectory(folder.resolve("mine")).resolve("notes"), "keep");
    for (String target : List.of("mine", "mine/notes")) {
      TestCli.Run run = generate(target, "axial 3");
      assertThat(run.exit()).isEqualTo(2);
      assertThat(run.err()).contains("is in use, and generate overwrites nothing");
    }
    assertThat(notes).hasContent("keep");
    assertThat(notes.getParent().toFile().list()).containsExactly("notes");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "nationl|There is no kind 'nationl' to generate. Give one of: national, by-mode",
        "national 0|BLOCKS is 0. Give 1 to 1000000.",
        "axial 3 3|generate axial DIR N: 2 sizes are too many.",
        "image 10|Give the pixels of a square picture",
        "assign 3 4|M is 3 and N is 4. Give the same for both.",
        "uniform 9000000 9000000|more than 10^12 cells"
      })
  void refusesBadSizesBeforeWriting(String arguments, String words) {
    TestCli.Run run = generate("made", arguments);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(words);
    assertThat(folder.resolve("made")).doesNotExist();
  }
}
