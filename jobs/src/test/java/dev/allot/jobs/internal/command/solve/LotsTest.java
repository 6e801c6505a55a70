package dev.allot.jobs.internal.command.solve;

import static dev.allot.core.internal.lp.MpsOracle.optimumOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.allot.jobs.internal.cli.TestCli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Two plants send 30 units to one store, in trucks of 12 from A and of 20 from B. */
class LotsTest {
  private static final String TRUCKS =
      "path: trucks.csv, amount: 0, lots: {size: room, cost: freight, most: fleet}";
  private static final String HEAD = "plant,room,freight,fleet";

  @TempDir Path path;
  private Folder folder;

  @BeforeEach
  void writeProblem() {
    folder =
        new Folder(path)
            .with("cost.csv", "plant,cost,pallets", "A,1,1", "B,2,1")
            .with("trucks.csv", HEAD, "A,12,10,2", "B,20,15,");
    declare(TRUCKS);
  }

  /** Two trucks from A and one from B cost 24 + 12 + 35; one from each would cost 12 + 36 + 25. */
  @Test
  void theResultAndTheSummaryCountTheLots() {
    TestCli.Run run = folder.solve("out");

    assertThat(run.out())
        .contains("Objective  71 ", "Lots       3, in 2 rows of trucks, costing 35\n");
    assertThat(lots()).containsExactly("A 24 2 NaN", "B 6 1 NaN");
    assertThat(folder.summary("out").path("lots"))
        .hasToString("[{\"constraint\":\"trucks\",\"count\":3,\"rows\":2,\"cost\":35.0}]");
  }

  @Test
  void aBlockIsReusedUntilItsLotsChange() {
    folder.solve("first");
    folder.solve("same", "--previous", path.resolve("first"));
    folder.with("trucks.csv", HEAD, "A,12,13,2", "B,20,15,");
    folder.solve("out", "--previous", path.resolve("first"));

    assertThat(folder.count("same", "blocks_reused")).isEqualTo(1);
    assertThat(folder.summary("same").path("lots")).isEqualTo(folder.summary("first").path("lots"));
    assertThat(folder.count("out", "blocks_reused")).isZero();
    assertThat(lots()).containsExactly("A 12 1 NaN", "B 18 1 NaN");
  }

  @Test
  void anEmptyCostForbidsAndAnEmptySizeHoldsEverything() {
    folder.with("trucks.csv", HEAD, "A,12,,", "B,,15,");

    assertThat(folder.solve("out").err())
        .contains(
            "Rows of trucks that can buy no lots because their cost is empty: 1, such as (plant=A)",
            "one lot holds everything because their size is empty: 1, such as (plant=B)");
    assertThat(lots()).containsExactly("A 0 0 NaN", "B 30 1 NaN");
  }

  @Test
  void keysOutsideOnlyAreFree() {
    folder.with("only.csv", "plant", "A");
    declare("amount: 0, lots: {size: 20, cost: 15}, only: {path: only.csv}");

    assertThat(folder.solve("out").out()).contains("Objective  55 ");
    assertThat(lots()).containsExactly("A 20 1 NaN");
  }

