package dev.allot.jobs.internal.sink;

import dev.allot.jobs.internal.format.KeptColumn;
import dev.allot.jobs.internal.format.ResultFiles;
import dev.allot.jobs.internal.format.ResultLayout;
import dev.allot.jobs.internal.format.ResultTable;
import dev.allot.jobs.internal.format.StoredResult;
import dev.allot.jobs.internal.table.label.Labels;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;

/**
 * Where one run's tasks write, out of readers' sight. Each attempt of a task has a part: its own
 * file in each table, and an empty marker once all of those are complete.
 *
 * @param folder a full Hadoop URI
 */
public record Staging(String folder) implements Serializable {
  private static final String PARTS = "parts";
  private static final String FINISHED = "finished";
  private static final String SCRATCH = "rounds";
  private static final String PREFIX = "part-";
  private static final String SUFFIX = ".parquet";

  /** Starts a part. {@code labels} holds the task's dictionary for each index. */
  public PartWriter open(Configuration hadoop, ResultLayout layout, Labels[] labels) {
    TaskContext task = TaskContext.get();
    return task == null
        ? openOnDriver(0, hadoop, layout, labels)
        : new PartWriter(part(nameOf(task), hadoop), layout, labels);
  }

  /** Starts a task's flows. {@code labels} goes by the indices, then the kept columns of labels. */
  public KeptFlowsWriter openFlows(
      Configuration hadoop, ResultLayout layout, List<KeptColumn> kept, Labels[] labels) {
    return new KeptFlowsWriter(
        part(nameOf(TaskContext.get()), hadoop), ResultTable.flows(layout), kept, labels);
  }

  /** Parts of one {@code number} count as attempts of one task: a resumed run takes just one. */
  public PartWriter openOnDriver(
      int number, Configuration hadoop, ResultLayout layout, Labels[] labels) {
    return new PartWriter(part("0-" + number, hadoop), layout, labels);
  }

  /** Whether a file has a name that a part gives. */
  public static boolean isPart(String name) {
    return name.matches(PREFIX + "\\d+-\\d+-\\p{XDigit}+\\" + SUFFIX);
  }

  /** Where a file is staged, given its path within a result. */
  public Path file(String relative) {
    return ResultFiles.child(new Path(folder, PARTS), relative);
  }

  /** Where a run keeps a file that is no part of its result. */
  public Path scratch(String name) {
    return new Path(new Path(folder, SCRATCH), name);
  }

  /** The markers of the finished parts. */
  public Path markers() {
    return new Path(folder, FINISHED);
  }

  /**
   * The files of one finished attempt of each task, if there are any.
   *
   * @param gathered where an interrupted commit may have moved some of them
   */
  public List<StoredResult> finishedWork(FileSystem files, Path gathered) throws IOException {
    Map<String, String> attemptOfTask = new HashMap<>();
    for (FileStatus marker : ResultFiles.list(files, markers())) {
      String part = marker.getPath().getName();
      attemptOfTask.putIfAbsent(part.substring(0, part.lastIndexOf('-') + 1), fileName(part));
    }
    Set<String> wanted = new HashSet<>(attemptOfTask.values());
    Map<String, FileStatus> found = new TreeMap<>();
    for (Path root : List.of(new Path(folder, PARTS), gathered)) {
      StoredResult.parquetFiles(files, root)
          .forEach(
              (relative, file) -> {
                if (wanted.contains(file.getPath().getName())) {
                  // A move that was cut short leaves a whole file and perhaps a shorter copy.
                  found.merge(relative, file, (a, b) -> a.getLen() >= b.getLen() ? a : b);
                }
              });
    }
    return found.isEmpty() ? List.of() : List.of(StoredResult.unfinished(folder, found));
  }

  static String fileName(String part) {
    return PREFIX + part + SUFFIX;
  }

  private static String nameOf(TaskContext task) {
    return task.stageId() + "-" + task.partitionId();
  }

  private PartFiles part(String task, Configuration hadoop) {
    String attempt = Long.toHexString(ThreadLocalRandom.current().nextLong());
    try {
      FileSystem files = ResultFiles.fileSystem(new Path(folder), hadoop);
      return new PartFiles(files, this, task + "-" + attempt);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
