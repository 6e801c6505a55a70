package dev.allot.jobs.internal.command.output;

import static org.assertj.core.api.Assertions.assertThat;

import dev.allot.jobs.internal.cli.TestCli;
import dev.allot.jobs.internal.command.solve.Folder;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CsvOutputTest {
  @TempDir Path path;

  @ParameterizedTest
  @CsvSource({
    "store, -2+3, true",
    "store, '\t=A1', true",
    "store, '\r=A1', true",
    "=store, a, true",
    "store, -2, false",
    "store, -2.5, false",
    "store, a-1, false"
  })
  void warnsOfWhatASpreadsheetTakesForAFormula(String index, String label, boolean warns) {
    Folder folder =
        new Folder(path)
            .with("cost.csv", index + ",cost", "\"" + label + "\",1")
            .with(
                "problem.yaml",
                "indices: ['" + index + "']",
                "cost: {path: cost.csv}",
                "constraints: [{name: all, by: [], amount: 1}]");
    folder.solve("out");

    TestCli.Run run =
        TestCli.allot("show", path.resolve("out"), "flows", "--to", path.resolve("plan.csv"));

    assertThat(run.exit()).as(run.err()).isZero();
    assertThat(run.err().contains("will not keep labels")).isEqualTo(warns);
  }
}
