package dev.allot.jobs.internal.command.why;

import dev.allot.jobs.internal.base.LimitReached;
import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.block.rules.KeyRule;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.spec.Rounding;
import dev.allot.jobs.internal.spec.StayNear;
import dev.allot.jobs.internal.table.CostColumns;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The stored rows and flows of the cells in some scopes. With them it prices any of those cells.
 */
final class PlanExcerpt implements ScopeScan.RowCollector<PlanExcerpt> {
  /** The tag of the flows; that of a table of prices is its constraint's position. */
  static final int FLOWS = -1;

  private static final long serialVersionUID = 1;

  /** The driver and each task hold them all, at some 300 bytes each. */
  private static final int MOST_ENTRIES = 2_000_000;

  private final ProblemSpec problem;
  private final CostColumns columns;
  private final Map<RowName, PricedRow> rows = new HashMap<>();
  private final Map<PricedCell.OfferName, Double> flows = new HashMap<>();

  PlanExcerpt(ProblemSpec problem) {
    this.problem = problem;
    columns = CostColumns.of(problem);
  }

  @Override
  public void add(int tag, List<String> labels, double[] numbers) {
    if (tag == FLOWS) {
      flows.merge(
          new PricedCell.OfferName(labels, problem.sign() * numbers[1] + 0.0),
          numbers[0],
          Double::sum);
    } else {
      rows.put(new RowName(tag, labels), PricedRow.stored(tag, labels, numbers, problem.sign()));
    }
    checkSize();
  }

  @Override
  public PlanExcerpt merge(PlanExcerpt other) {
    rows.putAll(other.rows);
    other.flows.forEach((offer, flow) -> flows.merge(offer, flow, Double::sum));
    checkSize();
    return this;
  }

  /**
   * A row of the cost table, with its flow and its part in each constraint; null if it is
   * forbidden.
   */
  @Nullable PricedCell price(List<String> labels, double[] numbers) {
    if (!Double.isFinite(numbers[CostColumns.COST])) {
      return null;
    }
    List<PricedCell.RowEntry> entries = new ArrayList<>();
    for (int at = 0; at < problem.constraints().size(); at++) {
      double weight = columns.weight(at) == CostColumns.NONE ? 1 : numbers[columns.weight(at)];
      List<List<Integer>> terms = problem.constraints().get(at).key().terms();
      Map<RowName, Double> coefficients = new LinkedHashMap<>();
      for (int term = 0; term < terms.size(); term++) {
        if (columns.only(at, term) == CostColumns.NONE || numbers[columns.only(at, term)] != 0) {
          RowName name = new RowName(at, terms.get(term).stream().map(labels::get).toList());
          coefficients.merge(name, term == 0 ? weight : -weight, Double::sum);
        }
      }
      coefficients.forEach(
          (name, coefficient) -> {
            PricedRow row = rows.containsKey(name) ? rows.get(name) : implied(name, numbers);
            if (row != null && coefficient != 0) {
              entries.add(new PricedCell.RowEntry(row, coefficient));
            }
          });
    }
    PricedCell.OfferName offer =
        new PricedCell.OfferName(labels, problem.sign() * numbers[CostColumns.COST] + 0.0);
    ProblemSpec.Bound most = problem.cost().capacity();
    int minimumColumn =
        most != null && most.isColumn() ? CostColumns.MINIMUM : CostColumns.CAPACITY;
    return new PricedCell(
        offer,
        flows.getOrDefault(offer, 0.0),
        bound(problem.cost().minimum(), numbers, minimumColumn, 0),
        bound(most, numbers, CostColumns.CAPACITY, Double.POSITIVE_INFINITY),
        List.copyOf(entries));
  }

  /**
   * The row that a key with none stands for. A unit in it costs its penalty, which is infinite if
   * it is shut.
   */
  private @Nullable PricedRow implied(RowName name, double[] numbers) {
    KeyRule rule = KeyRule.of(problem, name.constraint());
    boolean isZero =
        !rule.publishesImpliedRows() && rule.constraint().missing() == ConstraintSpec.Missing.ZERO;
    double penalty = isZero ? rule.impliedOver() : 0;
    if (rule.constraint().target() instanceof StayNear near) {
      penalty = near.variesByCell() ? numbers[columns.movePenalty()] : near.penalty().number();
    }
    return penalty == 0 ? null : new PricedRow(name, 0, 0, -penalty, false);
  }

  private static double bound(
      ProblemSpec.@Nullable Bound bound, double[] numbers, int column, double ifEmpty) {
    double value = bound == null ? Double.NaN : bound.isColumn() ? numbers[column] : bound.number();
    return Double.isNaN(value) ? ifEmpty : Rounding.meant(value, false);
  }

  private void checkSize() {
    if (rows.size() + flows.size() > MOST_ENTRIES) {
      throw new LimitReached(
          "These rows are tied to more than %s rows and flows, which is too many to explain. Ask about a row with fewer cells."
              .formatted(Words.count(MOST_ENTRIES)));
    }
  }
}
