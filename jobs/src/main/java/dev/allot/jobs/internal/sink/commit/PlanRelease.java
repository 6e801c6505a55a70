package dev.allot.jobs.internal.sink.commit;

import dev.allot.jobs.internal.format.ResultFiles;
import dev.allot.jobs.internal.format.StoredResult;
import dev.allot.jobs.internal.sink.Staging;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.fs.Path;

/**
 * A plan that failed {@code publish_if}, on its way to being published.
 *
 * @param isOptimal false for a partial plan, which never has a {@code _SUCCESS}
 */
record PlanRelease(Mover mover, Path folder, boolean isOptimal) {

  /** The first change to the folder is the commit. */
  void inPlace() throws IOException {
    markSuccess(folder);
    mover.delete(new Path(folder, ResultFiles.HELD));
  }

  /**
   * Stages a copy as a run stages its result, so that a swap that is undone leaves this one whole.
   *
   * @return where each file of the tables lies, by its path within the result
   */
  Map<String, Path> copy(Staging staging, Path incoming) throws IOException {
    Map<String, Path> parts = new LinkedHashMap<>();
    for (String part : StoredResult.parquetFiles(mover.files(), folder).keySet()) {
      parts.put(part, staging.file(part));
      copy(part, staging.file(part));
    }
    for (String name : List.of(ResultFiles.REPORT, ResultFiles.SUMMARY)) {
      copy(name, new Path(incoming, name));
    }
    markSuccess(incoming);
    return parts;
  }

  private void copy(String file, Path to) throws IOException {
    try (InputStream in = mover.files().open(ResultFiles.child(folder, file));
        OutputStream out = mover.files().create(to, true)) {
      in.transferTo(out);
    }
  }

  private void markSuccess(Path where) throws IOException {
    if (isOptimal) {
      ResultFiles.write(mover.files(), new Path(where, ResultFiles.SUCCESS), "");
    }
  }
}
