package dev.allot.jobs.internal.spec;

import dev.allot.jobs.internal.base.Names;
import java.util.Locale;

/** One of the numbers that describe a row's lots, under the name of its key in {@code lots}. */
public enum LotKey {
  SIZE(Double.POSITIVE_INFINITY, "a number above 0"),
  COST(0, "a number of 0 or more"),
  LEAST(0, "a finite number of 0 or more"),
  MOST(Double.POSITIVE_INFINITY, "a whole number of 0 or more");

  private final double ifAbsent;
  private final String wanted;

  LotKey(double ifAbsent, String wanted) {
    this.ifAbsent = ifAbsent;
    this.wanted = wanted;
  }

  /** As the problem file spells it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** What holds where the problem does not give this key. */
  public double ifAbsent() {
    return ifAbsent;
  }

  /** What an empty entry of its column means. As for a cell, an empty cost forbids. */
  public double ifEmpty() {
    return this == COST ? Double.POSITIVE_INFINITY : ifAbsent;
  }

  /** The number without its floating-point noise; see {@link Rounding}. */
  public double meant(double number, boolean wholeFlows) {
    return this == COST
        ? Rounding.meantPenalty(number)
        : Rounding.meant(number, wholeFlows || this == MOST);
  }

  public boolean accepts(double meant) {
    return switch (this) {
      case SIZE -> meant > 0;
      case COST -> meant >= 0;
      case LEAST -> meant >= 0 && Double.isFinite(meant);
      case MOST -> meant >= 0 && meant == Math.rint(meant);
    };
  }

  /** What to do about an entry of its column that it does not accept. */
  public String fixOfEntry() {
    return "The %s of lots must be %s, or empty.%s".formatted(label(), wanted, hint());
  }

  /** The refusal of a number that the problem itself gives. */
  String refusal(String written) {
    return "the %s of lots is %s. Give a column's name, or %s.%s"
        .formatted(label(), Names.quoted(written), wanted, hint());
  }

  private String hint() {
    return this == SIZE ? " A row that can buy none has most 0." : "";
  }
}
