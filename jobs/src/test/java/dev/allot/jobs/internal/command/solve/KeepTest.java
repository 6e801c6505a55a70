package dev.allot.jobs.internal.command.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.allot.jobs.Allot;
import dev.allot.jobs.Constraint;
import dev.allot.jobs.Result;
import dev.allot.jobs.internal.cli.TestCli;
import dev.allot.jobs.internal.spark.TestEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KeepTest {
  private static final List<String> LANE = List.of("plant", "store", "mode");
  private static final String LANES = "indices: [plant, store, mode]";
  private static final String DEMAND =
      "constraints: [{name: demand, by: [store], path: demand.csv}]";

  @TempDir Path path;

  @ParameterizedTest
  @ValueSource(strings = {"path: cost.csv", "sql: 'select * from lanes'"})
  void flowsCarryTheValuesOfTheOfferThatWasUsed(String source) {
    Folder folder =
        new Folder(path)
            .with(
                "cost.csv",
                "plant,store,mode,cost,most,freight,carrier,zip",
                "Reno,Ely,rail,2,4,1.5,Union,02134",
                "Reno,Ely,rail,3,,2.25,<b>,10001",
                "Reno,Ely,truck,9,,8,Swift,10002",
                "Reno,Elko,truck,5,,,,10003",
                "Waco,Elko,truck,,,7,Swift,10004")
            .with("demand.csv", "store,amount", "Ely,10", "Elko,1")
            .with(
                "problem.yaml",
                LANES,
                "cost: {" + source + ", capacity: most, keep: [freight, carrier, zip, most]}",
                "tables: {lanes: {path: cost.csv}}",
                DEMAND);

    TestCli.Run run = folder.solve("plan");

    assertThat(run.out()).as(run.err()).contains("Sums       freight 19.5; most 16");
    Dataset<Row> flows = flows(folder, "plan");
    assertThat(flows.schema().simpleString())
        .endsWith(
            "flow:double,unit_cost:double,freight:double,carrier:string,zip:string,most:double>");
    assertThat(lines(flows))
        .containsExactly(
            "Reno Elko truck 1.0 5.0 null null 10003 null",
            "Reno Ely rail 4.0 2.0 1.5 Union 02134 4.0",
            "Reno Ely rail 6.0 3.0 2.25 <b> 10001 null");
    assertThat(folder.summary("plan").path("kept").toString())
        .isEqualTo("{\"freight\":19.5,\"most\":16.0}");
  }

  @Test
  void offersOfOneCostAreFilledInTheOrderOfTheirValues() {
    List<String> offers =
        new ArrayList<>(
            List.of(
                "Reno,Ely,rail,2,3,0,Able",
                "Reno,Ely,rail,2,2,0,Able",
                "Reno,Ely,rail,2,9,0,Baker",
                "Reno,Ely,rail,2,9,0,Cole",
                "Reno,Ely,rail,2,9,1,"));
    Folder folder =
        new Folder(path)
            .with("demand.csv", "store,amount", "Ely,10")
            .with(
                "problem.yaml",
                LANES,
                "cost: {path: cost.csv, capacity: most, minimum: least, keep: carrier}",
                DEMAND);
    for (String out : List.of("forward", "backward")) {
      Collections.reverse(offers);
      folder
          .with("cost.csv", "plant,store,mode,cost,most,least,carrier", String.join("\n", offers))
          .solve(out);

      assertThat(lines(flows(folder, out)))
          .containsExactly(
              "Reno Ely rail 1.0 2.0 null",
              "Reno Ely rail 4.0 2.0 Baker",
              "Reno Ely rail 5.0 2.0 Able");
      assertThat(folder.count(out, "flows")).isEqualTo(3);
    }
    assertThat(TestCli.allot("verify", folder.file(), path.resolve("forward")).exit()).isZero();
    assertThat(TestCli.allot("diff", path.resolve("forward"), path.resolve("backward")).exit())
        .isZero();
    folder.solve("again", "--previous", path.resolve("forward"));
    assertThat(folder.count("again", "blocks_reused")).isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "false, 1000000, network",
    "false, 4, sifting",
    "true, 1000000, lp",
    "true, 20, decomposition"
  })
  void everyWayOfSolvingKeepsThePlanAndGivesTonightsValues(
      boolean linked, int blockCells, String method) throws IOException {
    SharedPlants plants = new SharedPlants(new Random(blockCells), linked ? 3 : 1, 5, 1.1);
    Collections.shuffle(plants.cells, new Random(1));
    Folder folder = plants.writeTo(path);
    List<String> problem = Files.readAllLines(folder.file()).subList(0, linked ? 8 : 6);
    folder.with("problem.yaml", problem).solve("plain", "--block-cells", blockCells);
    folder.with(
        "problem.yaml",
        String.join("\n", problem).replace("cost.csv", "cost.csv, keep: [co2, offer]"));

    for (int night = 0; night < 2; night++) {
      List<String> table = new ArrayList<>(List.of(SharedPlants.COST_HEADER + ",offer,co2"));
      for (int row = 0; row < plants.cells.size(); row++) {
        table.add(plants.cells.get(row) + ",#" + row + "," + (row + night) / 4.0);
      }
      folder
          .with("cost.csv", table)
          .solve("night" + night, "--block-cells", blockCells, "--previous", path.resolve("plain"));

      assertThat(folder.flows("night" + night)).isEqualTo(folder.flows("plain"));
      double sum = 0;
      List<String> labels = List.of("week", "product", "plant", "store", "mode", "offer");
      for (String line :
          Folder.rows(folder.result("night" + night).flows(), labels, "flow", "co2")) {
        String[] flow = line.split(" ", -1);
        int row = Integer.parseInt(flow[5].substring(1));
        assertThat(plants.cells.get(row))
            .startsWith(String.join(",", List.of(flow).subList(0, 5)) + ",");
        assertThat(Double.parseDouble(flow[7])).isEqualTo((row + night) / 4.0);
        sum += Double.parseDouble(flow[6]) * Double.parseDouble(flow[7]);
      }
      assertThat(folder.summary("night" + night).at("/kept/co2").asDouble())
          .isPositive()
          .isCloseTo(sum, within(1e-8));
    }
    assertThat(folder.count("night1", "blocks_" + method)).isPositive();
    assertThat(folder.count("night1", "blocks_reused") > 0 || linked).isTrue();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void typedColumnsKeepTheirTypes(boolean fromParquet) {
    SparkSession spark = TestEngine.get().session();
    Dataset<Row> costs =
        spark.sql(
            "select * from values ('Ely', 1.0, 9007199254740993, date'2027-01-04', 0.25, 2),"
                + " ('Elko', 2.0, null, null, null, null) as t(store, cost, lane, since, toll, stops)");
    if (fromParquet) {
      costs.write().parquet(path.resolve("cost").toString());
      costs = spark.read().parquet(path.resolve("cost").toString());
    }
    Result result =
        Allot.minimise(costs, List.of("store"))
            .keep(List.of("lane", "since", "toll", "stops"))
            .subjectTo(
                Constraint.exactly(
                    "demand",
                    spark.sql("select explode(array('Ely', 'Elko')) store, 4 amount"),
                    List.of("store")))
            .solve(path.resolve("plan").toString());

    assertThat(result.flows().schema().simpleString())
        .endsWith("lane:bigint,since:date,toll:double,stops:int>");
    assertThat(lines(result.flows()))
        .containsExactly(
            "Elko 4.0 2.0 null null null null", "Ely 4.0 1.0 9007199254740993 2027-01-04 0.25 2");
    assertThat(new Folder(path).summary("plan").at("/kept/stops").asDouble()).isEqualTo(8);
  }

  @Test
  void aPlanWithNoFlowsStillHasTheColumns() {
    Folder folder = lanes("freight", 0);
    folder.solve("plan");
    assertThat(flows(folder, "plan").columns()).endsWith("unit_cost", "freight");
    assertThat(Folder.rows(folder.result("plan").flows(), LANE, "freight")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "frieght | has no column 'frieght'. Did you mean 'freight'?",
        "Plant | line 2: keep names 'Plant', which is an index",
        "flow | keep names 'flow', which is the name of a column that the flows always have",
        "unit_cost | keep names 'unit_cost', which is the name of a column",
        "freight, Freight | keep names 'Freight' twice"
      })
  void aWrongColumnIsRefused(String keep, String words) {
    TestCli.Run run = lanes(keep, 1).solve("plan");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(words).doesNotContain("columns: {INDEX");
    assertThat(path.resolve("plan")).doesNotExist();
  }

  @Test
  void aQueryThatGivesOtherRowsTheSecondTimeIsRefused() {
    String costs =
        "select 'Ely' store, double(reflect('java.lang.System', 'nanoTime')) cost, 0.5 co2";
    TestCli.Run run =
        lanes("co2", 1)
            .with(
                "problem.yaml",
                "indices: [store]",
                "cost: {keep: co2, sql: \"" + costs + "\"}",
                DEMAND)
            .solve("plan");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err())
        .contains("changed during the run: read again for keep, it has no row for store=Ely");
    assertThat(path.resolve("plan")).doesNotExist();
  }

  private Folder lanes(String keep, int demand) {
    return new Folder(path)
        .with("cost.csv", "plant,store,mode,cost,freight", "Reno,Ely,rail,2,1")
        .with("demand.csv", "store,amount", "Ely," + demand)
        .with("problem.yaml", LANES, "cost: {path: cost.csv, keep: [" + keep + "]}", DEMAND);
  }

  private static Dataset<Row> flows(Folder folder, String out) {
    return TestEngine.get()
        .session()
        .read()
        .parquet(folder.result(out).flows().toArray(String[]::new));
  }

  private static List<String> lines(Dataset<Row> rows) {
    return rows.collectAsList().stream().map(row -> row.mkString(" ")).sorted().toList();
  }
}
