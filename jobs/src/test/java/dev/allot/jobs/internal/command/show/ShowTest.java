package dev.allot.jobs.internal.command.show;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.allot.jobs.Result;
import dev.allot.jobs.View;
import dev.allot.jobs.internal.cli.TestCli;
import dev.allot.jobs.internal.command.output.Destination;
import dev.allot.jobs.internal.command.output.FileDestination;
import dev.allot.jobs.internal.command.view.Field;
import dev.allot.jobs.internal.command.view.Figures;
import dev.allot.jobs.internal.command.view.Lines;
import dev.allot.jobs.internal.command.view.Sheet;
import dev.allot.jobs.internal.command.view.SheetLine;
import dev.allot.jobs.internal.command.view.ViewRequest;
import dev.allot.jobs.internal.spark.TestEngine;
import dev.allot.jobs.internal.verify.HandMadeResults;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** In week 9 of {@link Dairy}, Reno has 25: 10 for 02134 and 15 for =A1. Portland is 10 short. */
class ShowTest {
  @TempDir static Path folder;
  private static Path plan;

  @BeforeAll
  static void solve() throws IOException {
    plan = Dairy.solve(folder, "dairy", 25);
  }

  @Test
  void listsRowsInTheOrderOfTheirLabelsAndCountsTheRest() {
    assertThat(shown(plan, "flows", "--top", 5))
        .isEqualTo(
            """
            week  plant  store         flow  unit_cost  co2  carrier
            w9    Elko   =A1              5        5.5       Slow
            w9    Elko   Portland, OR    20        6    1.5  Slow
            w9    Reno   02134           10        1.1  0.1  Swift
            w9    Reno   =A1             15        2.2  0.2  Swift
            w10   Reno   02134           10        1.1  0.1  Swift
            ... and 2 more rows. Narrow them with --where or --by, or take more with --top or --to.
            """);
  }

  @Test
  void sumsWhatCanBeSummed() throws IOException {
    assertThat(csv("flows", "--by", "plant"))
        .containsExactly("plant,flow,cost,co2", "Elko,25,147.5,30", "Reno,85,198,18");
    assertThat(csv("flows", "--by", "Carrier", "--where", "week=w10"))
        .containsExactly("carrier,flow,cost,co2", ",30,99,9", "Swift,30,55,5");
    assertThat(csv("flows", "--by", "")).containsExactly("flow,cost,co2", "110,345.5,48");
    assertThat(csv("demand", "--by", "week"))
        .containsExactly("week,target,total", "w9,60,50", "w10,60,60");
    assertThat(csv("limits", "--by", "plant"))
        .containsExactly(
            "constraint,plant,limit,used,left,share_used",
            "supply,Elko,50,25,25,0.5",
            "supply,Reno,125,85,40,0.68");
    assertThat(csv("shortages", "--by", "store"))
        .containsExactly("constraint,store,short,excess", "demand,\"Portland, OR\",10,0");
    assertThat(csv("blocks", "--by", "status").get(1)).startsWith("optimal,2,1345.5,12,");
  }

  @Test
  void takesListsSeveralConditionsAndLabelsWithCommas() throws IOException {
    assertThat(csv("flows", "--by=store", "--where", "store=02134,=A1", "--where", "plant=Reno"))
        .containsExactly("store,flow,cost,co2", "02134,20,22,2", "=A1,35,77,7");
    assertThat(csv("flows", "--by=", "--where", "store=Portland, OR", "--where", "store=02134"))
        .containsExactly("flow,cost,co2", "70,241,41");
    assertThat(shown(plan, "flows", "--where", "plant=Elko", "--where", "week=w10"))
        .endsWith("No rows.\n");
    assertThat(show(plan, "flows", "--where", "carrier=Pigeon").err())
        .contains("warning: No row of the result has carrier='Pigeon'.");
  }

  @Test
  void refusesSlipsAndNamesTheNearest() {
    assertRefused("has no table 'demnad'. Did you mean 'demand'?", plan, "demnad");
    assertRefused("has plant='Rino'. Did you mean 'Reno'?", plan, "flows", "--where=plant=Rino");
    assertRefused("store='2134'. Did you mean '02134'?", plan, "flows", "--where=store=2134");
    assertRefused("one --where for each", plan, "flows", "--where=plant=Reno,week=w9");
    assertRefused(
        "'plnt', which is no column of labels here. Did you mean 'plant'?", plan, "--by=plnt");
    assertRefused("They are: week, store.", plan, "demand", "--where=plant=Reno");
    assertRefused("Write INDEX=LABEL", plan, "--where=Reno");
    assertRefused("has no conflicts; its status is optimal", plan, "conflicts");
    assertRefused("must end in .csv or .xlsx", plan, "--to", folder.resolve("plan.xls"));
    assertRefused("needs a workbook", plan, "--to", folder.resolve("whole.csv"));
    assertRefused("is no table's name", plan, "flows", "--to-table", "t; drop table u");
  }

