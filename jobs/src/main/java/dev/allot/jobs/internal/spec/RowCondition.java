package dev.allot.jobs.internal.spec;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.allot.jobs.internal.base.Words;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a row must have in one column: one of some labels or, if none is listed, one in a range. A
 * range includes its ends. It goes by value where its ends are numbers, and otherwise by UTF-8
 * bytes, which puts ISO dates in order.
 */
public record RowCondition(
    String column, List<String> labels, @Nullable String from, @Nullable String to)
    implements Serializable {
  /** A pattern for digits that are no number. */
  public static final String CODE = "^0[0-9]+$";

  public static RowCondition oneOf(String column, List<String> labels) {
    return new RowCondition(column, labels, null, null);
  }

  /** The number that a label spells, or NaN. */
  public static double numberOf(String label) {
    return YamlValue.numberIn(label).orElse(Double.NaN);
  }

  public boolean isRange() {
    return labels.isEmpty();
  }

  /** Whether all the labels or ends that it names are numbers. */
  public boolean isNumeric() {
    return named().noneMatch(label -> Double.isNaN(numberOf(label)));
  }

  public boolean admits(String label) {
    if (!isRange()) {
      return labels.contains(label);
    }
    boolean byValue = isNumeric();
    return !(byValue && Double.isNaN(numberOf(label))) && overlaps(label, label, byValue);
  }

  /** Whether, in a column that is no index, it goes by value. A leading zero marks a code. */
  public boolean asksForValues() {
    return isNumeric() && labels.stream().noneMatch(label -> label.matches(CODE));
  }

  /** The same test by value, in which 1.50 is 1.5. */
  public boolean admitsValue(String number) {
    if (isRange() || number.matches(CODE) || Double.isNaN(numberOf(number))) {
      return admits(number);
    }
    return labels.stream().anyMatch(label -> compare(label, number, true) == 0);
  }

  /** The same test for a column of numbers. */
  public DoublePredicate onNumbers() {
    double[] listed = labels.stream().mapToDouble(RowCondition::numberOf).sorted().toArray();
    double least = from == null ? Double.NEGATIVE_INFINITY : numberOf(from);
    double greatest = to == null ? Double.POSITIVE_INFINITY : numberOf(to);
    return isRange()
        ? value -> value >= least && value <= greatest
        : value -> Arrays.binarySearch(listed, value + 0.0) >= 0;
  }

  /** False only if it admits no label between two, which are ordered by value or by bytes. */
  public boolean mayAdmit(String least, String greatest, boolean byValue) {
    if (isRange()) {
      return isNumeric() != byValue || overlaps(least, greatest, byValue);
    }
    return labels.stream()
        .filter(label -> !byValue || !Double.isNaN(numberOf(label)))
        .anyMatch(
            label -> compare(least, label, byValue) <= 0 && compare(label, greatest, byValue) <= 0);
  }

  /** Such as {@code plant=Reno or Waco}, or {@code week from 2 to 4}. */
  public String describe() {
    String ends = (from == null ? "" : " from " + from) + (to == null ? "" : " to " + to);
    return Words.label(column + (isRange() ? ends : "=" + String.join(" or ", labels)));
  }

  private Stream<String> named() {
    return Stream.concat(labels.stream(), Stream.of(from, to).filter(Objects::nonNull));
  }

  private boolean overlaps(String least, String greatest, boolean byValue) {
    return (from == null || compare(from, greatest, byValue) <= 0)
        && (to == null || compare(least, to, byValue) <= 0);
  }

  private static int compare(String left, String right, boolean byValue) {
    if (!byValue) {
      return Arrays.compareUnsigned(left.getBytes(UTF_8), right.getBytes(UTF_8));
    }
    double one = numberOf(left);
    double other = numberOf(right);
    // Doubles cannot tell long codes apart.
    return one == other && Double.isFinite(one) && one != 0
        ? new BigDecimal(left.strip()).compareTo(new BigDecimal(right.strip()))
        : Double.compare(one + 0.0, other + 0.0);
  }
}
