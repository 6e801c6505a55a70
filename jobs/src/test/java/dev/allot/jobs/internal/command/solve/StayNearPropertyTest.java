package dev.allot.jobs.internal.command.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.allot.core.internal.lp.MpsOracle;
import dev.allot.core.internal.model.SolveStatus;
import dev.allot.jobs.internal.cli.TestCli;
import dev.allot.jobs.internal.spark.TestEngine;
import dev.allot.jobs.internal.table.label.Labels;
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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileUtil;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The oracle is given the charge in its plainest form: a soft row for every cell. */
class StayNearPropertyTest {
  @TempDir Path temp;

  /** The statuses and methods that the seeds have reached. */
  private final Set<String> seen = new HashSet<>();

  /** Frozen cells have the label {@code frozen} in the last index; -1 freezes none. */
  private record Charge(boolean isColumn, double usual, int frozen) {
    double inColumn(List<Integer> cell) {
      return Math.floorMod(cell.hashCode(), 4) * 1.5;
    }

    double of(List<Integer> cell, boolean isOffered) {
      if (cell.get(cell.size() - 1) == frozen) {
        return Problem.NEVER;
      }
      return !isColumn ? usual : isOffered ? inColumn(cell) : 0;
    }
  }

  @Test
  void blocksInOneTaskMeetTheOracle() {
    Seeds.each(
        14,
        seed ->
            check(
                seed % 2 == 0 ? RandomProblems.of(seed) : RandomMixes.of(seed),
                seed,
                SolveRequest.DEFAULT_BLOCK_CELLS));
    assertThat(seen).contains("optimal", "infeasible", "network");
  }

  @Test
  void lanesWithSeveralModesMeetTheOracle() {
    Seeds.each(
        6, seed -> check(withModes(new Random(seed)), seed, SolveRequest.DEFAULT_BLOCK_CELLS));
    assertThat(seen).contains("optimal").doesNotContain("unbounded");
  }

  @Test
  void giantsMeetTheOracle() {
    Seeds.each(
        6,
        seed ->
            check(seed % 2 == 0 ? RandomProblems.of(seed) : RandomMixes.network(seed), seed, 1));
    assertThat(seen).contains("optimal", "sifting");
  }

  @Test
  void spreadBlocksMeetTheOracle() {
    Seeds.each(
        6,
        seed ->
            check(
                RandomFamiliesTest.firstThat(
                    seed, RandomMixes::linked, RandomFamiliesTest::sharesFewRows),
                seed,
                1));
    assertThat(seen).contains("optimal", "decomposition");
  }

  private void check(Problem before, long seed, long blockCells) throws IOException {
    Random random = new Random(Labels.mix(seed));
    Folder folder = new Folder(Files.createDirectory(temp.resolve("seed-" + seed)));
    ProblemFiles.write(before, folder.path(), random);
    if (folder.solve("last").exit() != 0) {
      return;
    }
    Map<List<Integer>, Double> earlier = flowsOf(folder, "last");
    Problem tonight = changed(before, random);
    Charge charge =
        new Charge(
            random.nextInt(3) == 0, random.nextInt(8) * 0.7, random.nextInt(3) == 0 ? 0 : -1);
    write(tonight, charge, folder, random);
    Oracle.Truth truth = Oracle.solve(withRows(tonight, earlier, charge));

    TestCli.Run run = folder.solve("next", "--block-cells", blockCells);

    assertThat(run.exit()).as(run.err()).isIn(0, 3);
    JsonNode summary = folder.summary("next");
    assertThat(summary.get("status").asText()).as(run.out()).isEqualTo(truth.status().label());
    seen.add(truth.status().label());
    Stream.of("network", "sifting", "decomposition")
        .filter(method -> folder.count("next", "blocks_" + method) > 0)
        .forEach(seen::add);
    assertVerified(folder, !tonight.integer() && truth.status() != SolveStatus.UNBOUNDED);
    if (truth.status() == SolveStatus.OPTIMAL) {
      Offset<Double> close = within(1e-7 * (1 + Math.abs(truth.objective())));
      assertThat(summary.get("objective").asDouble()).isCloseTo(truth.objective(), close);
      assertMoves(folder, tonight, earlier, charge);
      Path mps = folder.path().resolve("next.mps");
      assertThat(TestCli.allot("export", folder.file(), "--mps", mps).exit()).isZero();
      assertThat(MpsOracle.optimumOf(mps)).isCloseTo(truth.objective(), close);
      FileUtil.fullyDelete(folder.path().resolve("last").toFile());
      assertVerified(folder, !tonight.integer());
    }
  }

  private static void assertVerified(Folder folder, boolean isProved) {
    Verification found =
        VerifyJob.run(TestEngine.get(), folder.problem(), folder.path().resolve("next").toString());
    assertThat(isProved ? found.proved() : found.holds()).as(found.text()).isTrue();
  }

