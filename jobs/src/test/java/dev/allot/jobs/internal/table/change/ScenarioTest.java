package dev.allot.jobs.internal.table.change;

import static org.assertj.core.api.Assertions.assertThat;

import dev.allot.jobs.internal.cli.TestCli;
import dev.allot.jobs.internal.command.solve.Folder;
import dev.allot.jobs.internal.spark.TestEngine;
import dev.allot.jobs.internal.table.label.LabelType;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A scenario is the problem with its tables edited. */
class ScenarioTest {
  private static final List<String> WEEKS = List.of("2027-01-04", "2027-01-11", "2027-01-18");
  private static final List<String> PLANTS = List.of("Reno", "Waco", "O'Hare");
  private static final List<String> STORES = List.of("8", "9", "10", "11");

  /** By index: ways to select some of its labels, and the labels that each selects. */
  private static final Map<String, Map<String, List<String>>> SELECTIONS =
      Map.of(
          "week",
              Map.of(
                  "2027-01-11",
                  WEEKS.subList(1, 2),
                  "{from: 2027-01-05}",
                  WEEKS.subList(1, 3),
                  "{from: 2027-01-04, to: 2027-01-11}",
                  WEEKS.subList(0, 2)),
          "plant",
              Map.of(
                  "O'Hare",
                  PLANTS.subList(2, 3),
                  "[Waco, Reno]",
                  PLANTS.subList(0, 2),
                  "{from: P, to: S}",
                  PLANTS.subList(0, 1)),
          "store",
              Map.of(
                  "10",
                  STORES.subList(2, 3),
                  "{from: 9, to: 10}",
                  STORES.subList(1, 3),
                  "{to: 9.5}",
                  STORES.subList(0, 2)));

  @TempDir Path path;

  /** A table that the test edits for itself. */
  private record Sheet(List<String> labels, List<String> numbers, List<Map<String, String>> rows) {
    static Sheet of(
        List<String> labels, List<String> numbers, List<String> stores, DoubleSupplier values) {
      List<Map<String, String>> rows = new ArrayList<>(List.of(Map.of()));
      for (String index : labels) {
        List<Map<String, String>> longer = new ArrayList<>();
        for (String label :
            index.equals("week") ? WEEKS : index.equals("plant") ? PLANTS : stores) {
          for (Map<String, String> row : rows) {
            longer.add(new HashMap<>(row));
            longer.get(longer.size() - 1).put(index, label);
          }
        }
        rows = longer;
      }
      rows.forEach(row -> numbers.forEach(name -> row.put(name, "" + values.getAsDouble())));
      return new Sheet(labels, numbers, rows);
    }

