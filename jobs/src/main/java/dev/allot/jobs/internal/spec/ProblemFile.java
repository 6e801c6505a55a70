package dev.allot.jobs.internal.spec;

import dev.allot.core.internal.model.Limits;
import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.Locations;
import dev.allot.jobs.internal.base.Names;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Reads a problem file, and makes every check that needs no table. */
public final class ProblemFile {
  static final int MOST_TABLES = 100;

  static final List<String> KEYS =
      List.of("indices", "objective", "integer", "tolerance", "cost", "constraints", "tables");
  static final List<String> COST_KEYS =
      TableSection.keysWith("value", "capacity", "minimum", "keep");
  static final List<String> TABLE_KEYS = TableSection.keysWith("text", "optional");

  private ProblemFile() {}

  /** Reads the file at a path or Hadoop URI; {@code settings} fill its {@code ${name}}. */
  public static ProblemSpec read(
      String pathOrUri, Map<String, String> settings, Configuration hadoop) {
    Path file;
    String text;
    try {
      Path given = Locations.parse(pathOrUri);
      FileSystem files = Locations.fileSystem(given, hadoop);
      file = files.makeQualified(given);
      text = textOf(files, file, pathOrUri);
    } catch (IOException | IllegalArgumentException e) {
      throw Locations.unreadable(pathOrUri, e);
    }
    return parse(text, file, settings);
  }

  /** Reads a problem's text as if it stood in {@code file}, a full URI. */
  public static ProblemSpec parse(String text, Path file, Map<String, String> settings) {
    String name = file.getName();
    YamlValue root =
        new YamlValue(name, new Variables(settings), "a problem", 1, ProblemText.parse(text, name));
    YamlSection problem = new YamlSection(root, "the problem", KEYS);
    Path folder = file.getParent();
    List<String> indices = SpecChecks.indices(problem.get("indices").names(), problem);
    return new ProblemSpec(
        file.toString(),
        indices,
        problem.find("objective").map(ProblemFile::maximises).orElse(false),
        problem.find("integer").map(YamlValue::isTrue).orElse(false),
        problem.find("tolerance").map(v -> tolerance(v, problem)).orElse(Limits.DEFAULT_TOLERANCE),
        cost(problem.get("cost"), indices, folder),
        constraints(problem, indices, folder),
        problem.find("tables").map(tables -> tables(tables, indices, folder)).orElse(Map.of()));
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

  private static boolean maximises(YamlValue value) {
    return value
        .word(List.of("min", "max", "minimise", "maximise", "minimize", "maximize"))
        .startsWith("max");
  }

  private static double tolerance(YamlValue value, YamlSection problem) {
    double share =
        value.number().orElseThrow(() -> value.refusal(SpecChecks.badTolerance(value.text())));
    return SpecChecks.tolerance(share, problem);
  }

  private static ProblemSpec.Cost cost(YamlValue value, List<String> indices, Path folder) {
    YamlSection cost = new YamlSection(value, "cost", COST_KEYS);
    return new ProblemSpec.Cost(
        SpecChecks.columns(TableSection.read(cost, "cost", folder), indices, cost),
        cost.find("value").map(YamlValue::name).orElse("cost"),
        cost.find("capacity").map(v -> bound(v, cost)).orElse(null),
        cost.find("minimum").map(v -> bound(v, cost)).orElse(null),
        SpecChecks.keep(cost.find("keep").map(YamlValue::names).orElse(List.of()), indices, cost));
  }

  private static ProblemSpec.Bound bound(YamlValue value, YamlSection cost) {
    return value.isQuotedLiteral() || value.number().isEmpty()
        ? ProblemSpec.Bound.ofColumn(value.name())
        : SpecChecks.bound(
            Names.fold(value.key()), value.name(), value.number().getAsDouble(), cost);
  }

  private static List<ConstraintSpec> constraints(
      YamlSection problem, List<String> indices, Path folder) {
    List<YamlValue> items = problem.get("constraints").items();
    SpecChecks.constraintCount(items.size(), problem);
    List<ConstraintSpec> constraints = new ArrayList<>();
    for (YamlValue item : items) {
      YamlSection section = new YamlSection(item, "a constraint", ConstraintSection.KEYS);
      ConstraintSpec constraint = ConstraintSection.read(section, indices, folder);
      constraints.add(SpecChecks.newlyNamed(constraint, constraints, section));
    }
    return List.copyOf(constraints);
  }

  private static Map<String, TableSpec> tables(YamlValue value, List<String> indices, Path folder) {
    Map<String, YamlValue> entries = value.entries();
    if (entries.size() > MOST_TABLES) {
      throw value.refusal(
          "there are %d tables, more than the limit of %d.".formatted(entries.size(), MOST_TABLES));
    }
    Map<String, TableSpec> tables = new LinkedHashMap<>();
    Set<String> seen = new HashSet<>();
    entries.forEach(
        (name, entry) -> {
          if (!name.matches("[A-Za-z_][A-Za-z0-9_]*") || !seen.add(Names.fold(name))) {
            throw entry.refusal(
                "%s cannot name a table in SQL. Give each its own name of letters, digits and _."
                    .formatted(Names.quoted(name)));
          }
          YamlSection table = new YamlSection(entry, "the table " + name, TABLE_KEYS);
          tables.put(
              name, SpecChecks.columns(TableSection.read(table, name, folder), indices, table));
        });
    return Collections.unmodifiableMap(tables);
  }
}
