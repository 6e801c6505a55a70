package dev.allot.jobs.internal.command.diff;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.allot.jobs.Result;
import dev.allot.jobs.View;
import dev.allot.jobs.internal.cli.TestCli;
import dev.allot.jobs.internal.command.show.Dairy;
import dev.allot.jobs.internal.command.view.ViewRequest;
import dev.allot.jobs.internal.spark.TestEngine;
import dev.allot.jobs.internal.verify.HandMadeResults;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiffTest {
  private static final String COSTS = "A,x,1 A,y,1 A,z,1 B,x,2 B,y,3 B,z,4";

  @TempDir Path folder;

  /** A's 10 units go to z first, then y, then x; B serves the rest. */
  private Path solve(String name, String indices, String demand, int exit) throws IOException {
    Path problem = Files.createDirectory(folder.resolve(name)).resolve("problem.yaml");
    Files.writeString(
        problem,
        """
        indices: [%s]
        cost: {path: cost.csv}
        constraints:
          - {name: supply, by: [plant], sense: "<=", path: supply.csv}
          - {name: demand, by: [store], path: demand.csv}
        """
            .formatted(indices));
    table(problem, "cost.csv", "plant,store,cost " + COSTS);
    table(problem, "supply.csv", "plant,amount A,10 B,30");
    table(problem, "demand.csv", "store,amount " + demand);
    Path out = problem.resolveSibling("out");
    assertThat(TestCli.allot("solve", problem, "--out", out).exit()).isEqualTo(exit);
    return out;
  }

  private static void table(Path problem, String name, String lines) throws IOException {
    Files.writeString(problem.resolveSibling(name), lines.replace(' ', '\n'));
  }

  @Test
  void tellsCostVolumeLanesAndMoversWhateverTheOrderOfTheIndices() throws IOException {
    Path before = solve("before", "plant, store", "x,5 y,6 z,4", 0);
    Path after = solve("after", "store, plant", "x,5 y,7 z,10", 0);

    assertThat(TestCli.allot("diff", before, after).out())
        .isEqualTo(
            """
            Objective  20 -> 41 (+21, +105%)
            Volume     15 -> 22 (+7, +46.7%)
            Moved      6 from one lane to another
            Lanes      1 opened, 1 closed, 1 changed, 1 unchanged

            Largest movers
              plant=B, store=y: 0 -> 7 (+7)
              plant=A, store=y: 6 -> 0 (-6, -100%)
              plant=A, store=z: 4 -> 10 (+6, +150%)
            """);
    assertThat(TestCli.allot("diff", after, after).out())
        .contains("41, unchanged", "0 opened, 0 closed, 0 changed, 3 unchanged")
        .doesNotContain("movers");
  }

  @Test
  void warnsOfASideThatIsHeld() throws IOException {
    Path before = solve("before", "plant, store", "x,5 y,6 z,4", 0);
    Path held = folder.resolve("held");
    Path problem = solve("after", "plant, store", "x,5 y,7 z,10", 0).resolveSibling("strict.yaml");
    Files.writeString(problem, "extends: problem.yaml\npublish_if: {change: 1%}\n");
    TestCli.allot("solve", problem, "--out", held, "--previous", before);

    assertThat(TestCli.allot("diff", before, held).err())
        .containsOnlyOnce("The plan in")
        .contains(held + " is held: it failed publish_if.");
  }

  @Test
  void agreesWithAPlainComparisonOnLargerPlans() throws IOException {
    Map<List<Object>, Double> change = new HashMap<>();
    for (int seed : new int[] {-1, 1}) {
      Path made = folder.resolve("made" + seed);
      TestCli.allot("generate", "euclid", made, 5, 8, 500, "--seed=" + seed);
      TestCli.allot("solve", made.resolve("problem.yaml"), "--out", folder.resolve("out" + seed));
      for (Map<String, Object> row :
          HandMadeResults.read(folder.resolve("out" + seed + "/flows"))) {
        List<Object> lane = List.of(row.get("block"), row.get("source"), row.get("sink"));
        change.merge(lane, seed * (double) row.get("flow"), Double::sum);
      }
    }
    String printed =
        TestCli.allot("diff", folder.resolve("out-1"), folder.resolve("out1"), "--json", "--top", 4)
            .out();
    JsonNode json = new ObjectMapper().readTree(printed);

    List<Double> sizes =
        change.values().stream().map(Math::abs).sorted(Comparator.reverseOrder()).toList();
    assertThat(json.path("moved").asDouble())
        .isEqualTo(sizes.stream().mapToDouble(size -> size).sum() / 2);
    assertThat(json.path("lanes").path("unchanged").asLong())
        .isEqualTo(sizes.stream().filter(size -> size == 0).count());
    assertThat(json.path("movers"))
        .extracting(mover -> Math.abs(mover.path("change").asDouble()))
        .isEqualTo(sizes.subList(0, 4));
  }

  /** In week 9 Reno has 25, 20, none, or enough. See {@link Dairy} for who then gets what. */
  @Test
  void tellsShortagesAndBindingRows() throws IOException {
    Path tight = Dairy.solve(folder, "tight", 25);
    Path tighter = Dairy.solve(folder, "tighter", 20);
    Path down = Dairy.solve(folder, "down", 0);
    Path ample = Dairy.solve(folder, "ample", 100);

    assertThat(TestCli.allot("diff", tight, tighter, "--by", "plant").out())
        .isEqualTo(
            """
            Objective  1,345.5 -> 1,832 (+486.5, +36.2%)
            Cost       345.5 -> 332 (-13.5, -3.91%), of the flows alone
            Short      demand: 10 -> 15 (+5, +50%)
            Volume     110 -> 105 (-5, -4.55%)
            Moved      0 from one group to another
            Groups     0 opened, 0 closed, 1 changed, 1 unchanged

            Still short, by another amount: 1 row of demand
              week=w9, store=Portland, OR: 10 -> 15 (+5, +50%)

            Largest movers
              plant=Reno: 85 -> 80 (-5, -5.88%)
            """);
    assertThat(TestCli.allot("diff", ample, down, "--where", "plant=Reno").out())
        .contains(
            "Short      demand: 0 -> 35 (+35), whatever the plant\n",
            "Volume     120 -> 60 (-60, -50%)",
            "Newly binding: 1 row of supply\n  week=w9, plant=Reno\n",
            "store=Portland, OR: 0 -> 30 (+30)\n  week=w9, store==A1: 0 -> 5 (+5)\n");
    assertThat(TestCli.allot("diff", down, ample).out())
        .contains("No longer short: 2 rows of demand", "No longer binding: 2 rows of supply");

    Path book = folder.resolve("changes.xlsx");
    JsonNode json =
        new ObjectMapper()
            .readTree(TestCli.allot("diff", tight, down, "--json", "--to", book).out());
    assertThat(json.at("/constraints/demand/short/change").asDouble()).isEqualTo(25);
    assertThat(json.at("/constraints/demand/short/newly/rows/0/row/store").asText())
        .isEqualTo("=A1");
    assertThat(Dairy.workbook(book).get("summary")).contains("'demand: short' 10 35 25");
    assertThat(Dairy.workbook(book).get("shortages"))
        .endsWith(
            "'demand' 'w9' - '=A1' 0 5 5 0 0 0", "'demand' 'w9' - 'Portland, OR' 10 30 20 0 0 0");

    // Elko sends as much as before, but 5 of it to =A1 in place of Portland.
    Path file = folder.resolve("changes.csv");
    TestCli.allot("diff", tight, tighter, "--by", "plant", "--to", file);
    assertThat(Files.readAllLines(file))
        .containsExactly(
            "plant,flow_before,flow_after,flow_change,cost_before,cost_after,cost_change",
            "Elko,25,25,0,147.5,145,-2.5",
            "Reno,85,80,-5,198,187,-11");

    ViewRequest byTasks = new ViewRequest(Map.of(), null, 10, 2);
    assertThat(
            new DiffJob(TestEngine.get(), ample.toString(), down.toString(), byTasks)
                .run(null)
                .text())
        .isEqualTo(TestCli.allot("diff", ample, down).out());

    SparkSession session = TestEngine.get().session();
    View moved = Result.open(session, tight.toString()).diff(Result.open(session, down.toString()));
    assertThat(moved.by(List.of("week")).frame().select("week", "flow_change").collectAsList())
        .hasToString("[[w9,-25.0]]");
    assertThat(moved.describe().toString()).contains("demand: 10 -> 35");
  }

  @Test
  void refusesWhatCannotBeCompared() throws IOException {
    Path plan = solve("plan", "plant, store", "x,5", 0);
    Path none = solve("none", "plant, store", "x,500", 3);
    Path bakery = folder.resolve("bakery");
    TestCli.allot("solve", "../examples/bakery/problem.yaml", "--out", bakery);

    assertRefused("has no flows to compare; its status is infeasible", plan, none);
    assertRefused("has the indices [plant, store], and", plan, bakery);
    assertRefused("holds no Allot result", folder, plan);
    assertRefused("--top is -1. Give 0 to", plan, plan, "--top=-1");
  }

  private static void assertRefused(String words, Object... arguments) {
    Object[] command = new Object[arguments.length + 1];
    command[0] = "diff";
    System.arraycopy(arguments, 0, command, 1, arguments.length);
    TestCli.Run run = TestCli.allot(command);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(words);
  }
}
