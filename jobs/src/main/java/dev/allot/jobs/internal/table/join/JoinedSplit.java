package dev.allot.jobs.internal.table.join;

import dev.allot.jobs.internal.table.BatchReader;
import dev.allot.jobs.internal.table.ForwardingSplit;
import dev.allot.jobs.internal.table.InputSplit;
import dev.allot.jobs.internal.table.Table;
import dev.allot.jobs.internal.table.label.Labels;
import java.io.Serializable;
import org.apache.hadoop.conf.Configuration;

/** An input split whose rows pass through a join. Its label columns are those of the split. */
record JoinedSplit(InputSplit split, Join join) implements ForwardingSplit {

  /** Puts a reader of joined rows in front of a reader of the table's own. */
  interface Join extends Serializable {
    /** Opens the split last, so that nothing is left open if a lookup table is refused. */
    BatchReader open(InputSplit split, Configuration hadoop, Labels[] labels);
  }

  /** The table with the join on each of its splits. */
  static Table all(Table table, Join join) {
    return table.mapSplits(split -> new JoinedSplit(split, join));
  }

  @Override
  public BatchReader open(Configuration hadoop, Labels[] labels) {
    return join.open(split, hadoop, labels);
  }
}
