package dev.allot.jobs.internal.verify;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A sends 24 in its two trucks, and B sends 6 in one. */
class VerifyLotsTest {
  private static final String PROBLEM =
      """
      indices: [plant]
      cost: {path: cost.csv}
      constraints:
        - {name: need, by: [], amount: 30}
        - {name: trucks, by: [plant], sense: "<=", path: trucks.csv, amount: 0, lots: {size: room, cost: freight, least: 5, most: 2}}
      """;
  private static final String COSTS = "cost.csv plant,cost A,1 B,2";

  @TempDir static Path shared;
  private static Solved original;

  @TempDir Path folder;
  private Solved solved;

  @BeforeAll
  static void solve() throws IOException {
    original =
        Solved.write(shared, PROBLEM, COSTS, "trucks.csv plant,room,freight A,12,10 B,20,15")
            .solve(0);
  }

  @BeforeEach
  void copy() throws IOException {
    solved = original.copyTo(folder);
  }

  @Test
  void aPlanWithLotsIsProvedFeasibleOnly() {
    solved.assertHolds("proved feasible only, not optimal", "Objective  71");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          A | 1   | trucks at plant=A totals 24, and with 1 lot must be at most 12
          B | 0   | trucks at plant=B totals 6, and with 0 lots must be at most 0
          B | 2   | trucks at plant=B totals 6, and with 2 lots must be at least 10
          A | 3   | trucks at plant=A cannot buy 3 lots
          B | 0.3 | trucks at plant=B cannot buy 0.3 lots
          B |     | trucks at plant=B cannot buy
          """)
  void lotsMustFitTheirRow(String plant, Double count, String words) throws IOException {
    solved.set("prices/trucks", "lots", count, plant);

    solved.assertFails(words);
  }

  @Test
  void theObjectiveHasTodaysCostOfLots() throws IOException {
    solved.replace("trucks.csv", "A,12,10", "A,12,11");

    solved.assertFails("states 71, and its flows give 73");
  }

  @Test
  void aResultOfOtherLotsIsOfAnotherProblem() throws IOException {
    solved.replace("problem.yaml", ", lots: {size: room, cost: freight, least: 5, most: 2}", "");

    solved.assertFails("the result has the constraints with lots [trucks]");
  }

  @Test
  void aConflictHoldsOnlyWhileAllTheLotsAreTooFew() throws IOException {
    Solved tooFew =
        Solved.write(
                folder.resolve("few"),
                PROBLEM,
                COSTS,
                "trucks.csv plant,room,freight A,7,10 B,7,15")
            .solve(3);
    tooFew.assertHolds("the weighted rows prove the problem infeasible");

    tooFew.replace("problem.yaml", "most: 2", "most: 3");
    tooFew.assertFails("has the target 14, and the problem has 21", "is not shown infeasible");
  }

  @Test
  void aRayPaysForItsLots() throws IOException {
    String problem =
        """
        indices: [plant]
        objective: max
        cost: {path: cost.csv}
        constraints: [{name: trucks, by: [], sense: "<=", amount: 0, lots: {size: 10, cost: 15}}]
        """;
    Solved endless = Solved.write(folder.resolve("ray"), problem, COSTS).solve(3);
    endless.assertHolds("proved to have no optimum");

    endless.replace("problem.yaml", "cost: 15", "cost: 25");
    endless.assertFails("gains nothing along its ray");
  }
}
