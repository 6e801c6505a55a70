package dev.allot.jobs.internal.command.view;

import dev.allot.jobs.internal.spark.Engine;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;

/** Lines on the driver. */
record HeldLines(List<SheetLine> lines) implements Lines {
  /** They travel within the task, whose size Spark limits. */
  private static final int LINES_A_TASK = 50_000;

  static HeldLines of(Iterator<SheetLine> lines) {
    List<SheetLine> all = new ArrayList<>();
    lines.forEachRemaining(all::add);
    return new HeldLines(all);
  }

  @Override
  public Lines map(LineStep step) {
    return new HeldLines(lines.stream().map(step::apply).filter(Objects::nonNull).toList());
  }

  @Override
  public <T extends Serializable> T fold(LineFold<T> fold, Function2<T, T, T> merge) {
    return fold.of(lines.iterator());
  }

  @Override
  public long count() {
    return lines.size();
  }

  @Override
  public void forEachInOrder(Consumer<SheetLine> action) {
    lines.stream()
        .map(line -> Map.entry(line.sortKey(), line))
        .sorted(Map.Entry.comparingByKey())
        .forEachOrdered(entry -> action.accept(entry.getValue()));
  }

  @Override
  public JavaRDD<SheetLine> rdd(Engine engine) {
    List<byte[]> packed = lines.stream().map(SheetLine::packed).toList();
    return engine
        .spark()
        .parallelize(packed, 1 + packed.size() / LINES_A_TASK)
        .map(SheetLine::unpack);
  }
}
