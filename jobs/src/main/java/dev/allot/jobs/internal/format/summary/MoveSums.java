package dev.allot.jobs.internal.format.summary;

import dev.allot.core.internal.util.ExactSum;
import dev.allot.jobs.internal.format.Moves;
import java.io.Serializable;

/** The sum of the blocks' {@link Moves}, which no order of adding can change. */
public final class MoveSums implements Serializable {
  private static final long serialVersionUID = 1;

  private final ExactSum added = new ExactSum();
  private final ExactSum removed = new ExactSum();
  private final ExactSum rowCharge = new ExactSum();
  private final ExactSum costCharge = new ExactSum();
  private long frozen;

  public void add(Moves moves) {
    added.add(moves.added());
    removed.add(moves.removed());
    rowCharge.add(moves.rowCharge());
    costCharge.add(moves.costCharge());
    frozen += moves.frozen();
  }

  void add(MoveSums other) {
    added.add(other.added);
    removed.add(other.removed);
    rowCharge.add(other.rowCharge);
    costCharge.add(other.costCharge);
    frozen += other.frozen;
  }

  public Moves value() {
    return new Moves(added.value(), removed.value(), rowCharge.value(), costCharge.value(), frozen);
  }
}
