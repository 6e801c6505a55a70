package dev.allot.jobs.internal.command.why;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.linesOf;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.allot.jobs.Allot;
import dev.allot.jobs.Constraint;
import dev.allot.jobs.internal.cli.TestCli;
import dev.allot.jobs.internal.command.solve.Folder;
import dev.allot.jobs.internal.spark.TestEngine;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What why says is held to solving again, with a scenario that makes the change. */
class WhyTest {
  private static final double STEP = 0.01;
  private static final Path EXAMPLES = Path.of("../examples").toAbsolutePath();

  @TempDir Path path;
  private int solves;

  /**
   * Two plants, two depots and three stores, with too little for all, and numbers that tie nowhere.
   */
  private Folder network(int seed, String extra) {
    Random random = new Random(seed);
    double sign = extra.equals("max") ? -1 : 1;
    List<String> lanes = new ArrayList<>(List.of("origin,destination,mode,cost,most,co2"));
    for (String origin : List.of("P1", "P2", "D1", "D2")) {
      for (String destination :
          origin.startsWith("P") ? List.of("D1", "D2") : List.of("S1", "S2", "S3")) {
        for (String mode : List.of("rail", "road")) {
          lanes.add(
              String.join(
                  ",",
                  origin,
                  destination,
                  mode,
                  "" + sign * random.nextDouble(1, 9),
                  "" + random.nextDouble(4, 12),
                  "" + random.nextDouble(1, 3)));
        }
      }
    }
    Folder folder =
        new Folder(path)
            .with("lanes.csv", lanes)
            .with(
                "plants.csv",
                "origin,amount",
                "P1," + random.nextDouble(20, 25),
                "P2," + random.nextDouble(20, 25))
            .with(
                "stores.csv",
                "destination,amount",
                "S1," + random.nextDouble(18, 22),
                "S2," + random.nextDouble(18, 22),
                "S3," + random.nextDouble(18, 22))
            .with("depots.csv", "site", "D1", "D2")
            .with(
                "problem.yaml",
                "indices: [origin, destination, mode]",
                "objective: " + (sign < 0 ? "max" : "min"),
                "cost: {path: lanes.csv, capacity: most}",
                "constraints:",
                "  - {name: supply, by: [origin], sense: '<=', path: plants.csv, missing: free}",
                "  - {name: demand, by: [destination], path: stores.csv, missing: free, penalty: {under: 50}}",
                "  - {name: depots, by: [site], inflow: {site: destination}, outflow: {site: origin}, only: {path: depots.csv}, amount: 0}",
                extra.equals("carbon")
                    ? "  - {name: carbon, by: [], sense: '<=', weight: co2, amount: 140.7}"
                    : "");
    if (extra.equals("near")) {
      objective(folder, "{in: cost, where: {mode: rail}, times: 3}");
      folder
          .with("base.yaml", read(folder.file()))
          .with("problem.yaml", "extends: base.yaml", "stay_near: {result: again1, penalty: 0.37}");
    }
    assertThat(folder.solve("out").exit()).isZero();
    return folder;
  }

  @ParameterizedTest
  @CsvSource({"1, plain", "2, max", "3, carbon", "4, near"})
  void alternativesAndLimitsAreWhatSolvingAgainFinds(int seed, String extra) throws IOException {
    Folder folder = network(seed, extra);
    double sign = extra.equals("max") ? -1 : 1;
    double base = sign * folder.summary("out").get("objective").asDouble();
    JsonNode rows = json(folder, "destination=S1", "destination=S2", "destination=S3").get("rows");
    int limits = 0;
    List<JsonNode> alternatives = new ArrayList<>();
    for (JsonNode row : rows) {
      for (JsonNode alternative : row.get("alternatives")) {
        alternatives.add(alternative);
        assertThat(alternative.findValues("share").stream().mapToDouble(JsonNode::asDouble).sum())
            .isCloseTo(alternative.get("dearer").asDouble(), within(1e-7));
      }
    }
    for (JsonNode alternative :
        List.of(alternatives.get(0), alternatives.get(alternatives.size() - 1))) {
      String change = "{in: cost, where: " + alternative.get("cell") + ", add: %s}";
      double dearer = alternative.get("dearer").asDouble();
      assertThat(sign * objective(folder, change.formatted(-sign * (dearer - STEP))))
          .isCloseTo(base, within(1e-7));
      assertThat(sign * objective(folder, change.formatted(-sign * (dearer + STEP))))
          .isLessThan(base - 1e-5);
    }
    for (JsonNode limit : rows.get(0).get("limits")) {
      if (limits < 3 && !limit.path("constraint").asText().equals("stay_near")) {
        String rowsOfIt =
            limit.has("cell")
                ? "cost, column: capacity, where: " + limit.get("cell")
                : limit.get("constraint") + ", where: " + limit.get("key");
        double gain =
            base - sign * objective(folder, "{in: %s, add: %s}".formatted(rowsOfIt, STEP));
        double worth = STEP * limit.get("worth").asDouble();
        // A flow that stays as it was leaves the prices open, and so the worth only a bound.
        assertThat(gain).isBetween(extra.equals("near") ? 1e-5 : worth - 1e-7, worth + 1e-7);
        limits++;
      }
    }
    assertThat(limits).isPositive();
  }

