package dev.allot.jobs.internal.sink.parquet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridEncoder;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;
import org.jspecify.annotations.Nullable;
import org.xerial.snappy.Snappy;

/**
 * One column of one row group, encoded and compressed; it can be written many times. It is made
 * from whole arrays, because the library's column writers look each value up in a dictionary.
 */
public final class EncodedColumn {
  private static final int PAGE_ROWS = 20_000;

  private record CompressedPage(int rows, int nulls, int rawBytes, BytesInput bytes) {}

  /** Encodes the values of the rows from {@code from} below {@code to}. */
  private interface PageBody {
    BytesInput of(int from, int to) throws IOException;
  }

  final PrimitiveType type;
  final int rows;

  /** The least and greatest value, which let a reader skip the row groups of other blocks. */
  private final Statistics<?> range;

  private final List<CompressedPage> pages = new ArrayList<>();
  private @Nullable CompressedPage dictionary;

  private EncodedColumn(PrimitiveType type, int rows) {
    this.type = type;
    this.rows = rows;
    range = Statistics.createStats(type);
  }

  /** Each row has its position among {@code entries}, or -1 for null if the type is optional. */
  static EncodedColumn ofTexts(PrimitiveType type, byte[][] entries, int[] ids, int rows) {
    EncodedColumn column = new EncodedColumn(type, rows);
    ByteBuffer plain = buffer(Arrays.stream(entries).mapToInt(e -> Integer.BYTES + e.length).sum());
    for (byte[] entry : entries) {
      column.range.updateStats(Binary.fromConstantByteArray(entry));
      plain.putInt(entry.length).put(entry);
    }
    return column.coded(BytesInput.from(plain.flip()), entries.length, ids);
  }

  /** The same for numbers, given as {@link #ofValues} takes them. */
  static EncodedColumn ofEntries(PrimitiveType type, long[] entries, int[] ids, int rows) {
    EncodedColumn column = new EncodedColumn(type, rows);
    return column.coded(column.plain(entries, 0, entries.length), entries.length, ids);
  }

  /**
   * Integers, booleans as 0 and 1, or the bits of floats or doubles, where NaN is null if the type
   * is optional. They go into a dictionary if at most {@code mostEntries} differ and none is null.
   */
  public static EncodedColumn ofValues(PrimitiveType type, long[] bits, int rows, int mostEntries) {
    long[] entries = new long[Math.min(mostEntries, rows)];
    int[] slots = new int[4 * Integer.highestOneBit(entries.length + 1)];
    int shift = Long.numberOfLeadingZeros(slots.length - 1);
    boolean optional = type.isRepetition(Repetition.OPTIONAL);
    int[] ids = new int[rows];
    int count = 0;
    for (int row = 0; row < rows; row++) {
      long value = bits[row];
      int slot = (int) (((value ^ (value >>> Integer.SIZE)) * 0x9e3779b97f4a7c15L) >>> shift);
      while (slots[slot] != 0 && entries[slots[slot] - 1] != value) {
        slot = (slot + 1) & (slots.length - 1);
      }
      if (slots[slot] == 0) {
        if (count == entries.length || (optional && isNaN(value))) {
          EncodedColumn column = new EncodedColumn(type, rows);
          return column.paged(at -> isNaN(bits[at]), (from, to) -> column.plain(bits, from, to));
        }
        entries[count++] = value;
        slots[slot] = count;
      }
      ids[row] = slots[slot] - 1;
    }
    return ofEntries(type, Arrays.copyOf(entries, count), ids, rows);
  }

  void writeTo(ParquetFileWriter file) throws IOException {
    int levels = type.isRepetition(Repetition.OPTIONAL) ? 1 : 0;
    ColumnDescriptor column = new ColumnDescriptor(new String[] {type.getName()}, type, 0, levels);
    file.startColumn(column, rows, CompressionCodecName.SNAPPY);
    if (dictionary != null) {
      file.writeDictionaryPage(
          new DictionaryPage(
              dictionary.bytes, dictionary.rawBytes, dictionary.rows, Encoding.PLAIN));
    }
    for (CompressedPage page : pages) {
      Statistics<?> statistics = range.copy();
      statistics.incrementNumNulls(page.nulls);
      file.writeDataPage(
          page.rows,
          page.rawBytes,
          page.bytes,
          statistics,
          page.rows,
          Encoding.RLE,
          Encoding.RLE,
          dictionary == null ? Encoding.PLAIN : Encoding.RLE_DICTIONARY);
    }
    file.endColumn();
  }

