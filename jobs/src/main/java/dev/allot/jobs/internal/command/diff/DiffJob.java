package dev.allot.jobs.internal.command.diff;

import static dev.allot.jobs.internal.command.view.StoredTable.FLOW;
import static dev.allot.jobs.internal.command.view.StoredTable.UNIT_COST;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.command.output.Destination;
import dev.allot.jobs.internal.command.output.Printout;
import dev.allot.jobs.internal.command.view.Field;
import dev.allot.jobs.internal.command.view.LineReader;
import dev.allot.jobs.internal.command.view.Lines;
import dev.allot.jobs.internal.command.view.Projection;
import dev.allot.jobs.internal.command.view.ResultTables;
import dev.allot.jobs.internal.command.view.Sheet;
import dev.allot.jobs.internal.command.view.StoredTable;
import dev.allot.jobs.internal.command.view.ViewRequest;
import dev.allot.jobs.internal.format.ResultFiles;
import dev.allot.jobs.internal.format.StoredResult;
import dev.allot.jobs.internal.spark.Engine;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compares two results: their flows lane by lane, and their constraints row by row. A lane is one
 * label of every index, or of those that are summed by.
 */
public final class DiffJob {
  public static final int DEFAULT_TOP = 10;

  private final Engine engine;

  /** By {@link Changes#BEFORE} and {@link Changes#AFTER}. */
  private final List<ResultTables> plans;

  private final int top;
  private final LineReader reader;
  private final List<Field> key;

  public DiffJob(Engine engine, String beforeDir, String afterDir, ViewRequest request) {
    this.engine = engine;
    top = request.top();
    ResultTables before = openPlan(engine, beforeDir, request);
    ResultTables after = openPlan(engine, afterDir, request);
    if (!Set.copyOf(before.indices()).equals(Set.copyOf(after.indices()))) {
      throw new BadInput(
          "%s has the indices %s, and %s has %s. Give two plans with the same indices."
              .formatted(beforeDir, before.indices(), afterDir, after.indices()));
    }
    plans = List.of(before, after);
    List<Field> shared = flowsOf(before).labels(Field.namesOf(flowsOf(after).labels()));
    List<StoredTable> compared = List.of(new StoredTable(ResultFiles.FLOWS, List.of(), shared));
    List<StoredTable> all = plans.stream().flatMap(plan -> plan.all().stream()).toList();
    reader = request.reader(engine, compared, all);
    List<String> names = request.columnsToSumBy(compared).orElse(before.indices());
    key = Field.holdingBoth(flowsOf(before).labels(names), flowsOf(after).labels(names));
  }

  /** Tells the difference, and writes it too if there is a destination. */
  public Printout run(Destination.@Nullable DestinationChoice choice) {
    List<StoredResult> results = plans.stream().map(ResultTables::stored).toList();
    Destination destination = choice == null ? null : choice.open(engine, results);
    engine.progress().phase("Comparing the plans");
    Lines lanes = lanes();
    int movers = top;
    Difference.ComparedFlows flows =
        new Difference.ComparedFlows(
            key,
            !Field.namesOf(key).containsAll(plans.get(Changes.BEFORE).indices()),
            reader.conditions(),
            lanes.fold(some -> new Changes(some, movers), Changes::merge));
    List<String> remarks = new ArrayList<>();
    List<ConstraintDiff> constraints = constraints(remarks);
    Difference difference =
        new Difference(
            results.get(Changes.BEFORE).summary(),
            results.get(Changes.AFTER).summary(),
            flows,
            constraints,
            remarks);
    if (destination == null) {
      return difference.printout();
    }
    Sheet changed = changedOf(lanes);
    List<Sheet> sheets = destination.isWorkbook() ? difference.workbook(changed) : List.of(changed);
    return difference.printout().and(destination.write(sheets));
  }

  /** The lanes whose flow or cost changed. */
  public Sheet changedFlows() {
    return changedOf(lanes());
  }

  private Sheet changedOf(Lines lanes) {
    return Sheet.of(
        ResultFiles.FLOWS,
        key,
        Changes.withChanges("flow", "cost"),
        lanes.map(Changes::withChanges));
  }

  private Lines lanes() {
    return reader.summed(List.of(flowAndCost(Changes.BEFORE), flowAndCost(Changes.AFTER)));
  }

  private Projection flowAndCost(int plan) {
    StoredTable flows = flowsOf(plans.get(plan));
    return new Projection(
        flows,
        flows.labels(Field.namesOf(key)),
        2 * Changes.COST,
        (stored, shown) -> {
          shown[plan] = stored[FLOW];
          shown[Changes.COST + plan] = stored[FLOW] * stored[UNIT_COST];
        });
  }

  /** Constraints meet by name. One that a result lacks has no rows there. */
  private List<ConstraintDiff> constraints(List<String> remarks) {
    Map<String, Map<Integer, ResultTables.PricedConstraint>> byName = new LinkedHashMap<>();
    for (int plan = Changes.BEFORE; plan <= Changes.AFTER; plan++) {
      for (ResultTables.PricedConstraint each : plans.get(plan).priced()) {
        byName.computeIfAbsent(each.name(), name -> new TreeMap<>()).put(plan, each);
      }
    }
    List<ConstraintDiff> compared = new ArrayList<>();
    byName.forEach(
        (name, sides) -> {
          Stream<Set<String>> keys =
              sides.values().stream().map(side -> Set.copyOf(Field.namesOf(side.rows().labels())));
          if (keys.distinct().count() == 1) {
            compared.add(ConstraintDiff.of(reader, sides, top));
          } else {
            remarks.add(
                "The constraint "
                    + name
                    + " goes by other indices in the second plan, so its rows are not compared.");
          }
        });
    return compared;
  }

  private static ResultTables openPlan(Engine engine, String dir, ViewRequest request) {
    ResultTables result = new ResultTables(engine, dir, request);
    if (result.table(ResultFiles.FLOWS).isEmpty()) {
      throw new BadInput(
          "%s has no flows to compare; its status is %s. Solve with --allow-partial to get those of its feasible blocks."
              .formatted(dir, result.stored().status().label()));
    }
    result.warnOfCaution(engine, dir);
    return result;
  }

  private static StoredTable flowsOf(ResultTables plan) {
    return plan.table(ResultFiles.FLOWS).orElseThrow();
  }
}
