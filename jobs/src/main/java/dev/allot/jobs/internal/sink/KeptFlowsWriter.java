package dev.allot.jobs.internal.sink;

import dev.allot.core.internal.util.ExactSum;
import dev.allot.jobs.internal.format.KeptColumn;
import dev.allot.jobs.internal.format.ResultTable;
import dev.allot.jobs.internal.format.summary.WriteResult;
import dev.allot.jobs.internal.sink.parquet.ColumnBuffer;
import dev.allot.jobs.internal.sink.parquet.LabelBuffer;
import dev.allot.jobs.internal.sink.parquet.NumberBuffer;
import dev.allot.jobs.internal.sink.parquet.ParquetOutput;
import dev.allot.jobs.internal.table.label.Labels;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** Writes one task's flows with the columns that they keep of the cost table, and sums those. */
public final class KeptFlowsWriter implements AutoCloseable {
  private final PartFiles part;
  private final List<KeptColumn> kept;
  private final Labels[] labels;
  private final LabelBuffer[] indexColumns;
  private final NumberBuffer flowColumn;
  private final NumberBuffer costColumn;
  private final ColumnBuffer[] keptColumns;
  private final ExactSum[] sums;
  private final ParquetOutput file;
  private final WriteResult written = WriteResult.empty();

  KeptFlowsWriter(PartFiles part, ResultTable flows, List<KeptColumn> kept, Labels[] labels) {
    this.part = part;
    this.kept = kept;
    this.labels = labels;
    indexColumns = RowsWriter.labelColumns(flows, labels);
    flowColumn = NumberBuffer.ofDoubles(flows.values().get(0));
    costColumn = NumberBuffer.ofDoubles(flows.values().get(1));
    keptColumns = new ColumnBuffer[kept.size()];
    sums = new ExactSum[kept.size()];
    int slot = indexColumns.length;
    for (int at = 0; at < kept.size(); at++) {
      KeptColumn column = kept.get(at);
      keptColumns[at] =
          column.isLabel()
              ? LabelBuffer.withNulls(column.name(), column.type(), labels[slot++])
              : NumberBuffer.ofDoubles(column.name());
      sums[at] = column.isSummed() ? written.highlights().kept(at) : new ExactSum();
    }
    file =
        part.create(
            flows,
            indexColumns,
            Stream.concat(Stream.of(flowColumn, costColumn), Stream.of(keptColumns))
                .toArray(ColumnBuffer[]::new));
  }

  /** Adds a row. {@code values} has a number or a label's code for each kept column. */
  public void write(int[] indexCodes, double flow, double unitCost, double[] values) {
    for (int index = 0; index < indexColumns.length; index++) {
      indexColumns[index].repeat(indexCodes[index], 1);
    }
    flowColumn.add(flow);
    costColumn.add(unitCost);
    int slot = indexColumns.length;
    for (int at = 0; at < values.length; at++) {
      double number = values[at];
      if (keptColumns[at] instanceof LabelBuffer column) {
        int code = (int) values[at];
        column.repeat(code, 1);
        number =
            code != Labels.EMPTY && kept.get(at).isSummed()
                ? (double) labels[slot].number(code)
                : 0;
        slot++;
      } else {
        ((NumberBuffer) keptColumns[at]).add(number);
      }
      if (!Double.isNaN(number)) {
        sums[at].add(flow * number);
      }
    }
    file.endRows();
  }

  /** Completes the file. It is published only if Spark accepts this attempt's result. */
  public WriteResult finish() throws IOException {
    written.addFiles(part.finish());
    return written;
  }

  @Override
  public void close() throws IOException {
    part.close();
  }
}
