package dev.allot.jobs.internal.command.why;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Names a row: the position of its constraint, and its label for each name of that one's key. */
record RowName(int constraint, List<String> key) implements Serializable {
  static final Comparator<List<String>> LABEL_ORDER =
      (one, other) -> Arrays.compare(one.toArray(String[]::new), other.toArray(String[]::new));
  static final Comparator<RowName> ORDER =
      Comparator.comparingInt(RowName::constraint).thenComparing(RowName::key, LABEL_ORDER);
}
