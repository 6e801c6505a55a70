package dev.allot.jobs.internal.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.allot.jobs.internal.base.Locations;
import dev.allot.jobs.internal.spark.LocalFiles;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** The names in a result folder, and the few ways in which its files are reached. */
public final class ResultFiles {
  /** The version of the layout, the columns and the summary. A field never changes its meaning. */
  public static final int FORMAT = 1;

  /** What the summary names as its producer. */
  public static final String PRODUCER = "allot";

  public static final String FLOWS = "flows";
  public static final String PRICES = "prices";
  public static final String BLOCKS = "blocks";
  public static final String CONFLICTS = "conflicts";
  public static final String RAYS = "rays";
  public static final String SUMMARY = "summary.json";
  public static final String REPORT = "report.html";
  public static final String SUCCESS = "_SUCCESS";

  /** Stands in place of {@link #SUCCESS} beside a plan that failed {@code publish_if}. */
  public static final String HELD = "_HELD";

  public static final String ATTEMPT = "_attempt";

  /** Runs in progress. Readers of Parquet pass over a name that starts with an underscore. */
  public static final String WORK = "_allot";

  /** The folders that hold Parquet files, directly or in a folder for each constraint. */
  public static final List<String> TABLE_FOLDERS = List.of(FLOWS, PRICES, BLOCKS, CONFLICTS, RAYS);

  private static final URI LOCAL = URI.create("file:///");

  private ResultFiles() {}

  /** The file system of a path. The local one writes no checksum files and starts no process. */
  public static FileSystem fileSystem(Path path, Configuration hadoop) throws IOException {
    URI uri = path.toUri().getScheme() == null ? FileSystem.getDefaultUri(hadoop) : path.toUri();
    if (!LOCAL.getScheme().equals(uri.getScheme())) {
      return Locations.connect(path, hadoop);
    }
    FileSystem local = new LocalFiles();
    local.initialize(LOCAL, hadoop);
    return local;
  }

  /** A path below a folder. Unlike Hadoop's constructor, it takes a colon for part of a name. */
  public static Path child(Path folder, String relative) {
    return new Path(folder, new Path(null, null, "./" + relative));
  }

  /** What a folder holds, by name; nothing if it does not exist. */
  public static List<FileStatus> list(FileSystem files, Path folder) throws IOException {
    try {
      FileStatus[] entries = files.listStatus(folder);
      Arrays.sort(entries);
      return Arrays.asList(entries);
    } catch (FileNotFoundException absent) {
      return List.of();
    }
  }

  /** The files at any depth below a folder. */
  public static List<FileStatus> listDeep(FileSystem files, Path folder) throws IOException {
    List<FileStatus> found = new ArrayList<>();
    for (FileStatus entry : list(files, folder)) {
      found.addAll(entry.isDirectory() ? listDeep(files, entry.getPath()) : List.of(entry));
    }
    return found;
  }

  public static void write(FileSystem files, Path file, String text) throws IOException {
    try (OutputStream out = files.create(file, true)) {
      out.write(text.getBytes(UTF_8));
    }
  }

  /** The text of a file, or its first {@code limit} bytes. */
  public static String read(FileSystem files, Path file, int limit) throws IOException {
    try (InputStream in = files.open(file)) {
      return new String(in.readNBytes(limit), UTF_8);
    }
  }

  /** A path as a user would write it: a local one has no scheme. */
  public static String shown(Path path) {
    URI uri = path.toUri();
    return LOCAL.getScheme().equals(uri.getScheme()) ? uri.getPath() : path.toString();
  }
}
