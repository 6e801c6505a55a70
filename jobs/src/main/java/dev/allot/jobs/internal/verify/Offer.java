package dev.allot.jobs.internal.verify;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The flows on one cell at one unit cost, and the summed bounds of the offers at that cost. */
final class Offer {

  /** A row that the flow counts towards, by a coefficient that only the cost table can tell. */
  record PendingTerm(CellTerms terms, int term, KeyedRow row) {}

  final int number;

  /** Its entry among the cells that carry flow. */
  final int cell;

  final ClaimedBlock block;
  final double unitCost;
  double flow;

  boolean offered;
  double minimum;
  double capacity;

  /** What each unit pays under {@code stay_near}, if the cell had no earlier flow. */
  double surcharge;

  /** Its line of the cost table, by number column; kept only if there are pending terms. */
  double @Nullable [] numbers;

  /** The same cell at another cost. */
  @Nullable Offer next;

  private @Nullable List<PendingTerm> pending;

  Offer(int number, int cell, ClaimedBlock block, double unitCost) {
    this.number = number;
    this.cell = cell;
    this.block = block;
    this.unitCost = unitCost;
  }

  /** This offer or a later one of its cell, whichever has the cost. */
  @Nullable Offer at(double cost) {
    Offer offer = this;
    while (offer != null && offer.unitCost != cost) {
      offer = offer.next;
    }
    return offer;
  }

  void addBounds(double least, double most) {
    offered = true;
    minimum += least;
    capacity += most;
  }

  boolean hasPendingTerms() {
    return pending != null;
  }

  void defer(PendingTerm term) {
    if (pending == null) {
      pending = new ArrayList<>(2);
    }
    if (!pending.contains(term)) {
      pending.add(term);
    }
  }

  /** Adds the flow to the rows of its pending terms, once the cost table has been read. */
  void carryPendingTerms() {
    double[] line = numbers;
    if (pending == null || line == null) {
      return;
    }
    for (PendingTerm each : pending) {
      if (each.terms().holds(each.term(), column -> line[column])) {
        each.row().carry(each.terms().coefficient(each.term(), column -> line[column]), flow);
      }
    }
  }
}