    List<String> lines() {
      List<String> all = Stream.concat(labels.stream(), numbers.stream()).toList();
      return Stream.concat(
              Stream.of(String.join(",", all)),
              rows.stream().map(row -> String.join(",", all.stream().map(row::get).toList())))
          .toList();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, csv",
    "2, csv",
    "3, csv",
    "4, csv",
    "5, linked",
    "6, linked",
    "7, parquet",
    "8, sql",
    "9, tables",
    "10, tables"
  })
  void seededChangesGiveThePlanOfEditedTables(int seed, String source) {
    Random random = new Random(seed);
    DoubleSupplier values = () -> 4 + random.nextInt(4000) / 100.0;
    Map<String, Sheet> sheets = new LinkedHashMap<>();
    sheets.put(
        "cost",
        Sheet.of(List.of("week", "plant", "store"), List.of("cost", "most"), STORES, values));
    sheets.put("supply", Sheet.of(List.of("week", "plant"), List.of("amount"), STORES, values));
    sheets.put(
        "demand",
        Sheet.of(
            List.of("week", "store"),
            List.of("amount", "priority"),
            STORES,
            () -> 2 * values.getAsDouble()));
    sheets.put(
        "hours.weight",
        Sheet.of(List.of("store"), List.of("weight"), STORES, () -> values.getAsDouble() / 20));
    sheets.put("hours", Sheet.of(List.of("plant"), List.of("amount"), STORES, () -> 70));
    write(new Folder(path.resolve("base")), sheets, source, "amount: 70");
    Folder scenario = new Folder(path.resolve("what/if"));
    List<String> changes = new ArrayList<>(List.of("extends: ../../base/problem.yaml", "changes:"));
    List<String> names = List.copyOf(sheets.keySet());
    for (int step = 0; step < 10; step++) {
      String name = names.get(step % names.size());
      Sheet sheet = sheets.get(name);
      String in = source.equals("tables") && name.equals("cost") ? "lanes" : name;
      if (step < names.size() && sheet.labels().contains("store")) {
        Sheet more = Sheet.of(sheet.labels(), sheet.numbers(), List.of("7"), values);
        changes.add("  - " + edit(in, sheet, random, false));
        scenario.with(name + ".csv", more.lines());
        sheet.rows().addAll(more.rows());
        changes.add("  - {in: %s, append: {path: %s.csv}}".formatted(in, name));
      }
      changes.add("  - " + edit(in, sheet, random, false));
    }
    changes.add("  - " + edit("cost", sheets.get("cost"), random, true));
    scenario.with("problem.yaml", changes);
    Folder edited = write(new Folder(path.resolve("edited")), sheets, "csv", "path: hours.csv");

    assertSamePlan(scenario, edited, "--block-cells", source.equals("linked") ? 4 : 1000);
    assertThat(TestCli.allot("verify", scenario.file(), scenario.path().resolve("out")).exit())
        .isZero();
    if (source.equals("parquet")) {
      assertThat(
              Folder.table(scenario.result("out").flows(), List.of("week", "store")).labelTypes())
          .containsExactly(LabelType.DATE, LabelType.INT32);
    }
  }

  /** Makes a random change to the sheet, and spells it. */
  private static String edit(String in, Sheet sheet, Random random, boolean closes) {
    List<Map<String, String>> rows = new ArrayList<>(sheet.rows());
    StringJoiner where = new StringJoiner(", ");
    for (String index : sheet.labels()) {
      if (closes || random.nextInt(3) > 0) {
        String spelled =
            new TreeSet<>(SELECTIONS.get(index).keySet()).stream().toList().get(random.nextInt(3));
        where.add(index + ": " + spelled);
        rows.removeIf(
            row ->
                !SELECTIONS.get(index).get(spelled).contains(row.get(index))
                    && !(spelled.equals("{to: 9.5}") && row.get(index).equals("7")));
      }
    }
    if (closes) {
      sheet.rows().removeAll(rows);
      return "{in: %s, where: {%s}, close: true}".formatted(in, where);
    }
    int column = random.nextInt(sheet.numbers().size());
    int kind = random.nextInt(3);
    double operand = 0.3 + random.nextInt(20) / 8.0;
    for (Map<String, String> row : rows) {
      double old = Double.parseDouble(row.get(sheet.numbers().get(column)));
      row.put(
          sheet.numbers().get(column),
          "" + new double[] {operand, old * operand, old + operand}[kind]);
    }
    String named =
        sheet.numbers().get(column).replace("most", in.equals("cost") ? "capacity" : "most");
    return "{in: %s, %swhere: {%s}, %s: %s}"
        .formatted(
            in,
            column == 0 ? "" : "column: " + named + ", ",
            where,
            List.of("set", "times", "add").get(kind),
            operand);
  }

