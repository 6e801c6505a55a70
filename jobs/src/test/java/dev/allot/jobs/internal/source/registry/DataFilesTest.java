package dev.allot.jobs.internal.source.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.command.solve.Folder;
import dev.allot.jobs.internal.command.solve.SolveJob;
import dev.allot.jobs.internal.command.solve.SolveRequest;
import dev.allot.jobs.internal.source.Lake;
import dev.allot.jobs.internal.source.TableOpener;
import dev.allot.jobs.internal.spark.TestEngine;
import dev.allot.jobs.internal.spec.TableSpec;
import dev.allot.jobs.internal.spec.TableSpecs;
import dev.allot.jobs.internal.table.DataFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataFilesTest {
  @TempDir Path root;
  private Folder folder;

  @BeforeEach
  void writeProblem() {
    folder =
        new Folder(root)
            .with("cost/a.csv", "plant,cost", "A,2")
            .with("total.csv", "amount", "7")
            .with(
                "problem.yaml",
                "indices: [plant]",
                "cost: {path: cost}",
                "constraints: [{name: all, by: [], path: total.csv}]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cost", "cost/*"})
  void skipsWhatIsNoDataAndWarnsWhereRowsMayBeMissing(String path) throws IOException {
    for (String name : List.of("a.csv~", "#a.csv#", "a.csv.bak", "~$a.xlsx")) {
      folder.with("cost/" + name, "plant,cost", "B,1");
    }
    Files.createFile(root.resolve("cost/0.parquet"));
    Files.createSymbolicLink(root.resolve("cost/.#a.csv"), Path.of("an editor's lock"));

    assertThat(names(path)).containsExactly("cost/a.csv");
    assertThat(list(path).warnings())
        .satisfiesExactly(warning -> assertThat(warning).contains("no bytes: cost/0.parquet"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cost", "cost/*", "cost/*.csv"})
  void refusesATableThatIsStillBeingUploaded(String path) throws IOException {
    folder.with("cost/b.csv._COPYING_", "plant,cost", "B,1");

    refused(path, "is still being written: cost/b.csv._COPYING_");
  }

  @Test
  void refusesTheOutputOfAJobUntilItIsCommitted() throws IOException {
    folder.with("cost/_temporary/0/b.csv", "plant,cost", "B,1");
    refused("cost", "has _temporary and no _SUCCESS");

    Files.createFile(root.resolve("cost/_SUCCESS"));
    assertThat(names("cost")).containsExactly("cost/a.csv");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cost", "cost/*", "cost/*/*.csv", "cost/week=2", "cost/week=2/a.csv"})
  void refusesADanglingLink(String path) throws IOException {
    folder.with("cost/week=1/a.csv", "plant,cost", "B,1");
    Files.createSymbolicLink(root.resolve("cost/week=2"), Path.of("unmounted"));

    refused(path, "cost/week=2 is a link to unmounted");
    assertThat(names("cost/*.csv")).containsExactly("cost/a.csv");
  }

  @ParameterizedTest
  @CsvSource({"loop, .", "up, ..", "week=1, .", "latest.csv, a.csv"})
  void refusesALinkThatRepeatsRows(String link, String target) throws IOException {
    Files.createSymbolicLink(root.resolve("cost/" + link), Path.of(target));

    refused("cost", "cost/" + link, "read twice");
  }

  @Test
  void partitionsMayBeLinksToOneFolder() throws IOException {
    Files.createDirectory(root.resolve("weeks"));
    Files.createSymbolicLink(root.resolve("weeks/week=1"), Path.of("../cost"));
    Files.createSymbolicLink(root.resolve("weeks/week=2"), Path.of("../cost"));

    assertThat(names("weeks")).containsExactly("weeks/week=1/a.csv", "weeks/week=2/a.csv");
  }

  @ParameterizedTest
  @ValueSource(strings = {"r--------", "---------"})
  void refusesAFolderThatCannotBeEntered(String permissions) throws IOException {
    folder.with("cost/week=1/a.csv", "plant,cost", "B,1");
    Path shut = root.resolve("cost/week=1");
    Files.setPosixFilePermissions(shut, PosixFilePermissions.fromString(permissions));
    assumeFalse(Files.isExecutable(shut), "root may enter any folder");

    for (String path : List.of("cost", "cost/*/*.csv", "cost/*/a.csv")) {
      refused(path, "week=1", "ermission");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "t/.hoodie/hoodie.properties, t/week=1, Hudi",
    "t/_spark_metadata/0, t/week=1, streaming",
    "t/week=1/_committed_123, t/week=1, Databricks",
    "t/week=1/_started_123, t/week=1, Databricks",
    "t/_SUCCESS, t/base_0000005, Hive",
    "t/_SUCCESS, t/delta_0000006_0000006_0000, Hive",
    "t/base_12345678/_orc_acid_version, t/base_12345678, Hive"
  })
  void refusesATableFormatAndAllWithinIt(String marker, String data, String word) {
    folder.with(marker, "x").with(data + "/part-0.csv", "plant,cost", "B,1");

    for (String path : List.of("t", "t/*", "t/*/*.csv", data, data + "/part-0.csv")) {
      refused(path, word, "table:");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "iceberg, Iceberg",
    "iceberg/data, Iceberg",
    "iceberg/data/*/*.parquet, Iceberg",
    "shortcut, Iceberg",
    "updated/*.parquet, Delta",
    "updat*, Delta",
    "partitioned/plant=Reno, Delta"
  })
  void refusesPartsOfRealTables(String path, String word) throws IOException {
    Lake.unpack(root);
    Files.createSymbolicLink(root.resolve("shortcut"), Path.of("iceberg/data"));

    refused(path, word, "table:");
  }

  @Test
  void theSummaryNamesPlainSubfoldersAndTheFirstFiles() {
    for (int file = 0; file < 30; file++) {
      folder.with("cost/base_2024/" + file + ".csv", "plant,cost", file + ",3");
    }
    folder.with("cost/metadata/b.csv", "plant,cost", "B,1");

    assertThat(folder.solve("out").exit()).isZero();
    JsonNode summary = folder.summary("out");
    assertThat(summary.path("objective").asDouble()).isEqualTo(7);
    assertThat(summary.path("warnings").toString()).contains("cost/base_2024, cost/metadata");
    assertThat(summary.at("/inputs/0/files").asInt()).isEqualTo(32);
    assertThat(summary.at("/inputs/0/first_files")).hasSize(Listing.MOST_NAMED);
    assertThat(summary.at("/inputs/1/first_files/0").asText()).isEqualTo("total.csv");
  }

  @ParameterizedTest
  @CsvSource({"cost/a.csv, 'A,1'", "cost/a.csv, 'A,x'", "cost/b.csv, 'B,1'"})
  void refusesATableThatChangesDuringTheRun(String file, String row) throws IOException {
    Files.setLastModifiedTime(root.resolve("cost/a.csv"), FileTime.fromMillis(0));
    ProblemTables tables = TableOpener.open(folder.problem(), TestEngine.get());
    folder.with(file, "plant,cost", row);
    String out = root.resolve("out").toString();
    SolveRequest request =
        new SolveRequest(folder.problem(), out, false, false, false, null, Long.MAX_VALUE, 0, 100);

    assertThatThrownBy(() -> SolveJob.run(TestEngine.get(), request, tables))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("cost changed during the run: " + file + " was written");
    assertThat(root.resolve("out/_SUCCESS")).doesNotExist();
  }

  private void refused(String path, String... words) {
    assertThatThrownBy(() -> list(path), path)
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll(words);
  }

  private List<String> names(String path) {
    return list(path).files().stream().map(DataFile::name).toList();
  }

  private Listing list(String path) {
    TableSpec table = TableSpecs.of(path, "file:" + root + "/" + path, null, Map.of());
    return new InputLog().list(table, TestEngine.get().hadoop());
  }
}
