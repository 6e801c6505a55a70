package dev.allot.jobs.internal.command.view;

import dev.allot.core.internal.util.ExactSum;
import dev.allot.jobs.internal.table.label.Labels;
import dev.allot.jobs.internal.verify.keyed.KeyMap;
import dev.allot.jobs.internal.verify.keyed.KeyedBatch;
import dev.allot.jobs.internal.verify.keyed.KeyedTable;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Sums numbers by their labels, exactly, so that the order of the rows cannot show. */
final class GroupSums {
  private final KeyMap<GroupSum> groups;
  private final int width;

  GroupSums(KeyedTable.Form form, Labels[] labels) {
    groups = new KeyMap<>(form.slots(), labels);
    width = form.numbers();
  }

  void add(KeyedBatch batch) {
    for (int row = 0; row < batch.count(); row++) {
      GroupSum sum = groups.findOrAdd(batch, row, entry -> new GroupSum(width));
      for (int column = 0; column < width; column++) {
        sum.add(column, batch.numbers()[column][row]);
      }
    }
  }

  Iterator<SheetLine> lines() {
    return IntStream.range(0, groups.values().size()).mapToObj(this::line).iterator();
  }

  private SheetLine line(int entry) {
    List<String> labels = groups.key(entry).stream().map(ProjectedSplit::shown).toList();
    return new SheetLine(labels, groups.values().get(entry).values());
  }

  /** An exact sum is large, so a column gets one only when a double would have to round. */
  private static final class GroupSum {
    private final double[] plain;
    private @Nullable ExactSum @Nullable [] rest;

    GroupSum(int width) {
      plain = new double[width];
    }

    void add(int column, double term) {
      double sum = plain[column] + term;
      if (sum - term == plain[column] && sum - plain[column] == term) {
        plain[column] = sum;
        return;
      }
      if (rest == null) {
        rest = new ExactSum[plain.length];
      }
      ExactSum exact = rest[column];
      if (exact == null) {
        exact = new ExactSum();
        rest[column] = exact;
      }
      exact.add(term);
    }

    double[] values() {
      double[] values = plain.clone();
      for (int column = 0; rest != null && column < values.length; column++) {
        if (rest[column] != null) {
          ExactSum all = new ExactSum();
          all.add(rest[column]);
          all.add(plain[column]);
          values[column] = all.value();
        }
      }
      return values;
    }
  }
}
