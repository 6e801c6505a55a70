package dev.allot.jobs.internal.command.output;

import dev.allot.jobs.internal.command.view.Field;
import dev.allot.jobs.internal.command.view.Sheet;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.table.label.LabelType;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** A sheet as a DataFrame, with exact numbers and the result's own types. */
public final class SheetFrame {
  private SheetFrame() {}

  public static Dataset<Row> of(Engine engine, Sheet sheet) {
    StructType plain = new StructType();
    Column[] typed = new Column[sheet.fields().size()];
    for (int at = 0; at < typed.length; at++) {
      Field field = sheet.fields().get(at);
      plain = plain.add("c" + at, field.isLabel() ? DataTypes.StringType : DataTypes.DoubleType);
      typed[at] =
          functions.col("c" + at).cast(sqlType(field.type())).alias(sheet.headers().get(at));
    }
    Sheet.CellOrder cells = sheet.cells();
    JavaRDD<Row> rows =
        sheet.parts().stream()
            .map(part -> part.rdd(engine))
            .reduce(JavaRDD::union)
            .orElseGet(() -> engine.spark().emptyRDD())
            .map(line -> RowFactory.create(cells.of(line).toArray()));
    return engine.session().createDataFrame(rows, plain).select(typed);
  }

  private static String sqlType(LabelType type) {
    return switch (type) {
      case TEXT, BINARY -> "string";
      case INT8 -> "tinyint";
      case INT16 -> "smallint";
      case INT32 -> "int";
      case INT64 -> "bigint";
      case DATE -> "date";
      case FLOAT -> "float";
      case DOUBLE -> "double";
      case BOOLEAN -> "boolean";
    };
  }
}