  private static Folder write(
      Folder folder, Map<String, Sheet> sheets, String source, String hours) {
    sheets.forEach((name, sheet) -> folder.with(name + ".csv", sheet.lines()));
    if (source.equals("parquet")) {
      TestEngine.get()
          .session()
          .read()
          .option("header", true)
          .schema("week date, plant string, store int, cost double, most double")
          .csv(folder.path() + "/cost.csv")
          .write()
          .partitionBy("plant")
          .parquet(folder.path() + "/cost");
    }
    String cost =
        switch (source) {
          case "parquet" -> "path: cost";
          case "sql", "tables" -> "sql: select * from lanes";
          default -> "path: cost.csv";
        };
    return folder.with(
        "problem.yaml",
        "indices: [week, plant, store]",
        "cost: {" + cost + ", capacity: most}",
        "tables: {lanes: {path: cost.csv}}",
        "constraints:",
        "  - {name: supply, by: [week, plant], sense: '<=', path: supply.csv}",
        "  - {name: demand, by: [week, store], path: demand.csv, penalty: {under: priority}}",
        "  - {name: hours, by: [plant], sense: '<=', weight: {path: hours.weight.csv}, "
            + hours
            + "}");
  }

  private static void assertSamePlan(Folder scenario, Folder edited, Object... options) {
    for (Folder folder : List.of(scenario, edited)) {
      TestCli.Run run = folder.solve("out", options);
      assertThat(run.exit()).as(run.err()).isZero();
    }
    assertThat(scenario.flows("out")).isNotEmpty().isEqualTo(edited.flows("out"));
    assertThat(scenario.summary("out").get("objective"))
        .isEqualTo(edited.summary("out").get("objective"));
  }

  private Folder twoWeeks(String... scenario) {
    return new Folder(path)
        .with(
            "cost.csv",
            "week,plant,store,cost,region",
            "1,Reno,A,1,west",
            "1,Waco,A,2,south",
            "2,Reno,A,1,west",
            "2,Waco,A,3,south")
        .with(
            "supply.csv",
            "week,Works,amount",
            "1,Reno,Infinity",
            "1,Waco,9",
            "2,Reno,9",
            "2,Waco,9")
        .with("demand.csv", "week,store,amount", "1,A,5", "2,A,5")
        .with(
            "base.yaml",
            "indices: [week, plant, store]",
            "cost: {path: cost.csv}",
            "tables: {unused: {path: demand.csv}}",
            "constraints:",
            "  - {name: supply, by: [week, plant], sense: '<=', path: supply.csv, columns: {plant: Works}}",
            "  - {name: demand, by: [week, store], path: demand.csv}")
        .with("problem.yaml", scenario);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {in: cost, column: capacity, where: {plant: Reno}, set: 2} | 19
      {in: cost, column: minimum, where: {week: 2, plant: Waco}, set: 1} | 12
      {in: cost, where: {region: west}, add: 10} | 25
      {in: cost, where: {cost: {to: 2}}, times: 4} | 35
      {in: supply, where: {Works: Reno}, times: 0} | 25
      {in: supply, where: {plant: Reno}, times: 0.5} | 11
      {in: demand, times: ${growth}} | 15
      """)
  void aChangeGivesTheOptimumThatIsWorkedOutByHand(String change, double optimum) {
    Folder folder = twoWeeks("extends: base.yaml", "changes:", "  - " + change);
    assertThat(folder.solve("out", "--set", "growth=1.5").err()).doesNotContain("error", "warning");
    assertThat(folder.summary("out").get("objective").asDouble()).isEqualTo(optimum);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      {in: supply, where: {plant: Rino}, set: 0} | supply.csv has none with plant=Rino. Did you mean 'Reno'?
      {in: cost, where: {week: {from: 3}}, close: true} | cost.csv has none with week from 3.
      {in: suply, set: 0} | in is 'suply', which names no table. Did you mean 'supply'?
      {in: cost, where: {plants: Reno}, set: 0} | cost.csv has no column 'plants'. Did you mean 'plant'?
      {in: cost, column: region, set: 0} | the problem reads no such number from cost.csv
      {in: cost, column: capacity, times: 2} | the cells have no capacity to change
      {in: supply, close: true} | close is for the cells of cost
      {in: supply, set: 0, add: 1} | has both set and add
      {in: supply, times: much} | times is 'much'. Give a number
      {in: supply, where: {plant: []}, set: 1} | where gives nothing for 'plant'
      {in: cost, append: {path: demand.csv}} | demand.csv has no column 'plant'
      {in: unused, set: 1} | no sql uses the table unused
      {in: demand, where: {week: 2}, add: -6} | amount is -1
      """)
  void aBadChangeIsRefusedByItsLine(String change, String message) {
    TestCli.Run run = twoWeeks("extends: base.yaml", "changes:", "  - " + change).solve("out");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("problem.yaml line 3: ", message);
    assertThat(path.resolve("out/summary.json")).doesNotExist();
  }

