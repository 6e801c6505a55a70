package dev.allot.jobs.internal.command.why;

import dev.allot.jobs.internal.spark.SharedValue;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.spec.RowCondition;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Prices the cells that a scan reads, and sorts them to the rows that an answer needs. */
final class CellsByRow implements ScopeScan.RowCollector<CellsByRow> {
  private static final long serialVersionUID = 1;

  private final ProblemSpec problem;
  private final SharedValue<PlanExcerpt> plan;
  private final boolean followsBalances;

  /** By row that is explained: the labels that its alternatives must have, by index. */
  private final Map<RowName, Map<Integer, RowCondition>> asked;

  private final Map<RowSide, RowCells> cells = new HashMap<>();

  /** What is gathered of a row's cells. */
  enum CellRole {
    /** All that add to its total. */
    ENTERING,
    /** All that take from its total. */
    LEAVING,
    /** Those of the former that have all the question's labels. */
    ASKED_ENTERING,
    ASKED_LEAVING
  }

  private record RowSide(RowName row, CellRole role) implements Serializable {}

  /** With {@code followsBalances}, it also gathers what enters each row of a balance. */
  CellsByRow(
      ProblemSpec problem,
      SharedValue<PlanExcerpt> plan,
      Map<RowName, Map<Integer, RowCondition>> asked,
      boolean followsBalances) {
    this.problem = problem;
    this.plan = plan;
    this.asked = asked;
    this.followsBalances = followsBalances;
  }

  @Override
  public void add(int tag, List<String> labels, double[] numbers) {
    PricedCell cell = plan.get().price(labels, numbers);
    if (cell == null) {
      return;
    }
    for (PricedCell.RowEntry entry : cell.entries()) {
      RowName row = entry.row().name();
      boolean enters = entry.coefficient() > 0;
      Map<Integer, RowCondition> wanted = asked.get(row);
      if (wanted != null
          || (followsBalances && enters && entry.row().spec(problem).key().isBalance())) {
        of(row, enters ? CellRole.ENTERING : CellRole.LEAVING).add(cell, problem);
      }
      if (wanted != null
          && wanted.entrySet().stream()
              .allMatch(test -> test.getValue().admits(labels.get(test.getKey())))) {
        of(row, enters ? CellRole.ASKED_ENTERING : CellRole.ASKED_LEAVING).add(cell, problem);
      }
    }
  }

  @Override
  public CellsByRow merge(CellsByRow other) {
    other.cells.forEach(
        (side, theirs) -> cells.merge(side, theirs, (one, two) -> one.merge(two, problem)));
    return this;
  }

  RowCells of(RowName row, CellRole role) {
    return cells.computeIfAbsent(new RowSide(row, role), unused -> new RowCells());
  }
}
