package dev.allot.jobs.internal.command.view;

import com.fasterxml.jackson.databind.JsonNode;
import dev.allot.jobs.internal.format.ResultFiles;
import dev.allot.jobs.internal.format.RowTolerance;
import dev.allot.jobs.internal.format.StoredResult;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spec.StayNear;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The tables that a stored result has. */
public final class ResultTables {

  private final StoredResult stored;

  /** By folder. */
  private final Map<String, StoredTable> tables = new LinkedHashMap<>();

  /** A constraint that has prices. */
  public record PricedConstraint(
      String name, StoredTable rows, RowStanding standing, boolean isBalance) {}

  public ResultTables(Engine engine, String dir, ViewRequest request) {
    stored = StoredResult.open(engine.hadoop(), dir);
    add(engine, ResultFiles.FLOWS, stored.flows(), indices().size());
    tables.computeIfPresent(
        ResultFiles.FLOWS, (name, flows) -> flows.withIds(engine, request::names));
    add(engine, ResultFiles.RAYS, stored.rays(), indices().size());
    add(engine, ResultFiles.BLOCKS, stored.blocks(), problem().path("block_key").size());
    for (JsonNode constraint : problem().path("constraints")) {
      String name = constraint.path("name").asText();
      int key = constraint.path("by").size();
      add(engine, ResultFiles.PRICES + "/" + name, stored.prices(name), key);
      add(engine, ResultFiles.CONFLICTS + "/" + name, stored.conflicts(name), key);
    }
  }

  public StoredResult stored() {
    return stored;
  }

  /** Why its plan is not one to act on, if it is not. */
  public Optional<String> caution() {
    if (stored().summary().path("partial").asBoolean()) {
      return Optional.of("partial: it lacks the blocks that have no feasible plan");
    }
    return stored().isHeld() ? Optional.of("held: it failed publish_if") : Optional.empty();
  }

  /** {@code dir} is its folder as the user wrote it. */
  public void warnOfCaution(Engine engine, String dir) {
    caution().ifPresent(text -> engine.progress().warn("The plan in " + dir + " is " + text + "."));
  }

  public List<String> indices() {
    return stored.indices();
  }

  public List<String> constraintNames() {
    List<String> names = new ArrayList<>();
    problem().path("constraints").forEach(each -> names.add(each.path("name").asText()));
    return names;
  }

  public List<StoredTable> all() {
    return List.copyOf(tables.values());
  }

  public Optional<StoredTable> table(String folder) {
    return Optional.ofNullable(tables.get(folder));
  }

  /** To differ from an earlier plan is no shortage, so its rows are left out. */
  public List<PricedConstraint> priced() {
    boolean scaled = stored.summary().at("/counts/balanced_totals").asLong() > 0;
    List<PricedConstraint> priced = new ArrayList<>();
    for (JsonNode constraint : problem().path("constraints")) {
      String name = constraint.path("name").asText();
      StoredTable rows = tables.get(ResultFiles.PRICES + "/" + name);
      boolean isEarlierPlan = name.equals(StayNear.NAME) && stored.summary().has(name);
      if (rows != null && !isEarlierPlan) {
        boolean isBalance = constraint.has("inflow");
        RowTolerance tolerance = RowTolerance.ofStored(!isBalance && !constraint.has("weight"));
        RowStanding standing =
            new RowStanding(
                constraint.path("sense").asText(),
                scaled ? tolerance.afterScaling() : tolerance,
                rows.numbers().size() > RowStanding.LOTS);
        priced.add(new PricedConstraint(name, rows, standing, isBalance));
      }
    }
    return priced;
  }

  private JsonNode problem() {
    return stored.summary().path("problem");
  }

  private void add(Engine engine, String folder, List<String> files, int key) {
    if (!files.isEmpty()) {
      tables.put(folder, StoredTable.open(engine, folder, files, key));
    }
  }
}
