package dev.allot.jobs.internal.sink.commit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.allot.jobs.internal.base.StorageFailed;
import dev.allot.jobs.internal.format.ResultFiles;
import dev.allot.jobs.internal.format.StoredResult;
import dev.allot.jobs.internal.format.summary.WriteResult;
import dev.allot.jobs.internal.sink.commit.OutputFolder.Night;
import dev.allot.jobs.internal.spark.Progress;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileUtil;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.extension.AnnotatedElementContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.io.TempDirFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Breaks every change that publishing makes, instead of it and just after it. */
class PublicationFaultTest {
  @TempDir(factory = InMemory.class)
  Path root;

  private OutputFolder out;
  private Map<String, String> before;
  private Map<String, String> after;

  /** How far a run got. */
  private enum Reached {
    NOTHING,
    TASKS_DONE,
    PUBLISHED
  }

  /** These tests delete thousands of files and folders, and a disk may wait for each. */
  static final class InMemory implements TempDirFactory {
    @Override
    public Path createTempDirectory(AnnotatedElementContext element, ExtensionContext test)
        throws IOException {
      Path memory = Path.of("/dev/shm");
      return Files.isWritable(memory)
          ? Files.createTempDirectory(memory, "allot")
          : Files.createTempDirectory("allot");
    }
  }

  @AfterEach
  void disarm() {
    FaultyFileSystem.FAULTS.remove(root.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "atomic,  ERROR, EARLIER, OPTIMAL",
    "atomic,  DEATH, EARLIER, OPTIMAL",
    "copying, ERROR, EARLIER, OPTIMAL",
    "copying, DEATH, EARLIER, OPTIMAL",
    "atomic,  DEATH,        , OPTIMAL",
    "atomic,  DEATH, EARLIER, INFEASIBLE",
    "atomic,  DEATH, EARLIER, PARTIAL",
    "copying, DEATH,        , INFEASIBLE",
    "atomic,  DEATH, EARLIER, HELD",
  })
  void leavesOneWholeResult(String scheme, Fault.Kind kind, Night earlier, Night tonight)
      throws IOException {
    int steps = rehearse(scheme, earlier, tonight);
    Set<Reached> outcomes = EnumSet.noneOf(Reached.class);
    // To die just after one step is to die just before the next.
    int stride = kind == Fault.Kind.DEATH ? 2 : 1;
    for (int moment = 2; moment <= 2 * steps + 1; moment += stride) {
      reset();
      Fault fault = new Fault(kind, moment / 2, moment % 2 == 1);
      Reached reached = run(tonight, fault);
      assertThat(fault.hasFired()).as("step %d", moment / 2).isTrue();
      assertNoHalfResult(fault);
      if (kind == Fault.Kind.ERROR) {
        assertThat(out.visible())
            .as("%s", fault)
            .isEqualTo(reached == Reached.PUBLISHED ? after : before);
      }
      outcomes.add(reached);
      recover(fault, reached, tonight);
    }
    assertThat(outcomes).containsExactly(Reached.values());
  }

  /** The first death leaves the most to undo; the second strikes each step of the undoing. */
  @ParameterizedTest
  @CsvSource({"atomic, ERROR, EARLIER", "copying, DEATH, EARLIER", "atomic, DEATH, "})
  void releasesAHeldPlanWhollyOrNotAtAll(String scheme, Fault.Kind kind, Night earlier)
      throws IOException {
    rehearse(scheme, earlier, Night.HELD);
    OutputFolder.local(template()).publish(Night.HELD);
    reset();
    before = out.visible();
    Fault none = Fault.none();
    release(none);
    after = out.visible();
    assertThat(after).containsKey("_SUCCESS").doesNotContainKeys("_HELD", "_attempt/_HELD");
    assertThat(after.get("flows/part-0-0")).contains("HELD");

    Set<Boolean> released = new HashSet<>();
    for (int step = 1; step <= none.steps(); step++) {
      reset();
      Fault fault = new Fault(kind, step, step % 2 == 0);
      release(fault);
      assertThat(fault.hasFired()).as("step %d", step).isTrue();
      out.begin(true, false).close();
      Map<String, String> seen = out.visible();
      released.add(!seen.equals(before));
      if (seen.equals(before)) {
        release(Fault.none());
        seen = out.visible();
      }
      seen.remove("_HELD"); // Beside _SUCCESS it means nothing.
      assertThat(seen).as("%s", fault).isEqualTo(after);
    }
    assertThat(released).hasSize(2);
  }

