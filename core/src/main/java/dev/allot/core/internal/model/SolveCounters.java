package dev.allot.core.internal.model;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The work that solvers have done. Any thread may add to it; a hot loop adds once, at its end. */
public final class SolveCounters implements Serializable {
  private static final long serialVersionUID = 1;

  /** A kind of work. */
  public enum Counter {
    /** Simplex iterations, ours and HiGHS'. */
    PIVOTS,
    /** Sweeps over all the cells of a block. */
    PASSES,
    /** Solves of a restricted master. */
    ROUNDS,
    /** Reduced costs that those sweeps worked out. */
    COLUMNS_PRICED;

    /** The word that results use. */
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private final Map<Counter, Long> counts = new EnumMap<>(Counter.class);

  private final RoundHistory history = new RoundHistory();
  private int linkedRounds;
  private @Nullable SolveCounters outer;

  /** For a solve within another: its work counts there too, but its rounds do not. */
  SolveCounters inner() {
    SolveCounters inner = new SolveCounters();
    inner.outer = this;
    return inner;
  }

  /** Linked blocks take their rounds side by side, so the most of any block counts. */
  public synchronized void noteLinkedRounds(int rounds) {
    linkedRounds = Math.max(linkedRounds, rounds);
  }

  public synchronized int linkedRounds() {
    return linkedRounds;
  }

  /** Takes a linked block's step; {@code before} is null in its first round. */
  public synchronized void noteRound(@Nullable SolveProgress before, SolveProgress now) {
    history.note(before, now);
  }

  /** Read it only once the solves have ended. */
  public RoundHistory history() {
    return history;
  }

  public synchronized void add(Counter counter, long count) {
    counts.merge(counter, count, Long::sum);
    if (outer != null) {
      outer.add(counter, count);
    }
  }

  public void addPass(long columnsPriced) {
    add(Counter.PASSES, 1);
    add(Counter.COLUMNS_PRICED, columnsPriced);
  }

  public void addAll(SolveCounters other) {
    noteLinkedRounds(other.linkedRounds());
    synchronized (this) {
      history.addAll(other.history);
    }
    for (Counter counter : Counter.values()) {
      add(counter, other.get(counter));
    }
  }

  public synchronized long get(Counter counter) {
    return counts.getOrDefault(counter, 0L);
  }
}
