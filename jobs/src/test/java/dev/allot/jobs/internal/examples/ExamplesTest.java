package dev.allot.jobs.internal.examples;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.cli.TestCli;
import dev.allot.jobs.internal.report.PageText;
import dev.allot.jobs.internal.verify.HandMadeResults;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs every example, and holds docs/recipes.md to the results. */
class ExamplesTest {
  private static final Path EXAMPLES = Path.of("../examples");

  /** The first two are from HiGHS on the unreduced problem. The others can be followed by hand. */
  private static final Map<String, Double> OPTIMA =
      Map.ofEntries(
          entry("bakery", 580.25),
          entry("national", 32_224_444.5977),
          entry("shortage", 50 * 4 + 10 * 3 + 20 * 4 + 20 * 2 + 25 * 10.0),
          entry("fair-share", 48 + 32 * 2 + 20 * 4 + (8 + 12) * 100 + 50 * 10.0),
          entry("depots", 50 * (2 + 1) + 20 * (3 + 4) + 40 * (3 + 2.0)),
          entry("stock", 100 * 10 + 100 * 11 + 50 * 14 + 60 * 12 + 1.5 * (60 + 90 + 30)),
          entry("storage", 50 * 10 + 20 * 14 + 20 + 50 * 10 + 10.0),
          entry("plant-hours", 40 * 10 + 20 * 30 + 10 * 39.0),
          entry("carbon", 50 * 5 + 50 * 8 + 50 * 8.0),
          entry("rail-share", 90 * 5 + 10 * 8 + 50 * 8.0),
          entry("whole-trucks", 20 * 11 + 5 * 10 + 2 * 200 + 8 * 10 + 4 * 14 + 100.0),
          entry("fixed-charge", 50 * 4 + 30 * 2 + 120.0),
          entry("least-order", 30 * 3 + 20 * 4.0),
          entry("single-sourcing", 120 + 60 + 175.0),
          entry("assignment", 12 + 11 + 22.0));

  private static final Set<String> SEARCHED =
      Set.of("whole-trucks", "fixed-charge", "least-order", "single-sourcing");

  @TempDir static Path plans;
  private static String recipes;

  @BeforeAll
  static void solveAll() throws IOException {
    recipes = Files.readString(Path.of("../docs/recipes.md"));
    for (String name : OPTIMA.keySet()) {
      TestCli.Run run = TestCli.allot("solve", problem(name), "--out", plans.resolve(name));
      assertThat(run.exit()).as(run.out() + run.err()).isZero();
      assertThat(HandMadeResults.summary(plans.resolve(name)).path("warnings")).as(name).isEmpty();
    }
  }

  private static Path problem(String name) {
    return EXAMPLES.resolve(name).resolve("problem.yaml");
  }

  @Test
  void everyExampleHasItsQuotedOptimumAndAProof() throws IOException {
    try (Stream<Path> folders = Files.list(EXAMPLES)) {
      assertThat(
              folders
                  .map(folder -> folder.getFileName().toString())
                  .filter(name -> Files.exists(problem(name)) && !name.equals("nightly")))
          .containsExactlyInAnyOrderElementsOf(OPTIMA.keySet());
    }
    for (String name : OPTIMA.keySet()) {
      assertThat(HandMadeResults.summary(plans.resolve(name)).path("objective").asDouble())
          .isCloseTo(OPTIMA.get(name), withinPercentage(1e-8));
      assertThat(recipes)
          .containsPattern(
              "\\| `" + name + "` \\|.*\\| " + Words.number(OPTIMA.get(name)) + " \\|");
      assertThat(TestCli.allot("verify", problem(name), plans.resolve(name)).out())
          .contains(SEARCHED.contains(name) ? "feasible" : "prove it optimal");
    }
  }

  @Test
  void theRecipesTablesAreThoseOfTheResults() throws IOException {
    assertQuoted("shortage/prices/demand", "customer", "", "target", "total");
    assertQuoted("fair-share/prices/orders", "store", "target", "total");
    assertQuoted("depots/flows", "origin", "destination", "flow");
    assertQuoted("stock/prices/stock", "week", "", "", "", "", "price");
    assertQuoted("plant-hours/flows", "product", "plant", "flow");
    assertQuoted("whole-trucks/prices/trucks", "plant", "store", "total", "lots");
    assertQuoted("fixed-charge/prices/open", "depot", "total", "lots");
    assertQuoted("least-order/flows", "supplier", "flow", "unit_cost");
    assertQuoted("single-sourcing/flows", "depot", "store", "unit_cost");
    assertQuoted("assignment/flows", "truck", "route", "unit_cost");
    assertThat(HandMadeResults.summary(plans.resolve("shortage")).path("penalties").asDouble())
        .isEqualTo(250);
  }

  @ParameterizedTest
  @CsvSource({
    "depots/prices/handling, -4",
    "storage/prices/storage, -1.5",
    "storage/prices/safety, 2.5",
    "plant-hours/prices/hours, -3",
    "carbon/prices/carbon, -0.5"
  })
  void theRecipesPricesAreThoseOfTheResults(String table, double price) throws IOException {
    assertThat(HandMadeResults.read(plans.resolve(table)))
        .anySatisfy(row -> assertThat((double) row.get("price")).isCloseTo(price, within(1e-9)));
  }

