package dev.allot.jobs.internal.base;

import java.io.IOException;
import java.io.OutputStream;
import java.util.UUID;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** A file that is written under another name, and appears only when whole. */
public final class DraftFile implements AutoCloseable {
  private final FileSystem files;
  private final Path path;
  private final Path draft;

  public DraftFile(FileSystem files, Path path) {
    this.files = files;
    this.path = path;
    draft = new Path(path.getParent(), ".allot-export-" + UUID.randomUUID());
  }

  public OutputStream create() throws IOException {
    return files.create(draft, false);
  }

  /** Puts the draft in place, and returns its full name. */
  public String publish() throws IOException {
    if (!files.rename(draft, path)) {
      replace();
    }
    return path.toString();
  }

  /**
   * HDFS does not rename over a file, so the old one steps aside, and comes back if the draft
   * fails.
   */
  private void replace() throws IOException {
    Path old = draft.suffix("-old");
    if (!files.getFileStatus(path).isFile() || !files.rename(path, old)) {
      throw notRenamed();
    }
    try {
      if (!files.rename(draft, path)) {
        throw notRenamed();
      }
    } catch (IOException failure) {
      restore(old, failure);
      throw failure;
    }
    files.delete(old, false);
  }

  private void restore(Path old, IOException failure) throws IOException {
    boolean isBack;
    try {
      isBack = files.rename(old, path);
    } catch (IOException again) {
      failure.addSuppressed(again);
      isBack = false;
    }
    if (!isBack) {
      throw new IOException(failure.getMessage() + "; the earlier file is now " + old, failure);
    }
  }

  private IOException notRenamed() {
    return new IOException(draft + " could not be renamed to " + path);
  }

  @Override
  public void close() throws IOException {
    files.delete(draft, false);
  }
}
