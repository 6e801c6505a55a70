package dev.allot.jobs.internal.table;

import dev.allot.jobs.internal.table.InputSplit.Range;
import dev.allot.jobs.internal.table.label.LabelType;
import dev.allot.jobs.internal.table.label.Labels;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * An input split whose labels have other types in its table. Statistics in another order are
 * dropped.
 */
public record RetypedSplit(InputSplit split, List<LabelType> own, List<LabelType> table)
    implements ForwardingSplit {

  @Override
  public @Nullable Range range(int labelColumn) {
    boolean sameOrder = own.get(labelColumn).isInteger() == table.get(labelColumn).isInteger();
    return sameOrder ? split.range(labelColumn) : null;
  }

  @Override
  public BatchReader open(Configuration hadoop, Labels[] labels) {
    return split.open(hadoop, labels);
  }
}