  private static void assertMoves(
      Folder folder, Problem tonight, Map<List<Integer>, Double> earlier, Charge charge) {
    Map<List<Integer>, Double> rises = flowsOf(folder, "next");
    earlier.forEach((cell, flow) -> rises.merge(cell, -flow, Double::sum));
    double moved = 0;
    double charged = 0;
    for (Map.Entry<List<Integer>, Double> rise : rises.entrySet()) {
      double penalty = charge.of(rise.getKey(), isOffered(tonight, rise.getKey()));
      moved += Math.abs(rise.getValue());
      if (penalty == Problem.NEVER) {
        assertThat(rise.getValue()).isCloseTo(0, within(1e-6));
      } else {
        charged += penalty * Math.abs(rise.getValue());
      }
    }
    JsonNode told = folder.summary("next").get("stay_near");
    assertThat(told.get("moved").asDouble()).isCloseTo(moved, within(1e-6));
    assertThat(told.get("charge").asDouble()).isCloseTo(charged, within(1e-6));
  }

  /** Three modes, whose costs often tie, from three plants to four stores. */
  private static Problem withModes(Random random) {
    List<Problem.Offer> offers = new ArrayList<>();
    for (int cell = 0; cell < 36; cell++) {
      List<Integer> labels = List.of(cell / 12, cell / 4 % 3, cell % 4);
      offers.add(new Problem.Offer(labels, random.nextInt(8), 0, Problem.NEVER));
    }
    List<Problem.Constraint> constraints =
        List.of(
            sum(1, 3, "<=", new Problem.Row(13, 0, Problem.NEVER)),
            sum(2, 4, "=", new Problem.Row(9, Problem.NEVER, Problem.NEVER)));
    return new Problem(List.of(3, 3, 4), offers, constraints, random.nextBoolean(), false);
  }

  private static Problem.Constraint sum(int index, int labels, String sense, Problem.Row each) {
    Map<List<Integer>, Problem.Row> rows = new LinkedHashMap<>();
    IntStream.range(0, labels).forEach(label -> rows.put(List.of(label), each));
    return new Problem.Constraint(
        List.of(index), sense, Problem.Penalty.NONE, Problem.Penalty.NONE, rows, true, each);
  }

  /** Some offers are gone, and some costs differ. */
  private static Problem changed(Problem before, Random random) {
    List<Problem.Offer> offers = new ArrayList<>();
    for (Problem.Offer offer : before.offers()) {
      double cost = offer.cost() + (random.nextBoolean() ? random.nextInt(13) - 6 : 0);
      if (offers.isEmpty() || random.nextInt(10) > 0) {
        offers.add(new Problem.Offer(offer.labels(), cost, offer.minimum(), offer.capacity()));
      }
    }
    return new Problem(
        before.sizes(), offers, before.constraints(), before.maximise(), before.integer());
  }

  private static void write(Problem tonight, Charge charge, Folder folder, Random random)
      throws IOException {
    int indices = tonight.sizes().size();
    List<String> yaml =
        new ArrayList<>(Files.readAllLines(ProblemFiles.write(tonight, folder.path(), random)));
    yaml.add(
        "stay_near: {result: last, penalty: %s%s}"
            .formatted(
                charge.isColumn() ? "move" : charge.usual(),
                charge.frozen() < 0
                    ? ""
                    : ", frozen: {i%d: k%d}".formatted(indices - 1, charge.frozen())));
    List<String> costs = new ArrayList<>();
    for (String line : Files.readAllLines(folder.path().resolve("cost.csv"))) {
      costs.add(
          line
              + ","
              + (costs.isEmpty() ? "move" : charge.inColumn(cellOf(line.split(","), indices))));
    }
    folder.with("problem.yaml", yaml).with("cost.csv", costs);
  }

  private static Problem withRows(
      Problem tonight, Map<List<Integer>, Double> earlier, Charge charge) {
    Map<List<Integer>, Problem.Row> rows = new LinkedHashMap<>();
    Stream.concat(tonight.offers().stream().map(Problem.Offer::labels), earlier.keySet().stream())
        .forEach(
            cell -> {
              double penalty = charge.of(cell, isOffered(tonight, cell));
              rows.put(cell, new Problem.Row(earlier.getOrDefault(cell, 0.0), penalty, penalty));
            });
    List<Integer> all = IntStream.range(0, tonight.sizes().size()).boxed().toList();
    List<Problem.Constraint> constraints = new ArrayList<>(tonight.constraints());
    constraints.add(
        new Problem.Constraint(
            all,
            "=",
            Problem.Penalty.COLUMN,
            Problem.Penalty.COLUMN,
            rows,
            true,
            new Problem.Row(0, 0, 0)));
    return new Problem(
        tonight.sizes(), tonight.offers(), constraints, tonight.maximise(), tonight.integer());
  }

  private static boolean isOffered(Problem problem, List<Integer> cell) {
    return problem.offers().stream().anyMatch(offer -> offer.labels().equals(cell));
  }

  private static Map<List<Integer>, Double> flowsOf(Folder folder, String out) {
    Map<List<Integer>, Double> flows = new LinkedHashMap<>();
    for (String line : folder.flows(out)) {
      String[] words = line.split(" ", -1);
      int indices = words.length - 2;
      flows.merge(cellOf(words, indices), Double.parseDouble(words[indices]), Double::sum);
    }
    return flows;
  }

  private static List<Integer> cellOf(String[] words, int indices) {
    return Arrays.stream(words, 0, indices)
        .map(label -> Integer.valueOf(label.substring(1)))
        .toList();
  }
}