  @Test
  void theWorkbookKeepsLabelsAsTextAndNumbersClean() throws IOException {
    Path file = folder.resolve("plan.xlsx");
    shown(plan, "--to", file, "--where", "week=w9");

    Map<String, List<String>> sheets = Dairy.workbook(file);
    assertThat(sheets.keySet()).containsExactly("summary", "plan", "shortages", "limits");
    assertThat(sheets.get("summary"))
        .contains(
            "'Status' - 'optimal'",
            "'Objective' 1345.5 'Penalties included'",
            "'Short' 10 'demand'",
            "'Other sheets show' - 'week=w9'");
    assertThat(sheets.get("plan"))
        .containsExactly(
            "'week' 'plant' 'store' 'flow' 'unit_cost' 'co2' 'carrier' 'cost'",
            "'w9' 'Elko' '=A1' 5 5.5 - 'Slow' 27.5",
            "'w9' 'Elko' 'Portland, OR' 20 6 1.5 'Slow' 120",
            "'w9' 'Reno' '02134' 10 1.1 0.1 'Swift' 11",
            "'w9' 'Reno' '=A1' 15 2.2 0.2 'Swift' 33");
    assertThat(sheets.get("shortages"))
        .containsExactly(
            "'constraint' 'week' 'store' 'target' 'total' 'short' 'excess'",
            "'demand' 'w9' 'Portland, OR' 30 20 10 0");
    // One more at Elko saves 100 - 6; one more at Reno frees one there, and saves 5.5 - 2.2 too.
    assertThat(sheets.get("limits"))
        .containsExactly(
            "'constraint' 'week' 'plant' 'limit' 'used' 'left' 'share_used' 'price'",
            "'supply' 'w9' 'Elko' 25 25 0 1 -94",
            "'supply' 'w9' 'Reno' 25 25 0 1 -97.3");
  }

  @Test
  void roundsAwayTheLastBitsAndNothingElse() {
    assertThat(Stream.of(95.53999999999999, 0.1 + 0.2, 0x1p53, 123456789012.34, -1.5e-9))
        .extracting(value -> Figures.rounded(value).toPlainString())
        .containsExactly("95.54", "0.3", "9007199254740992", "123456789012.34", "-0.0000000015");
    assertThat(Figures.difference(1e6, 999999.99)).isEqualTo(0.01);
  }

  @Test
  void warnsThatASpreadsheetWouldChangeTheLabelsOfACsvFile() {
    assertThat(show(plan, "demand", "--to", folder.resolve("risky.csv")).err())
        .contains("labels such as '02134'", "write .xlsx");
    assertThat(show(plan, "supply", "--to", folder.resolve("safe.csv")).err())
        .doesNotContain("warning");
  }

  @Test
  void replacesAFileOnlyWhenToldAndNeverAnInput() throws IOException {
    Path file = Files.writeString(plan.resolve("mine.csv"), "mine");
    assertRefused("exists. Give --overwrite", plan, "flows", "--to", file);
    assertThat(file).hasContent("mine");
    shown(plan, "flows", "--to", file.toUri(), "--overwrite");
    assertThat(Files.readAllLines(file)).hasSize(8);

    Path demand = plan.resolveSibling("demand.csv");
    String before = Files.readString(demand);
    Path link = Files.createSymbolicLink(folder.resolve("link"), plan.getParent());
    for (Path input : List.of(demand, link.resolve("demand.csv"))) {
      assertRefused("the input demand.csv", plan, "demand", "--to", input, "--overwrite");
    }
    assertThat(demand).hasContent(before);
    assertRefused(
        "the input supply/*.csv", plan, "supply", "--to", link.resolve("../dairy/supply/new.csv"));
    assertRefused("the result's folder flows", plan, "flows", "--to", plan.resolve("flows/a.csv"));
  }

