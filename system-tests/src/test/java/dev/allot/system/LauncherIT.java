package dev.allot.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assumptions.assumeThat;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The unpacked release, used from another folder as a person or a scheduler would use it. */
class LauncherIT {
  private Path desk;

  /** Reno sends 5 to x at 1 and Zürich sends 1 to x at 3 and 3 to y at 1: 11 in all. */
  @BeforeEach
  void writeProblem() throws IOException {
    desk = Workshop.folder("my desk");
    Files.writeString(
        desk.resolve("cost.csv"), "plant,store,cost\nReno,x,1\nReno,y,2\nZürich,x,3\nZürich,y,1\n");
    Files.writeString(desk.resolve("supply.csv"), "plant,amount\nReno,5\nZürich,5\n");
    Files.writeString(desk.resolve("demand.csv"), "store,amount\nx,6\ny,3\n");
    Files.writeString(
        desk.resolve("my problem.yaml"),
        """
        indices: [plant, store]
        cost: {path: cost.csv}
        constraints:
          - {name: supply, by: [plant], sense: "<=", path: supply.csv}
          - {name: demand, by: [store], path: demand.csv}
        """);
  }

  private Command solve(String out) throws Exception {
    return Workshop.allot("solve", "my problem.yaml", "--out", out).in(desk);
  }

  @Test
  void solvesFromAPathWithSpacesThroughASymbolicLinkAndLeavesOnlyTheResult() throws Exception {
    Path scratch = Workshop.folder("tmp");
    Path link = Workshop.folder("bin").resolve("allot");
    Files.createSymbolicLink(
        link, link.getParent().relativize(Workshop.releaseWithSpaces().resolve("bin/allot")));

    Command.Ended run =
        new Command(link, "solve", "my problem.yaml", "--out", "my plan", "--json")
            .env("ALLOT_CDS", "off")
            .env("TMPDIR", scratch)
            .in(desk)
            .run()
            .expect(0);

    assertThat(run.out()).startsWith("{").containsPattern("\"objective\" ?: 11(\\.0)?,");
    assertThat(run.err()).doesNotContain("WARN", "INFO", "SLF4J", "\033");
    assertThat(desk.resolve("my plan/_SUCCESS")).exists();
    assertThat(desk.toFile().list()).hasSize(5);
    assertThat(scratch).isEmptyDirectory();
  }

  @Test
  void laterRunsLoadSparkAndParquetFromTheClassArchive() throws Exception {
    assumeThat(Workshop.release().toString()).doesNotContain(" ");
    solve("first").run().expect(0);
    // Another test's run may have been the first, and be making the archive still.
    Path making = Workshop.release().resolve("lib/cds/lock");
    Command.await("the archive", () -> !Files.isSymbolicLink(making));
    solve("second").env("ALLOT_JAVA_OPTS", "-Xlog:class+load:file=classes.log").run().expect(0);

    List<String> loaded = Files.readAllLines(desk.resolve("classes.log"));
    for (String name : List.of("spark.scheduler.ResultTask", "parquet.format.FileMetaData")) {
      assertThat(loaded)
          .filteredOn(line -> line.contains(name + " source"))
          .singleElement(STRING)
          .contains("shared objects file");
    }
  }

  @Test
  void aRefusalIsOneLineAndLeavesNothing() throws Exception {
    Path scratch = Workshop.folder("tmp");
    Command.Ended run =
        Workshop.allot("solve", "absent.yaml", "--out", "plan")
            .env("TMPDIR", scratch)
            .in(desk)
            .run()
            .expect(2);

    assertThat(run.out()).isEmpty();
    assertThat(run.err()).containsPattern("(?m)^error: .*absent.yaml").doesNotContain("\tat ");
    assertThat(desk.resolve("plan")).doesNotExist();
    assertThat(scratch).isEmptyDirectory();
  }

  @Test
  void wrongSettingsAreRefusedByName() throws Exception {
    assertThat(solve("plan").env("ALLOT_MEMORY", "4").run().expect(2).err())
        .contains("ALLOT_MEMORY is '4'. Give a whole size such as 4g");
    assertThat(solve("plan").env("ALLOT_MEMORY", "100m").run().expect(2).err())
        .contains("Spark needs 512m or more");
    assertThat(solve("plan").env("JAVA_HOME", desk).run().expect(2).err())
        .contains("Allot needs Java 17 or later");
    assertThat(solve("plan").env("ALLOT_MASTER", "locl").run().expect(2).err())
        .contains("Could not parse Master URL: 'locl'")
        .doesNotContain("\tat ");
  }

  @Test
  void aSignalIsToldInTheStatusFile() throws Exception {
    Path status = desk.resolve("status.json");
    try (Command.Running run = solve("plan").add("--status", status).start()) {
      Command.await("the status file", () -> Files.exists(status) && Files.size(status) > 0);
      assertThat(status).content().contains("running");
      run.process().destroy();
      assertThat(run.end().expect(143).err()).doesNotContain("\tat ");
    }
    assertThat(status).content().startsWith("{\"exit_code\": 143,").contains("stopped by a signal");
  }

  @Test
  void theVersionIsTheBuilds() throws Exception {
    assertThat(Workshop.allot("--version").run().expect(0).out())
        .isEqualTo("allot " + Workshop.VERSION + "\n");
  }

  @Test
  void theArchiveHoldsWhatAUserNeeds() throws Exception {
    assertThat(Workshop.release().toFile().list())
        .contains("bin", "conf", "deploy", "docs", "examples", "lib", "LICENSE", "NOTICE");
  }
}