  @Test
  void repeatedRowsAddTheirAmountsAndShareTheirLots() {
    folder.with("trucks.csv", "plant,room,amount", "A,12,2", "A,12,4");
    declare("path: trucks.csv, duplicates: sum, lots: {size: room, least: room, cost: 1}");

    assertThat(folder.solve("out").exit()).isZero();
    assertThat(lots()).containsExactly("A 30 2 NaN");
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          B,0,15,1    | line 3: room is 0 for plant=B. The size of lots must be a number above 0, or empty.
          B,NaN,15,1  | line 3: room is NaN for plant=B.
          B,20,-1,1   | line 3: freight is -1 for plant=B. The cost of lots must be a number of 0 or more
          B,20,15,1.5 | line 3: fleet is 1.5 for plant=B. The most of lots must be a whole number
          A,12,11,2   | more than one row for plant=A, and their lots differ
          """)
  void refusesABadRow(String line, String words) {
    folder.with("trucks.csv", HEAD, "A,12,10,2", line);
    declare(TRUCKS + ", duplicates: sum");

    assertRefused(folder.solve("out"), words);
  }

  @Test
  void refusesANegativeWeight() {
    String fix = "Give a weight of 0 or more, as the constraint trucks has lots.";
    folder
        .with("cost.csv", "plant,cost,pallets", "A,1,1", "B,2,-1")
        .with("weights.csv", "plant,weight", "A,-2", "B,1");

    declare(TRUCKS + ", weight: pallets");
    assertRefused(folder.solve("out"), "line 3: pallets is -1 for plant=B. " + fix);
    declare(TRUCKS + ", weight: {path: weights.csv}");
    assertRefused(folder.solve("out"), "weight is -2 for plant=A. " + fix);
  }

  @Test
  void tooFewLotsAreAConflict() {
    folder.with("trucks.csv", HEAD, "A,12,10,1", "B,8,15,2");

    assertThat(folder.solve("out").out())
        .contains(
            "this conflict is short by 2.",
            "trucks plant=B: 16 with all the lots that it may buy",
            "let trucks buy more or larger lots, or give need a penalty.");
  }

  @Test
  void lotsThatNoTotalFitsAreNamed() {
    declare("amount: 0, lots: {size: 20, least: 20}");

    assertThat(folder.solve("out").out())
        .contains("is infeasible: no plan fits whole lots of trucks.");
  }

  @Test
  void explainNamesTheLotsAndTheSearch() {
    assertThat(TestCli.allot("explain", folder.file()).out())
        .contains(
            "It is no network because of trucks, and needs a search for whole lots",
            "trucks <=, by plant, with lots: size room, cost freight, most fleet",
            "mip for 1 block");
  }

  @Test
  void anExportTakesAMissingSizeFromTheDataOrSaysThatItCannot() {
    Path mps = path.resolve("out.mps");
    declare("amount: 4, lots: {cost: 20}");

    assertThat(TestCli.allot("export", folder.file(), "--mps", mps).exit()).isZero();
    assertThat(mps)
        .content()
        .contains(" lots:trucks(A) trucks(A) -26\n", " UP bound lots:trucks(A) 1\n");
    assertThat(optimumOf(mps)).isEqualTo(50);

    declare(">=", "amount: 4, lots: {cost: 20}");
    assertRefused(
        TestCli.allot("export", folder.file(), "--mps", mps, "--overwrite"),
        "no capacity or hard row limits a cell of plant=A");
  }

  /** Closing B would save its charge of 10 and 6 of freight, but moving 6 units costs 24. */
  @Test
  void aFixedChargeIsWeighedAgainstStayingNear() throws IOException {
    Path mps = path.resolve("out.mps");
    folder.solve("first");
    declare("amount: 0, lots: {cost: 10}");
    Files.writeString(
        folder.file(), "stay_near: {result: first, penalty: 2}\n", StandardOpenOption.APPEND);

    assertThat(folder.solve("out").out()).contains("Objective  56 ");
    assertThat(TestCli.allot("export", folder.file(), "--mps", mps).exit()).isZero();
    assertThat(optimumOf(mps)).isEqualTo(56);
  }

  private void declare(String keys) {
    declare("=", keys);
  }

  private void declare(String senseOfNeed, String keys) {
    folder.with(
        "problem.yaml",
        "indices: [plant]",
        "cost: {path: cost.csv}",
        "constraints:",
        "  - {name: need, by: [], sense: '" + senseOfNeed + "', amount: 30}",
        "  - {name: trucks, by: [plant], sense: '<=', " + keys + "}");
  }

  private List<String> lots() {
    return Folder.rows(
        folder.result("out").prices("trucks"), List.of("plant"), "total", "lots", "price");
  }

  private static void assertRefused(TestCli.Run run, String words) {
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(words);
  }
}
