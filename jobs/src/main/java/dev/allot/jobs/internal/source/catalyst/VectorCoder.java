package dev.allot.jobs.internal.source.catalyst;

import dev.allot.jobs.internal.table.LabelCoder;
import dev.allot.jobs.internal.table.label.Labels;
import java.util.Arrays;
import java.util.Objects;
import org.apache.spark.sql.execution.vectorized.ConstantColumnVector;
import org.apache.spark.sql.execution.vectorized.WritableColumnVector;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.unsafe.types.UTF8String;

/** Turns one column of Spark's columnar batches into codes, as its {@link Carrier} asks. */
final class VectorCoder {
  private final DataType type;
  private final Carrier carrier;
  private final LabelCoder coder;
  private final TextBuffer text = new TextBuffer();

  /** By id of the file's dictionary: its code, and the call that found it. */
  private int[] codeOfId = {};

  private long[] callOfId = {};
  private long call;

  VectorCoder(DataType type, Labels labels) {
    this.type = type;
    carrier = Objects.requireNonNull(Carrier.of(type));
    coder = new LabelCoder(labels);
  }

  void code(ColumnVector vector, int from, int rows, int[] codes) {
    if (vector instanceof WritableColumnVector own && own.hasDictionary()) {
      codeByIds(own, from, rows, codes);
      return;
    }
    boolean isConstant = vector instanceof ConstantColumnVector;
    for (int at = 0; at < rows; at++) {
      if (isConstant && at > 0) {
        codes[at] = codes[0];
      } else {
        codes[at] = vector.isNullAt(from + at) ? Labels.EMPTY : codeAt(vector, from + at);
      }
    }
  }

  /**
   * Spark does not say when the dictionary changes, so nothing is kept from one call to the next.
   */
  private void codeByIds(WritableColumnVector vector, int from, int rows, int[] codes) {
    WritableColumnVector ids = vector.getDictionaryIds();
    boolean hasNull = vector.hasNull();
    call++;
    for (int at = 0; at < rows; at++) {
      if (hasNull && vector.isNullAt(from + at)) {
        codes[at] = Labels.EMPTY;
        continue;
      }
      int id = ids.getDictId(from + at);
      if (id >= codeOfId.length || callOfId[id] != call) {
        learn(id, codeAt(vector, from + at));
      }
      codes[at] = codeOfId[id];
    }
  }

  private void learn(int id, int code) {
    if (id >= codeOfId.length) {
      codeOfId = Arrays.copyOf(codeOfId, 2 * id + 1);
      callOfId = Arrays.copyOf(callOfId, codeOfId.length);
    }
    codeOfId[id] = code;
    callOfId[id] = call;
  }

  private int codeAt(ColumnVector vector, int row) {
    return switch (carrier) {
      case TEXT -> codeOfText(vector.getUTF8String(row));
      case BOOLEAN -> coder.flag(vector.getBoolean(row));
      case BYTE -> coder.whole(vector.getByte(row));
      case SHORT -> coder.whole(vector.getShort(row));
      case INT -> coder.whole(vector.getInt(row));
      case LONG -> coder.whole(vector.getLong(row));
      case UNSCALED -> {
        DecimalType decimal = (DecimalType) type;
        yield coder.whole(
            vector.getDecimal(row, decimal.precision(), decimal.scale()).toUnscaledLong());
      }
      case FLOAT, DOUBLE -> throw new IllegalStateException(type + " has no codes.");
    };
  }

  private int codeOfText(UTF8String value) {
    return coder.text(text.copy(value), 0, value.numBytes());
  }
}