  @Test
  void aWriteThatFailsLeavesTheEarlierFileAndNoDraft() throws IOException {
    Path file = Files.createDirectory(folder.resolve("failing")).resolve("plan.csv");
    Files.writeString(file, "earlier");
    Lines line = Lines.of(new SheetLine(List.of("a")));
    Lines tooShort = Lines.of(new SheetLine(List.of()));
    Sheet sheet = new Sheet("broken", List.of(Field.text("label")), List.of(line, tooShort));
    Destination to = FileDestination.of(file.toString(), true).open(TestEngine.get(), List.of());

    assertThatThrownBy(() -> to.write(List.of(sheet))).isInstanceOf(NoSuchElementException.class);
    assertThat(file.getParent().toFile().list()).containsExactly("plan.csv");
    assertThat(file).hasContent("earlier");
  }

  @Test
  void refusesASheetThatExcelCannotHold() {
    Path file = folder.resolve("long.xlsx");
    List<Lines> rows = Collections.nCopies(1 << 20, Lines.of(new SheetLine(List.of("a"))));
    Sheet sheet = new Sheet("plan", List.of(Field.text("label")), rows);
    Destination to = FileDestination.of(file.toString(), false).open(TestEngine.get(), List.of());

    assertThatThrownBy(() -> to.write(List.of(sheet)))
        .hasMessageContaining("would have 1,048,576 rows, and Excel holds 1,048,575");
    assertThat(file).doesNotExist();
  }

  @Test
  void showsConflictsAndAConstraintThatIsCalledFlows() throws IOException {
    Path home = Files.createDirectory(folder.resolve("named"));
    Path problem =
        Files.writeString(
            home.resolve("problem.yaml"),
            """
            indices: [plant, cost]
            cost: {path: cost.csv, value: rate, keep: [id, dock]}
            constraints:
              - {name: flows, by: [plant], sense: "<=", amount: 5}
              - {name: demand, by: [cost], amount: "${need}"}
            """);
    Files.writeString(
        home.resolve("cost.csv"), "plant,cost,rate,id,dock\nA,x,2,9007199254740993,7");
    TestCli.allot("solve", problem, "--set", "need=3", "--out", home.resolve("met"));
    TestCli.allot("solve", problem, "--set", "need=8", "--out", home.resolve("unmet"));

    TestCli.Run flows = show(home.resolve("met"), "flows", "--by", "cost,dock");
    assertThat(flows.out()).isEqualTo("cost  dock  flow  cost_\nx     7        3      6\n");
    assertThat(flows.err()).contains("ask for prices/flows");
    assertThat(shown(home.resolve("met"), "flows")).contains(" 9007199254740993 ");
    assertThat(shown(home.resolve("met"), "prices/flows"))
        .isEqualTo("plant  target  total  price\nA           5      3      0\n");
    assertThat(shown(home.resolve("unmet"), "demand"))
        .isEqualTo("cost  target  weight\nx          8       1\n");
    assertThat(shown(home.resolve("unmet")))
        .contains("infeasible", "short by 3", "flows       A                 5      -1");
    assertRefused("has no flows; its status is infeasible", home.resolve("unmet"), "flows");
  }

  @Test
  void lotsAndAnEarlierPlanMakeNoShortageAndAHeldPlanStaysOutOfTables() throws IOException {
    Path scenario =
        Files.writeString(
            plan.resolveSibling("trucks.yaml"),
            """
            extends: problem.yaml
            constraints:
              - {name: trucks, by: [week, plant], sense: "<=", amount: 0, lots: {size: 26, cost: 1}}
            changes:
              - {in: demand, where: {week: w10, store: "02134"}, set: 5}
            stay_near: {result: plan, penalty: 0.01}
            publish_if: {short: 1%}
            """);
    Path held = folder.resolve("held");
    TestCli.Run solved = TestCli.allot("solve", scenario, "--out", held);
    assertThat(solved.exit()).as(solved.err()).isEqualTo(5);

    // Reno sends 25 and 55, which take 1 and 3 trucks; Elko sends 25 in week 9.
    TestCli.Run trucks = show(held, "trucks", "--by=plant");
    assertThat(trucks.out())
        .isEqualTo(
            "plant  target  total  lots\nElko        0     25     1\nReno        0     80     4\n");
    assertThat(trucks.err()).contains("is held: it failed publish_if");
    assertThat(shown(held, "shortages", "--by="))
        .isEqualTo("constraint  short  excess\ndemand         10       0\n");
    assertThat(shown(held)).containsPattern("Cost of lots +5 +trucks");
    assertRefused("Let it through with allot publish", held, "flows", "--to-table", "held");
  }

