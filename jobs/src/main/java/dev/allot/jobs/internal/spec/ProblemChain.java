package dev.allot.jobs.internal.spec;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.Locations;
import dev.allot.jobs.internal.base.Names;
import dev.allot.jobs.internal.spec.text.ProblemText;
import dev.allot.jobs.internal.spec.text.Variables;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** A problem file and those that it {@code extends}, merged key by key. */
final class ProblemChain {
  private static final int MOST_FILES = 50;

  private final Path file;
  private final Variables settings;
  private final Configuration hadoop;
  private final YamlSection merged;
  private final List<YamlSection> constraints = new ArrayList<>();
  private final List<YamlValue> tables = new ArrayList<>();
  private final List<YamlValue> changes = new ArrayList<>();

  private ProblemChain(String text, Path file, Variables settings, Configuration hadoop) {
    this.file = file;
    this.settings = settings;
    this.hadoop = hadoop;
    merged = add(text, file.getName(), List.of(file));
  }

  static ProblemChain read(String pathOrUri, Variables settings, Configuration hadoop) {
    FileContent content = load(() -> Locations.parse(pathOrUri), pathOrUri, hadoop);
    return new ProblemChain(content.text(), content.file(), settings, hadoop);
  }

  static ProblemChain parse(String text, Path file, Variables settings, Configuration hadoop) {
    return new ProblemChain(text, file, settings, hadoop);
  }

  /** The file that was named, as a full URI. */
  Path file() {
    return file;
  }

  /** Each key as the last file to have it gives it. */
  YamlSection merged() {
    return merged;
  }

  /** A constraint stands in the place of the namesake that it replaced. */
  List<YamlSection> constraints() {
    merged.get("constraints");
    return constraints;
  }

  Map<String, YamlValue> tables() {
    Map<String, YamlValue> byName = new LinkedHashMap<>();
    tables.forEach(table -> byName.put(table.key(), table));
    return byName;
  }

  /** Those of the extended files come first. */
  List<YamlValue> changes() {
    return changes;
  }

  /** Adds the last of {@code files}, each of which is extended by the one before it. */
  private YamlSection add(String text, String name, List<Path> files) {
    Path folder = files.get(files.size() - 1).getParent();
    YamlValue root =
        new YamlValue(name, folder, settings, "a problem", 1, ProblemText.parse(text, name));
    YamlSection own = new YamlSection(root, "the problem", ProblemFile.KEYS);
    Optional<YamlSection> base = own.find("extends").map(value -> addBase(value, files));
    own.find("constraints").ifPresent(value -> addConstraints(value.items(), own));
    own.find("tables").ifPresent(value -> addTables(value.entries().values()));
    own.find("changes").ifPresent(value -> changes.addAll(value.items()));
    base.ifPresent(own::inherit);
    return own;
  }

  private YamlSection addBase(YamlValue value, List<Path> files) {
    String name = value.text();
    FileContent base;
    try {
      base = load(() -> new Path(value.folder(), Locations.parse(name)), name, hadoop);
    } catch (BadInput unreadable) {
      throw value.refusal(String.valueOf(unreadable.getMessage()));
    }
    List<Path> longer = Stream.concat(files.stream(), Stream.of(base.file())).toList();
    if (files.contains(base.file()) || files.size() == MOST_FILES) {
      throw value.refusal(
          "extends goes in a circle, or through more than %d files: %s. Let it end in a file that extends none."
              .formatted(MOST_FILES, Names.listed(longer.stream().map(Path::getName).toList())));
    }
    return add(base.text(), name, longer);
  }

  private void addConstraints(List<YamlValue> items, Refusals refusals) {
    if (!items.isEmpty()) {
      SpecChecks.constraintCount(items.size(), refusals);
    }
    List<YamlSection> inherited = new ArrayList<>(constraints);
    for (YamlValue item : items) {
      YamlSection section = new YamlSection(item, "a constraint", ConstraintSection.KEYS);
      int namesake =
          SpecChecks.positionOf(
              section.get("name").name(),
              inherited.stream().map(old -> old.get("name").name()).toList());
      if (namesake < 0) {
        constraints.add(section);
      } else {
        constraints.set(constraints.indexOf(inherited.remove(namesake)), section);
      }
    }
  }

  /**
   * A query sees only the tables above it, so a new table goes above a replacement that follows it.
   */
  private void addTables(Collection<YamlValue> entries) {
    List<YamlValue> inherited = new ArrayList<>(tables);
    List<YamlValue> pending = new ArrayList<>();
    for (YamlValue entry : entries) {
      pending.add(entry);
      int namesake =
          SpecChecks.positionOf(entry.key(), inherited.stream().map(YamlValue::key).toList());
      if (namesake >= 0) {
        int place = tables.indexOf(inherited.remove(namesake));
        tables.remove(place);
        tables.addAll(place, pending);
        pending.clear();
      }
    }
    tables.addAll(pending);
  }

  private record FileContent(Path file, String text) {}

  private static FileContent load(Supplier<Path> path, String name, Configuration hadoop) {
    try {
      FileSystem files = Locations.fileSystem(path.get(), hadoop);
      Path file = files.makeQualified(path.get());
      return new FileContent(file, textOf(files, file, name));
    } catch (IOException | IllegalArgumentException e) {
      throw Locations.unreadable(name, e);
    }
  }

  private static String textOf(FileSystem files, Path file, String name) throws IOException {
    try {
      if (files.getFileStatus(file).isDirectory()) {
        throw new BadInput(name + " is a folder. Name the problem file in it.");
      }
    } catch (FileNotFoundException e) {
      throw new BadInput(
          "The problem file %s does not exist (looked for %s).".formatted(name, file));
    }
    return ProblemText.read(files, file, name);
  }
}
