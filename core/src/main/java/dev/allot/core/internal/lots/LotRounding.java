package dev.allot.core.internal.lots;

import dev.allot.core.internal.certify.Integrality;
import dev.allot.core.internal.model.Flows;
import dev.allot.core.internal.model.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes a plan of a relaxation by rounding its lots up. That fails only where a row is left below
 * its least, so it dives. The emptiest such rows give up that lot, which keeps a network and fills
 * the others; the last ones are made to fill theirs.
 */
final class LotRounding {
  private static final int MOST_DIVES = 200;

  private static final double NEARLY_FULL = 0.75;

  /** Whole flows are only a start here, so their search may end this far from its bound. */
  private static final double GAP_OF_WHOLE_FLOWS = 0.02;

  /** A row that needs {@code count} lots, and does not fill them. */
  private record ShortRow(int lot, double count, double filled) {}

  private final LotColumns columns;
  private final LotTools tools;
  private double[] fewest;
  private double[] most;

  LotRounding(LotColumns columns, LotTools tools, double[] fewest) {
    this.columns = columns;
    this.tools = tools;
    this.fewest = fewest;
    most = columns.byLot(LotColumn::most);
  }

  /**
   * Flows for which these lots are already paid, as far as they are allowed; null if it finds none.
   */
  static @Nullable Flows atLeast(LotColumns columns, LotTools tools, double[] counts) {
    double[] fewest = new double[counts.length];
    Arrays.setAll(
        fewest,
        lot -> Math.max(columns.get(lot).fewest(), Math.min(columns.get(lot).most(), counts[lot])));
    return new LotRounding(columns, tools, fewest).from(null);
  }

  /** Null if it finds no plan. {@code relaxed} is the optimum within the ranges, if known. */
  @Nullable Flows from(@Nullable Flows relaxed) {
    Flows flows = relaxed != null && isWholeEnough(relaxed) ? relaxed : solve(fewest, most);
    for (int dive = 0; flows != null && dive < MOST_DIVES; dive++) {
      List<ShortRow> rows = shortRows(flows);
      if (rows.isEmpty() || tools.context().isOutOfTime()) {
        break;
      }
      flows = settle(rows);
    }
    return flows;
  }

  private boolean isWholeEnough(Flows flows) {
    return !columns.block().integer() || Integrality.isWhole(flows.amounts());
  }

  private List<ShortRow> shortRows(Flows flows) {
    double[] totals = columns.totalsOf(flows);
    List<ShortRow> rows = new ArrayList<>();
    for (int lot = 0; lot < totals.length; lot++) {
      LotColumn column = columns.get(lot);
      double count = columns.needed(lot, totals[lot]);
      double least = column.least() * count;
      if (totals[lot] < least * (1 - Tolerances.LP) && count > fewest[lot]) {
        double before = column.limitWith(count - 1);
        rows.add(new ShortRow(lot, count, (totals[lot] - before) / (least - before)));
      }
    }
    rows.sort(Comparator.comparingDouble(ShortRow::filled));
    return rows;
  }

  /** Where the choices conflict it makes fewer of them, and at last the other one. */
  private @Nullable Flows settle(List<ShortRow> rows) {
    int empty = (int) rows.stream().filter(row -> row.filled < NEARLY_FULL).count();
    boolean buys = empty == 0;
    for (int count = buys ? rows.size() : (empty + 1) / 2; count > 0; count /= 2) {
      Flows flows = tryChoices(rows.subList(0, count), buys);
      if (flows != null) {
        return flows;
      }
    }
    return tryChoices(rows.subList(0, 1), !buys);
  }

  private @Nullable Flows tryChoices(List<ShortRow> rows, boolean buys) {
    double[] lower = fewest.clone();
    double[] upper = most.clone();
    for (ShortRow row : rows) {
      if (buys) {
        lower[row.lot] = row.count;
      } else {
        upper[row.lot] = row.count - 1;
      }
    }
    Flows flows = solve(lower, upper);
    if (flows != null) {
      fewest = lower;
      most = upper;
    }
    return flows;
  }

  private @Nullable Flows solve(double[] lower, double[] upper) {
    LotRelaxation program = new LotRelaxation(columns, lower, upper);
    boolean integer = columns.block().integer();
    return program.flowsOf(
        program.solve(integer ? tools.withGap(GAP_OF_WHOLE_FLOWS) : tools, null, integer));
  }
}
