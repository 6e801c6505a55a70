package dev.allot.jobs.internal.format.summary;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * A row or a block that stands out. The highest score comes first and labels break ties, so the
 * order does not depend on which task saw which.
 *
 * @param labels the row's, or the block's key; empty for the whole problem
 * @param numbers the number columns of the row's table
 * @param lines where it is told in words: a sentence, then its details, indented by their depth
 */
public record Highlight(double score, List<String> labels, double[] numbers, List<String> lines)
    implements Serializable, Comparable<Highlight> {

  public Highlight(double score, List<String> labels, double... numbers) {
    this(score, labels, numbers, List.of());
  }

  public String text() {
    return String.join("\n", lines);
  }

  /** Shorter labels go first, so that {@code week9} comes before {@code week10}. */
  public static int compareLabels(String one, String other) {
    int order = Integer.compare(one.length(), other.length());
    return order != 0 ? order : one.compareTo(other);
  }

  @Override
  public int compareTo(Highlight other) {
    int order = Double.compare(other.score, score);
    order = order != 0 ? order : Integer.compare(labels.size(), other.labels.size());
    for (int at = 0; order == 0 && at < labels.size(); at++) {
      order = compareLabels(labels.get(at), other.labels.get(at));
    }
    order = order != 0 ? order : Arrays.compare(numbers, other.numbers);
    return order != 0 ? order : text().compareTo(other.text());
  }
}
