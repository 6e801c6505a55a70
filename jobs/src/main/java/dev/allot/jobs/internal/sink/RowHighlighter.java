package dev.allot.jobs.internal.sink;

import dev.allot.jobs.internal.format.IndexRoles;
import dev.allot.jobs.internal.format.KeyedRows;
import dev.allot.jobs.internal.format.RowTolerance;
import dev.allot.jobs.internal.format.summary.ConstraintSums;
import dev.allot.jobs.internal.format.summary.Highlights;
import dev.allot.jobs.internal.format.summary.Ranking;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import java.util.ArrayList;
import java.util.List;

/** Ranks and sums a task's rows of one constraint for the report. */
final class RowHighlighter {

  private final ConstraintSpec spec;
  private final BlockLabels blockLabels;
  private final Highlights.OfConstraint highlights;
  private final boolean mayBeShort;
  private final boolean mayBeOver;
  private final boolean isLimit;
  private final List<LabelAdder> shortages = new ArrayList<>();
  private final List<LabelAdder> uses = new ArrayList<>();

  // By row of the current block. Only a positive, finite target counts in asked and used.
  private double[] misses = {};
  private double[] asked = {};
  private double[] used = {};

  RowHighlighter(
      IndexRoles roles,
      ConstraintSpec spec,
      BlockLabels blockLabels,
      Highlights.OfConstraint highlights) {
    this.spec = spec;
    this.blockLabels = blockLabels;
    this.highlights = highlights;
    mayBeShort = spec.under().isPenalised();
    mayBeOver = spec.over().isPenalised();
    isLimit = IndexRoles.isLimit(spec);
    ConstraintSums sums = highlights.sums();
    List<Integer> indices = roles.placeFirst(spec);
    for (int index : mayBeShort ? indices : List.<Integer>of()) {
      shortages.add(new LabelAdder(sums.shortages(index), blockLabels, List.of(index)));
    }
    if (isLimit && !indices.isEmpty()) {
      uses.add(new LabelAdder(sums.useByPlace(), blockLabels, indices.subList(0, 1)));
    }
    if (isLimit && indices.size() > 1) {
      uses.add(new LabelAdder(sums.useByPair(), blockLabels, indices.subList(0, 2)));
    }
  }

  /**
   * Takes a block's prices.
   *
   * @param volume the sum of the block's flows
   * @param leastPrice a smaller price is rounding
   */
  void add(KeyedRows rows, double volume, double leastPrice) {
    addBinding(rows, leastPrice);
    if (misses.length < rows.count()) {
      misses = new double[rows.count()];
      asked = new double[rows.count()];
      used = new double[rows.count()];
    }
    RowTolerance tolerance = RowTolerance.inBlock(spec.isPlainSum(), volume);
    if (mayBeShort || isLimit) {
      addTotals(rows, tolerance);
      uses.forEach(use -> use.add(rows, used, asked));
    }
    if (mayBeShort) {
      addMisses(rows, highlights.under(), 1, tolerance);
      shortages.forEach(shortage -> shortage.add(rows, misses, asked));
    }
    if (mayBeOver) {
      addMisses(rows, highlights.over(), -1, tolerance);
    }
  }

  private void addBinding(KeyedRows rows, double least) {
    double[] prices = rows.numbers()[2];
    int binding = 0;
    for (int row = 0; row < rows.count(); row++) {
      double size = Math.abs(prices[row]);
      if (size > least) {
        binding++;
        blockLabels.offer(size, rows, row, spec.by(), highlights.binding());
      }
    }
    highlights.binding().tally(binding, 0);
  }

  /** The rows come in the order of their labels, so plain sums repeat. */
  private void addTotals(KeyedRows rows, RowTolerance tolerance) {
    double[] targets = rows.numbers()[0];
    double[] totals = rows.numbers()[1];
    int count = 0;
    int full = 0;
    double allAsked = 0;
    double allUsed = 0;
    for (int row = 0; row < rows.count(); row++) {
      boolean counts = targets[row] > 0 && targets[row] < Double.POSITIVE_INFINITY;
      asked[row] = counts ? targets[row] : 0;
      used[row] = counts ? totals[row] : 0;
      count += counts ? 1 : 0;
      full += counts && tolerance.isFull(targets[row], totals[row]) ? 1 : 0;
      allAsked += asked[row];
      allUsed += used[row];
    }
    highlights.sums().add(count, full, allAsked, allUsed);
  }

  private void addMisses(KeyedRows rows, Ranking ranking, int sign, RowTolerance tolerance) {
    double[] targets = rows.numbers()[0];
    double[] totals = rows.numbers()[1];
    int missed = 0;
    double sum = 0;
    for (int row = 0; row < rows.count(); row++) {
      double miss = sign * (targets[row] - totals[row]);
      misses[row] =
          Double.isFinite(targets[row]) && tolerance.isMissed(targets[row], miss) ? miss : 0;
      if (misses[row] > 0) {
        missed++;
        sum += miss;
        blockLabels.offer(miss, rows, row, spec.by(), ranking);
      }
    }
    ranking.tally(missed, sum);
  }
}
