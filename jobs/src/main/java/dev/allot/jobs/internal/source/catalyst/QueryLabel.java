package dev.allot.jobs.internal.source.catalyst;

import dev.allot.jobs.internal.source.query.QueryColumn;
import dev.allot.jobs.internal.source.query.QueryColumn.ValueKind;
import dev.allot.jobs.internal.table.LabelCoder;
import dev.allot.jobs.internal.table.label.Labels;
import java.math.BigDecimal;
import java.util.Arrays;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.unsafe.types.UTF8String;

/** Turns one label column of Spark's rows into codes. */
final class QueryLabel {
  private final ValueKind kind;
  private final LabelCoder coder;
  private TextBuffer buffer = new TextBuffer();
  private TextBuffer lastBuffer = new TextBuffer();

  /** The text of the row before, which the next often repeats, and its code. */
  private byte[] lastText = {};

  private int lastLength;
  private int lastCode = Labels.EMPTY;

  QueryLabel(QueryColumn column, Labels labels) {
    kind = column.kind();
    coder = new LabelCoder(labels);
  }

  int code(InternalRow row, int field) {
    if (row.isNullAt(field)) {
      return Labels.EMPTY;
    }
    if (kind == ValueKind.LONG) {
      return coder.whole(row.getLong(field));
    }
    return switch (kind) {
      case BINARY -> coder.bytes(row.getBinary(field));
      case DAY -> coder.day(row.getInt(field));
      case MICROSECONDS -> coder.midnight(row.getLong(field), QueryColumn.MICROSECONDS_A_SECOND);
      case FLOAT -> coder.single(row.getFloat(field));
      case DOUBLE -> coder.real(row.getDouble(field));
      default -> codeOfText(row.getUTF8String(field));
    };
  }

  private int codeOfText(UTF8String value) {
    int length = value.numBytes();
    byte[] text = buffer.copy(value);
    if (!Arrays.equals(text, 0, length, lastText, 0, lastLength)) {
      lastCode =
          kind == ValueKind.TEXT
              ? coder.text(text, 0, length)
              : coder.decimal(new BigDecimal(value.toString()));
      TextBuffer spare = lastBuffer;
      lastBuffer = buffer;
      buffer = spare;
      lastText = text;
      lastLength = length;
    }
    return lastCode;
  }
}
