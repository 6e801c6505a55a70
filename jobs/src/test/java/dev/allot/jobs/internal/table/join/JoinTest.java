package dev.allot.jobs.internal.table.join;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.command.solve.Folder;
import dev.allot.jobs.internal.source.TableOpener;
import dev.allot.jobs.internal.source.TestRows;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spark.TestEngine;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.spec.TableSpec;
import dev.allot.jobs.internal.table.BatchReader;
import dev.allot.jobs.internal.table.ConstraintColumns;
import dev.allot.jobs.internal.table.CostColumns;
import dev.allot.jobs.internal.table.InputSplit;
import dev.allot.jobs.internal.table.RowBatch;
import dev.allot.jobs.internal.table.Table;
import dev.allot.jobs.internal.table.WantedColumns;
import dev.allot.jobs.internal.table.label.Labels;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Opened tables, read back as lines of text, against the same join done with maps. */
class JoinTest {
  private static final String WEIGHTED = "by: [plant], amount: 9, weight: {path: hours.csv}";
  private static final String BALANCE =
      "by: [site], inflow: {site: store}, outflow: {site: plant}, ";

  @TempDir Path path;

  @ParameterizedTest
  @ValueSource(strings = {"mode", "store,plant", "plant,store,mode"})
  void eachCellGetsItsKeysWeightOrTheDefault(String key) {
    Random random = new Random(key.length());
    List<String> indices = List.of("plant", "store", "mode");
    Map<String, Integer> weights = new TreeMap<>();
    List<String> cost = new ArrayList<>(List.of("plant,store,mode,cost"));
    List<String> expected = new ArrayList<>();
    for (int row = 0; row < 3 * RowBatch.ROWS; row++) {
      List<String> labels = List.of("" + row / 700, "s" + random.nextInt(40), "m" + row / 3 % 9);
      String own =
          Stream.of(key.split(",", -1))
              .map(index -> labels.get(indices.indexOf(index)))
              .collect(Collectors.joining(","));
      int weight = Math.floorMod(own.hashCode(), 7) - 3;
      if (weight != 3) {
        weights.put(own, weight);
      }
      cost.add(String.join(",", labels) + ",1");
      expected.add(String.join(" ", labels) + " 1 " + (weight == 3 ? "0.5" : weight));
    }
    List<String> hours = new ArrayList<>(List.of(key + ",note,hours"));
    weights.forEach((own, weight) -> hours.add(own + ",x," + weight));
    Folder folder =
        problem("by: [], amount: 9, weight: {path: hours.csv, value: hours, default: 0.5}")
            .with("cost.csv", cost)
            .with("hours.csv", hours);

    assertThat(cells(folder)).isEqualTo(expected);
  }

  @Test
  void weightsStandAfterTheBoundsAndMayBeAnyColumn() {
    Folder folder =
        problem("by: [], amount: 9, weight: co2", "by: [plant], amount: 9, weight: cost")
            .with("cost.csv", "co2,plant,store,mode,cost", "-2,A,B,rail,4", ",A,B,truck,");
    assertThat(cells(folder)).containsExactly("A B rail 4 -2 4", "A B truck empty 0 0");

    Folder bounded =
        folder.with(
            "problem.yaml",
            "indices: [plant, store, mode]",
            "cost: {path: cost.csv, minimum: cost}",
            "constraints: [{name: c0, by: [], amount: 9, weight: co2}]");
    int column = CostColumns.of(bounded.problem()).weight(0);
    assertThat(column).isGreaterThan(CostColumns.MINIMUM);
    assertThat(cells(bounded).get(0).split(" ", -1)[3 + column]).isEqualTo("-2");
  }

