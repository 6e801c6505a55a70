package dev.allot.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.allot.jobs.internal.spark.TestEngine;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command line's commands and options, through the API. */
class ApiCommandsTest {
  private static final String BAKERY = "../examples/bakery/problem.yaml";

  @TempDir Path folder;

  private final SparkSession session = TestEngine.get().session();

  @Test
  void dataFramesAreExplainedVerifiedAndExported() {
    String out = folder.resolve("plan").toString();
    Path mps = folder.resolve("plan.mps");

    assertThat(twoPlants(5).solve(out).objective()).isEqualTo(5 * 4);

    assertThat(twoPlants(5).explain().toString()).contains("2 cells");
    assertThat(twoPlants(5).verify(out).holds()).isTrue();
    assertThat(twoPlants(6).verify(out).holds()).isFalse();
    assertThat(twoPlants(5).export(mps.toString(), null)).isEqualTo(2);
    assertThat(mps).content().contains("Waco");
    assertThatThrownBy(() -> twoPlants(5).export(mps.toString(), null))
        .isInstanceOf(IllegalArgumentException.class);
    assertThat(twoPlants(5).overwrite().export(mps.toString(), null)).isEqualTo(2);
  }

  @Test
  void aProblemFileTakesTheOptionsOfARunButNoChange() {
    String out = folder.resolve("plan").toString();
    Allot bakery = Allot.read(session, BAKERY, Map.of());

    bakery.blockCells(4).resume().gap(0).solve(out);

    Result stored = Result.open(session, out);
    assertThat(stored.objective()).isEqualTo(580.25);
    assertThat(stored.blocks().first().<String>getAs("method")).isEqualTo("sifting");
    assertThatThrownBy(() -> bakery.capacity(3))
        .isInstanceOf(IllegalStateException.class)
        .hasMessageContaining("Change that file");
  }

  @Test
  void aGeneratedProblemIsRead() {
    String file = Allot.generate(session, "uniform", folder.toString(), List.of(2, 3, 1), 7);

    assertThat(Allot.read(session, file, Map.of()).explain().toString()).contains("6 cells");
  }

  @Test
  void aFileCannotNameADataFrame() throws IOException {
    String text =
        """
        indices: [plant]
        cost: {table: !dataframe 0}
        constraints: [{name: all, by: [], amount: "${units}"}]
        """;
    String file = Files.writeString(folder.resolve("problem.yaml"), text).toString();

    assertThatThrownBy(() -> Allot.read(session, file, Map.of("units", 3)).explain())
        .hasMessage("A problem file cannot name a DataFrame. Give path, sql or table.");
  }

  private Allot twoPlants(Integer units) {
    return Allot.minimise(
            session.sql("select * from values ('Reno', 4.0), ('Waco', 6.0) t(plant, cost)"),
            List.of("plant"))
        .subjectTo(Constraint.exactly("all", units, List.of()));
  }
}
