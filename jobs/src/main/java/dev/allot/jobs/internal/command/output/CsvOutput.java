package dev.allot.jobs.internal.command.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import dev.allot.jobs.internal.base.Names;
import dev.allot.jobs.internal.command.view.Figures;
import dev.allot.jobs.internal.command.view.Sheet;
import dev.allot.jobs.internal.spark.Progress;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A sheet as CSV: UTF-8, commas, and each label just as it is. */
final class CsvOutput {
  /**
   * A spreadsheet that opens a CSV file takes these for formulas or drops digits, quoted or not.
   */
  private static final Pattern CHANGED_BY_SPREADSHEETS =
      Pattern.compile(
          "[=+@\\t\\r].*|-(?!\\d+(\\.\\d+)?\\z).+|0\\d+|\\d{16,}|\\d+[eE]\\d+", Pattern.DOTALL);

  private @Nullable String atRisk;

  private CsvOutput() {}

  static void write(Sheet sheet, OutputStream out, Progress progress) throws IOException {
    CsvOutput output = new CsvOutput();
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out, UTF_8)) {
      csv.writeRecord(sheet.headers().stream().map(output::spelled).toList());
      sheet.forEachInOrder(cells -> csv.writeRecord(cells.stream().map(output::spelled).toList()));
    }
    if (output.atRisk != null) {
      progress.warn(
          "A spreadsheet that opens this CSV file will not keep labels such as %s as text. For a spreadsheet, write .xlsx."
              .formatted(Names.quoted(output.atRisk)));
    }
  }

  private String spelled(@Nullable Object cell) {
    if (cell instanceof Double number) {
      return number.isInfinite() ? number.toString() : Figures.rounded(number).toPlainString();
    }
    String label = Objects.toString(cell, "");
    if (atRisk == null && CHANGED_BY_SPREADSHEETS.matcher(label).matches()) {
      atRisk = label;
    }
    return label;
  }
}
