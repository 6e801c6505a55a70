package dev.allot.jobs.internal.command.view;

import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spark.Serialized;
import dev.allot.jobs.internal.spark.SerializedRdds;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;
import scala.Tuple2;

/** Lines that tasks make. */
final class SpreadLines implements Lines {
  static final long UNCOUNTED = -1;

  private final Engine engine;
  private final JavaRDD<SheetLine> lines;
  private final long mostOnDriver;
  private long count;

  SpreadLines(Engine engine, JavaRDD<SheetLine> lines, long mostOnDriver, long count) {
    this.engine = engine;
    this.lines = lines;
    this.mostOnDriver = mostOnDriver;
    this.count = count;
  }

  @Override
  public Lines map(LineStep step) {
    JavaRDD<SheetLine> mapped = lines.map(step::apply).filter(Objects::nonNull);
    return new SpreadLines(engine, mapped, mostOnDriver, UNCOUNTED);
  }

  @Override
  public <T extends Serializable> T fold(LineFold<T> fold, Function2<T, T, T> merge) {
    JavaRDD<byte[]> parts =
        lines.mapPartitions(some -> List.of(Serialized.of(fold.of(some))).iterator());
    return engine.job("read the result", () -> SerializedRdds.reduce(parts, merge));
  }

  @Override
  public long count() {
    if (count == UNCOUNTED) {
      count = engine.job("count the rows", lines::count);
    }
    return count;
  }

  @Override
  public void forEachInOrder(Consumer<SheetLine> action) {
    if (count() <= mostOnDriver) {
      List<byte[]> all = engine.job("fetch the rows", () -> lines.map(SheetLine::packed).collect());
      new HeldLines(all.stream().map(SheetLine::unpack).toList()).forEachInOrder(action);
      return;
    }
    int ranges = Math.toIntExact(1 + count() / mostOnDriver);
    engine.job(
        "sort the rows",
        () -> {
          lines
              .mapToPair(line -> new Tuple2<>(line.sortKey(), line.packed()))
              .sortByKey(true, ranges)
              .values()
              .toLocalIterator()
              .forEachRemaining(packed -> action.accept(SheetLine.unpack(packed)));
          return count;
        });
  }

  @Override
  public JavaRDD<SheetLine> rdd(Engine ignored) {
    return lines;
  }
}
