package dev.allot.jobs.internal.sink.parquet;

import dev.allot.jobs.internal.table.label.LabelType;
import dev.allot.jobs.internal.table.label.Labels;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;
import org.apache.parquet.schema.Types;

/** Labels, taken as codes. A label becomes a typed value once for each row group that has it. */
public final class LabelBuffer extends ColumnBuffer {
  private final LabelType type;
  private final Labels labels;
  private int[] codes = new int[FIRST_CAPACITY];

  /** By code: one more than its position in this row group's dictionary, or 0. */
  private int[] positions = {};

  public LabelBuffer(String name, LabelType type, Labels labels) {
    this(name, type, labels, Repetition.REQUIRED);
  }

  private LabelBuffer(String name, LabelType type, Labels labels, Repetition repetition) {
    super(typed(type, repetition).named(name));
    this.type = type;
    this.labels = labels;
  }

  /**
   * A column in which {@link Labels#EMPTY} is null. Booleans become text, as nulls need a
   * dictionary.
   */
  public static LabelBuffer withNulls(String name, LabelType type, Labels labels) {
    return new LabelBuffer(
        name, type == LabelType.BOOLEAN ? LabelType.TEXT : type, labels, Repetition.OPTIONAL);
  }

  public void add(int[] source, int from, int count) {
    reserve(count);
    System.arraycopy(source, from, codes, size, count);
    size += count;
  }

  public void repeat(int code, int count) {
    reserve(count);
    Arrays.fill(codes, size, size + count, code);
    size += count;
  }

  @Override
  public EncodedColumn encode() {
    int[] dictionary = renumber();
    if (type == LabelType.TEXT || type == LabelType.BINARY) {
      // Readers reject a column of strings that holds other bytes.
      boolean isText = type == LabelType.TEXT && Arrays.stream(dictionary).allMatch(this::isUtf8);
      return EncodedColumn.ofTexts(
          isText ? schema : typed(LabelType.BINARY, schema.getRepetition()).named(schema.getName()),
          Arrays.stream(dictionary).mapToObj(labels::utf8).toArray(byte[][]::new),
          codes,
          size);
    }
    long[] entries = Arrays.stream(dictionary).mapToLong(this::bits).toArray();
    if (type == LabelType.BOOLEAN) { // Parquet has no dictionary of booleans
      long[] flags = Arrays.stream(codes, 0, size).mapToLong(id -> entries[id]).toArray();
      return EncodedColumn.ofValues(schema, flags, size, 0);
    }
    return EncodedColumn.ofEntries(schema, entries, codes, size);
  }

  private boolean isUtf8(int code) {
    return labels.isNumber(code)
        || Arrays.equals(labels.utf8(code), labels.text(code).getBytes(StandardCharsets.UTF_8));
  }

  private void reserve(int count) {
    if (size + count > codes.length) {
      codes = Arrays.copyOf(codes, grown(count));
    }
  }

  /** Replaces each code by its position in the dictionary, which it returns as codes. */
  private int[] renumber() {
    if (positions.length < labels.size()) {
      positions = new int[Math.max(labels.size(), 2 * positions.length)];
    }
    int[] dictionary = new int[Math.min(size, labels.size())];
    int entries = 0;
    for (int row = 0; row < size; row++) {
      int code = codes[row];
      if (code == Labels.EMPTY) {
        continue;
      }
      if (positions[code] == 0) {
        dictionary[entries] = code;
        positions[code] = ++entries;
      }
      codes[row] = positions[code] - 1;
    }
    for (int entry = 0; entry < entries; entry++) {
      positions[dictionary[entry]] = 0;
    }
    return Arrays.copyOf(dictionary, entries);
  }

  private long bits(int code) {
    return switch (type) {
      case BOOLEAN -> Boolean.parseBoolean(labels.text(code)) ? 1 : 0;
      case DATE -> LocalDate.parse(labels.text(code)).toEpochDay();
      case FLOAT -> Float.floatToRawIntBits(Float.parseFloat(labels.text(code)));
      case DOUBLE -> Double.doubleToRawLongBits(Double.parseDouble(labels.text(code)));
      default -> integer(code);
    };
  }

  private long integer(int code) {
    if (!labels.isNumber(code) || !type.holds(labels.number(code))) {
      throw new IllegalStateException(
          "The label " + labels.text(code) + " of " + schema.getName() + " is no " + type);
    }
    return labels.number(code);
  }

  private static Types.PrimitiveBuilder<PrimitiveType> typed(
      LabelType type, Repetition repetition) {
    Types.PrimitiveBuilder<PrimitiveType> int32 =
        Types.primitive(PrimitiveTypeName.INT32, repetition);
    return switch (type) {
      case TEXT ->
          Types.primitive(PrimitiveTypeName.BINARY, repetition)
              .as(LogicalTypeAnnotation.stringType());
      case BINARY -> Types.primitive(PrimitiveTypeName.BINARY, repetition);
      case BOOLEAN -> Types.primitive(PrimitiveTypeName.BOOLEAN, repetition);
      case INT8 -> int32.as(LogicalTypeAnnotation.intType(Byte.SIZE, true));
      case INT16 -> int32.as(LogicalTypeAnnotation.intType(Short.SIZE, true));
      case INT32 -> int32;
      case INT64 -> Types.primitive(PrimitiveTypeName.INT64, repetition);
      case DATE -> int32.as(LogicalTypeAnnotation.dateType());
      case FLOAT -> Types.primitive(PrimitiveTypeName.FLOAT, repetition);
      case DOUBLE -> Types.primitive(PrimitiveTypeName.DOUBLE, repetition);
    };
  }
}