  @Test
  void opensAResultOfTheFirstRelease() throws IOException {
    JsonNode tables =
        new ObjectMapper()
            .readTree(shown("src/test/resources/format-1/result", "--by=", "--json"))
            .path("tables");
    assertThat(tables.at("/plan/rows/0/cost").asDouble()).isEqualTo(28);
    assertThat(tables.at("/shortages/count").asInt(-1)).isZero();
  }

  /** Fractional flows, whose sums in doubles would depend on their order. */
  @Test
  void tasksAndTheDriverGiveTheSameRowsAndExactSums() throws IOException {
    Path made = folder.resolve("made");
    Path out = made.resolve("plan");
    TestCli.allot("generate", "euclid", made, 3, 12, 60);
    TestCli.allot("solve", made.resolve("problem.yaml"), "--out", out);
    Map<String, BigDecimal> costs = new HashMap<>();
    for (Map<String, Object> row : HandMadeResults.read(out.resolve("flows"))) {
      double cost = (double) row.get("flow") * (double) row.get("unit_cost");
      costs.merge(row.get("source").toString(), new BigDecimal(cost), BigDecimal::add);
    }

    for (List<String> by : Arrays.asList(null, List.of("source"))) {
      List<Object> seen = new ArrayList<>();
      for (long mostOnDriver : new long[] {1000, 50}) {
        ViewRequest request = new ViewRequest(Map.of(), by, 7, mostOnDriver);
        ShowJob job = new ShowJob(TestEngine.get(), out.toString(), request);
        List<List<Object>> rows = new ArrayList<>();
        job.sheet("flows").forEachInOrder(rows::add);
        seen.add(List.of(rows, job.run("flows", null).text()));
        if (by != null) {
          assertThat(rows)
              .hasSameSizeAs(costs.keySet())
              .allSatisfy(
                  row -> assertThat(row.get(2)).isEqualTo(costs.get(row.get(0)).doubleValue()));
        }
      }
      assertThat(seen.get(1)).isEqualTo(seen.get(0));
    }
  }

  @Test
  void aRerunRefillsItsOwnTableAndSparesAnother() {
    SparkSession session = TestEngine.get().session().newSession();
    session.conf().set("spark.sql.sources.partitionOverwriteMode", "dynamic");
    session.sql("create database shown location '" + folder.resolve("shown") + "'");
    try {
      Result result = Result.open(session, plan.toString());
      View flows = result.show("flows");
      flows.toTable("shown.`flows_2`");
      assertThat(flows.toTable("shown.flows_2").toString()).contains("Refilled", "7 rows");
      assertThat(session.table("shown.flows_2").collectAsList())
          .containsExactlyInAnyOrderElementsOf(result.flows().collectAsList());

      View demand = result.show("demand").by(List.of("week")).where("week", List.of("w9"));
      assertThatThrownBy(() -> demand.toTable("shown.flows_2"))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContaining("the rows to write have week, target, total");
      session.sql(
          "create table shown.theirs using parquet partitioned by (week) as values (1d, 2d, 'w1') t(total, target, week)");
      assertThatThrownBy(() -> demand.toTable("shown.theirs")).hasMessageContaining("--overwrite");
      demand.overwrite().toTable("shown.theirs");
      assertThat(session.table("shown.theirs").collectAsList()).hasToString("[[50.0,60.0,w9]]");
    } finally {
      session.sql("drop database shown cascade");
    }
  }

  private static List<String> csv(Object... arguments) throws IOException {
    Path file = folder.resolve("shown.csv");
    shown(
        Stream.concat(Stream.of(plan, "--to", file, "--overwrite"), Stream.of(arguments))
            .toArray());
    return Files.readAllLines(file);
  }

  private static String shown(Object... arguments) {
    TestCli.Run run = show(arguments);
    assertThat(run.exit()).as(run.err()).isZero();
    return run.out();
  }

  private static void assertRefused(String words, Object... arguments) {
    TestCli.Run run = show(arguments);
    assertThat(run.err()).contains(words);
    assertThat(run.exit()).isEqualTo(2);
  }

  private static TestCli.Run show(Object... arguments) {
    return TestCli.allot(Stream.concat(Stream.of("show"), Stream.of(arguments)).toArray());
  }
}
