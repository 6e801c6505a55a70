package dev.allot.jobs.internal.source.catalyst;

import dev.allot.jobs.internal.source.query.QueryColumn;
import dev.allot.jobs.internal.table.NumberText;
import dev.allot.jobs.internal.table.RowBatch;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.unsafe.types.UTF8String;

/** Takes one number column from Spark's rows. */
final class QueryNumber {
  private final boolean isText;
  private final NumberText parser = new NumberText(NumberText.Mark.POINT_ASSUMED);
  private final TextBuffer text = new TextBuffer();

  QueryNumber(QueryColumn column) {
    isText = column.kind() != QueryColumn.ValueKind.DOUBLE;
  }

  double of(InternalRow row, int field) {
    if (row.isNullAt(field)) {
      return RowBatch.EMPTY;
    }
    return isText ? parse(row.getUTF8String(field)) : row.getDouble(field);
  }

  private double parse(UTF8String value) {
    return parser.parse(text.copy(value), 0, value.numBytes());
  }
}
