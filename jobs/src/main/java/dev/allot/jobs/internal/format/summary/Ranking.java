package dev.allot.jobs.internal.format.summary;

import dev.allot.core.internal.util.ExactSum;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;

/** The top k of very many rows or blocks, with the count of all and the sum of their scores. */
public final class Ranking implements Serializable {
  private static final long serialVersionUID = 1;

  private final int capacity;
  private final ArrayList<Highlight> kept = new ArrayList<>();
  private final ExactSum sum = new ExactSum();
  private long count;
  private double floor = Double.NEGATIVE_INFINITY;

  public Ranking(int capacity) {
    this.capacity = capacity;
  }

  public long count() {
    return count;
  }

  public double sum() {
    return sum.value();
  }

  /** The highest first. */
  public List<Highlight> kept() {
    return Collections.unmodifiableList(kept);
  }

  /** The lowest score of a full ranking: the caller need not build an entry below it. */
  public double floor() {
    return floor;
  }

  /** The labels that an entry at the {@link #floor} must precede. */
  public List<String> lastLabels() {
    return kept.get(kept.size() - 1).labels();
  }

  /** Offers an entry, without counting it. */
  public void keep(Highlight entry) {
    int found = Collections.binarySearch(kept, entry);
    kept.add(found < 0 ? -found - 1 : found, entry);
    if (kept.size() > capacity) {
      kept.remove(capacity);
    }
    if (kept.size() == capacity) {
      floor = capacity == 0 ? Double.POSITIVE_INFINITY : kept.get(capacity - 1).score();
    }
  }

  public void tally(long entries, double scores) {
    count += entries;
    sum.add(scores);
  }

  /** Counts one entry, and words it only if it may be kept: a million blocks can all fail. */
  public void add(double score, List<String> labels, Supplier<List<String>> lines) {
    tally(1, score);
    if (score > floor || new Highlight(score, labels).compareTo(kept.get(capacity - 1)) <= 0) {
      keep(new Highlight(score, labels, new double[0], lines.get()));
    }
  }

  public void addAll(Ranking other) {
    count += other.count;
    sum.add(other.sum);
    other.kept.forEach(this::keep);
  }
}
