package dev.allot.jobs.internal.cli;

import static dev.allot.jobs.internal.cli.TestCli.allot;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.allot.jobs.internal.cli.TestCli.Run;
import dev.allot.jobs.internal.spark.TestEngine;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.apache.hadoop.util.VersionInfo;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Storage that fails is exit 1 and loses no work; what no retry can mend is exit 2. */
class StorageFailureTest {
  private static final String SOLVE = "solve @/problem.yaml --out @/plan";

  @TempDir Path folder;

  @BeforeEach
  void writeProblem() throws IOException {
    TestEngine.get().spark().hadoopConfiguration().set("fs.busy.impl", BusyStore.class.getName());
    Files.createDirectory(folder.resolve("cost"));
    Files.writeString(
        folder.resolve("cost/a.csv"), "plant,store,cost\na,x,1\na,y,2\nb,x,3\nb,y,1\n");
    Files.writeString(folder.resolve("supply.csv"), "plant,amount\na,5\nb,5\n");
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(folder.resolve("demand.csv.gz")))) {
      out.write("store,amount\nx,6\ny,3\n".getBytes(UTF_8));
    }
    Files.writeString(
        folder.resolve("problem.yaml"),
        """
        indices: [plant, store]
        cost: {path: cost}
        constraints:
          - {name: supply, by: [plant], sense: "<=", path: supply.csv}
          - {name: demand, by: [store], path: demand.csv.gz}
        """);
  }

  @AfterEach
  void recover() {
    BusyStore.recover();
  }

  private Run run(String line) {
    return allot(
        Arrays.stream(line.split(" ")).map(w -> w.replace("@", "busy:" + folder)).toArray());
  }

  private static void assertWorthARetry(Run run) {
    assertThat(run.exit()).as(run.err()).isEqualTo(1);
    assertThat(run.err()).contains("the storage failed", "503").doesNotContain("\tat ");
  }

  @ParameterizedTest
  @CsvSource({
    "open .*yaml",
    "list .*/cost$",
    "stat .*supply.csv",
    "^read .*a.csv",
    "task-read .*a.csv",
    "^read .*csv.gz",
    "stat .*/plan$",
    "create .*/lock",
    "create .*parquet",
  })
  void aSolveIsToBeRetried(String refused) {
    BusyStore.refuse(refused);
    assertWorthARetry(run(SOLVE));
    BusyStore.recover();
    assertThat(run(SOLVE + " --resume --json").out()).contains("\"objective\" : 11");
  }

  @ParameterizedTest
  @CsvSource({
    "open .*summary.json, verify @/problem.yaml @/plan",
    "^read .*flows/, verify @/problem.yaml @/plan",
    "^read .*flows/, diff @/plan @/plan",
    "^read .*flows/, show @/plan",
    "rename .*xlsx, show @/plan --to @/plan.xlsx",
    "^read .*prices/, why @/problem.yaml @/plan store=x",
    "task-read .*a.csv, why @/problem.yaml @/plan store=x",
    "open .*summary.json, solve @/problem.yaml --out @/next --previous @/plan",
    "^read .*blocks/, solve @/problem.yaml --out @/plan --previous @/plan --overwrite",
    "stat .*mps, export @/problem.yaml --mps @/p.mps",
    "create .*export, export @/problem.yaml --mps @/p.mps",
    "create .*/made/, generate national @/made 1",
    "create .*status, explain @/problem.yaml --status @/status.json",
  })
  void soIsEveryOtherReadAndWrite(String refused, String line) {
    assertThat(run(SOLVE).exit()).isZero();
    BusyStore.refuse(refused);
    assertWorthARetry(run(line));
  }

  @Test
  void finishedWorkIsKeptForResume() {
    BusyStore.refuse("rename .*/plan/prices/demand/");
    assertWorthARetry(run(SOLVE));
    assertThat(folder.resolve("plan").toFile().list()).containsExactly("_allot");

    BusyStore.recover();
    assertThat(run(SOLVE + " --resume --json").out()).containsPattern("\"\\w*reused\\w*\" : 1");
  }

  @Test
  void aDamagedFileIsStillBadInput() throws IOException {
    Path demand = folder.resolve("demand.csv.gz");
    byte[] whole = Files.readAllBytes(demand);
    byte[] garbled = whole.clone();
    Arrays.fill(garbled, 10, 20, (byte) -1);
    for (byte[] bytes : new byte[][] {Arrays.copyOf(whole, 20), garbled}) {
      Files.write(demand, bytes);
      Run run = run(SOLVE);
      assertThat(run.exit()).as(run.err()).isEqualTo(2);
      assertThat(run.err()).contains("demand.csv.gz");
    }
  }

  /** With no connector on the class path, nothing can leave this JVM. */
  @ParameterizedTest
  @CsvSource({
    "explain s3a://bucket/p.yaml, org.apache.hadoop:hadoop-aws:VERSION is missing",
    "explain s3://bucket/p.yaml, Write the path with s3a://",
    "solve @/problem.yaml --out abfss://account/plan, org.apache.hadoop:hadoop-azure:VERSION",
    "verify @/problem.yaml gs://bucket/plan, gcs-connector is missing",
    "explain hfds://node/p.yaml, No FileSystem for scheme \"hfds\". Check the path.",
  })
  void aMissingConnectorIsNamed(String line, String words) {
    Run run = run(line);
    assertThat(run.exit()).as(run.err()).isEqualTo(2);
    assertThat(run.err())
        .contains(words.replace("VERSION", VersionInfo.getVersion()), "ALLOT_CLASSPATH")
        .doesNotContain("\tat ");
  }
}
