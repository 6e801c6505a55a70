package dev.allot.jobs.internal.command.solve;

import static dev.allot.jobs.internal.report.PageText.assertBands;
import static dev.allot.jobs.internal.report.PageText.assertRounds;
import static dev.allot.jobs.internal.report.PageText.figure;
import static dev.allot.jobs.internal.report.PageText.number;
import static dev.allot.jobs.internal.report.PageText.part;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.allot.jobs.internal.report.PageText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The page's figures, against sums of the result's own tables. */
class ReportFiguresTest {
  @TempDir Path path;

  @ParameterizedTest
  @ValueSource(ints = {20, 1_000_000})
  void shortagesCostsAndUseAreThoseOfTheTables(int blockCells) throws IOException {
    SharedPlants plants = new SharedPlants(new Random(4), 3, 5, 0.7);
    plants.demandKeys = ", penalty: {under: 40}";
    plants.costKeys += ", keep: [hours]";
    Folder folder = plants.writeTo(path);
    folder.solve("plan", "--block-cells", blockCells);
    String page = PageText.of(path.resolve("plan"));

    List<String> demand = folder.prices("plan", "demand", "week", "product", "store");
    ToDoubleFunction<String[]> missed = row -> number(row[3]) - number(row[4]);
    double lost = sum(demand, missed);
    assertThat(lost).isGreaterThan(10);
    assertThat(figure(page, "Fill rate\\|"))
        .isCloseTo(100 - 100 * lost / sum(demand, row -> number(row[3])) - 0.05, within(0.051));
    String byStore = part(page, "By store", "By week");
    sums(demand, row -> row[2], missed)
        .forEach(
            (store, amount) -> {
              if (amount > 1e-6) {
                assertThat(figure(byStore, store + "\\|[^|]+ filled\\|"))
                    .isCloseTo(amount, within(1e-3 * amount));
              } else {
                assertThat(byStore).doesNotContain(store);
              }
            });

    String parts = part(page, "Cost by part", "Use of limits");
    List<String> flows = folder.flows("plan");
    List<String> hours = folder.prices("plan", "hours", "week", "plant");
    assertThat(figure(parts, "Flows\\|[^|]+%\\|"))
        .isCloseTo(sum(flows, row -> number(row[5]) * number(row[6])), within(0.006));
    assertThat(figure(parts, "Penalties\\|[^|]+%\\|")).isCloseTo(40 * lost, within(0.006));
    assertThat(figure(parts, "hours\\|"))
        .isCloseTo(sum(hours, row -> number(row[3])), within(0.006));

    assertHeatMap(part(page, "hours, % by plant and week", "fleet, %"), hours, 1);
    assertHeatMap(
        part(page, "supply, % by plant and week", "Summed over product."),
        folder.prices("plan", "supply", "week", "product", "plant"),
        2);
    assertBands(page, sums(flows, row -> row[2] + " → " + row[3], row -> number(row[5])));
    assertThat(page.contains("by round")).isEqualTo(blockCells == 20);
    if (blockCells == 20) {
      assertRounds(page, folder.summary("plan"));
    }
  }

  /** {@code rows} start with the week, and end with the plant, target, total and price. */
  private static void assertHeatMap(String map, List<String> rows, int plant) {
    Function<String[], String> cell = row -> row[plant] + " " + row[0];
    Map<String, Double> used = sums(rows, cell, row -> number(row[plant + 2]));
    Map<String, Double> limits = sums(rows, cell, row -> number(row[plant + 1]));
    assertThat(limits)
        .hasSize(6)
        .allSatisfy(
            (key, limit) -> {
              String before = key.substring(0, 2) + (key.endsWith(" 0") ? "\\|" : "\\|\\d+\\|");
              assertThat(figure(map, before))
                  .isEqualTo(Math.floor(100 * used.get(key) / limit + 1e-6));
            });
  }

  private static double sum(List<String> rows, ToDoubleFunction<String[]> value) {
    return rows.stream().map(row -> row.split(" ", -1)).mapToDouble(value).sum();
  }

  private static Map<String, Double> sums(
      List<String> rows, Function<String[], String> key, ToDoubleFunction<String[]> value) {
    return rows.stream()
        .map(row -> row.split(" ", -1))
        .collect(Collectors.groupingBy(key, Collectors.summingDouble(value)));
  }
}