  @Test
  void aShortageIsTracedThroughDepotsToThePlantThatCausesIt() throws IOException {
    Folder folder =
        new Folder(path)
            .with(
                "lanes.csv",
                "origin,destination,sent,arrives,cost,most",
                "Reno,hub,1,1,2,",
                "hub,hub,1,2,1,",
                "hub,shop,2,2,3,",
                "Waco,shop,2,2,9,4",
                "Erie,shop,2,2,1,",
                "Nome,shop,2,2,99,")
            .with("plants.csv", "origin,amount", "Reno,10", "Waco,50", "Nome,0", "hub,Infinity")
            .with("shops.csv", "destination,arrives,amount", "shop,2,30")
            .with("hubs.csv", "site", "hub")
            .with("stock.csv", "site,week,held", "hub,2,5")
            .with(
                "problem.yaml",
                "indices: [origin, destination, sent, arrives]",
                "cost: {path: lanes.csv, capacity: most}",
                "constraints:",
                "  - {name: supply, by: [origin], sense: '<=', path: plants.csv}",
                "  - {name: demand, by: [destination, arrives], path: shops.csv, missing: free, penalty: {under: 20}}",
                "  - {name: depots, by: [site, week], inflow: {site: destination, week: arrives}, outflow: {site: origin, week: sent}, only: {path: hubs.csv}, path: stock.csv, supply: held}");
    folder.solve("out");

    assertThat(why(folder, "destination=shop").out())
        .contains(
            "demand for destination=shop, arrives=2 has 19 of 30: it is 11 short, at a penalty of 20 a unit.",
            "origin=Waco, sent=2 carries its capacity, 4. One more saves at most 11.",
            "depots for site=hub, week=2 has only 5 of its own. One more saves at most 17.",
            "supply has no row for origin=Erie.",
            "supply for origin=Reno is full (10 of 10), on the way through site=hub, week=1, then site=hub, week=2. One more saves at most 14.");
    assertThat(json(folder, "destination=shop").at("/rows/0/limits")).hasSize(4);
    assertThat(why(folder, "site=hub", "week=1").out())
        .contains(
            "passes on all that it gets. To leave one more unit there costs at least 16.",
            "10 in by origin=Reno",
            "10 out by origin=hub");
  }

  @Test
  void theManualQuotesWhatWhySays() throws IOException {
    Folder shortage = example("shortage");
    Folder bakery = example("bakery");
    assertThat(Path.of("../docs/why.md"))
        .content()
        .contains(
            why(shortage, "customer=outlet").out(), why(bakery, "bread=rye", "shop=Market").out());
    assertThat(
            json(bakery, "bread=rye", "shop=Market", "bakery=Harbour")
                .at("/rows/0/alternatives")
                .findValuesAsText("vehicle"))
        .as("the offer that was collapsed")
        .hasSize(1)
        .doesNotContain("bike");
    JsonNode broad = json(bakery, "vehicle=bike");
    assertThat(broad.get("rows")).hasSize(AskedRows.MOST);
    assertThat(broad.get("matching_rows").asInt())
        .isEqualTo(bakery.prices("out", "orders", "bread", "shop").size());
  }

  @Test
  void slipsAndOtherTablesAreRefused() throws IOException {
    Folder folder = example("shortage");
    assertRefused(
        why(folder, "customer=outlte"),
        "No row or cell has the customer 'outlte'. Did you mean 'outlet'?");
    assertRefused(why(folder, "customer=outlet", "plant=north"), "Did you mean 'North'?");
    assertRefused(
        why(folder, "custmer=outlet"),
        "'custmer' is no index of the problem. Did you mean 'customer'?");
    assertRefused(why(folder, "outlet"), "'outlet' is no INDEX=LABEL");
    assertRefused(
        TestCli.allot(
            "why",
            folder.path().resolve("south-down.yaml"),
            folder.path().resolve("out"),
            "plant=North"),
        "is the result of another problem");
    folder.with("supply.csv", "plant,amount", "North,600", "South,40");
    assertRefused(why(folder, "customer=outlet"), "supply.csv is not the table that the run in");
  }

