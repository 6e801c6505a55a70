package dev.allot.jobs.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.Verdict;
import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.format.KeyedRows;
import dev.allot.jobs.internal.format.ResultLayout;
import dev.allot.jobs.internal.format.SolvedBlock;
import dev.allot.jobs.internal.format.summary.RunNotes;
import dev.allot.jobs.internal.format.summary.WriteResult;
import dev.allot.jobs.internal.sink.PartWriter;
import dev.allot.jobs.internal.sink.Samples;
import dev.allot.jobs.internal.sink.Samples.Lane;
import dev.allot.jobs.internal.sink.Samples.Weighted;
import dev.allot.jobs.internal.sink.Staging;
import dev.allot.jobs.internal.spark.Serialized;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.spec.PublishIf;
import dev.allot.jobs.internal.spec.RowKey;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SummaryTest {
  private static final Lane LANE = new Lane("Reno", "S1", 5, 2);

  @TempDir Path root;
  private final Samples task = new Samples();

  @Test
  void theKeysOfFormatOneArePinned() throws IOException {
    WriteResult writeResult = write(task.optimal("w1", LANE), task.infeasible("w2", 3));
    RunNotes notes =
        new RunNotes(
            Map.of("empty_costs", 4L), Map.of("total", 1.5), List.of("Hm."), List.of(), 0, null);
    JsonNode summary = json(new RunOutcome(Samples.LAYOUT, writeResult, notes, false));

    assertThat(keys(summary))
        .isEqualTo(
            "format producer status partial objective penalties lots bound gap gap_asked rounds"
                + " kept residuals problem inputs reductions counts work timings failures warnings");
    assertThat(keys(summary.get("residuals"))).isEqualTo("rows prices");
    assertThat(keys(summary.get("problem")))
        .isEqualTo("file digest objective integer indices keep block_key family constraints");
    assertThat(keys(summary.at("/problem/constraints/0"))).isEqualTo("name by sense");
    assertThat(keys(summary.at("/reductions/0"))).isEqualTo("theorem name subjects effect");
    assertThat(keys(summary.get("counts")))
        .isEqualTo(
            "blocks blocks_optimal blocks_limit blocks_unbounded blocks_infeasible blocks_direct"
                + " blocks_network blocks_sifting blocks_decomposition"
                + " blocks_lp blocks_mip blocks_reused"
                + " blocks_without_prices blocks_optimal_by_highs cells flows balanced_totals empty_costs");
    assertThat(keys(summary.get("work"))).isEqualTo("pivots passes rounds columns_priced");
    assertThat(summary.get("timings")).hasToString("{\"total\":1.5,\"blocks\":0.5}");
    assertThat(keys(summary.at("/failures/0"))).isEqualTo("status block shortfall message");
    assertThat(summary.at("/failures/0/block")).hasToString("{\"week\":\"w2\"}");
    assertThat(figures(summary)).isEqualTo("infeasible false null null null");
    assertThat(summary.get("format").intValue()).isEqualTo(1);
  }

  @Test
  void sumsAreExactWhateverTheTasksAndTheirOrder() throws IOException {
    Random random = new Random(5);
    List<Double> costs = new ArrayList<>(List.of(1e18, -1e18));
    random.doubles(60).forEach(cost -> costs.add(cost * Math.pow(10, random.nextInt(9))));
    BigDecimal exact = costs.stream().map(BigDecimal::new).reduce(BigDecimal.ZERO, BigDecimal::add);
    List<String> summaries = new ArrayList<>();
    for (int tasks : new int[] {1, 3, 7}) {
      Collections.shuffle(costs, random);
      WriteResult merged = WriteResult.empty();
      for (int first = 0; first < tasks; first++) {
        List<SolvedBlock> blocks = new ArrayList<>();
        for (int at = first; at < costs.size(); at += tasks) {
          blocks.add(task.optimal("w" + costs.get(at), new Lane("P", "S", 1, costs.get(at))));
        }
        WriteResult writeResult = task.write(root, Samples.LAYOUT, blocks);
        merged = Serialized.read(Serialized.of(writeResult), WriteResult.class).merge(merged);
      }
      assertThat(json(outcome(merged)).get("objective").asDouble()).isEqualTo(exact.doubleValue());
      summaries.add(SummaryJson.of(outcome(merged)));
    }
    assertThat(summaries).containsOnly(summaries.get(0));
  }

  @Test
  void aMaximumKeepsTheUsersSignAndALimitShowsItsGap() throws IOException {
    ResultLayout layout = Samples.layout(Samples.problem(true, "file:/cost"));
    Samples maximum = new Samples(layout);
    SolvedBlock stopped = Samples.stoppedAt(maximum.optimal("w1", LANE), -12);
    WriteResult writeResult = maximum.write(root, layout, List.of(stopped));
    RunOutcome outcome = new RunOutcome(layout, writeResult, Samples.NO_NOTES, true);

    assertThat(figures(json(outcome))).isEqualTo("limit true 10.0 12.0 0.2");
    assertThat(SummaryText.of(outcome, "out", false))
        .contains(
            "Block week=w1 reached a limit: the time limit of 90 s passed.",
            "The best plan found has the objective 10; the bound is 12.",
            "Bound      12 (gap 0.2)");
  }

  @Test
  void aPartialPlanStatesTheObjectiveOfItsFlowsAndNoGap() throws IOException {
    WriteResult writeResult = write(task.optimal("w1", LANE), task.stopped("w2", "it needs 9 GB"));
    RunOutcome partial = new RunOutcome(Samples.LAYOUT, writeResult, Samples.NO_NOTES, true);

    assertThat(figures(json(partial))).isEqualTo("limit true 10.0 null null");
    assertThat(figures(json(outcome(writeResult)))).isEqualTo("limit false null null null");
    assertThat(SummaryText.of(partial, "out", false))
        .contains("over the 1 block with a plan", "it needs 9 GB.", "No feasible plan was found");
  }

  @Test
  void anOptimumThatRestsOnHighsSaysSo() throws IOException {
    SolvedBlock priced = task.optimal("w1", LANE);
    RunOutcome outcome = outcome(write(priced, Samples.searched(task.optimal("w2", LANE))));

    assertThat(json(outcome).at("/counts/blocks_optimal_by_highs").asLong()).isEqualTo(1);
    assertThat(SummaryText.of(outcome, "out", false))
        .startsWith("Optimal: in 1 of 2 blocks this rests on the search of the HiGHS solver.");
    assertThat(text(priced)).doesNotContain("HiGHS");
  }

  @Test
  void anOptimalRunPrintsAFewLines() {
    assertThat(text(task.optimal("week1", new Lane("Reno", "S1", 7e7, 2.5))))
        .startsWith(
            """
            Optimal: the prices prove that no plan is better.
              Objective  175,000,000 (min)
              Flows      1, carrying 70,000,000 units
              Blocks     1 (6 cells), by network\
            """)
        .endsWith("  Result     out (open report.html)\n");
  }

  @Test
  void aConflictIsToldInTheUsersLabels() {
    List<Weighted> stores = List.of(new Weighted("S2", 1700, 1), new Weighted("S4", 1737, 1));
    assertThat(text(task.infeasible("w3", 1437, List.of(new Weighted("Reno", 2000, -1)), stores)))
        .contains(
            """
            Block week=w3 is infeasible: this conflict is short by 1,437.
              These 2 rows need 3,437 in all:
                demand store=S4: 1,737
                demand store=S2: 1,700
              This row allows only 2,000:
                supply plant=Reno: 2,000
              To relax it: lower demand by 1,437, raise supply by 1,437, or give demand a penalty.
            """);
  }

  @Test
  void eachKindOfConflictNamesItsCause() {
    List<Weighted> none = List.of();
    List<Weighted> need = List.of(new Weighted("S1", 9, 1));
    List<Weighted> limit = List.of(new Weighted("Reno", 4, -1));
    List<Weighted> fraction = List.of(new Weighted("S1", 2.5, 1), new Weighted("S1", 2.5, -1));

    assertThat(text(task.infeasible("w", 9, none, need)))
        .contains("No open cell reaches it.", "open a cell in the cost table");
    assertThat(text(task.infeasible("w", 2, limit, need)))
        .contains("Cells at their capacity carry only 3 more.", "raise the capacities");
    assertThat(text(task.infeasible("w", 2, limit, none)))
        .contains("The cells' minimums need 6.", "lower the minimums");
    assertThat(text(task.infeasible("w", 7, List.of(new Weighted("Reno", 4, -0.5)), need)))
        .contains(
            "allows only 2, counted as shown",
            "supply plant=Reno: 4, each counting 0.5",
            "lower demand by 7, raise supply by 14");
    assertThat(text(task.infeasible("w", 1, none, fraction)))
        .contains("cannot add up to a fraction", "demand store=S1: 2.5");
    assertThat(text(task.infeasible("w", 0, none, none))).contains("no whole flows can");
    assertThat(text(task.unbounded("w", new Lane("Reno", "S1", 0, -1))))
        .contains("The cell plant=Reno, store=S1 costs -1 a unit", "give that cell a capacity");
  }

  @Test
  void aConflictAcrossBlocksNamesAllItsLabelsAndMakesTheRunInfeasible() {
    ProblemSpec base = Samples.LAYOUT.problem();
    List<ConstraintSpec> constraints =
        List.of(
            Samples.constraint("supply", RowKey.of(List.of(0, 1), base.indices()), "=", Rows.HARD),
            Samples.constraint("yearly", RowKey.of(List.of(1), base.indices()), "=", Rows.HARD));
    ResultLayout layout =
        Samples.layout(
            new ProblemSpec(
                base.file(),
                base.indices(),
                false,
                false,
                0,
                base.cost(),
                constraints,
                Map.of(),
                PublishIf.ALWAYS));
    int[] week = {task.labels[0].code("w1")};
    int[] plant = {task.labels[1].code("Reno")};
    WriteResult writeResult;
    try (PartWriter writer =
        new Staging(root.toUri().toString()).open(Samples.HADOOP, layout, task.labels)) {
      writer.writeSpanningConflict(
          List.of(
              new KeyedRows(1, new int[][] {week, plant, {}}, new double[][] {{9}, {1}}),
              new KeyedRows(1, new int[][] {{}, plant, {}}, new double[][] {{7}, {-1}})),
          2);
      writeResult = writer.finish();
    }

    assertThat(writeResult.files()).hasSize(2).allMatch(file -> file.startsWith("conflicts/"));
    assertThat(
            SummaryText.of(
                new RunOutcome(layout, writeResult, Samples.NO_NOTES, false), "out", false))
        .startsWith("Infeasible")
        .contains(
            "supply week=w1, plant=Reno: 9", "yearly plant=Reno: 7", "give supply the sense <=");
  }

  @Test
  void manyFailuresAreCountedAndTheWorstAreToldWhateverTheirOrder() throws IOException {
    List<Weighted> stores =
        IntStream.range(0, 500).mapToObj(store -> new Weighted("S" + store, 2, 1)).toList();
    List<SolvedBlock> blocks = new ArrayList<>();
    blocks.add(task.infeasible("worst", 1000, List.of(), stores));
    blocks.add(task.stopped("slow", "time"));
    IntStream.range(0, 2000).forEach(week -> blocks.add(task.infeasible("w" + week, 1)));
    Collections.shuffle(blocks, new Random(1));
    RunOutcome outcome = outcome(task.write(root, Samples.LAYOUT, blocks));

    assertThat(SummaryText.of(outcome, "out", false))
        .startsWith("Infeasible: in 2,001 of 2,002 blocks")
        .containsSubsequence("week=worst", "and 492 more rows of demand", "week=w0 ", "week=w3 ")
        .containsSubsequence("And 1,996 more with the status infeasible", "week=slow")
        .hasSizeLessThan(3000);
    assertThat(json(outcome).get("failures")).hasSize(21);
  }

  @Test
  void balancedTotalsAreWarnings() throws IOException {
    List<Verdict.Balanced> scaled = List.of(new Verdict.Balanced(1, 0, 100.00001, 100));
    List<SolvedBlock> blocks =
        IntStream.range(0, 5).mapToObj(week -> task.optimal("w" + week, scaled, LANE)).toList();
    JsonNode warnings = json(outcome(task.write(root, Samples.LAYOUT, blocks))).get("warnings");

    assertThat(warnings.get(0).asText())
        .startsWith("Block week=w0: demand totals 100.00001 and supply 100.")
        .endsWith("so demand was scaled to balance.");
    assertThat(warnings.get(3).asText()).contains("2 more places");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "70000001 | 70,000,001",
        "-1234.5 | -1,234.5",
        "0.30000000000000004 | 0.3",
        "9007199254740991 | 9,007,199,254,740,991",
        "-0.0 | 0",
        "1.5e-12 | 1.5e-12",
        "1e32 | 1e32"
      })
  void numbersArePlain(double value, String text) {
    assertThat(Words.number(value)).isEqualTo(text);
  }

  @Test
  void aLabelCannotSteerOrFloodTheTerminal() {
    assertThat(text(task.infeasible("a\u001b[2J\nb" + "c".repeat(9000), 1)))
        .contains("week=a [2J bccc")
        .hasSizeLessThan(1000);
  }

  private WriteResult write(SolvedBlock... blocks) {
    return task.write(root, Samples.LAYOUT, List.of(blocks));
  }

  private String text(SolvedBlock block) {
    return SummaryText.of(outcome(write(block)), "out", false);
  }

  private static RunOutcome outcome(WriteResult writeResult) {
    return new RunOutcome(Samples.LAYOUT, writeResult, Samples.NO_NOTES, false);
  }

  private static JsonNode json(RunOutcome outcome) throws IOException {
    return new ObjectMapper().readTree(SummaryJson.of(outcome));
  }

  private static String figures(JsonNode summary) {
    List<String> keys = List.of("status", "partial", "objective", "bound", "gap");
    return String.join(" ", keys.stream().map(key -> summary.get(key).asText()).toList());
  }

  private static String keys(JsonNode object) {
    List<String> keys = new ArrayList<>();
    object.fieldNames().forEachRemaining(keys::add);
    return String.join(" ", keys);
  }
}
