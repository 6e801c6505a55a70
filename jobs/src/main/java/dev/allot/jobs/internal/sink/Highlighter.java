package dev.allot.jobs.internal.sink;

import dev.allot.core.internal.model.Tolerances;
import dev.allot.jobs.internal.format.IndexRoles;
import dev.allot.jobs.internal.format.KeyedRows;
import dev.allot.jobs.internal.format.ResultLayout;
import dev.allot.jobs.internal.format.SolvedBlock;
import dev.allot.jobs.internal.format.summary.Highlight;
import dev.allot.jobs.internal.format.summary.Highlights;
import dev.allot.jobs.internal.format.summary.Ranking;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Ranks and sums a task's flows and rows for the report. Most cost a comparison and a few
 * additions.
 */
final class Highlighter {
  private final BlockLabels blockLabels;
  private final Highlights highlights;
  private final List<Integer> allIndices;
  private final List<ConstraintSpec> specs = new ArrayList<>();
  private final List<RowHighlighter> constraints = new ArrayList<>();
  private final List<LabelAdder> adders = new ArrayList<>();
  private final boolean hasPlainRoutes;

  /** Null unless one index names the blocks. */
  private final @Nullable Ranking dearest;

  /** By flow of the block in hand: flow × unit cost. */
  private double[] costs = {};

  /** The sum of the current block's flows. */
  private double volume;

  Highlighter(ResultLayout layout, BlockLabels blockLabels, Highlights highlights) {
    this.blockLabels = blockLabels;
    this.highlights = highlights;
    hasPlainRoutes = layout.hasPlainRoutes();
    allIndices = layout.allIndices();
    List<Integer> split = layout.plan().split();
    dearest = split.size() == 1 ? highlights.dearest(split.get(0)) : null;
    IndexRoles roles = new IndexRoles(layout);
    for (int constraint : layout.plan().blockConstraints()) {
      ConstraintSpec spec = layout.problem().constraints().get(constraint);
      if (!spec.isStayNear()) { // which comes last
        specs.add(spec);
        constraints.add(
            new RowHighlighter(roles, spec, blockLabels, highlights.constraint(constraint)));
      }
    }
    for (int index : allIndices) {
      adders.add(new LabelAdder(highlights.costs(index), blockLabels, List.of(index)));
    }
    if (!roles.route().isEmpty()) {
      adders.add(new LabelAdder(highlights.routes(), blockLabels, roles.route()));
    }
  }

  void addTime(SolvedBlock block) {
    if (block.seconds() > highlights.slowest().floor()) {
      highlights
          .slowest()
          .keep(new Highlight(block.seconds(), blockLabels.key(), (double) block.cells()));
    }
  }

  /** Returns the block's sum of |cost · flow|. */
  double add(SolvedBlock block) {
    KeyedRows flows = block.flows();
    volume = 0;
    double turnover = flows == null || flows.count() == 0 ? 0 : addFlows(flows);
    double meanCost = volume == 0 ? 0 : turnover / volume;
    for (int at = 0; at < Math.min(block.prices().size(), constraints.size()); at++) {
      KeyedRows rows = block.prices().get(at);
      constraints.get(at).add(rows, volume, Tolerances.NETWORK * meanCost);
      if (hasPlainRoutes && flows != null && specs.get(at).key().isBalance()) {
        highlights.delivered().add(Deliveries.of(flows, rows, specs.get(at).by()));
      }
    }
    return turnover;
  }

  /** Returns their turnover. They come in the order of their labels, so plain sums repeat. */
  private double addFlows(KeyedRows rows) {
    double[] amounts = rows.numbers()[0];
    double[] unitCosts = rows.numbers()[1];
    costs = costs.length < rows.count() ? new double[rows.count()] : costs;
    double cost = 0;
    double turnover = 0;
    for (int row = 0; row < rows.count(); row++) {
      costs[row] = amounts[row] * unitCosts[row];
      cost += costs[row];
      turnover += Math.abs(costs[row]);
      volume += amounts[row];
      blockLabels.offer(amounts[row], rows, row, allIndices, highlights.flows());
    }
    highlights.flows().tally(rows.count(), volume);
    highlights.flowCost().add(cost);
    for (LabelAdder adder : adders) {
      adder.add(rows, amounts, costs);
    }
    if (dearest != null) {
      dearest.tally(1, 0);
      if (Math.abs(cost) >= dearest.floor()) {
        dearest.keep(new Highlight(Math.abs(cost), blockLabels.key(), volume, cost));
      }
    }
    return turnover;
  }
}
