package dev.allot.jobs.internal.command.solve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.allot.jobs.internal.cli.TestCli;
import dev.allot.jobs.internal.report.PageText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StayNearTest {
  @TempDir Path temp;
  private Folder folder;

  /** Last night, in each week, Reno served Ely by truck and Provo served Moab. */
  @BeforeEach
  void solveLastNight() {
    folder = new Folder(temp);
    costs(1, 2);
    demand(10);
    problem();
    assertThat(folder.solve("last").exit()).isZero();
  }

  private void problem(String... more) {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "indices: [week, plant, store, mode]",
                "cost: {path: cost.csv}",
                "constraints:",
                "  - {name: supply, by: [week, plant], sense: '<=', amount: 30}",
                "  - {name: demand, by: [week, store], path: demand.csv}"));
    lines.addAll(List.of(more));
    folder.with("problem.yaml", lines);
  }

  private void costs(double truck, double rail) {
    List<String> lines = new ArrayList<>(List.of("week,plant,store,mode,cost,move"));
    for (String week : List.of("2027-01-04", "2027-01-11")) {
      lines.add(week + ",Reno,Ely,truck," + truck + ",1");
      lines.add(week + ",Reno,Ely,rail," + rail + ",1");
      lines.add(week + ",Reno,Moab,truck,9,1");
      lines.add(week + ",Provo,Ely,truck,9,1");
      lines.add(week + ",Provo,Moab,truck,3,1");
    }
    folder.with("cost.csv", lines);
  }

  private void demand(int ely) {
    folder.with(
        "demand.csv",
        "week,store,amount",
        "2027-01-04,Ely," + ely,
        "2027-01-04,Moab,20",
        "2027-01-11,Ely,10",
        "2027-01-11,Moab,20");
  }

  private TestCli.Run verify(String out) {
    return TestCli.allot("verify", folder.file(), temp.resolve(out));
  }

  @Test
  void aDearerModeKeepsItsFlowAndOnlyWhatIsNewTakesTheCheaperOne() throws IOException {
    costs(1.3, 0.1);
    demand(14);
    problem("stay_near: {result: last, penalty: 0.7}");

    TestCli.Run run = folder.solve("next");

    assertThat(folder.flows("next"))
        .contains("2027-01-04 Reno Ely truck 10 1.3", "2027-01-04 Reno Ely rail 4 0.1")
        .hasSize(5);
    assertThat(run.out())
        .contains("149.2 (min, with penalties of 2.8)", "4 units (4 added, 0 removed), charged 2.8")
        .doesNotContain("Short", "Over", "Warnings");
    assertThat(PageText.of(temp.resolve("next")))
        .contains("Units changed|4|", "Flows|98.1%|146.40|Changes from the earlier plan|1.9%|2.80")
        .doesNotContain("Penalties", "Shortages", "Fill rate");
    assertThat(folder.count("next", "blocks_network")).isEqualTo(2);
    assertThat(folder.count("next", "cells")).isEqualTo(10);
    assertThat(TestCli.allot("explain", folder.file()).out())
        .contains("moving a unit costs 0.7", "network for 2 blocks");
  }

  @Test
  void aBlockThatIsGoneHasMovedAndIsCharged() throws IOException {
    for (String table : List.of("cost.csv", "demand.csv")) {
      folder.with(
          table,
          Files.readAllLines(temp.resolve(table)).stream()
              .filter(line -> !line.startsWith("2027-01-04"))
              .toList());
    }
    problem("stay_near: {result: last, penalty: 2}");

    assertThat(folder.solve("next").out())
        .contains("130 (min", "30 units (0 added, 30 removed), charged 60")
        .doesNotContain("Warnings");
    assertThat(verify("next").exit()).isZero();
  }

  @Test
  void frozenCellsKeepTheirFlowsAndTheirZeros() {
    costs(5, 1);
    problem("stay_near: {result: last, frozen: {week: [2027-01-04]}}");

    assertThat(folder.solve("next").out()).contains("2 flows frozen");
    assertThat(folder.flows("next"))
        .contains("2027-01-04 Reno Ely truck 10 5", "2027-01-11 Reno Ely rail 10 1");
  }

  @Test
  void aFrozenFlowThatCannotBeHeldIsAConflictThatNamesIt() {
    demand(8);
    problem("stay_near: {result: last, penalty: 1, frozen: {week: 2027-01-04}}");

    TestCli.Run run = folder.solve("next");

    assertThat(run.exit()).isEqualTo(3);
    assertThat(run.out())
        .contains("the frozen flow plant=Reno, store=Ely, mode=truck: 10", "freeze fewer cells")
        .doesNotContain("give stay_near");
    assertThat(verify("next").out()).contains("prove the problem infeasible");
  }

  @Test
  void aNeedThatOnlyCellsFrozenAtZeroCouldMeetBlamesThem() {
    demand(12);
    problem("stay_near: {result: last, frozen: {week: {to: 2027-01-05}, store: Ely}}");

    assertThat(folder.solve("next").out())
        .contains("short by 2", "demand store=Ely: 12", "freeze fewer cells");
  }

  @Test
  void frozenLabelsThatMatchNothingAreWarnedOf() {
    problem("stay_near: {result: last, frozen: {week: 2027-1-4}}");

    assertThat(folder.solve("next").err()).contains("frozen matches no flow");
  }

  @Test
  void oneFolderServesEveryNightAndVerifyNeedsNoOther() {
    problem("stay_near: {result: plan, penalty: move}");
    assertThat(folder.solve("plan", "--overwrite").out()).doesNotContain("Moved", "Warnings");
    assertThat(verify("plan").exit()).isZero();

    costs(2.5, 1);
    demand(11);
    assertThat(folder.solve("plan", "--overwrite").out()).contains("1 units (1 added");
    assertThat(verify("plan").out()).contains("prove it optimal", "targets in prices/stay_near");

    assertThat(folder.solve("plan", "--overwrite").out()).contains("0 units");
    folder.solve("plan", "--overwrite");
    assertThat(folder.count("plan", "blocks_reused")).isEqualTo(2);
  }

  @Test
  void verifyHoldsAResultToThePenaltyAndToWhatIsFrozen() {
    costs(5, 1);
    problem("stay_near: {result: last, penalty: 1}");
    folder.solve("next");

    problem("stay_near: {result: last, penalty: 3}");
    assertThat(verify("next").out()).contains("Stated objectives are not those of the flows");
    problem("stay_near: {result: last, penalty: 1, frozen: {mode: rail}}");
    assertThat(verify("next").out()).contains("mode=rail carries 10, and is frozen at 0");
    problem("stay_near: {result: next, penalty: 1}");
    assertThat(verify("last").out()).contains("The result is of another problem");
  }

  @Test
  void aFixedChargeIsSavedOnlyIfThatPaysForTheMoves() {
    String rent = "  - {name: rent, by: [week, plant], sense: '<=', amount: 0, lots: {cost: 100}}";
    problem(rent, "stay_near: {result: last, penalty: 0.5}");
    folder.solve("closed");
    problem(rent, "stay_near: {result: last, penalty: 1.5}");
    folder.solve("open");

    assertThat(folder.summary("closed").get("objective").asDouble())
        .isEqualTo(2 * (150 + 100 + 10));
    assertThat(folder.summary("open").get("objective").asDouble()).isEqualTo(2 * (70 + 200));
    assertThat(verify("open").exit()).isZero();
  }

  @Test
  void aShutCellStillHasItsColumnsPenalty() {
    folder.with("demand.csv", "week,store,amount", "2027-01-04,Ely,10", "2027-01-11,Ely,10");
    problem("stay_near: {result: last, penalty: move}");

    assertThat(folder.solve("next").out()).contains("40 removed), charged 40");
    assertThat(verify("next").exit()).isZero();
  }

  @Test
  void theFirstNightHasNone() {
    problem("stay_near: {result: '${last}', penalty: 1}");

    assertThat(folder.solve("next", "--set", "last=none").out()).contains("140 (min)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{result: lost, penalty: 1}                 | there is no such folder",
        "{result: lost, penalty: 1}                 | On the first night, give result: none.",
        "{result: last}                             | line 6: stay_near has neither a penalty nor frozen",
        "{result: last, penalty: -1}                | penalty is '-1'",
        "{result: last, penalty: inf}               | frozen keeps cells as they were",
        "{result: last, penalty: mover}             | Did you mean 'move'?",
        "{result: none, frozen: {weak: 1}}          | frozen names 'weak', which is no index",
      })
  void whatCannotBeMeantIsRefused(String section, String message) {
    problem("stay_near: " + section);

    TestCli.Run run = folder.solve("next");

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @ParameterizedTest
  @CsvSource({"'', line 3: move is empty", "2, different penalties for stay_near: 1 and 2"})
  void aCellHasOnePenalty(String second, String message) {
    folder.with(
        "cost.csv",
        "week,plant,store,mode,cost,move",
        "2027-01-04,Reno,Ely,truck,1,1",
        "2027-01-04,Reno,Ely,truck,2," + second);
    problem("stay_near: {result: last, penalty: move}");

    assertThat(folder.solve("next").err()).contains(message);
  }

  @Test
  void aPlanOfOtherIndicesIsRefused() {
    folder.with(
        "problem.yaml",
        "indices: [week, plant, store]",
        "cost: {path: cost.csv}",
        "constraints: [{name: demand, by: [week, store], path: demand.csv}]",
        "stay_near: {result: last, penalty: 1}");

    assertThat(folder.solve("next").err())
        .contains(
            "has the indices week, plant, store, mode, and the problem has week, plant, store.");
  }

  @Test
  void theStoredFlowsMeetTonightsCellsByTheirTextWhateverTheirType() {
    String constraints = "constraints: [{name: all, by: [], amount: 5}]";
    folder.with(
        "problem.yaml",
        "indices: [flow]",
        "cost: {sql: 'select id as flow, id as cost from range(7, 9)'}",
        constraints);
    folder.solve("numbers");
    folder
        .with("cost.csv", "flow,cost", "7,2", "X1,1")
        .with(
            "problem.yaml",
            "indices: [flow]",
            "cost: {path: cost.csv}",
            constraints,
            "stay_near: {result: numbers, penalty: 1}");

    assertThat(folder.solve("next").out()).contains("10 (min)", "0 units");
  }
}