  private void release(Fault fault) {
    FaultyFileSystem.FAULTS.put(root.toString(), fault);
    try {
      Publication.release(OutputFolder.HADOOP, Progress.SILENT, out.uri());
    } catch (StorageFailed e) {
      assertThat(e).hasMessageContaining("injected fault");
    }
    disarm();
  }

  @ParameterizedTest
  @ValueSource(strings = {"atomic", "copying"})
  void survivesASecondDeathDuringRecovery(String scheme) throws IOException {
    int step = rehearse(scheme, Night.EARLIER, Night.OPTIMAL);
    do {
      reset();
      run(Night.OPTIMAL, new Fault(Fault.Kind.DEATH, step--, false));
    } while (out.names().contains("_SUCCESS"));
    assertThat(out.visible()).containsEntry("summary.json", after.get("summary.json"));
    FileUtil.fullyDelete(template().toFile());
    copy(out.path(), template());

    int deaths = 0;
    for (boolean fired = true; fired; deaths++) {
      reset();
      Fault fault = new Fault(Fault.Kind.DEATH, deaths + 1, false);
      FaultyFileSystem.FAULTS.put(root.toString(), fault);
      try {
        out.begin(true, true).close();
      } catch (StorageFailed e) {
        assertThat(e).hasMessageContaining("injected fault");
      }
      disarm();
      fired = fault.hasFired();
      assertNoHalfResult(fault);
      recover(fault, Reached.TASKS_DONE, Night.OPTIMAL);
    }
    assertThat(deaths).isGreaterThan(12);
  }

  /** Runs without a fault, to learn the two whole results and the number of steps. */
  private int rehearse(String scheme, Night earlier, Night tonight) throws IOException {
    out = new OutputFolder(scheme, root.resolve("out"));
    Files.createDirectories(template());
    if (earlier != null) {
      OutputFolder.local(template()).publish(earlier);
    }
    reset();
    before = out.visible();
    Fault none = Fault.none();
    assertThat(run(tonight, none)).isEqualTo(Reached.PUBLISHED);
    after = out.visible();
    assertThat(after).isNotEqualTo(before);
    return none.steps();
  }

  private Reached run(Night night, Fault fault) {
    Reached reached = Reached.NOTHING;
    FaultyFileSystem.FAULTS.put(root.toString(), fault);
    try (Publication publication = out.begin(true, false)) {
      WriteResult writeResult = night.write(publication);
      reached = Reached.TASKS_DONE;
      night.commit(publication, writeResult);
      reached = Reached.PUBLISHED;
    } catch (UncheckedIOException e) {
      assertThat(e).hasMessageContaining("injected fault");
    }
    disarm();
    return reached;
  }

  private void assertNoHalfResult(Fault fault) {
    Map<String, String> seen = out.visible();
    if (seen.containsKey("_SUCCESS") && !seen.equals(after)) {
      seen.keySet().removeIf(name -> name.startsWith("_attempt/"));
      assertThat(seen).as("%s", fault).isEqualTo(before);
    }
  }

  /** The next run finds the result that the broken one reported, and its finished work. */
  private void recover(Fault fault, Reached reached, Night night) {
    try (Publication next = out.begin(true, true)) {
      Map<String, String> seen = out.visible();

      assertThat(seen).as("%s", fault).isEqualTo(reached == Reached.PUBLISHED ? after : before);
      if (reached == Reached.TASKS_DONE && night == Night.OPTIMAL) {
        assertThat(next.unfinishedWork()).as("%s", fault).hasSize(1);
        StoredResult work = next.unfinishedWork().get(0);
        assertWhole(work.flows(), "flows");
        assertWhole(work.prices("demand"), "prices/demand");
        assertWhole(work.blocks(), "blocks");
      }
      night.commit(next, night.write(next));
    }
    assertThat(out.visible()).as("%s", fault).isEqualTo(after);
    assertThat(out.names()).as("%s", fault).doesNotContain(ResultFiles.WORK);
  }

  private void assertWhole(List<String> files, String table) {
    assertThat(files).hasSize(1);
    assertThat(new File(URI.create(files.get(0)).getPath()))
        .hasSize(after.get(table + "/part-0-0").length());
  }

  private Path template() {
    return root.resolve("template");
  }

  private void reset() throws IOException {
    FileUtil.fullyDelete(out.path().toFile());
    copy(template(), out.path());
  }

  private static void copy(Path from, Path to) throws IOException {
    try (Stream<Path> walk = Files.walk(from)) {
      for (Path entry : walk.toList()) {
        Files.copy(entry, to.resolve(from.relativize(entry)));
      }
    }
  }
}
