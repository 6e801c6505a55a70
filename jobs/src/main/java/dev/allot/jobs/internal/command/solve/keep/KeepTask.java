package dev.allot.jobs.internal.command.solve.keep;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.exchange.Tasks;
import dev.allot.jobs.internal.format.KeptColumn;
import dev.allot.jobs.internal.format.ResultLayout;
import dev.allot.jobs.internal.format.summary.WriteResult;
import dev.allot.jobs.internal.sink.KeptFlowsWriter;
import dev.allot.jobs.internal.sink.Staging;
import dev.allot.jobs.internal.spark.Serialized;
import dev.allot.jobs.internal.spark.SharedValue;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.spec.Rounding;
import dev.allot.jobs.internal.table.CostColumns;
import dev.allot.jobs.internal.table.RowBatch;
import dev.allot.jobs.internal.table.WantedColumns;
import dev.allot.jobs.internal.table.label.Labels;
import dev.allot.jobs.internal.verify.keyed.KeyMap;
import dev.allot.jobs.internal.verify.keyed.KeyedBatch;
import dev.allot.jobs.internal.verify.keyed.KeyedWire;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.function.FlatMapFunction2;
import org.jspecify.annotations.Nullable;

/**
 * One bucket of the join: it holds the flows, streams the offers past them, and writes.
 *
 * @param wanted the columns of the offers
 */
record KeepTask(
    ResultLayout layout,
    List<KeptColumn> kept,
    WantedColumns wanted,
    Staging staging,
    SharedValue<Configuration> hadoop)
    implements FlatMapFunction2<Iterator<byte[]>, Iterator<byte[]>, byte[]> {
  private static final int FLOW = 1;

  @Override
  public Iterator<byte[]> call(Iterator<byte[]> flows, Iterator<byte[]> offers) throws IOException {
    BucketJoin join = new BucketJoin();
    flows.forEachRemaining(packet -> join.addFlows(KeyedWire.unpack(packet, join.labels)));
    offers.forEachRemaining(packet -> join.addOffers(KeyedWire.unpack(packet, join.labels)));
    return List.of(Serialized.of(join.write())).iterator();
  }

  private final class BucketJoin {
    private final ProblemSpec problem = layout.problem();
    private final Labels[] labels = Labels.forIndices(wanted.labels().size());
    private final KeyMap<UsedCell> cells = new KeyMap<>(layout.allIndices(), labels);

    /** By kept column: its place among the offers' labels, or among their numbers. */
    private final int[] places =
        kept.stream()
            .mapToInt(
                column ->
                    column.isLabel()
                        ? wanted.labels().indexOf(column.name())
                        : WantedColumns.matches(column.name(), wanted.numbers())[0])
            .toArray();

    void addFlows(KeyedBatch batch) {
      for (int row = 0; row < batch.count(); row++) {
        int[] codes = new int[problem.indices().size()];
        for (int index = 0; index < codes.length; index++) {
          codes[index] = batch.labels()[index][row];
        }
        UsedCell added = new UsedCell(codes, batch.numbers()[CostColumns.COST][row]);
        UsedCell first = cells.findOrAdd(batch, row, entry -> added);
        UsedCell cell = first.at(added.unitCost);
        if (cell == null) {
          cell = added;
          added.next = first.next;
          first.next = added;
        }
        cell.flow += batch.numbers()[FLOW][row];
      }
    }

    void addOffers(KeyedBatch batch) {
      Tasks.stopIfKilled();
      for (int row = 0; row < batch.count(); row++) {
        UsedCell first = cells.find(batch, row);
        UsedCell cell = first == null ? null : first.at(batch.numbers()[CostColumns.COST][row]);
        if (cell != null) {
          double least = bound(problem.cost().minimum(), batch, row, 0);
          double most = bound(problem.cost().capacity(), batch, row, Double.POSITIVE_INFINITY);
          boolean whole = problem.integer();
          cell.offer(
              valuesOf(batch, row),
              whole ? Math.ceil(least) : least,
              whole ? Math.floor(most) : most);
        }
      }
    }

    WriteResult write() throws IOException {
      try (KeptFlowsWriter writer = staging.openFlows(hadoop.get(), layout, kept, labels)) {
        long addedRows = 0;
        for (UsedCell first : cells.values()) {
          for (UsedCell cell = first; cell != null; cell = cell.next) {
            List<UsedCell.KeptOffer> used = cell.split(this::compare);
            if (used.isEmpty()) {
              throw changed(cell);
            }
            addedRows += used.size() - 1;
            for (UsedCell.KeptOffer offer : used) {
              writer.write(cell.labels, offer.flow, cell.unitCost, offer.values);
            }
          }
        }
        WriteResult written = writer.finish();
        written.highlights().flows().tally(addedRows, 0);
        return written;
      }
    }

    private double[] valuesOf(KeyedBatch batch, int row) {
      double[] values = new double[places.length];
      for (int at = 0; at < values.length; at++) {
        if (kept.get(at).isLabel()) {
          int code = batch.labels()[places[at]][row];
          values[at] = code == LikelyOffers.blankIn(labels[places[at]]) ? Labels.EMPTY : code;
        } else {
          values[at] = batch.numbers()[places[at]][row] + 0.0;
        }
      }
      return values;
    }

    private double bound(
        ProblemSpec.@Nullable Bound bound, KeyedBatch batch, int row, double ifEmpty) {
      if (bound == null) {
        return ifEmpty;
      }
      double value =
          bound.isColumn()
              ? batch.numbers()[wanted.numbers().indexOf(bound.written())][row]
              : bound.number();
      return RowBatch.isEmpty(value) ? ifEmpty : Rounding.meant(value, problem.integer());
    }

    /** Column by column: the least value first, and an empty one last. */
    private int compare(double[] one, double[] other) {
      int order = 0;
      for (int at = 0; at < one.length && order == 0; at++) {
        if (!kept.get(at).isLabel()) {
          order = Double.compare(one[at], other[at]);
        } else if (one[at] == Labels.EMPTY || other[at] == Labels.EMPTY) {
          order = Boolean.compare(one[at] == Labels.EMPTY, other[at] == Labels.EMPTY);
        } else {
          order = labels[places[at]].compare((int) one[at], (int) other[at]);
        }
      }
      return order;
    }

    private BadInput changed(UsedCell cell) {
      List<String> key =
          layout.allIndices().stream()
              .map(index -> labels[index].text(cell.labels[index]))
              .toList();
      return new BadInput(
          "%s changed during the run: read again for keep, it has no row for %s at the cost %s. Save it as a table first, so that each read gives the same rows."
              .formatted(
                  problem.cost().table().name(),
                  Words.key(problem.indices(), key),
                  RowBatch.spell(cell.unitCost)));
    }
  }
}
