package dev.allot.jobs.internal.command.view;

import dev.allot.jobs.internal.base.Names;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spark.SharedValue;
import dev.allot.jobs.internal.spark.ShuffleStream;
import dev.allot.jobs.internal.table.InputSplit;
import dev.allot.jobs.internal.table.Table;
import dev.allot.jobs.internal.table.label.Labels;
import dev.allot.jobs.internal.verify.keyed.Buckets;
import dev.allot.jobs.internal.verify.keyed.KeyedBatch;
import dev.allot.jobs.internal.verify.keyed.KeyedReader;
import dev.allot.jobs.internal.verify.keyed.KeyedSplit;
import dev.allot.jobs.internal.verify.keyed.KeyedTable;
import dev.allot.jobs.internal.verify.keyed.KeyedWire;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.util.TaskCompletionListener;

/**
 * Reads projections of stored tables, without Spark SQL.
 *
 * @param where by column: the labels that pass; a table that lacks the column is read whole
 * @param mostOnDriver larger tables are read by tasks
 */
public record LineReader(Engine engine, Map<String, Set<String>> where, long mostOnDriver) {
  /** Each such as {@code plant=Reno, Elko}. */
  public List<String> conditions() {
    return where.entrySet().stream()
        .map(each -> each.getKey() + "=" + Names.listed(each.getValue()))
        .toList();
  }

  /** A line for each row. */
  public Lines listed(Projection projection) {
    KeyedTable source = projection.open(engine, where);
    long rows = source.table().estimatedRows();
    int slots = projection.labels().size();
    if (rows <= mostOnDriver) {
      Labels[] labels = Labels.forIndices(slots);
      List<SheetLine> lines = new ArrayList<>();
      readHere(List.of(source), labels, batch -> eachLine(batch, labels, lines::add));
      return new HeldLines(lines);
    }
    SharedValue<Configuration> hadoop = engine.sharedHadoop();
    JavaRDD<SheetLine> lines =
        KeyedSplit.of(engine, List.of(source))
            .flatMap(split -> new SplitLines(split, hadoop.get(), Labels.forIndices(slots)));
    boolean dropsNone = where.isEmpty() && projection.test() == null;
    return new SpreadLines(engine, lines, mostOnDriver, dropsNone ? rows : SpreadLines.UNCOUNTED);
  }

  /** A line for each set of labels. The projections have as many labels, and as many numbers. */
  public Lines summed(List<Projection> projections) {
    List<KeyedTable> sources = projections.stream().map(each -> each.open(engine, where)).toList();
    KeyedTable.Form form = sources.get(0).form();
    int slots = form.slots().size();
    long rows = KeyedTable.rowsOf(sources);
    if (rows <= mostOnDriver) {
      Labels[] labels = Labels.forIndices(slots);
      GroupSums sums = new GroupSums(form, labels);
      readHere(sources, labels, sums::add);
      return HeldLines.of(sums.lines());
    }
    long toFit = 1 + rows * form.numbers() / Buckets.rowsInOne(engine);
    int count = Math.toIntExact(Math.max(engine.cores(), toFit));
    JavaRDD<SheetLine> lines =
        new Buckets(count, form.slots(), slots)
            .deal(engine, sources)
            .mapPartitions(
                packets -> {
                  Labels[] labels = Labels.forIndices(slots);
                  GroupSums sums = new GroupSums(form, labels);
                  packets.forEachRemaining(packet -> sums.add(KeyedWire.unpack(packet, labels)));
                  return sums.lines();
                });
    return new SpreadLines(engine, lines, mostOnDriver, SpreadLines.UNCOUNTED);
  }

  private void readHere(List<KeyedTable> sources, Labels[] labels, Consumer<KeyedBatch> action) {
    for (KeyedTable source : sources) {
      for (InputSplit split : ((Table.Files) source.table()).splits()) {
        KeyedSplit keyed = new KeyedSplit(source.form(), split);
        try (KeyedReader reader = new KeyedReader(keyed, engine.hadoop(), labels)) {
          for (KeyedBatch batch = reader.next(); batch != null; batch = reader.next()) {
            action.accept(batch);
          }
        }
      }
    }
  }

  private static void eachLine(KeyedBatch batch, Labels[] labels, Consumer<SheetLine> action) {
    for (int row = 0; row < batch.count(); row++) {
      String[] texts = new String[labels.length];
      for (int slot = 0; slot < texts.length; slot++) {
        texts[slot] = ProjectedSplit.shown(labels[slot].text(batch.labels()[slot][row]));
      }
      double[] numbers = new double[batch.numbers().length];
      for (int column = 0; column < numbers.length; column++) {
        numbers[column] = batch.numbers()[column][row];
      }
      action.accept(new SheetLine(List.of(texts), numbers));
    }
  }

  /** A task's lines of one split, made a batch at a time. */
  private static final class SplitLines extends ShuffleStream<SheetLine> {
    private final KeyedReader reader;
    private final Labels[] labels;
    private boolean isOpen = true;

    SplitLines(KeyedSplit split, Configuration hadoop, Labels[] labels) {
      this.labels = labels;
      reader = new KeyedReader(split, hadoop, labels);
      TaskCompletionListener closer = task -> close();
      TaskContext.get().addTaskCompletionListener(closer);
    }

    @Override
    protected boolean advance() {
      KeyedBatch batch = reader.next();
      if (batch == null) {
        close();
      } else {
        eachLine(batch, labels, this::emit);
      }
      return isOpen;
    }

    private void close() {
      if (isOpen) {
        isOpen = false;
        reader.close();
      }
    }
  }
}
