package dev.allot.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.allot.jobs.internal.spark.TestEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AllotTest {
  private static final String LANES = "Reno,5,2024-01-01\nWaco,2,2024-01-02 or so\n";

  @TempDir Path folder;

  private final Dataset<Row> costs =
      frame(
          "('Reno', 1, 4.0, 6), ('Reno', 2, 5.0, null), ('Waco', 1, 6.0, null), ('Waco', 2, 9.0,"
              + " null)",
          "plant, store, cost, most");
  private final Dataset<Row> supply = frame("('Reno', 12), ('Waco', 20)", "plant, amount");

  @Test
  void theManualsExample() {
    Dataset<Row> demand = frame("(1, 10), (2, 5)", "store, amount");
    String out = folder.resolve("plan [1]").toString();

    Result result =
        Allot.minimise(costs, List.of("plant", "store"))
            .subjectTo(Constraint.atMost("supply", supply, List.of("plant")))
            .subjectTo(Constraint.exactly("demand", demand, List.of("store")).penaltyUnder(100))
            .solve(out);

    assertThat(result.status()).isEqualTo("optimal");
    assertThat(result.objective()).isEqualTo(7 * 4 + 5 * 5 + 3 * 6);
    assertThat(result.flows().collectAsList().stream().map(row -> row.mkString(" ")))
        .containsExactlyInAnyOrder("Reno 1 7.0 4.0", "Reno 2 5.0 5.0", "Waco 1 3.0 6.0");
    assertThat(result.prices("supply").where("plant = 'Reno'").first().<Double>getAs("price"))
        .isEqualTo(-2);
    assertThat(result.blocks().count()).isEqualTo(1);
  }

  @Test
  void aPlanStaysNearTheLastAndIsHeldUntilItIsPublished() {
    String out = folder.resolve("plan [1]").toString();
    assertThat(night("(1, 10), (2, 5)", out).moved()).isNaN();

    Result held = night("(1, 10), (2, 12)", out);

    assertThat(held.isHeld()).isTrue();
    assertThat(held.moved()).isEqualTo(7);
    assertThat(held.objective()).isEqualTo(7 * 4 + 5 * 5 + 3 * 6 + 7 * (9 + 0.5));
    assertThat(held.toString()).contains("The volume rose from 15");
    Result published = held.publish();
    assertThat(published.isHeld()).isFalse();
    assertThat(published.flows().count()).isEqualTo(4);
    assertThatThrownBy(published::publish)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("No plan is held");
  }

  private Result night(String demand, String out) {
    return Allot.minimise(costs, List.of("plant", "store"))
        .subjectTo(Constraint.atMost("supply", supply, List.of("plant")))
        .subjectTo(Constraint.exactly("demand", frame(demand, "store, amount"), List.of("store")))
        .stayNear(out, 0.5)
        .frozen("store", List.of(1))
        .publishIfNoWarnings()
        .publishIfShortAtMost(0)
        .publishIfChangeAtMost(0.2)
        .overwrite()
        .solve(out);
  }

  /** By Spark's default, a date that text follows is an error or null; LEGACY takes it. */
  @ParameterizedTest
  @CsvSource({"true, false", "true, true", "false, true"})
  void theSessionsSettingsReachEveryTask(boolean adaptive, boolean shuffled) throws IOException {
    Path file = Files.writeString(folder.resolve("lanes.csv"), LANES);
    SparkSession session = TestEngine.get().session().newSession();
    session.conf().set("spark.sql.legacy.timeParserPolicy", "LEGACY");
    session.conf().set("spark.sql.adaptive.enabled", adaptive);
    Dataset<Row> lanes =
        session
            .read()
            .schema("plant string, cost double, since timestamp")
            .option("timestampFormat", "yyyy-MM-dd")
            .option("mode", "DROPMALFORMED")
            .csv(file.toString())
            .where("since is not null");
    Dataset<Row> all = shuffled ? lanes.repartition(2) : lanes;

    Result result =
        Allot.minimise(all, List.of("plant"))
            .subjectTo(Constraint.exactly("all", session.sql("select 1 amount"), List.of()))
            .solve(folder.resolve("plan").toString());

    assertThat(result.objective()).isEqualTo(2);
    assertThat(session.sparkContext().getLocalProperty("spark.sql.adaptive.enabled")).isNull();
  }

  @Test
  void boundsColumnsAndSensesReachTheSolver() {
    Dataset<Row> demand = frame("(1, 4), (1, 6)", "store, units");
    Result result =
        Allot.minimise(costs.withColumnRenamed("cost", "rate"), List.of("plant", "store"))
            .value("rate")
            .capacity("most")
            .wholeFlows(0)
            .subjectTo(
                Constraint.atLeast("demand", demand, List.of("store"))
                    .value("units")
                    .sumDuplicates()
                    .missing("free"))
            .solve(folder.toString());
    assertThat(result.objective()).isEqualTo(6 * 4 + 4 * 6);
  }

  @Test
  void constantBoundsOtherNamesAndAnEmptyOptionalTableReachTheSolver() {
    Dataset<Row> demand = frame("(1, 10)", "shop, amount");
    Dataset<Row> lanes = costs.where("store = 1").drop("most").withColumnRenamed("plant", "origin");
    Constraint none = Constraint.atMost("none", supply.limit(0), List.of("plant")).missing("free");
    Allot problem =
        Allot.minimise(lanes, List.of("plant", "store"))
            .column("plant", "origin")
            .subjectTo(
                Constraint.exactly("demand", demand, List.of("store")).column("store", "shop"))
            .subjectTo(none)
            .overwrite();
    assertThatThrownBy(() -> problem.solve(folder.toString()))
        .hasMessageContainingAll("none has no rows", "optional: true");
    none.optional();
    assertThat(problem.capacity(7).solve(folder.toString()).objective()).isEqualTo(7 * 4 + 3 * 6);
    assertThat(problem.minimum(4).solve(folder.toString()).objective()).isEqualTo(6 * 4 + 4 * 6);
  }

  @Test
  void infeasibilityIsAResultAndBadInputAnException() {
    Allot problem =
        Allot.maximise(costs, List.of("plant", "store"))
            .subjectTo(Constraint.atMost("supply", supply, List.of("plant")))
            .subjectTo(
                Constraint.exactly("demand", frame("(1, 40)", "store, amount"), List.of("store")));
    Result result = problem.solve(folder.resolve("short").toString());
    assertThat(result.status()).isEqualTo("infeasible");
    assertThat(result.objective()).isNaN();
    assertThat(result.conflicts("demand").count()).isEqualTo(1);
    assertThatThrownBy(result::flows).hasMessageContaining("Its status is infeasible");

    problem.subjectTo(
        Constraint.atMost("cap", frame("(1, 1), (1, 2)", "store, amount"), List.of("store")));
    assertThatThrownBy(() -> problem.solve(folder.resolve("bad").toString()))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("the DataFrame of cap")
        .hasMessageContaining("store=1");
  }

  @Test
  void weightsComeFromAColumnOrADataFrame() {
    Constraint demand = Constraint.exactly("demand", 5, List.of("store"));
    Dataset<Row> hours = frame("('Reno', 2.0)", "plant, hours");
    Constraint shifts = Constraint.atMost("shifts", 12, List.of()).weight(hours, "hours");
    Allot problem =
        Allot.minimise(
                costs.selectExpr("*", "cast(store as double) co2"), List.of("plant", "store"))
            .subjectTo(demand)
            .subjectTo(shifts)
            .overwrite();

    assertThatThrownBy(() -> problem.solve(folder.toString()))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("the DataFrame of the weight of shifts", "Waco");
    shifts.weight(hours, "hours", 0);
    assertThat(problem.solve(folder.toString()).objective())
        .isCloseTo(5 * 5 + 4 + 4 * 6, within(1e-9));
    shifts.weight("co2").penaltyOver(10);
    assertThat(problem.solve(folder.toString()).objective())
        .isCloseTo(5 * 4 + 5 * 5 + 3 * 10, within(1e-9));
  }

  @Test
  void lotsComeFromNumbersOrColumns() {
    Dataset<Row> lanes = frame("('Reno', 6, 3.0), ('Waco', 10, 1.0)", "plant, room, freight");
    Constraint trucks =
        Constraint.atMost("trucks", lanes, List.of("plant"))
            .amount(0)
            .lotsSize("room")
            .lotsCost("freight")
            .lotsLeast(5)
            .lotsMost(1);
    Allot problem =
        Allot.minimise(costs, List.of("plant", "store"))
            .subjectTo(Constraint.exactly("demand", 5, List.of("store")))
            .subjectTo(trucks);

    Result result = problem.solve(folder.toString());

    assertThat(result.objective()).isCloseTo(5 * 5 + 5 * 6 + 3 + 1, within(1e-9));
    assertThat(result.prices("trucks").collectAsList())
        .extracting(row -> row.<Double>getAs("lots"))
        .containsExactly(1.0, 1.0);
    trucks.lotsMost(1.5);
    assertThatThrownBy(() -> problem.overwrite().solve(folder.toString()))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("The constraint 'trucks': the most of lots is '1.5'");
  }

  @Test
  void aBalanceHoldsOnlyAtTheDepots() {
    Dataset<Row> lanes =
        frame(
            "('Reno', 'hub', 2.0), ('hub', 'shop', 3.0), ('Reno', 'shop', 9.0)",
            "origin, destination, cost");
    Dataset<Row> stock = frame("('hub', 4, 1)", "depot, on_hand, sold");

    Result result =
        Allot.minimise(lanes, List.of("origin", "destination"))
            .subjectTo(
                Constraint.atLeast(
                        "demand", frame("('shop')", "destination"), List.of("destination"))
                    .amount(10)
                    .missing("free"))
            .subjectTo(
                Constraint.exactly("depots", stock, List.of("site"))
                    .inflow("site", "destination")
                    .outflow("site", "origin")
                    .column("site", "depot")
                    .supply("on_hand")
                    .demand("sold")
                    .only(frame("('hub')", "site")))
            .solve(folder.toString());

    assertThat(result.objective()).isEqualTo(7 * 2 + 10 * 3);
    assertThat(result.prices("depots").collectAsList().stream().map(row -> row.mkString(" ")))
        .containsExactly("hub -3.0 -3.0 2.0");
  }

  @Test
  void makesTheChecksOfAProblemFileBeforeItWrites() {
    List<String> plant = List.of("plant");
    refuses(
        "The constraint 'c': by names 'plnt', which is no index. Did you mean 'plant'?",
        Constraint.atMost("c", supply, List.of("plnt")));
    refuses("'a/b' cannot name a folder", Constraint.atMost("a/b", supply, plant));
    refuses("amount is 'NaN'", Constraint.atMost("c", Double.NaN, plant));
    refuses("the penalty is '-1'", Constraint.atMost("c", 1, plant).penaltyOver(-1));
    refuses("the sense <= allows for free", Constraint.atMost("c", 1, plant).penaltyUnder(2));
    refuses("missing is 'fre'. Give one of", Constraint.atMost("c", 1, plant).missing("fre"));
    refuses("default is 'NaN'", Constraint.atMost("c", 1, plant).weight(supply, "w", Double.NaN));
    refuses("both inflow and outflow", Constraint.atMost("c", 1, plant).inflow("plant", "store"));
    refuses(
        "two constraints are named 'C'",
        Constraint.atMost("c", 1, plant),
        Constraint.atLeast("C", 1, plant));
    refuses("there are 0 constraints");
  }

  private void refuses(String words, Constraint... constraints) {
    Allot problem = Allot.minimise(costs, List.of("plant", "store"));
    List.of(constraints).forEach(problem::subjectTo);
    assertThatThrownBy(() -> problem.solve(folder.resolve("plan").toString()))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(words);
    assertThat(folder).isEmptyDirectory();
  }

  private static Dataset<Row> frame(String rows, String columns) {
    return TestEngine.get()
        .session()
        .sql("select * from values " + rows + " as t(" + columns + ")");
  }
}
