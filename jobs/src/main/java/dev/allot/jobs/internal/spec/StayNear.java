package dev.allot.jobs.internal.spec;

import dev.allot.core.internal.model.Rows;
import dev.allot.jobs.internal.base.Locations;
import dev.allot.jobs.internal.base.Names;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The charge {@code penalty · |flow − earlier flow|} on every cell, as the last constraint of a
 * problem. Each earlier flow is a soft row of one cell. Such a row nests in any other, so a network
 * stays a network. A cell with no earlier flow needs no row: the penalty adds to its cost. Where
 * cells are frozen the penalty is infinite, which makes the row hard and shuts a cell that has
 * none.
 *
 * @param folder the earlier result, as a full Hadoop URI
 * @param column the column of the constraint's table that holds the earlier flows
 * @param penalty a column of the cost table, or one number for all cells
 * @param frozen by index, the labels of the frozen cells; a cell must match in every one
 * @param planId tells the plan that was read from others in its folder; empty until it is opened
 */
public record StayNear(
    String folder,
    String column,
    ProblemSpec.Bound penalty,
    Map<Integer, RowCondition> frozen,
    String planId)
    implements Target {

  /** The key in a problem file, and the constraint's name in a result. */
  public static final String NAME = "stay_near";

  /** What messages call the earlier flows. */
  public static final String TABLE = "the plan of " + NAME;

  /** As the result, it says that there is none yet. */
  public static final String NO_RESULT = "none";

  /**
   * Makes the checks that need no table.
   *
   * @param penalty null if only {@code frozen} is given
   */
  public static StayNear checked(
      String folder,
      ProblemSpec.@Nullable Bound penalty,
      List<RowCondition> frozen,
      List<String> indices,
      Refusals refusals) {
    if (penalty == null && frozen.isEmpty()) {
      throw refusals.of("result", "stay_near has neither a penalty nor frozen. Give one, or both.");
    }
    if (penalty != null && !penalty.isColumn() && !isPenalty(penalty.number())) {
      throw refusals.of(
          "penalty",
          "penalty is %s. Give a column's name, or a finite number of 0 or more; frozen keeps cells as they were."
              .formatted(Names.quoted(penalty.written())));
    }
    SpecChecks.distinct("frozen", frozen.stream().map(RowCondition::column).toList(), refusals);
    Map<Integer, RowCondition> labels = new TreeMap<>();
    for (RowCondition condition : frozen) {
      String name = condition.column();
      int index = SpecChecks.positionOf(name, indices);
      if (index < 0) {
        throw refusals.of(
            "frozen",
            "frozen names %s, which is no index.%s The indices are: %s."
                .formatted(
                    Names.quoted(name), Names.suggestion(name, indices), Names.listed(indices)));
      }
      labels.put(index, condition);
    }
    return new StayNear(
        folder, "flow", penalty == null ? new ProblemSpec.Bound("0", 0) : penalty, labels, "");
  }

  public static boolean isPenalty(double number) {
    return number >= 0 && number < Rows.HARD;
  }

  @Override
  public List<String> columns() {
    return List.of(column);
  }

  /** Whether the penalty differs between cells, so that each cell and row carries its own. */
  public boolean variesByCell() {
    return penalty.isColumn() || !frozen.isEmpty();
  }

  /** The penalty where no row of the cost table states one: a column has none for a gone cell. */
  public double defaultPenalty() {
    return penalty.isColumn() ? 0 : penalty.number();
  }

  /** The same for one plan, whose flows stand in this column. */
  public StayNear ofPlan(String id, String flowColumn) {
    return new StayNear(folder, flowColumn, penalty, frozen, id);
  }

  /** The constraint, with the earlier result's flows as its table. */
  public ConstraintSpec asConstraint(List<String> indices) {
    return asConstraint(indices, folder + "/flows");
  }

  /** The same with another folder of Parquet files, given as a full Hadoop URI. */
  public ConstraintSpec asConstraint(List<String> indices, String table) {
    ConstraintSpec.PenaltySide side =
        variesByCell()
            ? ConstraintSpec.PenaltySide.ofColumn(NAME)
            : new ConstraintSpec.PenaltySide(penalty.number(), null);
    return new ConstraintSpec(
        NAME,
        RowKey.of(IntStream.range(0, indices.size()).boxed().toList(), indices),
        "=",
        new TableSpec(TABLE, Locations.escape(table), null, null, Map.of(), Map.of(), true),
        this,
        null,
        null,
        side,
        side,
        ConstraintSpec.Missing.FREE,
        true,
        null);
  }

  /** The problem's own constraints, and then this one. */
  public List<ConstraintSpec> after(
      List<ConstraintSpec> own, List<String> indices, Refusals refusals) {
    ConstraintSpec last = SpecChecks.newlyNamed(asConstraint(indices), own, refusals);
    return Stream.concat(own.stream(), Stream.of(last)).toList();
  }
}
