package dev.allot.jobs.internal.command.output;

import com.fasterxml.jackson.databind.JsonNode;
import dev.allot.jobs.internal.base.Locations;
import dev.allot.jobs.internal.format.ResultFiles;
import dev.allot.jobs.internal.format.StoredResult;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.GlobPattern;
import org.apache.hadoop.fs.Path;

/** The files that no output may replace or join: a result's own, and the inputs of its run. */
record SparedFiles(StoredResult result) {
  /** What a file at this path would harm, in words. */
  Optional<String> at(Path path, boolean exists) throws IOException {
    Path folder = new Path(result.folder());
    List<String> own = new ArrayList<>(ResultFiles.TABLE_FOLDERS);
    own.addAll(List.of(ResultFiles.WORK, ResultFiles.ATTEMPT));
    for (String name : own) {
      if (isWithin(path, new Path(folder, name))) {
        return Optional.of("the result's folder " + name);
      }
    }
    String problem = result.summary().at("/problem/file").asText();
    if (!problem.contains(":/")) {
      return Optional.empty(); // The problem was made of DataFrames.
    }
    Path home = new Path(problem).getParent();
    if (!result.summary().has("inputs")) {
      return exists && isWithin(path, home)
          ? Optional.of("what may be an input, since this result does not list them")
          : Optional.empty();
    }
    for (JsonNode input : result.summary().path("inputs")) {
      String written = input.path("table").asText();
      if (input.has("files")) {
        String glob = input.path("path").asText(Locations.resolve(home, written));
        if (isWithin(path, Locations.literal(glob)) || isMatched(path, new Path(glob))) {
          return Optional.of("the input " + written);
        }
      }
    }
    return Optional.empty();
  }

  private static boolean isWithin(Path path, Path other) throws IOException {
    return isOfOneScheme(path, other)
        && Locations.resolved(path).startsWith(Locations.resolved(other));
  }

  private static boolean isMatched(Path path, Path glob) {
    Path above = path;
    while (above.depth() > glob.depth()) {
      above = above.getParent();
    }
    return isOfOneScheme(path, glob)
        && new GlobPattern(glob.toUri().getPath()).matches(above.toUri().getPath());
  }

  /** A host has many names, so hosts are not told apart. */
  private static boolean isOfOneScheme(Path path, Path other) {
    return path.toUri().getScheme().equalsIgnoreCase(other.toUri().getScheme());
  }
}
