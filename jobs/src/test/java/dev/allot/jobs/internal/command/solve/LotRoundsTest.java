package dev.allot.jobs.internal.command.solve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.allot.jobs.internal.cli.TestCli;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Searches for lots that pause between Spark jobs, from files to a verified result. */
class LotRoundsTest {
  private static final int WEEKS = 5;
  private static final int STORES = 30;

  @TempDir Path path;

  @Test
  void neighbourhoodsOnTheExecutorsGiveThePlanOfOneTask() {
    Folder folder = trucks();
    assertThat(folder.solve("alone", "--gap", 0.15).exit()).isZero();
    TestCli.Run spread = folder.solve("spread", "--gap", 0.15, "--block-cells", 100);
    TestCli.Run inTurns = folder.solve("turns", "--gap", 0.15, "--time-limit", "1h");
    for (TestCli.Run run : List.of(spread, inTurns)) {
      assertThat(run.exit()).as(run.err()).isZero();
      assertThat(run.err()).contains("Round 1: searching");
    }
    for (String out : List.of("spread", "turns")) {
      assertThat(folder.flows(out)).isEqualTo(folder.flows("alone"));
      assertThat(folder.summary(out).get("bound")).isEqualTo(folder.summary("alone").get("bound"));
      assertThat(folder.count(out, "blocks")).isEqualTo(WEEKS);
      assertThat(folder.count(out, "empty_costs")).isEqualTo(WEEKS);
    }
    assertThat(TestCli.allot("verify", folder.file(), path.resolve("spread")).exit()).isZero();
  }

  @Test
  void withNoTimeEveryBlockStillPublishesAPlan() {
    Folder folder = trucks();
    assertThat(folder.solve("out", "--time-limit", "0.001s", "--allow-partial").exit())
        .isEqualTo(4);
    assertThat(folder.summary("out").get("bound").asDouble())
        .isPositive()
        .isLessThan(folder.summary("out").get("objective").asDouble());
    assertThat(folder.flows("out")).hasSizeGreaterThanOrEqualTo(WEEKS * STORES * 4);
    assertThat(TestCli.allot("verify", folder.file(), path.resolve("out")).exit()).isZero();
  }

  /** Each week is a block. */
  private Folder trucks() {
    Random random = new Random(5);
    List<String> cost = new ArrayList<>(List.of("week,product,plant,store,cost"));
    for (int cell = 0; cell < WEEKS * 4 * 4 * STORES; cell++) {
      String price = cell % (16 * STORES) == 0 ? "" : "" + (10 + random.nextInt(30));
      cost.add(
          "%d,%d,%d,%d,%s"
              .formatted(
                  cell / (16 * STORES),
                  cell / (4 * STORES) % 4,
                  cell / STORES % 4,
                  cell % STORES,
                  price));
    }
    return new Folder(path)
        .with("cost.csv", cost)
        .with(
            "problem.yaml",
            "indices: [week, product, plant, store]",
            "cost: {path: cost.csv}",
            "constraints:",
            "  - {name: supply, by: [week, product, plant], sense: '<=', amount: 70}",
            "  - {name: demand, by: [week, product, store], amount: 7}",
            "  - {name: trucks, by: [week, plant, store], sense: '<=', amount: 0, lots: {size: 15, cost: 120}}");
  }
}
