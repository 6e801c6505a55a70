package dev.allot.core.internal.lp;

import dev.allot.core.internal.lp.highs.Highs;
import dev.allot.core.internal.lp.highs.Highs.ModelStatus;
import dev.allot.core.internal.lp.highs.SparseEntries;
import dev.allot.core.internal.util.Filled;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The row {@code column ≤ constant + slope × whole}, which holds at every whole value. */
public record VariableBound(int column, double constant, double slope, int whole) {
  /** A row that is broken by less than this share of its slope is not worth adding. */
  private static final double NEGLIGIBLE = 1e-4;

  private static final int MOST_ROUNDS = 30;

  /**
   * Solves HiGHS' model as an LP, adds the rows that its optimum breaks, and repeats.
   *
   * @param origin by column, the value that HiGHS sees as 0
   */
  static void addWhileBroken(List<VariableBound> candidates, Highs highs, double[] origin) {
    for (int round = 0;
        round < MOST_ROUNDS && !candidates.isEmpty() && highs.run() == ModelStatus.OPTIMAL;
        round++) {
      double[] values = highs.columnValues();
      List<VariableBound> broken =
          candidates.stream()
              .filter(
                  row ->
                      row.activity(values) + row.activity(origin)
                          > row.constant + NEGLIGIBLE * row.slope)
              .toList();
      if (broken.isEmpty()) {
        return;
      }
      highs.addRows(
          Filled.doubles(broken.size(), Double.NEGATIVE_INFINITY),
          broken.stream().mapToDouble(row -> row.constant - row.activity(origin)).toArray(),
          new SparseEntries(
              2 * broken.size(),
              IntStream.range(0, broken.size()).map(row -> 2 * row).toArray(),
              broken.stream().flatMapToInt(row -> IntStream.of(row.column, row.whole)).toArray(),
              broken.stream().flatMapToDouble(row -> DoubleStream.of(1, -row.slope)).toArray()));
    }
  }

  private double activity(double[] values) {
    return values[column] - slope * values[whole];
  }
}
