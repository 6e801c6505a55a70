package dev.allot.jobs.internal.command.view;

import dev.allot.jobs.internal.spark.Engine;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;
import org.jspecify.annotations.Nullable;

/**
 * Lines in no order. A few are held on the driver, which then need not wait for Spark; many are
 * made by tasks each time that they are used.
 */
public interface Lines {
  /** Changes a line, or drops it by giving null. */
  interface LineStep extends Serializable {
    @Nullable SheetLine apply(SheetLine line);
  }

  /** Makes a bounded value of some of the lines. */
  interface LineFold<T> extends Serializable {
    T of(Iterator<SheetLine> lines);
  }

  static Lines of(SheetLine line) {
    return new HeldLines(List.of(line));
  }

  Lines map(LineStep step);

  <T extends Serializable> T fold(LineFold<T> fold, Function2<T, T, T> merge);

  long count();

  /** Gives the lines in the order of their labels. The driver holds a bounded part at a time. */
  void forEachInOrder(Consumer<SheetLine> action);

  JavaRDD<SheetLine> rdd(Engine engine);
}
