package dev.allot.jobs.internal.command.solve.keep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The flow on one cell at one unit cost, and the offers at that cost. To the solver those are
 * <em>twins</em>, among which any split within their bounds is the same plan.
 */
final class UsedCell {
  /** What is left of a flow below this share of it is rounding, and opens no further offer. */
  private static final double ROUNDING = 1e-12;

  /** The offers with the same kept values, as one. */
  static final class KeptOffer {
    /** For each kept column, a number or a label's code. */
    final double[] values;

    double flow;
    private double capacity;

    private KeptOffer(double[] values) {
      this.values = values;
    }
  }

  final int[] labels;
  final double unitCost;
  double flow;

  /** The same cell at another cost. */
  @Nullable UsedCell next;

  private final List<KeptOffer> offers = new ArrayList<>(1);

  UsedCell(int[] labels, double unitCost) {
    this.labels = labels;
    this.unitCost = unitCost;
  }

  /** This entry or a later one of its cell, whichever has the cost. */
  @Nullable UsedCell at(double cost) {
    UsedCell cell = this;
    while (cell != null && cell.unitCost != cost) {
      cell = cell.next;
    }
    return cell;
  }

  void offer(double[] values, double minimum, double capacity) {
    KeptOffer offer = new KeptOffer(values);
    offer.flow = minimum;
    offer.capacity = capacity;
    offers.add(offer);
  }

  /**
   * Gives each offer its minimum, and fills them with the rest in the order of their values. Empty
   * if the cell has no offer.
   */
  List<KeptOffer> split(Comparator<double[]> byValues) {
    List<KeptOffer> distinct = distinct(byValues);
    double spare = flow;
    for (KeptOffer offer : distinct) {
      spare -= offer.flow;
    }
    List<KeptOffer> used = new ArrayList<>(1);
    for (KeptOffer offer : distinct) {
      double more = spare > ROUNDING * flow ? Math.min(spare, offer.capacity - offer.flow) : 0;
      offer.flow += more;
      spare -= more;
      if (offer.flow > 0) {
        used.add(offer);
      }
    }
    if (used.isEmpty()
        && !distinct.isEmpty()) { // the flow is within the tolerance of a capacity of 0
      used.add(distinct.get(0));
    }
    double rest = flow;
    for (int at = 0; at < used.size(); at++) {
      used.get(at).flow = at == used.size() - 1 ? rest : used.get(at).flow;
      rest -= used.get(at).flow;
    }
    return used;
  }

  /** Bounds are added in their own order, so that the order of the rows leaves no trace. */
  private List<KeptOffer> distinct(Comparator<double[]> byValues) {
    if (offers.size() < 2) {
      return offers;
    }
    offers.sort(
        Comparator.comparing((KeptOffer offer) -> offer.values, byValues)
            .thenComparingDouble(offer -> offer.capacity)
            .thenComparingDouble(offer -> offer.flow));
    List<KeptOffer> distinct = new ArrayList<>();
    for (KeptOffer offer : offers) {
      KeptOffer last = distinct.isEmpty() ? null : distinct.get(distinct.size() - 1);
      if (last != null && byValues.compare(last.values, offer.values) == 0) {
        last.flow += offer.flow;
        last.capacity += offer.capacity;
      } else {
        distinct.add(offer);
      }
    }
    return distinct;
  }
}
