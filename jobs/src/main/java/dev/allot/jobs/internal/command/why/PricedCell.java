package dev.allot.jobs.internal.command.why;

import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.ProblemSpec;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;

/** An offer with its flow and its column of the matrix. Costs and duals are those of a minimum. */
record PricedCell(
    OfferName offer, double flow, double minimum, double capacity, List<RowEntry> entries)
    implements Serializable {
  /** A sum of duals is right to about this share of its terms' sizes. */
  private static final double ROUNDING = 1e-10;

  private static final double AT_BOUND = 1e-7;

  static final Comparator<PricedCell> BY_COST =
      Comparator.comparingDouble(PricedCell::cost)
          .thenComparing(PricedCell::labels, RowName.LABEL_ORDER);

  /** A result has one flow for all offers with the same labels and cost. */
  record OfferName(List<String> labels, double cost) implements Serializable {}

  /** A nonzero of the column. */
  record RowEntry(PricedRow row, double coefficient) implements Serializable {
    /** What the row adds to the cost of a unit. */
    double charge() {
      return -coefficient * row.dual();
    }

    /** Whether the row lets no flow through, whatever it costs. */
    boolean shuts(ProblemSpec problem) {
      ConstraintSpec spec = row.spec(problem);

      return Double.isInfinite(row.dual())
          || (spec.isPlainSum() && !spec.hasLots() && spec.over().isHard() && row.target() == 0);
    }
  }

  List<String> labels() {
    return offer.labels();
  }

  double cost() {
    return offer.cost();
  }

  /** NaN if its block has no duals. A row that shuts it and has no dual is left out. */
  double reducedCost() {
    return cleaned(cost() + charges().sum());
  }

  /** A sum of the cell's cost and charges, or 0 if it is only their rounding. */
  double cleaned(double sum) {
    return Math.abs(sum) <= ROUNDING * (Math.abs(cost()) + charges().map(Math::abs).sum())
        ? 0
        : sum;
  }

  double coefficientIn(RowName row) {
    return entries.stream()
        .filter(entry -> entry.row().name().equals(row))
        .mapToDouble(RowEntry::coefficient)
        .sum();
  }

  boolean isFull() {
    return flow >= capacity * (1 - AT_BOUND);
  }

  boolean isAtMinimum() {
    return minimum > 0 && flow <= minimum * (1 + AT_BOUND);
  }

  boolean isShut(ProblemSpec problem) {
    return flow == 0 && (capacity == 0 || entries.stream().anyMatch(entry -> entry.shuts(problem)));
  }

  /** Both offers as one. */
  PricedCell with(PricedCell twin) {
    return new PricedCell(offer, flow, minimum + twin.minimum, capacity + twin.capacity, entries);
  }

  private DoubleStream charges() {
    return entries.stream()
        .mapToDouble(RowEntry::charge)
        .filter(charge -> !Double.isInfinite(charge));
  }
}
