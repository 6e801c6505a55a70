package dev.allot.jobs.internal.command.view;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers without the last bits that a double's arithmetic leaves, such as 95.53999999999999. */
public final class Figures {
  private static final int DIGITS = 12;

  /** A spreadsheet keeps no more. */
  static final int MOST_DIGITS = 15;

  private Figures() {}

  /** Of a finite number. */
  public static BigDecimal rounded(double value) {
    return rounded(value, DIGITS);
  }

  /** A whole number keeps all its digits, and a large one its cents. */
  public static BigDecimal rounded(double value, int digits) {
    BigDecimal exact = BigDecimal.valueOf(value);
    int toCents = Math.min(MOST_DIGITS, exact.precision() - exact.scale() + 2);
    MathContext kept = new MathContext(Math.max(digits, toCents));
    return (value % 1 == 0 ? exact : exact.round(kept)).stripTrailingZeros();
  }

  /** That of the figures as shown, so that their last bits do not surface in it. */
  public static double difference(double value, double less) {
    boolean isExact = (value % 1 == 0 && less % 1 == 0) || !Double.isFinite(value - less);
    return isExact ? value - less : rounded(value).subtract(rounded(less)).doubleValue();
  }
}
