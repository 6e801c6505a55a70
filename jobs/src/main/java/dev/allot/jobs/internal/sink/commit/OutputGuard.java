package dev.allot.jobs.internal.sink.commit;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.Locations;
import dev.allot.jobs.internal.format.ResultFiles;
import dev.allot.jobs.internal.format.StoredResult;
import dev.allot.jobs.internal.sink.Staging;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.spec.TableSpec;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;

/** Refuses an output folder where publishing would harm something that is not Allot's. */
record OutputGuard(FileSystem files, Path out) {

  /** Checks what can be checked before anything is written, the lock included. */
  void checkPlace(ProblemSpec problem, URI defaultFs) throws IOException {
    checkLinks();
    checkInput(Locations.escape(problem.file()), "the problem file", defaultFs);
    List<TableSpec> tables = new ArrayList<>(problem.tables().values());
    tables.add(problem.cost().table());
    // The plan to stay near has been read by the time that it is replaced.
    problem.ownConstraints().forEach(constraint -> tables.addAll(constraint.tables()));
    List.copyOf(tables).forEach(table -> tables.addAll(table.changes().appended()));
    for (TableSpec table : tables) {
      if (table.path() != null) {
        checkInput(table.path(), "the input " + table.name(), defaultFs);
      }
    }
    if (files.exists(out) && !files.getFileStatus(out).isDirectory()) {
      throw new BadInput("--out " + shown() + " is a file. Give a new or empty folder.");
    }
    List<String> names =
        ResultFiles.list(files, out).stream()
            .map(entry -> entry.getPath().getName())
            .filter(name -> !name.startsWith("."))
            .toList();
    if (!names.isEmpty() && !names.contains(ResultFiles.WORK) && !StoredResult.isIn(files, out)) {
      throw stranger(ResultFiles.child(out, names.get(0)));
    }
  }

  /** Checks that all that a new result would replace is Allot's. Anything beside it stays. */
  void checkContents() throws IOException {
    checkContents(out);
  }

  boolean holdsPlan() throws IOException {
    return files.exists(new Path(out, ResultFiles.SUCCESS))
        || files.exists(new Path(out, ResultFiles.FLOWS));
  }

  private void checkContents(Path folder) throws IOException {
    boolean isResult = StoredResult.isIn(files, folder);
    for (FileStatus entry : ResultFiles.list(files, folder)) {
      String name = entry.getPath().getName();
      if (!Swap.ENTRIES.contains(name)) {
        // The attempt's folder goes as a whole when a plan arrives.
        if (!folder.equals(out) && !isLitter(name)) {
          throw stranger(entry.getPath());
        }
      } else if (!isResult) {
        throw stranger(entry.getPath());
      } else if (name.equals(ResultFiles.ATTEMPT) && entry.isDirectory()) {
        checkContents(entry.getPath());
      } else if (entry.isDirectory() || ResultFiles.TABLE_FOLDERS.contains(name)) {
        checkTable(entry.getPath());
      }
    }
  }

  private void checkTable(Path table) throws IOException {
    for (FileStatus file : ResultFiles.listDeep(files, table)) {
      String name = file.getPath().getName();
      if (!Staging.isPart(name) && !isLitter(name)) {
        throw stranger(file.getPath());
      }
    }
  }

  /** Hadoop takes a dangling link for an absent folder, so the clean-up would delete the link. */
  private void checkLinks() throws IOException {
    if (!(files instanceof LocalFileSystem local)) {
      return;
    }
    for (File up = local.pathToFile(out); up != null && !up.exists(); up = up.getParentFile()) {
      if (Files.isSymbolicLink(up.toPath())) {
        throw new BadInput(
            "--out %s cannot be reached: %s is a link to %s, which does not exist. Make that folder, or give another --out."
                .formatted(shown(), up, Files.readSymbolicLink(up.toPath())));
      }
    }
  }

  private void checkInput(String glob, String what, URI defaultFs) throws IOException {
    if (!isOnSameFileSystem(Locations.literal(glob).toUri(), defaultFs)) {
      return;
    }
    String folder = Locations.resolved(out);
    for (Path match : matches(glob)) {
      String path = Locations.resolved(match);
      if (folder.startsWith(path) && files.exists(match) && !isHidden(folder, path)) {
        throw new BadInput(
            "--out " + shown() + " lies within " + what + ". Give a folder apart from the inputs.");
      }
      if (Swap.ENTRIES.stream().anyMatch(entry -> path.startsWith(folder + entry + "/"))) {
        throw new BadInput(
            ("A result in " + shown() + " would replace " + what)
                + ". Give another --out, or read a copy of that input.");
      }
    }
  }

  private List<Path> matches(String glob) throws IOException {
    Path literal = here(Locations.literal(glob));
    List<Path> matches = new ArrayList<>(List.of(literal));
    if (!files.exists(literal)) {
      FileStatus[] found = files.globStatus(here(new Path(glob)));
      for (FileStatus match : found == null ? new FileStatus[0] : found) {
        matches.add(match.getPath());
      }
    }
    return matches;
  }

  /** Hadoop decides, as it knows the default ports. No authority means the default one. */
  private boolean isOnSameFileSystem(URI input, URI defaultFs) {
    String scheme = Objects.requireNonNullElse(input.getScheme(), defaultFs.getScheme());
    String authority = input.getAuthority();
    if (authority == null && scheme.equalsIgnoreCase(defaultFs.getScheme())) {
      authority = defaultFs.getAuthority();
    }
    if (authority == null && out.toUri().getAuthority() != null) {
      return false;
    }
    try {
      files.makeQualified(new Path(scheme, authority, "/"));
      return true;
    } catch (IllegalArgumentException wrongFileSystem) {
      return false;
    }
  }

  /** A path of this file system, with the scheme and authority spelt as the output's. */
  private Path here(Path path) {
    return new Path(out.toUri().getScheme(), out.toUri().getAuthority(), path.toUri().getPath());
  }

  /** Whether a reader of the folder {@code table} skips {@code inner} as hidden. */
  private static boolean isHidden(String inner, String table) {
    String below = inner.substring(table.length() - 1);
    return below.contains("/_") || below.contains("/.");
  }

  /** What tools leave in any folder that they copy or show. */
  private static boolean isLitter(String name) {
    return name.equals(".DS_Store") || (name.startsWith(".") && name.endsWith(".crc"));
  }

  private BadInput stranger(Path path) {
    return new BadInput(
        ("--out " + shown() + " holds " + ResultFiles.shown(path) + ", which Allot did not write")
            + " and will not touch, even with --overwrite. Move it, or give a new or empty"
            + " folder.");
  }

  private String shown() {
    return ResultFiles.shown(out);
  }
}
