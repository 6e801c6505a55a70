package dev.allot.jobs.internal.sink.commit;

import static dev.allot.jobs.internal.format.ResultFiles.ATTEMPT;
import static dev.allot.jobs.internal.format.ResultFiles.BLOCKS;
import static dev.allot.jobs.internal.format.ResultFiles.CONFLICTS;
import static dev.allot.jobs.internal.format.ResultFiles.FLOWS;
import static dev.allot.jobs.internal.format.ResultFiles.HELD;
import static dev.allot.jobs.internal.format.ResultFiles.PRICES;
import static dev.allot.jobs.internal.format.ResultFiles.RAYS;
import static dev.allot.jobs.internal.format.ResultFiles.REPORT;
import static dev.allot.jobs.internal.format.ResultFiles.SUCCESS;
import static dev.allot.jobs.internal.format.ResultFiles.SUMMARY;

import dev.allot.jobs.internal.format.ResultFiles;
import dev.allot.jobs.internal.spark.Parallel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * Replaces the result in a folder, so that what is on disk always tells how far it got:
 *
 * <ol>
 *   <li>The earlier result moves to {@code old}, {@code _SUCCESS} first.
 *   <li>The marker {@code installing} says that what the folder holds from now on is new.
 *   <li>The tasks' files move in, and then the report and summary from {@code new}. The arrival of
 *       the last file is the commit.
 * </ol>
 *
 * @param scratch holds {@code old}, {@code new} and the marker
 */
record Swap(Mover mover, Path target, Path scratch) {
  /** All that Allot puts in a result folder, in the order of arrival. */
  static final List<String> ENTRIES =
      List.of(ATTEMPT, FLOWS, PRICES, BLOCKS, CONFLICTS, RAYS, HELD, REPORT, SUMMARY, SUCCESS);

  /** Where the new result's report and summary wait, and where an undone swap leaves its tables. */
  Path incoming() {
    return new Path(scratch, "new");
  }

  /** {@code parts} says where each file of the new tables lies, by its path in the result. */
  void run(Map<String, Path> parts, FolderLock lock) throws IOException {
    List<String> earlier = entriesOf(target);
    Collections.reverse(earlier);
    moveAll(earlier, target, outgoing(), lock);
    ResultFiles.write(mover.files(), marker(), "");
    moveParts(parts, lock);
    moveAll(entriesOf(incoming()), incoming(), target, lock);
  }

  boolean isCommitted() throws IOException {
    if (!mover.files().exists(marker())) {
      return false;
    }
    List<String> waiting = entriesOf(incoming());
    return waiting.isEmpty()
        || (waiting.contains(SUCCESS) && mover.files().exists(new Path(target, SUCCESS)));
  }

  /** Drops the earlier result if the new one is in, and otherwise puts it back. */
  void settle(FolderLock lock) throws IOException {
    if (isCommitted()) {
      // The marker goes last: without it, a later run would restore the rest of the earlier result.
      mover.delete(outgoing());
      mover.delete(marker());
      return;
    }
    if (mover.files().exists(marker())) {
      List<String> arrived = entriesOf(target);
      Collections.reverse(arrived);
      moveAll(arrived, target, incoming(), lock);
      mover.delete(marker());
    }
    moveAll(entriesOf(outgoing()), outgoing(), target, lock);
  }

  private void moveParts(Map<String, Path> parts, FolderLock lock) throws IOException {
    for (Path table :
        parts.keySet().stream().map(part -> placeOf(part).getParent()).distinct().toList()) {
      lock.confirm();
      mover.makeFolder(table);
    }
    try {
      Parallel.map(List.copyOf(parts.entrySet()), part -> movePart(part, lock));
    } catch (UncheckedIOException e) {
      throw Objects.requireNonNull(e.getCause());
    }
  }

  private Path movePart(Map.Entry<String, Path> part, FolderLock lock) {
    try {
      lock.confirm();
      Path place = placeOf(part.getKey());
      mover.rename(part.getValue(), place);
      return place;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Path placeOf(String part) {
    return ResultFiles.child(target, part);
  }

  private void moveAll(List<String> names, Path from, Path to, FolderLock lock) throws IOException {
    if (!names.isEmpty()) {
      mover.makeFolder(to);
    }
    for (String name : names) {
      lock.confirm();
      mover.move(new Path(from, name), new Path(to, name));
    }
  }

  private List<String> entriesOf(Path folder) throws IOException {
    Set<String> present = new HashSet<>();
    for (FileStatus entry : ResultFiles.list(mover.files(), folder)) {
      present.add(entry.getPath().getName());
    }
    List<String> entries = new ArrayList<>(ENTRIES);
    entries.retainAll(present);
    return entries;
  }

  private Path outgoing() {
    return new Path(scratch, "old");
  }

  private Path marker() {
    return new Path(scratch, "installing");
  }
}
