package dev.allot.jobs.internal.spec;

import dev.allot.core.internal.model.Limits;
import dev.allot.jobs.internal.base.Names;
import dev.allot.jobs.internal.spec.text.Variables;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** Reads a problem file, and makes every check that needs no table. */
public final class ProblemFile {
  static final int MOST_TABLES = 100;

  static final List<String> KEYS =
      List.of(
          "indices",
          "objective",
          "integer",
          "tolerance",
          "cost",
          "constraints",
          "tables",
          StayNear.NAME,
          "publish_if",
          "extends",
          "changes");
  static final List<String> COST_KEYS =
      TableSection.keysWith("value", "capacity", "minimum", "keep");
  static final List<String> TABLE_KEYS = TableSection.keysWith("text", "optional");

  private ProblemFile() {}

  /** Reads the file at a path or Hadoop URI; {@code settings} fill its {@code ${name}}. */
  public static ProblemSpec read(
      String pathOrUri, Map<String, String> settings, Configuration hadoop) {
    return of(ProblemChain.read(pathOrUri, new Variables(settings), hadoop));
  }

  /**
   * Reads a problem's text as if it stood in {@code file}, a full URI. {@code hadoop} reads a file
   * that it extends.
   */
  public static ProblemSpec parse(
      String text, Path file, Map<String, String> settings, Configuration hadoop) {
    return of(ProblemChain.parse(text, file, new Variables(settings), hadoop));
  }

  private static ProblemSpec of(ProblemChain chain) {
    YamlSection problem = chain.merged();
    List<String> indices = SpecChecks.indices(problem.get("indices").names(), problem);
    Scenario scenario =
        new Scenario(
            indices,
            cost(problem.get("cost"), indices),
            constraints(chain, indices),
            tables(chain, indices));
    chain.changes().forEach(change -> scenario.add(new ChangeSection(change)));
    return new ProblemSpec(
        chain.file().toString(),
        indices,
        problem.find("objective").map(ProblemFile::maximises).orElse(false),
        problem.find("integer").map(YamlValue::isTrue).orElse(false),
        problem.find("tolerance").map(v -> tolerance(v, problem)).orElse(Limits.DEFAULT_TOLERANCE),
        scenario.cost(),
        scenario.constraints(),
        scenario.tables(),
        problem.find("publish_if").map(NightSections::publishIf).orElse(PublishIf.ALWAYS));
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

  private static ProblemSpec.Cost cost(YamlValue value, List<String> indices) {
    YamlSection cost = new YamlSection(value, "cost", COST_KEYS);
    return new ProblemSpec.Cost(
        SpecChecks.columns(TableSection.read(cost, "cost"), indices, cost),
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

  private static List<ConstraintSpec> constraints(ProblemChain chain, List<String> indices) {
    List<YamlSection> sections = chain.constraints();
    SpecChecks.constraintCount(sections.size(), chain.merged());
    List<ConstraintSpec> constraints = new ArrayList<>();
    for (YamlSection section : sections) {
      ConstraintSpec constraint = ConstraintSection.read(section, indices);
      constraints.add(SpecChecks.newlyNamed(constraint, constraints, section));
    }
    List<ConstraintSpec> own = List.copyOf(constraints);
    return chain
        .merged()
        .find(StayNear.NAME)
        .map(near -> NightSections.withStayNear(own, near, indices))
        .orElse(own);
  }

  private static Map<String, TableSpec> tables(ProblemChain chain, List<String> indices) {
    Map<String, YamlValue> entries = chain.tables();
    if (entries.size() > MOST_TABLES) {
      throw chain
          .merged()
          .of(
              "tables",
              "there are %d tables, more than the limit of %d."
                  .formatted(entries.size(), MOST_TABLES));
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
          tables.put(name, SpecChecks.columns(TableSection.read(table, name), indices, table));
        });
    return Collections.unmodifiableMap(tables);
  }
}
