package dev.allot.jobs.internal.report;

import dev.allot.jobs.internal.base.Words;
import java.util.List;

/** Numbers as the page shows them. */
final class PageNumbers {
  private static final int AMOUNT_DIGITS = 6;

  /** A share that misses the next step by less than this, in steps, misses it by rounding. */
  private static final double ROUNDING = 1e-4;

  private PageNumbers() {}

  static String amount(double units) {
    return Words.number(units, AMOUNT_DIGITS);
  }

  /** A planner looks for the figure of the cost table, so 7.125 is not rounded to cents. */
  static String unitCost(double cost) {
    String digits = amount(cost);
    return digits.matches(".*\\.\\d{3,}") ? digits : Words.money(cost);
  }

  /** With one decimal at most. */
  static String percent(double share) {
    return Words.number(Math.rint(1000 * share) / 10) + "%";
  }

  /** Rounded down to one decimal, so that only what is full reads 100%. */
  static String filled(double share) {
    return Words.number(Math.floor(1000 * share + ROUNDING) / 10) + "%";
  }

  /** The same in whole percents. */
  static long wholePercent(double share) {
    return (long) Math.floor(100 * share + ROUNDING);
  }

  /** What stands in place of sums that were given up. */
  static String tooMany(String what, String table, List<String> by) {
    return "There are too many %s to sum on this page. allot show DIR %s --by %s gives them."
        .formatted(what, table, String.join(",", by));
  }
}
