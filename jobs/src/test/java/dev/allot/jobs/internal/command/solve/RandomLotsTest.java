package dev.allot.jobs.internal.command.solve;

import static dev.allot.core.internal.lp.MpsOracle.optimumOf;
import static dev.allot.testkit.Problem.NEVER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.allot.core.internal.model.SolveStatus;
import dev.allot.jobs.internal.cli.TestCli;
import dev.allot.testkit.Oracle;
import dev.allot.testkit.Problem;
import dev.allot.testkit.ProblemFiles;
import dev.allot.testkit.RandomMixes;
import dev.allot.testkit.RandomProblems;
import dev.allot.testkit.Seeds;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the commands to an oracle that tries every count of lots. */
class RandomLotsTest {
  @TempDir Path path;

  @Test
  void lotsFromTablesHaveTheOraclesOptimum() {
    Seeds.each(
        16,
        seed -> {
          RandomLots problem = new RandomLots(seed, path.resolve("seed" + seed));
          assertSolved(problem.folder(), problem.truth(), seed % 4 == 0 ? 4 : 1000);
        });
  }

  @Test
  void soHaveLotsBesideBalancesWeightsAndPenalties() {
    Seeds.each(
        12,
        seed -> {
          Random random = new Random(new SplittableRandom(seed).nextLong());
          Problem rest = seed % 2 == 0 ? RandomMixes.of(seed) : RandomProblems.of(seed);
          int index = random.nextInt(rest.sizes().size());
          List<Integer> by = rest.sizes().get(index) > 3 ? List.of() : List.of(index);
          double amount = random.nextInt(2) * 3;
          double size = random.nextBoolean() ? NEVER : random.nextInt(4, 40);
          double cost = random.nextInt(30);
          double least = random.nextInt(2) * random.nextInt(15);
          List<EveryLotCount.Buyer> buyers =
              IntStream.range(0, by.isEmpty() ? 1 : rest.sizes().get(index))
                  .mapToObj(label -> by.isEmpty() ? List.<Integer>of() : List.of(label))
                  .map(key -> new EveryLotCount.Buyer(by, key, null, amount, size, cost, least, 2))
                  .toList();
          Folder folder = new Folder(Files.createDirectory(path.resolve("seed" + seed)));
          Files.writeString(
              ProblemFiles.write(rest, folder.path(), random),
              "  - {name: lots, by: [%s], sense: '<=', amount: %s, lots: {size: %s, cost: %s, least: %s, most: 2}}\n"
                  .formatted(by.isEmpty() ? "" : "i" + index, amount, size, cost, least),
              StandardOpenOption.APPEND);
          assertSolved(folder, EveryLotCount.solve(rest, buyers, NEVER), 1000);
        });
  }

  @Test
  void soHasTheExport() {
    Seeds.each(
        4,
        seed -> {
          RandomLots problem = new RandomLots(seed, path.resolve("seed" + seed));
          Oracle.Truth truth = problem.truth();
          Path mps = problem.folder().path().resolve("out.mps");
          if (truth.status() == SolveStatus.OPTIMAL) {
            TestCli.Run run = TestCli.allot("export", problem.folder().file(), "--mps", mps);

            assertThat(run.exit()).as(run.err()).isZero();
            assertThat(optimumOf(mps))
                .isCloseTo(truth.objective(), within(1e-4 * (1 + Math.abs(truth.objective()))));
          }
        });
  }

  private static void assertSolved(Folder folder, Oracle.Truth truth, int blockCells) {
    TestCli.Run run = folder.solve("out", "--block-cells", blockCells);

    assertThat(run.exit()).as(run.out() + run.err()).isIn(0, 3);
    if (truth.status() != SolveStatus.LIMIT) {
      assertThat(folder.summary("out").path("status").asText()).isEqualTo(truth.status().label());
    }
    if (truth.status() == SolveStatus.OPTIMAL) {
      assertThat(folder.summary("out").path("objective").asDouble())
          .isCloseTo(truth.objective(), within(1e-6 * (1 + Math.abs(truth.objective()))));
    }
    TestCli.Run verified = TestCli.allot("verify", folder.file(), folder.path().resolve("out"));
    assertThat(verified.exit()).as(verified.out() + verified.err()).isZero();
  }
}
