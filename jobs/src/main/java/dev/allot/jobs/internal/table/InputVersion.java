package dev.allot.jobs.internal.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a run read of one table.
 *
 * @param version such as "Delta version 3"; empty if the table has no versions
 * @param files null for a table of the catalog
 */
public record InputVersion(String table, String version, @Nullable FileSet files) {

  /**
   * Any number of files, in a bounded space.
   *
   * @param path the file, folder or glob, as a full Hadoop URI
   * @param modified when the newest was written, in milliseconds of the epoch
   * @param checksum of every file's name, size and time
   * @param names the first few
   */
  public record FileSet(
      String path, int count, long bytes, long modified, String checksum, List<String> names) {}
}