  @Test
  void amongEqualitiesNoRowIsSaidToHaveAWorthOfItsOwn() {
    Folder folder =
        new Folder(path)
            .with("cost.csv", "plant,store,cost", "A,x,1", "A,y,5", "B,x,4", "B,y,2")
            .with(
                "problem.yaml",
                "indices: [plant, store]",
                "cost: {path: cost.csv}",
                "constraints: [{name: supply, by: [plant], amount: 1}, {name: demand, by: [store], amount: 1}]");
    folder.solve("out");
    assertThat(why(folder, "store=x", "store=y").out())
        .contains("gets all of its 1.")
        .doesNotContain("One more");
  }

  @Test
  void withNoPricesOnlyCostsAndFullLimitsAreTold() throws IOException {
    Folder folder = example("single-sourcing");
    JsonNode answer = json(folder, "store=airport");
    assertThat(answer.findValues("dearer")).isNotEmpty().allMatch(JsonNode::isNull);
    assertThat(answer.get("notes").toString()).contains("has no prices");
    assertThat(why(folder, "store=airport").out())
        .contains("room for depot=West has too little room (it uses 50 of 90)");
  }

  @Test
  void aResultOfTheFirstReleaseIsVerifiedFirst() throws IOException {
    Folder folder = copy(Path.of("src/test/resources/format-1"));
    Function<String, TestCli.Run> why =
        demand ->
            TestCli.allot(
                "why",
                folder.file(),
                folder.path().resolve("result"),
                "store=x",
                "--set",
                "demand=" + demand);
    assertThat(why.apply("demand").out())
        .contains("It is served by", "it was verified against them first");
    assertRefused(why.apply("more-demand"), "These are not the tables that the run in");
  }

  @Test
  void aCostRulesCellsAreThoseOfItsRows() throws IOException {
    List<JsonNode> answers = new ArrayList<>();
    for (String hint : List.of("broadcast(s)", "coalesce(1)")) {
      Folder folder =
          new Folder(path.resolve("" + answers.size()))
              .with(
                  "problem.yaml",
                  "indices: [plant, store]",
                  "cost:",
                  "  sql: select /*+ "
                      + hint
                      + " */ p.id plant, s.id store, sqrt(abs(sin(p.id) - cos(s.id))) cost from range(8) p cross join range(30) s",
                  "constraints: [{name: supply, by: [plant], sense: '<=', amount: 4.3}, {name: demand, by: [store], amount: 1}]");
      folder.solve("out");
      answers.add(json(folder, "store=7", "store=9"));
    }
    assertThat(answers.get(0)).isEqualTo(answers.get(1));
    assertThat(answers.get(0).findValues("dearer")).hasSize(10);
  }

  @Test
  void theJavaApiExplainsDataFrames() {
    SparkSession session = TestEngine.get().session();
    Allot problem =
        Allot.minimise(
                session.sql(
                    "select * from values ('Reno', 7, 1), ('Waco', 7, 4) as t(plant, store, cost)"),
                List.of("plant", "store"))
            .subjectTo(
                Constraint.exactly(
                    "demand", session.sql("select 7 store, 5 amount"), List.of("store")));
    String out = path.resolve("out").toString();
    problem.solve(out);
    assertThat(problem.why(out, Map.of("store", 7, "plant", List.of("Waco"))).toString())
        .contains("plant=Waco, at a cost of 4, is 3 dearer");
  }

  private double objective(Folder folder, String change) {
    String out = "again" + ++solves;
    folder.with("what-if.yaml", "extends: problem.yaml", "changes: [" + change + "]");
    TestCli.Run run =
        TestCli.allot("solve", path.resolve("what-if.yaml"), "--out", path.resolve(out));
    assertThat(run.exit()).as(run.err()).isZero();
    return folder.summary(out).get("objective").asDouble();
  }

  private Folder example(String name) throws IOException {
    Folder folder = copy(EXAMPLES.resolve(name));
    folder.solve("out");
    return folder;
  }

  private Folder copy(Path from) throws IOException {
    Path to = path.resolve(from.getFileName());
    FileUtils.copyDirectory(from.toFile(), to.toFile());
    return new Folder(to);
  }

  private static List<String> read(Path file) {
    return linesOf(file.toFile());
  }

  private static TestCli.Run why(Folder folder, String... labels) {
    return TestCli.allot(
        Stream.concat(
                Stream.of("why", folder.file(), folder.path().resolve("out")), Stream.of(labels))
            .toArray());
  }

  private static JsonNode json(Folder folder, String... labels) throws IOException {
    TestCli.Run run =
        why(folder, Stream.concat(Stream.of(labels), Stream.of("--json")).toArray(String[]::new));
    assertThat(run.exit()).as(run.err()).isZero();
    return new ObjectMapper().readTree(run.out());
  }

  private static void assertRefused(TestCli.Run run, String message) {
    assertThat(run.err()).contains(message);
    assertThat(run.exit()).isEqualTo(2);
  }
}
