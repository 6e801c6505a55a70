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
    // HDFS does not rename over a file.
    if (!files.rename(draft, path) && !(files.delete(path, false) && files.rename(draft, path))) {
      throw new IOException(draft + " could not be renamed to " + path);
    }
    return path.toString();
  }

  @Override
  public void close() throws IOException {
    files.delete(draft, false);
  }
}
