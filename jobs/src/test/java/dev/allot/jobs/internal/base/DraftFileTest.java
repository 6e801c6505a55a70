package dev.allot.jobs.internal.base;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.file.Files;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DraftFileTest {
  @TempDir java.nio.file.Path folder;

  /** Like HDFS, it renames over no file. */
  @ParameterizedTest
  @CsvSource({"works, new", "declines, old", "throws, old"})
  void theEarlierFileGoesOnlyOnceTheDraftIsInPlace(String rename, String left) throws IOException {
    Files.writeString(folder.resolve("plan.csv"), "old");
    try (FileSystem files =
        new RawLocalFileSystem() {
          @Override
          public boolean rename(Path from, Path to) throws IOException {
            if (exists(to)) {
              return false;
            }
            boolean isDraft = Files.readString(folder.resolve(from.getName())).equals("new");
            if (isDraft && rename.equals("throws")) {
              throw new IOException("injected fault");
            }
            return !(isDraft && rename.equals("declines")) && super.rename(from, to);
          }
        }) {
      files.initialize(URI.create("file:///"), new Configuration());
      try (DraftFile draft = new DraftFile(files, new Path(folder + "/plan.csv"))) {
        try (OutputStream out = draft.create()) {
          out.write("new".getBytes(UTF_8));
        }
        if (rename.equals("works")) {
          draft.publish();
        } else {
          assertThatThrownBy(draft::publish).isInstanceOf(IOException.class);
        }
      }
    }
    assertThat(folder.toFile().list()).containsExactly("plan.csv");
    assertThat(folder.resolve("plan.csv")).hasContent(left);
  }
}
