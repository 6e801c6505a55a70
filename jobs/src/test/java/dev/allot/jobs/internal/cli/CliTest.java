package dev.allot.jobs.internal.cli;

import static dev.allot.jobs.internal.cli.TestCli.allot;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.allot.jobs.internal.cli.TestCli.Run;
import dev.allot.jobs.internal.cli.option.Numbers;
import dev.allot.jobs.internal.cli.option.PathArgument;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CliTest {
  @TempDir static Path rehearsed;
  @TempDir Path folder;

  private static Path problem;

  @BeforeAll
  static void theLaunchersRehearsalSolvesAllItsProblems() {
    Run run = TestCli.with(cli -> Rehearsal.perform(cli, rehearsed));
    assertThat(run.exit()).as(run.err()).isZero();
    problem = rehearsed.resolve("csv.yaml");
  }

  private static JsonNode json(Path file) throws IOException {
    return new ObjectMapper().readTree(file.toFile());
  }

  @Test
  void jsonIsAloneOnStandardOutputAndTheStatusFileAddsTheExitCode() throws IOException {
    Path status = folder.resolve("status.json");
    Run run =
        allot("solve", problem, "--out", folder.resolve("plan"), "--json", "--status", status);

    assertThat(run.exit()).isZero();
    assertThat(new ObjectMapper().readTree(run.out()))
        .isEqualTo(json(folder.resolve("plan/summary.json")));
    assertThat(run.err()).startsWith("[0:0");
    assertThat(status).content().startsWith("{\"exit_code\": 0,");
    assertThat(json(status).get("objective").asDouble()).isEqualTo(26);
  }

  @Test
  void quietShowsNoProgress() {
    Run run = allot("solve", problem, "--out", folder.resolve("plan"), "-q");
    assertThat(run.out()).containsIgnoringCase("optimal");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void aTimeLimitThatHasPassedExitsWithFour() {
    Run run =
        allot("solve", problem, "--out", folder.resolve("plan"), "--time-limit", "0s", "--json");
    assertThat(run.exit()).isEqualTo(4);
    assertThat(run.out()).contains("\"limit\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          sovle p | Unknown command: 'sovle'. Did you mean solve?
          solve p | Missing required option: '--out=DIR'. See `allot solve --help`.
          solve p --out o --ovewrite | Unknown option: '--ovewrite'. Did you mean --overwrite?
          solve p --out o --time-limit soon | 'soon' is not a length of time. Give one such as 90s
          solve p --out o --time-limit 1h30 | '1h30' is not a length of time
          solve p --out o --gap 5 | '5' is not a share from 0 to below 1. For 0.1%, give 0.001
          solve p --out o --gap NaN | 'NaN' is not a share
          solve p --out o --block-cells 0 | '0' is not a whole number from 1 to 1e18
          solve p --out o --block-cells 1e999999999 | is not a whole number from 1 to 1e18
          solve p --out= | Invalid value for option '--out': the path is empty.
          help sovle | Unknown subcommand 'sovle'
          solve p --out o --set date | should be in KEY=VALUE format but was date
          """)
  void aMistakeInUsageIsNamed(String line, String words) {
    Run run = allot((Object[]) line.split(" "));
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).startsWith("error: ").contains(words).hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource({"90s,90000", "90,90000", "500ms,500", "1.5h,5400000", "1h30m,5400000", "1d,86400000"})
  void lengthsOfTime(String text, long millis) {
    assertThat(new Numbers.TimeSpan().convert(text)).hasMillis(millis);
  }

  @Test
  void theStatusFileIsWrittenEvenWhenTheArgumentsDoNotParse() throws IOException {
    Path status = Files.writeString(folder.resolve("status.json"), "{\"status\": \"optimal\"}");
    assertThat(allot("solve", problem, "--status", status, "--outt", "x").exit()).isEqualTo(2);
    assertThat(json(status).get("exit_code").asInt()).isEqualTo(2);
    assertThat(json(status).get("status").asText()).isEqualTo("error");
  }

  @Test
  void theStatusFileNeverReplacesTheProblemOrEntersTheResult() throws IOException {
    String before = Files.readString(problem);
    Path plan = folder.resolve("plan");
    for (Path status : new Path[] {problem, plan.resolve("summary.json")}) {
      assertThat(allot("solve", problem, "--out", plan, "--status", status).err())
          .contains("--status " + status + " would write into");
      assertThat(allot("solve", problem, "--out=" + plan, "--status", status, "--typo").exit())
          .isEqualTo(2);
    }
    assertThat(problem).hasContent(before);
    assertThat(plan).doesNotExist();
  }

  @Test
  void theStatusFileNeverReplacesATable() throws IOException {
    Path table = Files.writeString(folder.resolve("supply.csv"), "plant,amount\n");

    assertThat(allot("explain", problem, "--status", table).err())
        .contains("--status " + table + " exists, and is no status file");
    assertThat(table).hasContent("plant,amount\n");
  }

  @ParameterizedTest
  @CsvSource({
    "plan-06:00,./plan-06:00",
    "a/b:c,a/b:c",
    "hdfs://nn:80/a,hdfs://nn:80/a",
    "file:/a,file:/a"
  })
  void aColonInANameStartsNoScheme(String typed, String path) {
    assertThat(new PathArgument().convert(typed)).isEqualTo(path);
  }

  @Test
  void aStatusFileThatCannotBeWrittenIsRefusedBeforeAnyWork() {
    Run run = allot("solve", problem, "--out", folder.resolve("plan"), "--status", rehearsed);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("--status " + rehearsed + " cannot be written");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void helpNamesEveryCommandAndFlag() {
    assertThat(allot("--help").out())
        .contains("solve", "explain", "verify", "diff", "export", "generate", "Exit codes:");
    assertThat(allot("solve", "--help").out())
        .contains("--out", "--overwrite", "--set", "--json", "--time-limit", "--gap", "--resume")
        .contains("--allow-partial", "--previous", "--block-cells", "--status", "Examples:");
    assertThat(allot("help", "solve").out()).isEqualTo(allot("solve", "--help").out());
    assertThat(allot().exit()).isEqualTo(2);
  }
}