  @Test
  void aChainMergesItsFilesAndReusesUntouchedBlocks() {
    Folder folder =
        twoWeeks(
                "extends: sub/middle.yaml",
                "changes: [{in: cost, where: {week: 2, plant: [Reno, Wako]}, times: 2}]")
            .with(
                "sub/middle.yaml",
                "extends: ../base.yaml",
                "constraints: [{name: Demand, by: [week, store], path: demand.csv}]",
                "changes: [{in: cost, where: {week: 2}, add: 1}]")
            .with("sub/demand.csv", "week,store,amount", "1,A,5", "2,A,7");
    TestCli.allot("solve", path.resolve("sub/middle.yaml"), "--out", path.resolve("before"));

    TestCli.Run run = folder.solve("out", "--previous", path.resolve("before"));

    assertThat(folder.summary("out").get("objective").asDouble()).isEqualTo(5 + 7 * 4);
    assertThat(folder.count("out", "blocks_reused")).isEqualTo(1);
    assertThat(run.err())
        .contains(
            "problem.yaml line 2: this change meets no row of cost.csv with plant=Wako. Did you mean 'Waco'?");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{in: cost, column: capacity, where: {bread: rye, bakery: Mill}, set: 30}",
        "{in: cost, where: {bread: rye, vehicle: bike}, close: true}",
        "{in: fleet, where: {bread: rye}, set: 110}"
      })
  void aChangeToOneBlockLeavesTheOtherToBeReused(String change) {
    Path bakery = Path.of("../examples/bakery/problem.yaml").toAbsolutePath();
    String fleet =
        change.contains("fleet")
            ? "constraints: [{name: fleet, by: [bread, vehicle], sense: '<=', amount: 900}]"
            : "";
    Folder folder =
        new Folder(path)
            .with("base.yaml", "extends: " + bakery, fleet)
            .with("problem.yaml", "extends: base.yaml", "changes: [" + change + "]");
    TestCli.allot("solve", path.resolve("base.yaml"), "--out", path.resolve("before"));

    folder.solve("out", "--previous", path.resolve("before"));

    assertThat(folder.count("out", "blocks_reused")).isEqualTo(1);
    assertThat(folder.summary("out").get("objective").asDouble()).isGreaterThan(580.25);
    assertThat(TestCli.allot("verify", folder.file(), path.resolve("out")).exit()).isZero();
  }

  @Test
  void aCircleAndAMissingFileAreRefused() {
    Folder folder = twoWeeks("extends: other.yaml");
    assertThat(folder.solve("out").err())
        .contains("problem.yaml line 1: The problem file other.yaml does not exist");
    assertThat(folder.with("other.yaml", "extends: problem.yaml").solve("out").err())
        .contains(
            "other.yaml line 1: extends goes in a circle",
            "problem.yaml, other.yaml, problem.yaml");
  }

  @Test
  void keptColumnsFollowChangedAndAppendedRows() {
    Folder folder =
        twoWeeks(
                "extends: base.yaml",
                "cost: {path: cost.csv, keep: [region]}",
                "changes:",
                "  - {in: cost, append: {path: more.csv}}",
                "  - {in: cost, where: {week: 1}, times: 3}",
                "  - {in: cost, column: capacity, set: 9}")
            .with("more.csv", "week,plant,store,cost,region", "2,Waco,A,0.5,rail");
    folder.solve("out");
    assertThat(Folder.rows(folder.result("out").flows(), List.of("week", "region"), "unit_cost"))
        .containsExactly("1 west 3", "2 rail 0.5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    path: cost.csv | cost | 1.50
    path: cost.csv, keep: [toll] | cost | 1.50
    path: cost.csv, keep: [toll] | cost | 1,50
    path: cost, keep: [toll] | cost | 1.50
    sql: select * from lanes, keep: [toll] | lanes | 1.50
    """)
  void aNumberOutsideTheIndicesIsMetByItsValue(String cost, String in, String toll) {
    Folder folder =
        twoWeeks(
                "extends: base.yaml",
                "cost: {" + cost + "}",
                "tables: {lanes: {path: cost.csv, text: [toll]}}",
                "changes: [{in: " + in + ", where: {toll: [1.5, 2]}, add: 10}]")
            .with(
                "cost.csv",
                "week;plant;store;cost;toll",
                "1;Reno;A;1;" + toll,
                "1;Waco;A;20;3",
                "2;Reno;A;1;2",
                "2;Waco;A;3;4");
    if (cost.startsWith("path: cost,")) {
      TestEngine.get()
          .session()
          .read()
          .options(Map.of("header", "true", "sep", ";"))
          .schema("week int, plant string, store string, cost double, toll float")
          .csv(path + "/cost.csv")
          .write()
          .parquet(path + "/cost");
    }
    assertThat(folder.solve("out").err()).doesNotContain("error", "warning");
    assertThat(folder.flows("out")).containsExactly("1 Reno A 5 11", "2 Waco A 5 3");
  }

  @Test
  void aMatrixIsChangedByItsLabels() {
    Folder folder =
        new Folder(path)
            .with("cost.csv", "plant,A,B", "Reno,1,2", "Waco,4,7")
            .with(
                "problem.yaml",
                "indices: [plant, store]",
                "cost: {path: cost.csv, layout: matrix, capacity: 3}",
                "constraints: [{name: demand, by: [store], amount: 2}]",
                "changes: [{in: demand, times: 2}, {in: cost, column: capacity, where: {store: B, plant: Reno}, add: -2}]");
    folder.solve("out");
    assertThat(folder.flows("out"))
        .containsExactly("Reno A 3 1", "Reno B 1 2", "Waco A 1 4", "Waco B 3 7");
  }

  @Test
  void aGiantsFormulaIsChangedAsItsRowsAre() {
    List<Folder> folders = new ArrayList<>();
    for (String hint : List.of("broadcast(s)", "coalesce(1)")) {
      folders.add(
          new Folder(path.resolve("" + folders.size()))
              .with(
                  "problem.yaml",
                  "indices: [plant, store]",
                  "cost:",
                  "  sql: select /*+ "
                      + hint
                      + " */ p.id plant, s.id store, sqrt(abs(sin(p.id) - cos(s.id))) cost from range(20) p cross join range(90) s",
                  "constraints:",
                  "  - {name: supply, by: [plant], sense: '<=', amount: 6}",
                  "  - {name: demand, by: [store], amount: 1}",
                  "changes:",
                  "  - {in: cost, where: {plant: {to: 9}, store: {from: 30}}, times: 1.7}",
                  "  - {in: cost, where: {store: {to: 40}}, add: 0.3}",
                  "  - {in: cost, where: {plant: 19, store: [5, 6]}, set: 0.01}",
                  "  - {in: cost, where: {plant: 3}, close: true}",
                  "  - {in: cost, where: {store: 7}, close: true}"));
    }
    assertSamePlan(folders.get(0), folders.get(1), "--block-cells", 100);
    assertThat(folders.get(0).flows("out"))
        .contains("19 5 1 0.01")
        .noneMatch(flow -> flow.startsWith("3 "))
        .hasSize(89);
  }
}
