package dev.allot.jobs.internal.command.diff;

import static dev.allot.jobs.internal.base.Words.number;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.allot.core.internal.util.ExactSum;
import dev.allot.jobs.internal.command.view.Figures;
import dev.allot.jobs.internal.command.view.Lines;
import dev.allot.jobs.internal.command.view.SheetLine;
import dev.allot.jobs.internal.format.summary.Highlight;
import java.util.List;

/** One figure of both plans. */
record BeforeAfter(double before, double after) {
  static BeforeAfter of(ExactSum[] sums) {
    return new BeforeAfter(sums[Changes.BEFORE].value(), sums[Changes.AFTER].value());
  }

  static BeforeAfter of(Highlight row) {
    return new BeforeAfter(row.numbers()[Changes.BEFORE], row.numbers()[Changes.AFTER]);
  }

  boolean isZero() {
    return before == 0 && after == 0;
  }

  String text() {
    double change = Figures.difference(after, before);
    if (change == 0) {
      return number(before) + ", unchanged";
    }
    String share = before == 0 ? "" : ", " + signed(100 * change / Math.abs(before), 3) + "%";
    return number(before) + " -> " + number(after) + " (" + signed(change, 12) + share + ")";
  }

  void writeTo(ObjectNode json) {
    json.put("before", before).put("after", after).put("change", after - before);
  }

  /** A row of a summary sheet. */
  Lines line(String item) {
    return Lines.of(new SheetLine(List.of(item), before, after, Figures.difference(after, before)));
  }

  private static String signed(double value, int digits) {
    return (value > 0 ? "+" : "") + number(value, digits);
  }
}
