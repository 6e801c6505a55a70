package dev.allot.jobs.internal.sink.commit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.allot.jobs.internal.format.ResultFiles;
import dev.allot.jobs.internal.format.ResultLayout;
import dev.allot.jobs.internal.format.SolvedBlock;
import dev.allot.jobs.internal.format.summary.RunNotes;
import dev.allot.jobs.internal.format.summary.WriteResult;
import dev.allot.jobs.internal.sink.Samples;
import dev.allot.jobs.internal.sink.Samples.Lane;
import dev.allot.jobs.internal.spark.Progress;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.spec.PublishIf;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/** An output folder on the local disk, reached through some file system. */
record OutputFolder(String scheme, Path path) {
  static final Configuration HADOOP = new Configuration(false);

  static {
    HADOOP.set("fs.atomic.impl", FaultyFileSystem.class.getName());
    HADOOP.set("fs.copying.impl", FaultyFileSystem.class.getName());
  }

  /** What a run's one task finds. */
  enum Night {
    EARLIER,
    OPTIMAL,
    INFEASIBLE,
    PARTIAL,
    /** Optimal, but with a warning that publish_if does not allow. */
    HELD;

    WriteResult write(Publication publication) {
      Samples task = new Samples();
      List<SolvedBlock> blocks = new ArrayList<>();
      blocks.add(task.optimal("w1", new Lane("Reno", name(), 5 + ordinal(), 2)));
      if (this == INFEASIBLE || this == PARTIAL) {
        blocks.add(task.infeasible("w2", 3));
      }
      return task.write(publication.staging(), HADOOP, Samples.LAYOUT, blocks);
    }

    Published commit(Publication publication, WriteResult writeResult) {
      if (this == HELD) {
        RunNotes warned =
            new RunNotes(Map.of(), Map.of(), List.of("A warning."), List.of(), 0, null);
        return publication.commit(allowingNoWarning(Samples.LAYOUT), writeResult, warned, false);
      }
      return publication.commit(Samples.LAYOUT, writeResult, Samples.NO_NOTES, this == PARTIAL);
    }
  }

  private static ResultLayout allowingNoWarning(ResultLayout layout) {
    ProblemSpec plain = layout.problem();
    ProblemSpec strict =
        new ProblemSpec(
            plain.file(),
            plain.indices(),
            plain.maximise(),
            plain.integer(),
            plain.tolerance(),
            plain.cost(),
            plain.constraints(),
            plain.tables(),
            new PublishIf(false, PublishIf.UNTESTED, PublishIf.UNTESTED));
    return new ResultLayout(strict, layout.plan(), layout.flowTypes(), layout.keyTypes());
  }

  static OutputFolder local(Path path) {
    return new OutputFolder("file", path);
  }

  String uri() {
    return scheme + ":" + path;
  }

  Publication begin(boolean overwrite, boolean resume) {
    return Publication.begin(
        HADOOP, Progress.SILENT, uri(), overwrite, resume, Samples.LAYOUT.problem());
  }

  Published publish(Night night) {
    try (Publication publication = begin(true, false)) {
      return night.commit(publication, night.write(publication));
    }
  }

  /** The bytes of each file that readers see, without the random part of its name. */
  Map<String, String> visible() {
    Map<String, String> files = new TreeMap<>();
    if (!Files.exists(path)) {
      return files;
    }
    try (Stream<Path> walk = Files.walk(path)) {
      for (Path file : walk.filter(Files::isRegularFile).toList()) {
        String name = path.relativize(file).toString().replaceAll("-\\p{XDigit}+\\.parquet", "");
        if (!name.startsWith(ResultFiles.WORK)) {
          files.merge(name, Files.readString(file, ISO_8859_1), String::concat);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return files;
  }

  List<String> names() {
    return Stream.of(path.toFile().list()).sorted().toList();
  }
}