  private EncodedColumn coded(BytesInput plain, int entries, int[] ids) {
    dictionary = compress(entries, 0, plain);
    int width = Math.max(1, BytesUtils.getWidthFromMaxInt(entries - 1));
    BytesInput head = BytesInput.from(new byte[] {(byte) width});
    return paged(
        row -> ids[row] < 0, (from, to) -> BytesInput.concat(head, runs(ids, from, to, width)));
  }

  private EncodedColumn paged(IntPredicate isNull, PageBody body) {
    try {
      for (int from = 0; from < rows; from += PAGE_ROWS) {
        int count = Math.min(rows - from, PAGE_ROWS);
        BytesInput page = body.of(from, from + count);
        int nulls = 0;
        if (type.isRepetition(Repetition.OPTIONAL)) {
          for (int row = from; row < from + count; row++) {
            nulls += isNull.test(row) ? 1 : 0;
          }
          BytesInput levels = levels(nulls == 0 ? null : isNull, from, count);
          page = BytesInput.concat(BytesInput.fromInt((int) levels.size()), levels, page);
        }
        pages.add(compress(count, nulls, page));
      }
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The values that are not null, in the plain encoding. They widen the range. */
  private BytesInput plain(long[] bits, int from, int to) {
    PrimitiveTypeName physical = type.getPrimitiveTypeName();
    boolean optional = type.isRepetition(Repetition.OPTIONAL);
    ByteBuffer out = buffer(Long.BYTES * (to - from));
    for (int row = from; row < to; row++) {
      long value = bits[row];
      switch (physical) {
        case DOUBLE -> {
          if (!(optional && isNaN(value))) {
            range.updateStats(Double.longBitsToDouble(value));
            out.putLong(value);
          }
        }
        case FLOAT -> {
          range.updateStats(Float.intBitsToFloat((int) value));
          out.putInt((int) value);
        }
        case INT32 -> {
          range.updateStats((int) value);
          out.putInt((int) value);
        }
        case BOOLEAN -> {
          range.updateStats(value != 0);
          int at = (row - from) / Byte.SIZE;
          out.put(at, (byte) (out.get(at) | (value << ((row - from) % Byte.SIZE))));
          out.position(at + 1);
        }
        default -> {
          range.updateStats(value);
          out.putLong(value);
        }
      }
    }
    return BytesInput.from(out.flip());
  }

  /** Definition levels: 1 for a row with a value, 0 for a null. With no nulls they are one run. */
  private static BytesInput levels(@Nullable IntPredicate isNull, int from, int count)
      throws IOException {
    if (isNull == null) {
      return BytesInput.concat(
          BytesInput.fromUnsignedVarInt(count << 1), BytesInput.from(new byte[] {1}));
    }
    int[] defined = new int[count];
    for (int row = 0; row < count; row++) {
      defined[row] = isNull.test(from + row) ? 0 : 1;
    }
    return runs(defined, 0, count, 1);
  }

  /** The values that are not negative. */
  private static BytesInput runs(int[] values, int from, int to, int width) throws IOException {
    RunLengthBitPackingHybridEncoder encoder =
        new RunLengthBitPackingHybridEncoder(
            width, to - from, PAGE_ROWS * Integer.BYTES, new HeapByteBufferAllocator());
    for (int row = from; row < to; row++) {
      if (values[row] >= 0) {
        encoder.writeInt(values[row]);
      }
    }
    return encoder.toBytes();
  }

  private static CompressedPage compress(int rows, int nulls, BytesInput raw) {
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream((int) raw.size());
      raw.writeAllTo(bytes);
      byte[] compressed = Snappy.compress(bytes.toByteArray());
      return new CompressedPage(rows, nulls, bytes.size(), BytesInput.from(compressed));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static ByteBuffer buffer(int bytes) {
    return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static boolean isNaN(long bits) {
    return Double.isNaN(Double.longBitsToDouble(bits));
  }
}
