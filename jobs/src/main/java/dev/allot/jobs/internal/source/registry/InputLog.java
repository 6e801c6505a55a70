package dev.allot.jobs.internal.source.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.source.delta.DeltaSnapshot;
import dev.allot.jobs.internal.spark.Parallel;
import dev.allot.jobs.internal.spec.TableSpec;
import dev.allot.jobs.internal.table.DataFile;
import dev.allot.jobs.internal.table.InputVersion;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.apache.hadoop.conf.Configuration;

/** What one run reads. A path is listed once, however often it is used, so it has one version. */
public final class InputLog {
  private final Map<String, ListedInput> byPath = new LinkedHashMap<>();
  private final Map<String, String> catalogVersions = new LinkedHashMap<>();

  private final Set<String> ownWarnings = new LinkedHashSet<>();

  private record ListedInput(TableSpec table, Listing listing) {}

  public Listing list(TableSpec table, Configuration hadoop) {
    Listing listing =
        byPath
            .computeIfAbsent(
                Objects.requireNonNull(table.path()).replaceFirst("/$", ""),
                path -> new ListedInput(table, DataFiles.list(table, hadoop)))
            .listing();
    DataFiles.check(table, listing);
    return listing;
  }

  /** Takes the version of each catalog table, which is empty if it has none. */
  public void noteCatalog(Map<String, String> versions) {
    catalogVersions.putAll(versions);
  }

  /**
   * Refuses if files have changed since they were listed: tasks may then have read some of each
   * version. A Delta table never changes a file, so it may move on meanwhile.
   */
  public void confirm(Configuration hadoop) {
    List<ListedInput> plain =
        byPath.values().stream().filter(listed -> listed.listing().delta() == null).toList();
    Optional<String> change =
        Parallel.map(plain, listed -> changeIn(listed, hadoop)).stream()
            .flatMap(Optional::stream)
            .findFirst();
    if (change.isPresent()) {
      throw new BadInput(change.get() + " Run again when its writer has finished.");
    }
  }

  public void warn(String warning) {
    ownWarnings.add(warning);
  }

  public List<String> warnings() {
    return Stream.concat(
            byPath.values().stream().flatMap(l -> l.listing().warnings().stream()),
            ownWarnings.stream())
        .toList();
  }

  public List<InputVersion> versions() {
    List<InputVersion> versions = new ArrayList<>();
    byPath.values().forEach(listed -> versions.add(versionOf(listed)));
    catalogVersions.forEach((name, version) -> versions.add(new InputVersion(name, version, null)));
    return versions;
  }

  private static Optional<String> changeIn(ListedInput then, Configuration hadoop) {
    String changed = then.table().name() + " changed during the run: ";
    List<DataFile> now;
    try {
      now = DataFiles.list(then.table(), hadoop).files();
    } catch (BadInput gone) {
      return Optional.of(changed + gone.getMessage());
    }
    Set<DataFile> before = new HashSet<>(then.listing().files());
    Set<DataFile> after = new HashSet<>(now);
    return Stream.concat(
            now.stream().filter(f -> !before.contains(f)).map(f -> f.name() + " was written."),
            then.listing().files().stream()
                .filter(f -> !after.contains(f))
                .map(f -> f.name() + " was removed."))
        .findFirst()
        .map(changed::concat);
  }

  private static InputVersion versionOf(ListedInput listed) {
    List<DataFile> files = listed.listing().files();
    CRC32 checksum = new CRC32();
    for (DataFile file : files) {
      checksum.update(
          (file.name() + " " + file.length() + " " + file.modified() + "\n").getBytes(UTF_8));
    }
    DeltaSnapshot delta = listed.listing().delta();
    return new InputVersion(
        listed.table().name(),
        delta == null ? "" : "Delta version " + delta.version(),
        new InputVersion.FileSet(
            Objects.requireNonNull(listed.table().path()),
            files.size(),
            files.stream().mapToLong(DataFile::length).sum(),
            files.stream().mapToLong(DataFile::modified).max().orElse(0),
            Long.toHexString(checksum.getValue()),
            files.stream().limit(Listing.MOST_NAMED).map(DataFile::name).toList()));
  }
}
