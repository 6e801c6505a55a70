package dev.allot.jobs.internal.command.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.allot.core.internal.model.Method;
import dev.allot.core.internal.model.SolveStatus;
import dev.allot.core.internal.plan.Linking;
import dev.allot.core.internal.plan.Planner;
import dev.allot.core.internal.plan.ReductionPlan;
import dev.allot.jobs.internal.sink.commit.Published;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spark.TestEngine;
import dev.allot.jobs.internal.spec.ProblemFile;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.verify.HandMadeResults;
import dev.allot.jobs.internal.verify.Verification;
import dev.allot.jobs.internal.verify.VerifyJob;
import dev.allot.testkit.Oracle;
import dev.allot.testkit.Problem;
import dev.allot.testkit.ProblemFiles;
import dev.allot.testkit.RandomMixes;
import dev.allot.testkit.RandomProblems;
import dev.allot.testkit.Seeds;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** From CSV files to a verified result, against the exact optimum of the unreduced problem. */
class RandomFamiliesTest {
  @TempDir Path temp;

  @Test
  void thePublishedAnswerIsTheUnreducedProblemsAndVerifyProvesIt() {
    Set<SolveStatus> seen = EnumSet.noneOf(SolveStatus.class);
    Seeds.each(30, seed -> seen.add(check(RandomProblems.of(seed), seed)));
    assertThat(seen).contains(SolveStatus.OPTIMAL, SolveStatus.INFEASIBLE);
  }

  @Test
  void theSameHoldsWhenADroppedConstraintSpansBlocks() {
    Set<SolveStatus> seen = EnumSet.noneOf(SolveStatus.class);
    Seeds.each(
        12,
        seed -> {
          Problem problem = firstThat(seed, RandomProblems::of, RandomFamiliesTest::spansBlocks);
          seen.add(check(problem, seed));
        });
    assertThat(seen).contains(SolveStatus.OPTIMAL, SolveStatus.INFEASIBLE);
  }

  @Test
  void andWhenLinkedBlocksAreSpreadByTheirParts() {
    Set<SolveStatus> seen = EnumSet.noneOf(SolveStatus.class);
    Seeds.each(
        12,
        seed -> {
          Problem problem = firstThat(seed, RandomMixes::linked, RandomFamiliesTest::sharesFewRows);
          SolveStatus status = check(problem, seed, 1);
          if (HandMadeResults.summary(temp.resolve("seed-" + seed + "/out")).get("rounds").asInt()
              > 0) {
            seen.add(status);
          }
        });
    assertThat(seen).contains(SolveStatus.OPTIMAL);
  }

  static Problem firstThat(long seed, LongFunction<Problem> draw, Predicate<Problem> fits) {
    return LongStream.iterate((seed + 1) << 32, next -> next + 1)
        .mapToObj(draw)
        .filter(fits)
        .findFirst()
        .orElseThrow();
  }

  static boolean sharesFewRows(Problem problem) {
    ReductionPlan plan = Planner.plan(problem.shape());
    return plan.method() == Method.LP
        && Linking.of(plan)
            .filter(
                linking ->
                    Linking.suits(
                        problem.offers().size(),
                        rows(problem, linking.parts().blockConstraints()),
                        rows(problem, linking.constraints())))
            .isPresent();
  }

  private static long rows(Problem problem, List<Integer> constraints) {
    return constraints.stream()
        .mapToLong(at -> problem.allRows(problem.constraints().get(at)).size())
        .sum();
  }

  private static boolean spansBlocks(Problem problem) {
    ReductionPlan plan = Planner.plan(problem.shape());
    return plan.blockConstraints().size() < problem.constraints().size();
  }

  private SolveStatus check(Problem problem, long seed) throws IOException {
    return check(problem, seed, SolveRequest.DEFAULT_BLOCK_CELLS);
  }

  private SolveStatus check(Problem problem, long seed, long blockCells) throws IOException {
    Oracle.Truth truth = Oracle.solve(problem);
    Path folder = Files.createDirectory(temp.resolve("seed-" + seed));
    Engine engine = TestEngine.get();
    Path file = ProblemFiles.write(problem, folder, new Random(seed));
    ProblemSpec spec = ProblemFile.read(file.toString(), Map.of(), engine.hadoop());
    Path out = folder.resolve("out");
    Published published =
        SolveJob.run(
            engine,
            new SolveRequest(
                spec, out.toString(), false, false, false, null, Long.MAX_VALUE, 0, blockCells));
    if (truth.status() != SolveStatus.LIMIT) {
      assertThat(published.status()).as(published.text()).isEqualTo(truth.status());
    }
    if (truth.status() == SolveStatus.OPTIMAL) {
      assertThat(HandMadeResults.summary(out).get("objective").asDouble())
          .isCloseTo(truth.objective(), within(1e-8 * (1 + Math.abs(truth.objective()))));
    }
    Verification verification = VerifyJob.run(engine, spec, out.toString());
    assertThat(verification.holds()).as(verification.text()).isTrue();
    if (!problem.integer() && truth.status() != SolveStatus.UNBOUNDED) {
      assertThat(verification.proved()).as(verification.text()).isTrue();
    }
    return published.status();
  }
}
