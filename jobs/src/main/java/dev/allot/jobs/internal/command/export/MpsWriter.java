package dev.allot.jobs.internal.command.export;

import static dev.allot.core.internal.model.Rows.HARD;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.allot.jobs.internal.block.rules.RowLots;
import java.io.Serializable;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/**
 * Spells a problem in free MPS, a line or two at a time. The format wants each row and cell in
 * several sections; a caller goes over them once for each, so nothing needs to be held.
 *
 * <p>A key is {@link #escape}d labels joined by commas. A row is named {@code constraint(key)} and
 * a cell {@code x(key)}.
 */
record MpsWriter(boolean maximise, boolean integer) implements Serializable {
  /** Every file begins with this. */
  static final String FIRST_LINE = "* Written by Allot.\n";

  /** Whole-number columns stand between these. */
  static final String BEGIN_WHOLE = " MARKER 'MARKER' 'INTORG'\n";

  static final String END_WHOLE = " MARKER 'MARKER' 'INTEND'\n";

  /** The longest name that the common readers all take. */
  private static final int LONGEST_NAME = 255;

  private static final int DIGEST_BYTES = 16;
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  /**
   * A row, with a penalty for each side as in {@link dev.allot.core.internal.model.Rows}.
   *
   * @param hasLeast whether its cells also stand in a second row, for the least of its lots
   */
  record MpsRow(
      String name, double target, double under, double over, RowLots lots, boolean hasLeast) {
    /** The most that its total can be, with all its lots. */
    double limit() {
      return over != HARD ? HARD : buysLots() ? target + lots.size() * lots.most() : target;
    }

    boolean buysLots() {
      return !isIdle() && lots.most() > 0;
    }

    private boolean hasBindingLeast() {
      return buysLots() && lots.least() > 0;
    }

    private boolean isIdle() {
      return target == Double.POSITIVE_INFINITY || (under == 0 && over == 0);
    }
  }

  /** A cell, with its cost as minimised, and its coefficients by the names of their rows. */
  record MpsColumn(
      String name,
      double cost,
      double minimum,
      double capacity,
      Map<String, Double> coefficients) {}

  /** Percent-encodes all but letters, digits and {@code _ . -}, so that no label can be syntax. */
  static String escape(byte[] utf8) {
    StringBuilder text = new StringBuilder(utf8.length);
    for (byte unit : utf8) {
      if (unit > 0 && (Character.isLetterOrDigit(unit) || "_.-".indexOf(unit) >= 0)) {
        text.append((char) unit);
      } else {
        text.append('%').append(HEX.toHexDigits(unit));
      }
    }
    return text.toString();
  }

  static String rowName(String escapedConstraint, String key) {
    return bounded(escapedConstraint + "(" + key + ")");
  }

  /** The row in which a row's total must reach the least of its lots. */
  static String leastName(String row) {
    return bounded("least:" + row);
  }

  /** {@code offer} counts the cell's offers from 1. */
  static String cellName(String key, int offer) {
    return bounded("x(" + key + ")" + (offer == 1 ? "" : "#" + offer));
  }

  /** A name that is too long keeps its beginning, and a digest of all of it keeps it unique. */
  private static String bounded(String name) {
    if (name.length() <= LONGEST_NAME) {
      return name;
    }
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(name.getBytes(US_ASCII));
      return name.substring(0, LONGEST_NAME - 2 * DIGEST_BYTES - 1)
          + "~"
          + HEX.formatHex(digest, 0, DIGEST_BYTES);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256.", e);
    }
  }

  /** Opens the file; {@link #declare} follows for each row. */
  String beginRows(List<String> escapedIndices) {
    return FIRST_LINE
        + "* Cells are x("
        + String.join(",", escapedIndices)
        + "); labels are percent-encoded UTF-8.\nNAME allot\n"
        + (maximise ? "OBJSENSE\n MAX\n" : "")
        + "ROWS\n N objective\n";
  }

  void declare(MpsRow row, StringBuilder out) {
    char kind = row.isIdle() ? 'N' : row.under() == 0 ? 'L' : row.over() == 0 ? 'G' : 'E';
    out.append(' ').append(kind).append(' ').append(row.name()).append('\n');
    if (row.hasLeast()) {
      out.append(row.hasBindingLeast() ? " G " : " N ").append(leastName(row.name())).append('\n');
    }
  }

  /** {@link #column} follows for each cell. */
  String beginCells() {
    return "COLUMNS\n" + (integer ? BEGIN_WHOLE : "");
  }

  void column(MpsColumn cell, StringBuilder out) {
    entry(cell.name(), "objective", signed(cell.cost()), out);
    cell.coefficients().forEach((row, coefficient) -> entry(cell.name(), row, coefficient, out));
  }

  /** {@link #slacks} follows for each row. */
  String beginSlacks() {
    return integer ? END_WHOLE : "";
  }

  void slacks(MpsRow row, StringBuilder out) {
    slack("under:", row, row.under(), 1, out);
    slack("over:", row, row.over(), -1, out);
  }

  private void slack(String side, MpsRow row, double penalty, double sign, StringBuilder out) {
    if (!row.isIdle() && penalty > 0 && penalty != HARD) {
      String name = bounded(side + row.name());
      entry(name, "objective", signed(penalty), out);
      entry(name, row.name(), sign, out);
    }
  }

  /** The whole-number column of a row's lots, which must have a finite size. */
  void lots(MpsRow row, StringBuilder out) {
    if (row.buysLots()) {
      String name = lotsName(row);
      entry(name, "objective", signed(row.lots().cost()), out);
      entry(name, row.name(), -row.lots().size(), out);
      if (row.hasBindingLeast()) {
        entry(name, leastName(row.name()), -row.lots().least(), out);
      }
    }
  }

  private static String lotsName(MpsRow row) {
    return bounded("lots:" + row.name());
  }

  /** {@link #target} follows for each row. */
  String beginTargets() {
    return "RHS\n";
  }

  void target(MpsRow row, StringBuilder out) {
    if (!row.isIdle() && row.target() != 0) {
      entry("target", row.name(), row.target(), out);
    }
  }

  /** {@link #bounds} follows for each cell. */
  String beginBounds() {
    return "BOUNDS\n";
  }

  void bounds(MpsColumn cell, StringBuilder out) {
    // Some readers refuse a fractional bound on a whole column.
    double minimum = integer ? Math.ceil(cell.minimum()) : cell.minimum();
    double capacity = integer ? Math.floor(cell.capacity()) : cell.capacity();
    if (minimum > 0) {
      entry("LO bound", cell.name(), minimum, out);
    }
    upperBound(cell.name(), capacity, integer, out);
  }

  void lotBounds(MpsRow row, StringBuilder out) {
    if (row.buysLots()) {
      upperBound(lotsName(row), row.lots().most(), true, out);
    }
  }

  private static void upperBound(String column, double most, boolean isWhole, StringBuilder out) {
    if (most < Double.POSITIVE_INFINITY) {
      entry("UP bound", column, most, out);
    } else if (isWhole) {
      // A whole column with no stated bound would be read as 0 or 1.
      out.append(" PL bound ").append(column).append('\n');
    }
  }

  String end() {
    return "ENDATA\n";
  }

  private double signed(double cost) {
    return maximise ? -cost : cost;
  }

  private static void entry(String first, String second, double value, StringBuilder out) {
    out.append(' ').append(first).append(' ').append(second).append(' ');
    if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      out.append((long) value);
    } else {
      out.append(value);
    }
    out.append('\n');
  }
}
