package dev.allot.jobs.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.allot.jobs.internal.format.ResultLayout;
import dev.allot.jobs.internal.format.SolvedBlock;
import dev.allot.jobs.internal.format.summary.Highlight;
import dev.allot.jobs.internal.format.summary.Highlights;
import dev.allot.jobs.internal.format.summary.WriteResult;
import dev.allot.jobs.internal.sink.Samples;
import dev.allot.jobs.internal.sink.Samples.Lane;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportPageTest {
  @TempDir Path root;

  @Test
  void pricesAreToldInWordsWithTheUsersSign() {
    assertThat(words(Samples.LAYOUT, new Lane("Reno", "S1", 5, 32)))
        .containsSubsequence(
            "One more unit at w1 · Reno saves at most 3.20",
            "One more unit at w1 · S1 costs at least 32.00")
        .contains("demand: 1 short, in 1 row");
    assertThat(
            words(
                Samples.layout(Samples.problem(true, "file:/cost")),
                new Lane("Reno", "S1", 5, -32)))
        .contains(
            "at w1 · Reno gains at most 3.20", "at w1 · S1 loses at least 32.00", "Gain by index");
  }

  @Test
  void aUnitCostKeepsItsDigits() {
    assertThat(words(Samples.LAYOUT, new Lane("Reno", "S1", 5, 7.125))).contains("RenoS157.125");
  }

  @Test
  void highlightsOfManyTasksEqualThoseOfAllTheRows() {
    Random random = new Random(3);
    List<Lane> all = new ArrayList<>();
    WriteResult merged = WriteResult.empty();
    for (int week = 0; week < 12; week++) {
      Lane[] lanes =
          IntStream.range(0, 200)
              .mapToObj(
                  store ->
                      new Lane(
                          "P" + random.nextInt(5),
                          "S" + store,
                          1 + random.nextInt(9999),
                          random.nextInt(999)))
              .toArray(Lane[]::new);
      all.addAll(List.of(lanes));
      Samples task = new Samples();
      merged.merge(task.write(root, Samples.LAYOUT, List.of(task.optimal("w" + week, lanes))));
    }
    Highlights highlights = merged.highlights();

    assertThat(highlights.flows().kept().stream().map(Highlight::score))
        .isEqualTo(
            all.stream().map(Lane::flow).sorted(Comparator.reverseOrder()).limit(30).toList());
    assertThat(highlights.constraint(1).binding().kept().stream().map(Highlight::score))
        .isEqualTo(
            all.stream().map(Lane::unitCost).sorted(Comparator.reverseOrder()).limit(8).toList());
    assertThat(highlights.constraint(1).binding().count())
        .isEqualTo(all.stream().filter(lane -> lane.unitCost() > 0).count());
    assertThat(highlights.constraint(1).under().sum()).isEqualTo(all.size());
    assertThat(highlights.constraint(0).under().count()).isZero();
    assertThat(highlights.costs(1).all())
        .hasSize(5)
        .allSatisfy(
            plant ->
                assertThat(plant.second())
                    .isEqualTo(
                        all.stream()
                            .filter(lane -> plant.labels().contains(lane.plant()))
                            .mapToDouble(lane -> lane.flow() * lane.unitCost())
                            .sum()));
  }

  @Test
  void thePageStaysSmallAndSaysWhatItCannotSum() {
    WriteResult merged = WriteResult.empty();
    for (int first = 0; first < 15_000; first += 5000) {
      Samples task = new Samples();
      List<SolvedBlock> blocks =
          IntStream.range(first, first + 5000)
              .mapToObj(at -> task.optimal("w" + at, new Lane("x".repeat(500), "S" + at, 1, at)))
              .toList();
      merged.merge(task.write(root, Samples.LAYOUT, blocks));
    }
    String page = ReportPage.of(new RunOutcome(Samples.LAYOUT, merged, Samples.NO_NOTES, false));

    assertThat(page)
        .hasSizeLessThan(60_000)
        .contains(
            "too many labels to sum on this page. allot show DIR flows --by store",
            "too many routes",
            "The 8 largest of 15,000 labels.");
    assertThat(merged.highlights().costs(0).all()).isEmpty();
    assertThat(merged.highlights().dearest(0).kept().get(0).labels()).containsExactly("w14999");
  }

  /** Every flow and price ties with many others, and no cost is a whole number of cents. */
  @Test
  void thePageIsTheSameHoweverTheBlocksFallToTasks() {
    Set<String> pages = new HashSet<>();
    for (int tasks : List.of(1, 2, 7)) {
      List<Integer> weeks = new ArrayList<>(IntStream.range(0, 42).boxed().toList());
      Collections.shuffle(weeks, new Random(tasks));
      WriteResult merged = WriteResult.empty();
      for (int first = 0; first < weeks.size(); first += weeks.size() / tasks) {
        Samples task = new Samples();
        List<SolvedBlock> blocks =
            weeks.subList(first, first + weeks.size() / tasks).stream()
                .map(week -> task.optimal("w" + week, tiedLanes(week)))
                .toList();
        merged.merge(task.write(root, Samples.LAYOUT, blocks));
      }
      String page = ReportPage.of(new RunOutcome(Samples.LAYOUT, merged, Samples.NO_NOTES, false));
      pages.add(page.substring(0, page.indexOf("The slowest blocks")));
    }
    assertThat(pages)
        .singleElement()
        .asString()
        .contains(
            "The 12 fullest and the 4 emptiest of 40 by plant",
            "The 26 of 42 by week",
            "starts at 24 smaller sites, and is not drawn");
  }

  private static Lane[] tiedLanes(int week) {
    Random random = new Random(week);
    return IntStream.range(0, 40)
        .mapToObj(
            at ->
                new Lane(
                    "P" + at,
                    "S" + (at + week) % 50,
                    1 + random.nextInt(2),
                    1e11 / 3 * random.nextInt(3) + 0.005))
        .toArray(Lane[]::new);
  }

  private String words(ResultLayout layout, Lane lane) {
    Samples task = new Samples(layout);
    WriteResult writeResult = task.write(root, layout, List.of(task.optimal("w1", lane)));
    return ReportPage.of(new RunOutcome(layout, writeResult, Samples.NO_NOTES, false))
        .replaceAll("<[^>]*>", "");
  }
}
