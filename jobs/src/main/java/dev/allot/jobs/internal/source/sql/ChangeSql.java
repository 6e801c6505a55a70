package dev.allot.jobs.internal.source.sql;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.allot.jobs.internal.base.Names;
import dev.allot.jobs.internal.spec.RowCondition;
import dev.allot.jobs.internal.table.WantedColumns;
import java.util.HexFormat;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;

/** Spells a change's conditions and numbers in Spark SQL. */
final class ChangeSql {
  private ChangeSql() {}

  /** Admits the rows that {@link RowCondition} admits when a table is scanned. */
  static String test(StructField field, RowCondition condition, List<String> indices) {
    boolean isIndex = WantedColumns.matches(field.name(), indices).length > 0;
    boolean byValue =
        condition.isNumeric()
            && (condition.isRange() || isNumber(field) || (!isIndex && condition.asksForValues()));
    String column =
        byValue && isNumber(field)
            ? Names.inBackticks(field.name())
            : byValue ? "try_cast(%s as double)".formatted(textOf(field)) : textOf(field);
    UnaryOperator<String> literal =
        label ->
            byValue
                ? "try_cast(%s as %s)".formatted(text(label), typeOf(field, label))
                : text(label);
    if (!condition.isRange()) {
      String noCode =
          byValue && !isNumber(field)
              ? "%s not rlike '%s' and ".formatted(textOf(field), RowCondition.CODE)
              : "";
      return noCode
          + column
          + condition.labels().stream()
              .map(literal)
              .collect(Collectors.joining(", ", " in (", ")"));
    }
    String from = condition.from();
    String to = condition.to();
    return (from == null ? "true" : column + " >= " + literal.apply(from))
        + (to == null ? "" : " and " + column + " <= " + literal.apply(to));
  }

  /** A timestamp is a date, as it is in any other table. */
  static String textOf(StructField field) {
    boolean isTime = field.dataType().typeName().startsWith("timestamp");
    return (isTime ? "cast(cast(%s as date) as string)" : "cast(%s as string)")
        .formatted(Names.inBackticks(field.name()));
  }

  /** A whole number leaves a column of integers as it is, which may go into a label. */
  static String number(double value) {
    return value == (int) value
        ? "cast(" + (int) value + " as bigint)"
        : "cast('%s' as double)".formatted(value);
  }

  static boolean isNumber(StructField field) {
    return field.dataType() instanceof NumericType;
  }

  /** The type in which a number meets a column with no loss of digits. */
  private static String typeOf(StructField field, String number) {
    return number.matches("[+-]?[0-9]{1,18}")
        ? "bigint"
        : field.dataType().typeName().equals("float") ? "float" : "double";
  }

  /** In hexadecimal, a label needs no escapes, whatever the session's settings. */
  private static String text(String label) {
    return "cast(X'%s' as string)".formatted(HexFormat.of().formatHex(label.getBytes(UTF_8)));
  }
}
