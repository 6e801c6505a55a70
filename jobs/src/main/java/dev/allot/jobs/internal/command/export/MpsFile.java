package dev.allot.jobs.internal.command.export;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.DraftFile;
import dev.allot.jobs.internal.base.Locations;
import dev.allot.jobs.internal.base.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** The file of {@code --mps}. */
final class MpsFile {
  private MpsFile() {}

  static DraftFile at(String name, boolean overwrite, Configuration hadoop) {
    try {
      Path given = Locations.parse(name);
      FileSystem files = Locations.fileSystem(given, hadoop);
      Path path = files.makeQualified(given);
      if (files.exists(path) && !isExport(files, path)) {
        throw new BadInput(
            "--mps " + name + " exists, and is no file that Allot exported. Give another name.");
      }
      if (files.exists(path) && !overwrite) {
        throw new BadInput("--mps " + name + " exists. Give --overwrite to replace it.");
      }
      return new DraftFile(files, path);
    } catch (IOException | IllegalArgumentException e) {
      throw Storage.failure("--mps " + name + " cannot be written", e);
    }
  }

  private static boolean isExport(FileSystem files, Path path) throws IOException {
    if (!files.getFileStatus(path).isFile()) {
      return false;
    }
    byte[] mark = MpsWriter.FIRST_LINE.getBytes(US_ASCII);
    try (InputStream in = files.open(path)) {
      return Arrays.equals(in.readNBytes(mark.length), mark);
    }
  }
}
