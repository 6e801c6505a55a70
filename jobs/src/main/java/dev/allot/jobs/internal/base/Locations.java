package dev.allot.jobs.internal.base;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;

/** Turns the paths that users write into Hadoop's. */
public final class Locations {
  private static final Pattern URI = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*:/.*", Pattern.DOTALL);
  private static final Pattern SPECIAL = Pattern.compile("[\\\\*?\\[\\]{}]");
  private static final Pattern ESCAPED = Pattern.compile("\\\\([\\\\*?\\[\\]{}])");

  private Locations() {}

  /** A glob that matches this text alone. */
  public static String escape(String text) {
    return SPECIAL.matcher(text).replaceAll("\\\\$0");
  }

  /** The path that a table's {@code path} names if it is no glob. */
  public static Path literal(String glob) {
    return new Path(ESCAPED.matcher(glob).replaceAll("$1"));
  }

  /**
   * The file system to read an input from. Local {@code .crc} files are passed over: they go stale
   * when someone edits the file, and their names cannot hold a colon.
   */
  public static FileSystem fileSystem(Path path, Configuration hadoop) throws IOException {
    FileSystem files = connect(path, hadoop);
    return files instanceof LocalFileSystem local ? local.getRawFileSystem() : files;
  }

  /** The path's file system as Hadoop gives it. Refuses one whose connector is missing. */
  public static FileSystem connect(Path path, Configuration hadoop) throws IOException {
    try {
      return path.getFileSystem(hadoop);
    } catch (UnsupportedFileSystemException | RuntimeException | NoClassDefFoundError e) {
      Optional<RuntimeException> known = Storage.failureIn(path + " cannot be reached", e);
      if (known.isPresent()) {
        throw known.get();
      }
      throw e;
    }
  }

  /** What to throw for a file that could not be read: see {@link Storage#failure}. */
  public static RuntimeException unreadable(String name, Exception cause) {
    return Storage.failure(name + " cannot be read", cause);
  }

  /** Unlike Hadoop, takes a colon in a relative path for part of a name. */
  public static Path parse(String text) {
    return new Path(unambiguous(text));
  }

  /** The same path, written so that Hadoop takes no colon in its first name for a scheme's. */
  public static String unambiguous(String text) {
    boolean colonFirst = text.split("/", -1)[0].contains(":");
    return colonFirst && !URI.matcher(text).matches() ? "./" + text : text;
  }

  /** The full glob for one that is relative to a folder, whose own name is no glob. */
  public static String resolve(Path folder, String glob) {
    if (URI.matcher(glob).matches()) {
      return new Path(glob).toString();
    }
    String parent = glob.startsWith("/") ? "" : escape(folder.toUri().getPath()) + "/";
    return new Path(folder.toUri().getScheme(), folder.toUri().getAuthority(), parent + glob)
        .toString();
  }

  /** The path without symbolic links, and with a final slash. */
  public static String resolved(Path path) throws IOException {
    boolean local = path.toUri().getScheme().equals("file");
    String text =
        local ? new File(path.toUri().getPath()).getCanonicalPath() : path.toUri().getPath();
    return text.endsWith("/") ? text : text + "/";
  }
}
