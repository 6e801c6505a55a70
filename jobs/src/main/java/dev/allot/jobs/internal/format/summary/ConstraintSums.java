package dev.allot.jobs.internal.format.summary;

import dev.allot.core.internal.util.ExactSum;
import java.io.Serializable;
import java.util.TreeMap;

/** What the report sums of one constraint's rows. */
public final class ConstraintSums implements Serializable {
  /** Such as 120 plants over 52 weeks, with room to spare. */
  public static final int MOST_PAIRS = 10_000;

  private static final long serialVersionUID = 1;

  private final ExactSum asked = new ExactSum();
  private final ExactSum used = new ExactSum();
  private final TreeMap<Integer, LabelSums> shortages = new TreeMap<>();
  private final LabelSums useByPlace = LabelSums.byLabel();
  private final LabelSums useByPair = LabelSums.byPair(MOST_PAIRS);
  private long rows;
  private long fullRows;

  /** Adds rows whose targets are positive and finite: how many, and their targets and totals. */
  public void add(int count, int full, double targets, double totals) {
    rows += count;
    fullRows += full;
    asked.add(targets);
    used.add(totals);
  }

  public long rows() {
    return rows;
  }

  /** The rows whose totals reach their targets. */
  public long fullRows() {
    return fullRows;
  }

  public double asked() {
    return asked.value();
  }

  public double used() {
    return used.value();
  }

  /** The amount short and the target, by one of the constraint's indices. */
  public LabelSums shortages(int index) {
    return shortages.computeIfAbsent(index, absent -> LabelSums.byLabel());
  }

  /** A limit's total and target, by the first of {@code IndexRoles.placeFirst}. */
  public LabelSums useByPlace() {
    return useByPlace;
  }

  /** The same by the first two. */
  public LabelSums useByPair() {
    return useByPair;
  }

  void addAll(ConstraintSums other) {
    rows += other.rows;
    fullRows += other.fullRows;
    asked.add(other.asked);
    used.add(other.used);
    other.shortages.forEach((index, theirs) -> shortages(index).addAll(theirs));
    useByPlace.addAll(other.useByPlace);
    useByPair.addAll(other.useByPair);
  }
}