  @Test
  void onlyFlagsEachSideOfABalanceAndFiltersItsRows() {
    Folder folder =
        problem(BALANCE + "only: {path: depots.csv}, path: stock.csv, supply: has, demand: needs")
            .with(
                "cost.csv",
                "plant,store,mode,cost",
                "A,7,rail,1",
                "7,B,rail,1",
                "7,D,rail,1",
                "A,B,rail,1")
            .with("depots.csv", "site", "7", "D", "7", "E")
            .with("stock.csv", "site,has,needs", "A,5,0", "7,5,2", "B,0,1", "D,,4", "E,3,");

    assertThat(cells(folder))
        .containsExactly("A 7 rail 1 1 0", "7 B rail 1 0 1", "7 D rail 1 1 1", "A B rail 1 0 0");
    assertThat(rows(folder)).containsExactly("7 -3", "D 4", "E -3");
  }

  @Test
  void aFixedAmountStandsBeforeTheTablesPenalties() {
    Folder folder =
        problem("by: [store], amount: 2, path: stores.csv, penalty: {under: fine}")
            .with("stores.csv", "store,fine", "B,30");

    assertThat(rows(folder)).containsExactly("B 2 30");
    assertThat(rows(problem("by: [store], amount: 2, path: stores.csv"))).containsExactly("B 2");
    assertThat(rows(problem("by: [store], amount: 2"))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{sql: \"select 'truck' mode, 3 weight union all select 'rail', 2\"}",
        "{path: renamed.csv, columns: {mode: by}}",
        "{path: parts}",
        "{path: matrix.csv, layout: matrix}",
        "{path: captioned.csv}"
      })
  void aWeightTableIsATableLikeAnyOther(String table) {
    Folder folder =
        problem("by: [], amount: 9, weight: " + table)
            .with("renamed.csv", "by;weight", "rail;2,0", "truck;3")
            .with("parts/mode=rail/a.csv", "weight", "2")
            .with("parts/mode=truck/a.csv", "weight", "3")
            .with("matrix.csv", "plant \\ mode,rail,truck", "A,2,3")
            .with("captioned.csv", "Hours a unit,2027", "", "Mode,Weight", "rail,2", "truck,3");

    assertThat(cells(folder)).containsExactly("A B rail 4 2", "A B truck 5 3", "A B air empty 0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          mode,weight;rail,2                  | hours.csv has no row for mode=truck, so the cell at cost.csv line 3 has no weight
          mode,weight;rail,2;truck,           | hours.csv line 3: weight is empty for mode=truck
          mode,weight;rail,Infinity;truck,1   | hours.csv line 2: weight is Infinity for mode=rail
          mode,weight;rail,2;truck,1;rail,2   | hours.csv line 4: a second weight for mode=rail
          mode,weight;rail,2;,1               | hours.csv line 3: mode is empty
          vehicle,weight;rail,2               | hours.csv needs a column for at least one of plant, store, mode
          mode,hours;rail,2                   | hours.csv has no column 'weight'
          mode,weight                         | hours.csv has no rows
          """)
  void aBadWeightTableIsRefused(String lines, String message) {
    Folder folder = problem(WEIGHTED).with("hours.csv", lines.split(";", -1));

    assertThatThrownBy(() -> cells(folder))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  @Test
  void anEmptyWeightInTheCostTableIsRefused() {
    Folder folder =
        problem("by: [], amount: 9, weight: co2")
            .with("cost.csv", "plant,store,mode,cost,co2", "A,B,rail,4,");

    assertThatThrownBy(() -> cells(folder))
        .hasMessageContaining("cost.csv line 2: co2 is empty for plant=A, store=B, mode=rail");
  }

  @Test
  void aTableOrAQueryPastTheLimitIsRefused() {
    Folder folder = problem(WEIGHTED).with("hours.csv", "mode,weight", "a,1", "b,1", "c,1");
    TableSpec spec = folder.problem().constraints().get(0).weight().table();
    WantedColumns columns = new WantedColumns(List.of("mode"), List.of("weight"));
    Engine engine = TestEngine.get();
    InputSplit split = ((Table.Files) TestRows.open(spec, columns)).splits().get(0);
    Table.Query query =
        (Table.Query)
            TableOpener.of(
                spec,
                engine.session().range(0, 3, 1, 3).selectExpr("id mode", "1 weight"),
                columns,
                engine);

    new LookupIndex("hours.csv", columns.labels(), true, 3).add(split, engine.hadoop());
    assertThat(CopiedSplit.allOf(query, 1, 3, engine)).hasSize(3);
    assertThatThrownBy(
            () ->
                new LookupIndex("hours.csv", columns.labels(), true, 2).add(split, engine.hadoop()))
        .hasMessageContaining("hours.csv has more than 2 rows");
    assertThatThrownBy(() -> CopiedSplit.allOf(query, 1, 2, engine))
        .hasMessageContaining("hours.csv has more than 2 rows");
  }

  @Test
  void onlyMayLeaveATableNoRowsButTheTableMustHaveSome() {
    String only = "by: [store], sense: '<=', only: {path: only.csv}, missing: free, sql: ";
    Folder folder = problem(only + "\"select 'C' store, 1 amount\"").with("only.csv", "store", "B");
    assertThat(folder.solve("out").exit()).isZero();

    assertThat(problem(only + "\"select 'C' store, 1 amount where false\"").solve("none").err())
        .contains("has no rows");
  }

  @Test
  void datesMustAgreeAcrossTheTwoSidesOfABalance() {
    Folder folder =
        problem(BALANCE + "amount: 0")
            .with("cost.csv", "plant,store,mode,cost", "2027-01-04,45355,rail,1");

    assertThatThrownBy(() -> cells(folder))
        .hasMessageContainingAll(
            "labels for store that are not read as dates", "has dates for plant");
  }

  @Test
  void lookupTablesAreRecordedAndGuardedAsInputs() {
    Folder folder =
        problem("by: [plant], amount: 9, weight: {path: in, default: 1}, only: {path: plants}")
            .with("in/hours.csv", "mode,weight", "rail,2")
            .with("plants/only.csv", "plant", "A");

    assertThat(folder.solve("in/out").err()).contains("within the input in");
    assertThat(folder.solve("plants/out").err()).contains("within the input plants");
    assertThat(folder.solve("out").exit()).isZero();
    assertThat(folder.summary("out").required("inputs").toString())
        .contains("in/hours.csv", "plants/only.csv");
  }

  private Folder problem(String... constraints) {
    List<String> lines =
        new ArrayList<>(
            List.of("indices: [plant, store, mode]", "cost: {path: cost.csv}", "constraints:"));
    for (int at = 0; at < constraints.length; at++) {
      lines.add("- {name: c%d, %s}".formatted(at, constraints[at]));
    }
    return new Folder(path)
        .with("problem.yaml", lines)
        .with("cost.csv", "plant,store,mode,cost", "A,B,rail,4", "A,B,truck,5", "A,B,air,");
  }

  private static List<String> cells(Folder folder) {
    ProblemSpec problem = folder.problem();
    return read(
        TableOpener.open(problem, TestEngine.get()).cost(), CostColumns.of(problem).openedWidth());
  }

  private static List<String> rows(Folder folder) {
    ProblemSpec problem = folder.problem();
    return read(
        TableOpener.open(problem, TestEngine.get()).constraints().get(0),
        ConstraintColumns.of(problem.constraints().get(0)).width());
  }

  private static List<String> read(Table table, int numbers) {
    List<String> lines = new ArrayList<>();
    Labels[] labels = Labels.forIndices(table.labelTypes().size());
    RowBatch batch = new RowBatch(labels.length, numbers);
    for (InputSplit split : ((Table.Files) table).splits()) {
      try (BatchReader reader = split.open(TestEngine.get().hadoop(), labels)) {
        for (int rows; (rows = reader.read(batch)) > 0; ) {
          IntStream.range(0, rows).forEach(row -> lines.add(line(batch, row, labels)));
        }
      }
    }
    return lines;
  }

  private static String line(RowBatch batch, int row, Labels[] labels) {
    return Stream.concat(
            IntStream.range(0, labels.length)
                .mapToObj(at -> labels[at].text(batch.labels[at][row])),
            Arrays.stream(batch.numbers).map(column -> RowBatch.spell(column[row])))
        .collect(Collectors.joining(" "));
  }
}
