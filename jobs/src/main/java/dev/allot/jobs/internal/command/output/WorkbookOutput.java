package dev.allot.jobs.internal.command.output;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.command.view.Figures;
import dev.allot.jobs.internal.command.view.Sheet;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.jspecify.annotations.Nullable;

/** Sheets as an Excel workbook, in which every label is text. */
final class WorkbookOutput {
  /** The columns' widths are taken from the rows before the first flush. */
  private static final int ROWS_A_FLUSH = 1000;

  /** What XML cannot hold is written as {@code _x0001_}, and so is the start of a look-alike. */
  private static final Pattern ESCAPED =
      Pattern.compile("[\\x00-\\x08\\x0b\\x0c\\x0e-\\x1f]|_(?=x\\p{XDigit}{4}_)");

  private final Worksheet page;
  private int row;

  private WorkbookOutput(Worksheet page) {
    this.page = page;
  }

  static void refuseTooLong(Sheet sheet) {
    if (sheet.count() >= Worksheet.MAX_ROWS) {
      throw new BadInput(
          "The sheet %s would have %s, and Excel holds %s below a header. Narrow them with --where, sum them with --by, or write one table to .csv."
              .formatted(
                  sheet.name(),
                  Words.count(sheet.count(), "row"),
                  Words.count(Worksheet.MAX_ROWS - 1)));
    }
  }

  static void write(List<Sheet> sheets, OutputStream out) throws IOException {
    Workbook book = new Workbook(out, "Allot", null);
    for (Sheet sheet : sheets) {
      // Excel allows no apostrophe at either end of a sheet's name.
      new WorkbookOutput(book.newWorksheet(sheet.name().replace('\'', '_'))).fill(sheet);
    }
    book.finish();
  }

  private void fill(Sheet sheet) throws IOException {
    int last = sheet.fields().size() - 1;
    page.freezePane(0, 1);
    add(new ArrayList<>(sheet.headers()));
    page.range(0, 0, 0, last).style().bold().set();
    sheet.forEachInOrder(this::add);
    page.setAutoFilter(0, 0, row - 1, last);
    page.finish();
  }

  private void add(List<@Nullable Object> cells) {
    for (int column = 0; column < cells.size(); column++) {
      Object cell = cells.get(column);
      if (cell instanceof Double number && Double.isFinite(number)) {
        page.value(row, column, new BigDecimal(Figures.rounded(number).toPlainString()));
      } else if (cell != null) {
        page.value(row, column, escaped(cell.toString()));
      }
    }
    if (++row % ROWS_A_FLUSH == 0) {
      try {
        page.flush();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private static String escaped(String text) {
    return ESCAPED
        .matcher(text)
        .replaceAll(found -> "_x%04X_".formatted((int) found.group().charAt(0)));
  }
}
