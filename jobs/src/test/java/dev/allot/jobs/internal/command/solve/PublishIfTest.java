package dev.allot.jobs.internal.command.solve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.allot.jobs.internal.cli.TestCli;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PublishIfTest {
  @TempDir Path temp;
  private Folder folder;

  @BeforeEach
  void writeTables() {
    folder = new Folder(temp).with("cost.csv", "plant,store,cost", "Reno,Ely,1", "Reno,Moab,2");
    demand(50, 50);
  }

  private void demand(int ely, int moab) {
    folder.with("demand.csv", "store,amount", "Ely," + ely, "Moab," + moab);
  }

  private void publishIf(String tests, String... more) {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "indices: [plant, store]",
                "cost: {path: cost.csv}",
                "constraints:",
                "  - {name: supply, by: [plant], sense: '<=', amount: 196}",
                "  - {name: demand, by: [store], path: demand.csv, penalty: {under: 9}}",
                "publish_if: " + tests));
    lines.addAll(List.of(more));
    folder.with("problem.yaml", lines);
  }

  private TestCli.Run publish(String dir) {
    return TestCli.allot("publish", temp.resolve(dir));
  }

  @Test
  void aHeldPlanReplacesNothingUntilItIsPublished() throws IOException {
    publishIf("{warnings: false, change: 20%}");
    assertThat(folder.solve("plan", "--previous", temp.resolve("plan")).exit()).isZero();
    List<String> before = folder.flows("plan");
    demand(20, 20);

    Path status = temp.resolve("status.json");
    TestCli.Run run = folder.solve("plan", "--overwrite", "--status", status);

    assertThat(run.exit()).isEqualTo(5);
    String why =
        "The volume fell from 100 in %s to 40 (60%%), and at most 20%% is allowed."
            .formatted(temp.resolve("plan"));
    assertThat(run.out()).contains(why, "The objective fell from 150", "earlier plan is untouched");
    assertThat(status).content().contains("\"exit_code\": 5", why);
    assertThat(temp.resolve("plan/_attempt/report.html")).content().contains("<h1>Held", why);

    assertThat(temp.resolve("plan/_attempt/_SUCCESS")).doesNotExist();
    assertThat(folder.flows("plan")).isEqualTo(before);
    Path attempt = temp.resolve("plan/_attempt");
    assertThat(TestCli.allot("verify", folder.file(), attempt).exit()).isZero();
    assertThat(TestCli.allot("diff", temp.resolve("plan"), attempt).exit()).isZero();

    assertThat(publish("plan").exit()).isZero();

    assertThat(folder.flows("plan")).containsExactly("Reno Ely 20 1", "Reno Moab 20 2");
    assertThat(temp.resolve("plan").toFile().list())
        .containsExactlyInAnyOrder(
            "flows", "prices", "blocks", "report.html", "summary.json", "_SUCCESS");
    assertThat(publish("plan").err()).contains("No plan is held in");
  }

  @Test
  void aShortageIsMeasuredAgainstItsConstraintsTotal() {
    publishIf("{short: 2%}");
    demand(100, 100);
    assertThat(folder.solve("just").exit()).isZero();
    assertThat(folder.summary("just").at("/publish_if/passed").asBoolean()).isTrue();

    demand(100, 101);
    TestCli.Run run = folder.solve("plan");

    assertThat(run.exit()).isEqualTo(5);
    assertThat(run.out())
        .contains("demand is short by 5 of 201 (2.488%), and at most 2% is allowed.");
    assertThat(folder.summary("plan").at("/publish_if/failed/0/test").asText()).isEqualTo("short");
    assertThat(temp.resolve("plan/_SUCCESS")).doesNotExist();
    assertThat(publish("plan").exit()).isZero();
    assertThat(temp.resolve("plan/_SUCCESS")).exists();
    assertThat(temp.resolve("plan/_HELD")).doesNotExist();
  }

  @Test
  void aHeldPlanIsNoMeasureAndNothingToStayNearAndGivesWayToTheNext() {
    folder.with("demand.csv", "store,amount", "Ely,50");
    publishIf("{warnings: false}");
    assertThat(folder.solve("held").out()).contains("The run has 1 warning", "Cells that are shut");
    assertThat(folder.solve("held", "--overwrite").exit()).isEqualTo(5);
    assertThat(temp.resolve("held/_attempt")).doesNotExist();

    publishIf("{change: 0.2}");
    assertThat(folder.solve("next", "--previous", temp.resolve("held")).out())
        .contains("is itself held");
    assertThat(folder.solve("held", "--overwrite", "--previous", temp.resolve("held")).exit())
        .isEqualTo(5);
    publishIf("{}", "stay_near: {result: held, penalty: 1}");
    assertThat(folder.solve("near").err()).contains("is held. Give the last published plan");
    assertThat(folder.solve("held", "--overwrite").exit()).isZero();
    assertThat(temp.resolve("held/_HELD")).doesNotExist();
  }

  @Test
  void theChargeForMovingIsNoChangeOfTheObjective() {
    publishIf("{change: 20%}", "stay_near: {result: plan, penalty: 4}");
    folder.solve("plan");
    demand(60, 40);

    assertThat(folder.solve("plan", "--overwrite").out())
        .startsWith("Optimal")
        .contains("220 (min");
    assertThat(folder.solve("plan", "--overwrite").out())
        .startsWith("Optimal")
        .contains("140 (min");
  }

  @Test
  void aPartialPlanIsHeldTooAndKeepsItsLowerCode() {
    folder.with(
        "problem.yaml",
        "indices: [plant, store]",
        "cost: {path: cost.csv, capacity: 50}",
        "constraints: [{name: demand, by: [store], path: demand.csv}]",
        "publish_if: {change: 20%}");
    folder.solve("plan");
    demand(50, 51);

    assertThat(folder.solve("plan", "--overwrite", "--allow-partial").exit()).isEqualTo(3);
    assertThat(folder.flows("plan")).hasSize(2);

    assertThat(publish("plan/_attempt").exit()).isZero();
    assertThat(folder.flows("plan")).hasSize(1);
    assertThat(temp.resolve("plan/_SUCCESS")).doesNotExist();
  }

  @Test
  void aBareNumberIsNoPercentageAndAStrangersFolderNoResult() {
    publishIf("{short: 2}");

    assertThat(folder.solve("plan").err())
        .contains("line 6: short is '2'. Give a percentage such as 2%");
    assertThat(publish(".").err()).contains("holds no Allot result");
    assertThat(temp.resolve("_allot")).doesNotExist();
  }
}
