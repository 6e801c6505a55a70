package dev.allot.jobs.internal.command.solve;

import static dev.allot.core.internal.lp.MpsOracle.optimumOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.allot.jobs.internal.cli.TestCli;
import dev.allot.testkit.Seeds;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RandomLotsTest {
  @TempDir Path path;

  @Test
  void solveAndVerifyAgreeWithTryingEveryCountOfLots() {
    Seeds.each(
        25,
        seed -> {
          RandomLots problem = new RandomLots(seed, path.resolve("seed" + seed));
          Folder folder = problem.folder();
          double optimum = problem.optimum();

          TestCli.Run run =
              seed % 4 == 0 ? folder.solve("out", "--block-cells", 4) : folder.solve("out");

          assertThat(run.exit()).as(run.out() + run.err()).isEqualTo(Double.isNaN(optimum) ? 3 : 0);
          if (!Double.isNaN(optimum)) {
            assertThat(folder.summary("out").path("objective").asDouble())
                .isCloseTo(optimum, within(1e-5));
          }
          TestCli.Run verified =
              TestCli.allot("verify", folder.file(), folder.path().resolve("out"));
          assertThat(verified.exit()).as(verified.out() + verified.err()).isZero();
        });
  }

  @Test
  void theExportHasTheSameOptimum() {
    Seeds.each(
        6,
        seed -> {
          RandomLots problem = new RandomLots(seed, path.resolve("seed" + seed));
          double optimum = problem.optimum();
          Path mps = problem.folder().path().resolve("out.mps");
          if (!Double.isNaN(optimum)) {
            TestCli.Run run = TestCli.allot("export", problem.folder().file(), "--mps", mps);

            assertThat(run.exit()).as(run.err()).isZero();
            assertThat(optimumOf(mps)).isCloseTo(optimum, within(1e-4 * (1 + Math.abs(optimum))));
          }
        });
  }
}
