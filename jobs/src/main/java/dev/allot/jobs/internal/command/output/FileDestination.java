package dev.allot.jobs.internal.command.output;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.DraftFile;
import dev.allot.jobs.internal.base.Locations;
import dev.allot.jobs.internal.base.Storage;
import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.command.view.Sheet;
import dev.allot.jobs.internal.format.StoredResult;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spark.Progress;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** The file of {@code --to}. */
public final class FileDestination implements Destination {
  private final String name;
  private final FileSystem files;
  private final Path path;
  private final Progress progress;

  private FileDestination(String name, Engine engine) throws IOException {
    this.name = name;
    Path given = Locations.parse(name);
    files = Locations.fileSystem(given, engine.hadoop());
    path = files.makeQualified(given);
    progress = engine.progress();
  }

  public static DestinationChoice of(String name, boolean overwrite) {
    if (!hasEnding(name, ".csv") && !hasEnding(name, ".xlsx")) {
      throw new BadInput("--to " + name + " must end in .csv or .xlsx.");
    }
    return (engine, results) -> {
      try {
        FileDestination file = new FileDestination(name, engine);
        file.check(results, overwrite);
        return file;
      } catch (IOException | IllegalArgumentException e) {
        throw Storage.failure("--to " + name + " cannot be written", e);
      }
    };
  }

  @Override
  public boolean isWorkbook() {
    return hasEnding(name, ".xlsx");
  }

  @Override
  public void admit(Sheet sheet) {
    if (isWorkbook()) {
      WorkbookOutput.refuseTooLong(sheet);
    }
  }

  @Override
  public Printout write(List<Sheet> sheets) {
    sheets.forEach(this::admit);
    progress.phase("Writing " + name);
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    try (DraftFile draft = new DraftFile(files, path)) {
      try (OutputStream out = new BufferedOutputStream(draft.create())) {
        if (isWorkbook()) {
          WorkbookOutput.write(sheets, out);
        } else {
          CsvOutput.write(sheets.get(0), out, progress);
        }
      }
      json.put("file", draft.publish());
    } catch (IOException | UncheckedIOException e) {
      throw Storage.failure("--to " + name + " cannot be written", e);
    }
    ObjectNode counts = json.putObject("written");
    sheets.forEach(sheet -> counts.put(sheet.name(), sheet.count()));
    List<String> told =
        sheets.stream().map(s -> s.name() + " (" + Words.count(s.count(), "row") + ")").toList();
    return new Printout("Wrote " + Words.list(told) + " to " + name, json);
  }

  private void check(List<StoredResult> results, boolean overwrite) throws IOException {
    boolean exists = files.exists(path);
    for (StoredResult result : results) {
      Optional<String> harmed = new SparedFiles(result).at(path, exists);
      if (harmed.isPresent()) {
        throw new BadInput(
            "--to %s would write to %s. Give another name.".formatted(name, harmed.get()));
      }
    }
    if (exists && !files.getFileStatus(path).isFile()) {
      throw new BadInput("--to " + name + " is a folder. Give a file's name.");
    }
    if (exists && !overwrite) {
      throw new BadInput("--to " + name + " exists. Give --overwrite to replace it.");
    }
  }

  private static boolean hasEnding(String name, String ending) {
    return name.toLowerCase(Locale.ROOT).endsWith(ending);
  }
}
