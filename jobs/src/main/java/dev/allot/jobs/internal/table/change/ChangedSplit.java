package dev.allot.jobs.internal.table.change;

import dev.allot.jobs.internal.table.BatchReader;
import dev.allot.jobs.internal.table.ForwardingSplit;
import dev.allot.jobs.internal.table.InputSplit;
import dev.allot.jobs.internal.table.label.Labels;
import org.apache.hadoop.conf.Configuration;

/** An input split whose rows pass through a scenario's changes. */
record ChangedSplit(InputSplit split, ChangePlan plan) implements ForwardingSplit {
  @Override
  public boolean knowsItsRows() {
    return !plan.closesRows() && split.knowsItsRows();
  }

  @Override
  public boolean isFiltered() {
    return plan.closesRows() || split.isFiltered();
  }

  @Override
  public BatchReader open(Configuration hadoop, Labels[] labels) {
    return new ChangedRows(split, plan, hadoop, labels);
  }
}