  @Test
  void theNationalReportHasDepotsBetweenPlantsAndStores() throws IOException {
    String page = PageText.of(plans.resolve("national"));
    List<String> labels = List.of("origin", "destination");
    Map<String, Double> inbound = new HashMap<>();
    double stock = 0;
    for (Map<String, Object> flow : HandMadeResults.read(plans.resolve("national/flows"))) {
      List<String> route = labels.stream().map(label -> String.valueOf(flow.get(label))).toList();
      if (route.get(0).endsWith(" plant")) {
        inbound.merge(String.join(" → ", route), (double) flow.get("flow"), Double::sum);
      }
      stock += route.get(0).equals(route.get(1)) ? (double) flow.get("flow") : 0;
    }

    PageText.assertBands(page, inbound);
    assertThat(PageText.figure(page, "A flow of ")).isCloseTo(stock, within(0.1));
    Matcher outbound =
        Pattern.compile(" depot → [^|]+: " + PageText.NUMBER)
            .matcher(PageText.part(page, "Where goods go", "|through|"));
    assertThat(outbound.results().mapToDouble(band -> PageText.number(band.group(1))).sum())
        .isCloseTo(inbound.values().stream().mapToDouble(flow -> flow).sum(), within(2.0));
    assertThat(PageText.part(page, "In the objective", "Other kept columns"))
        .contains("making", "freight")
        .doesNotContain("co2");
    PageText.assertRounds(page, HandMadeResults.summary(plans.resolve("national")));
  }

  @Test
  void theReportOfLotsHasTheirCostAndGoesFromPlantsToStores() throws IOException {
    assertThat(PageText.of(plans.resolve("whole-trucks")))
        .contains(
            "Flows|44.8%|406.00|Lots of trucks|55.2%|500.00",
            "|trucks|3|2|500.00|", "works → town: 25");
  }

  @Test
  void theManualQuotesWhatExplainSays() throws IOException {
    assertThat(recipes).contains(opening("national"));
    assertThat(Path.of("../docs/commands.md")).content().contains(opening("bakery"));
  }

  @Test
  void theNightsGoAsTheirRecipeSays() {
    assertThat(night("2031-03-01", "none").out()).contains("430 (min)");

    TestCli.Run second = night("2031-03-02", plans.resolve("2031-03-01"));
    assertThat(second.exit()).isZero();
    String figures =
        second
            .out()
            .substring(second.out().indexOf("  Objective"), second.out().indexOf("  Blocks"));
    assertThat(recipes).contains(figures);

    TestCli.Run third = night("2031-03-03", plans.resolve("2031-03-02"));
    assertThat(third.exit()).isEqualTo(5);
    assertThat(third.out()).contains("The volume fell from 160", "to 64 (60%)");
  }

  private static TestCli.Run night(String date, Object last) {
    return TestCli.allot(
        "solve",
        problem("nightly"),
        "--set=date=" + date,
        "--set=last_night=" + last,
        "--out",
        plans.resolve(date));
  }

  /** Before balances, a depot had a lane to itself and stock was a pair of weeks. */
  @ParameterizedTest
  @CsvSource({"depots, 490", "stock, 4010"})
  void theRecipesOfTheFirstReleaseKeepTheirOptima(String name, double optimum) throws IOException {
    Path out = plans.resolve("released-" + name);
    TestCli.allot(
        "solve", "src/test/resources/released-examples/" + name + "/problem.yaml", "--out", out);
    assertThat(HandMadeResults.summary(out).path("objective").asDouble()).isEqualTo(optimum);
  }

  private static String opening(String name) {
    String text = TestCli.allot("explain", problem(name)).out();
    return text.substring(0, text.indexOf("\n\n"));
  }

  @Test
  void theRecipesQuoteTheExamplesFiles() throws IOException {
    StringBuilder files = new StringBuilder(Files.readString(EXAMPLES.resolve("stock/lanes.csv")));
    files.append(Files.readString(problem("nightly")));
    for (String name : OPTIMA.keySet()) {
      files.append(Files.readString(problem(name)));
    }
    List<String> quotes =
        Pattern.compile("(?s)```(?:yaml|csv)\n(.*?)```")
            .matcher(recipes)
            .results()
            .map(quote -> quote.group(1))
            .toList();
    assertThat(files).contains(quotes);
  }

  /** Each row starts a line of a Markdown table; an empty name stands for any entry. */
  private static void assertQuoted(String table, String... columns) throws IOException {
    List<Map<String, Object>> rows = HandMadeResults.read(plans.resolve(table));
    assertThat(rows).isNotEmpty();
    for (Map<String, Object> row : rows) {
      assertThat(recipes)
          .containsPattern(
              Stream.of(columns)
                  .map(row::get)
                  .map(value -> value instanceof Double number ? Words.number(number) : value)
                  .map(value -> value == null ? "[^|]+" : Pattern.quote(value.toString()))
                  .collect(Collectors.joining(" \\| ", "\n\\| ", " \\|")));
    }
  }
}
