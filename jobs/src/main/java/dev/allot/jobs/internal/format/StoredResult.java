package dev.allot.jobs.internal.format;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.allot.core.internal.model.SolveStatus;
import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.Storage;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * A result on disk, or the finished part of a killed run. A table is given as the full URIs of its
 * Parquet files, and has none if the result lacks it.
 */
public final class StoredResult {
  private static final int LARGEST_SUMMARY = 16 << 20;
  private static final Pattern PRODUCER =
      Pattern.compile("\"producer\"\\s*:\\s*\"" + ResultFiles.PRODUCER + "\"");

  private final String folder;
  private final JsonNode summary;
  private final boolean isHeld;

  /** By path within the result. */
  private final Map<String, FileStatus> files;

  private StoredResult(
      String folder, JsonNode summary, boolean isHeld, Map<String, FileStatus> files) {
    this.isHeld = isHeld;
    this.folder = folder;
    this.summary = summary;
    this.files = files;
  }

  /** Refuses a folder that holds no whole result, or one of a format that it does not know. */
  public static StoredResult open(Configuration hadoop, String dir) {
    try {
      FileSystem files = ResultFiles.fileSystem(new Path(dir), hadoop);
      Path folder = files.makeQualified(new Path(dir));
      JsonNode summary = readSummary(files, folder);
      if (!summary.path("format").isInt()) {
        throw new BadInput(dir + " holds no Allot result: " + whyNoResult(files, folder));
      }
      if (summary.path("format").intValue() != ResultFiles.FORMAT) {
        throw new BadInput(
            (dir + " holds a result of format " + summary.path("format").intValue())
                + (", and this Allot reads format " + ResultFiles.FORMAT + ". Use a newer Allot."));
      }
      StoredResult result =
          new StoredResult(
              folder.toString(), summary, isHeldIn(files, folder), parquetFiles(files, folder));
      if (result.status() == SolveStatus.OPTIMAL
          && !result.isHeld
          && !files.exists(new Path(folder, ResultFiles.SUCCESS))) {
        throw new BadInput(
            dir
                + " has no _SUCCESS, so its plan may not be whole. Wait for the run that is"
                + " publishing it, or run solve there again.");
      }
      return result;
    } catch (IOException | IllegalArgumentException e) {
      throw Storage.failure("Cannot read the result in " + dir, e);
    }
  }

  /** The same, but empty if the folder has no summary that Allot wrote. */
  public static Optional<StoredResult> find(Configuration hadoop, String dir) {
    try {
      Path folder = new Path(dir);
      return isIn(ResultFiles.fileSystem(folder, hadoop), folder)
          ? Optional.of(open(hadoop, dir))
          : Optional.empty();
    } catch (IOException | IllegalArgumentException e) {
      throw Storage.failure("Cannot read the result in " + dir, e);
    }
  }

  /** Whether the folder's plan failed {@code publish_if}, and has not been let through. */
  public static boolean isHeldIn(FileSystem files, Path folder) throws IOException {
    return files.exists(new Path(folder, ResultFiles.HELD))
        && !files.exists(new Path(folder, ResultFiles.SUCCESS));
  }

  /** Whether the folder has a summary that Allot wrote. */
  public static boolean isIn(FileSystem files, Path folder) throws IOException {
    return PRODUCER.matcher(summaryText(files, folder)).find();
  }

  public static StoredResult unfinished(String folder, Map<String, FileStatus> files) {
    return new StoredResult(folder, MissingNode.getInstance(), false, files);
  }

  /** A full Hadoop URI. */
  public String folder() {
    return folder;
  }

  /** The content of summary.json; a missing node for the work of a killed run. */
  public JsonNode summary() {
    return summary;
  }

  /** The status that the summary states. */
  public SolveStatus status() {
    String stated = summary.path("status").asText();
    for (SolveStatus status : SolveStatus.values()) {
      if (status.label().equals(stated)) {
        return status;
      }
    }
    throw new BadInput(
        folder + "/" + ResultFiles.SUMMARY + " states the unknown status '" + stated + "'.");
  }

  /** See {@link #isHeldIn}. */
  public boolean isHeld() {
    return isHeld;
  }

  /** Whether it has flows that are not held. */
  public boolean isPublishedPlan() {
    return !isHeld && !flows().isEmpty();
  }

  /** The problem's. */
  public List<String> indices() {
    List<String> indices = new ArrayList<>();
    summary.path("problem").path("indices").forEach(name -> indices.add(name.asText()));
    return indices;
  }

  public List<String> flows() {
    return table(ResultFiles.FLOWS);
  }

  public List<String> prices(String constraint) {
    return table(ResultFiles.PRICES + "/" + constraint);
  }

  public List<String> conflicts(String constraint) {
    return table(ResultFiles.CONFLICTS + "/" + constraint);
  }

  public List<String> rays() {
    return table(ResultFiles.RAYS);
  }

  public List<String> blocks() {
    return table(ResultFiles.BLOCKS);
  }

  /** The Parquet files of the tables below a folder, by their paths within it. */
  public static Map<String, FileStatus> parquetFiles(FileSystem files, Path folder)
      throws IOException {
    Map<String, FileStatus> found = new TreeMap<>();
    int prefix = folder.toUri().getPath().length() + 1;
    for (String table : ResultFiles.TABLE_FOLDERS) {
      for (FileStatus file : ResultFiles.listDeep(files, new Path(folder, table))) {
        String name = file.getPath().getName();
        if (name.endsWith(".parquet") && !name.startsWith(".") && !name.startsWith("_")) {
          found.put(file.getPath().toUri().getPath().substring(prefix), file);
        }
      }
    }
    return found;
  }

  private List<String> table(String table) {
    return files.entrySet().stream()
        .filter(file -> file.getKey().startsWith(table + "/"))
        .map(file -> file.getValue().getPath().toString())
        .toList();
  }

  private static JsonNode readSummary(FileSystem files, Path folder) throws IOException {
    try {
      return new ObjectMapper().readTree(summaryText(files, folder));
    } catch (JsonProcessingException damaged) {
      return MissingNode.getInstance();
    }
  }

  private static String summaryText(FileSystem files, Path folder) throws IOException {
    try {
      return ResultFiles.read(files, new Path(folder, ResultFiles.SUMMARY), LARGEST_SUMMARY);
    } catch (FileNotFoundException absent) {
      return "";
    }
  }

  private static String whyNoResult(FileSystem files, Path folder) throws IOException {
    if (files.exists(new Path(folder, ResultFiles.SUMMARY))) {
      return "its summary.json is damaged, or another program's.";
    }
    if (files.exists(new Path(folder, ResultFiles.WORK))) {
      return "a run is writing to it, or was killed. Wait for that run, or run solve there again.";
    }
    return (files.exists(folder) ? "it has no summary.json." : "there is no such folder.")
        + " Give a folder that solve wrote with --out.";
  }
}
