package dev.allot.jobs.internal.command.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.List;

/** A row on its way to a reader. An empty label is the empty text, and an empty number is NaN. */
public record SheetLine(List<String> labels, double... numbers) implements Serializable {
  /**
   * A text by which lines sort as people expect: digits go by their number, so {@code week9} comes
   * before {@code week10}. Only equal lines have the same one.
   */
  String sortKey() {
    StringBuilder key = new StringBuilder();
    for (String label : labels) {
      for (int at = 0; at < label.length(); at++) {
        if (isDigit(label, at) && !isDigit(label, at - 1)) {
          int end = at;
          while (isDigit(label, end)) {
            end++;
          }
          key.append('0').append((char) (end - at));
        }
        key.append(label.charAt(at)).append(label.charAt(at) == 0 ? "\1" : "");
      }
      key.append("\0\0");
    }
    for (double number : numbers) {
      long bits = Double.doubleToLongBits(number);
      for (int shift = Long.SIZE - Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
        key.append((char) (bits >>> shift & 0xff));
      }
    }
    return key.toString();
  }

  /** For a shuffle: Java's serialisation of a single line would be ten times as long. */
  byte[] packed() {
    List<byte[]> texts = labels.stream().map(label -> label.getBytes(UTF_8)).toList();
    int size = texts.stream().mapToInt(text -> Integer.BYTES + text.length).sum();
    ByteBuffer out = ByteBuffer.allocate(Integer.BYTES + size + Double.BYTES * numbers.length);
    out.putInt(texts.size());
    texts.forEach(text -> out.putInt(text.length).put(text));
    out.asDoubleBuffer().put(numbers);
    return out.array();
  }

  static SheetLine unpack(byte[] packed) {
    ByteBuffer in = ByteBuffer.wrap(packed);
    String[] labels = new String[in.getInt()];
    for (int at = 0; at < labels.length; at++) {
      byte[] text = new byte[in.getInt()];
      in.get(text);
      labels[at] = new String(text, UTF_8);
    }
    double[] numbers = new double[in.remaining() / Double.BYTES];
    in.asDoubleBuffer().get(numbers);
    return new SheetLine(List.of(labels), numbers);
  }

  private static boolean isDigit(String label, int at) {
    return at >= 0 && at < label.length() && label.charAt(at) >= '0' && label.charAt(at) <= '9';
  }
}
