package dev.allot.jobs.internal.source.catalyst;

import org.apache.spark.unsafe.Platform;
import org.apache.spark.unsafe.types.UTF8String;

/** One array for the bytes of one of Spark's strings after another. */
final class TextBuffer {
  private byte[] bytes = new byte[64];

  /** The string starts the array, which the next call overwrites. */
  byte[] copy(UTF8String value) {
    if (value.numBytes() > bytes.length) {
      bytes = new byte[2 * value.numBytes()];
    }
    value.writeToMemory(bytes, Platform.BYTE_ARRAY_OFFSET);
    return bytes;
  }
}
