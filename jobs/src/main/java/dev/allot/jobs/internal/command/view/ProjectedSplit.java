package dev.allot.jobs.internal.command.view;

import dev.allot.jobs.internal.table.BatchReader;
import dev.allot.jobs.internal.table.ForwardingReader;
import dev.allot.jobs.internal.table.ForwardingSplit;
import dev.allot.jobs.internal.table.InputSplit;
import dev.allot.jobs.internal.table.RowBatch;
import dev.allot.jobs.internal.table.label.Labels;
import java.util.BitSet;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * A split of a stored table, as a {@link Projection} reads it.
 *
 * @param labelColumns those that are shown, and then those that only conditions name
 * @param conditions by label column: the labels that pass
 */
record ProjectedSplit(
    InputSplit split,
    int labelColumns,
    int numberColumns,
    Map<Integer, Set<String>> conditions,
    Projection.RowFormula formula,
    Projection.@Nullable RowTest test)
    implements ForwardingSplit {
  /** Stands for the empty label of a kept column, since every label of a key needs a code. */
  private static final String NO_LABEL = "\0";

  static String shown(String label) {
    return label.equals(NO_LABEL) ? "" : label;
  }

  @Override
  public BatchReader open(Configuration hadoop, Labels[] shown) {
    Labels[] labels = Labels.forIndices(labelColumns);
    System.arraycopy(shown, 0, labels, 0, shown.length);
    return new ProjectedReader(split.open(hadoop, labels), labels, this);
  }

  private static final class ProjectedReader extends ForwardingReader {
    private final Labels[] labels;
    private final Projection.RowFormula formula;
    private final Projection.RowTest test;
    private final RowBatch stored;

    /** By label column: the codes that pass, or none where all do. */
    private final BitSet[] passing;

    ProjectedReader(BatchReader source, Labels[] labels, ProjectedSplit split) {
      super(source);
      this.labels = labels;
      formula = split.formula;
      test = split.test == null ? shown -> true : split.test;
      stored = new RowBatch(split.labelColumns, split.numberColumns);
      passing = new BitSet[labels.length];
      for (int column = 0; column < labels.length; column++) {
        passing[column] = new BitSet();
        for (String label : split.conditions.getOrDefault(column, Set.of())) {
          passing[column].set(labels[column].code(label.isEmpty() ? NO_LABEL : label));
        }
      }
    }

    @Override
    public int read(RowBatch batch) {
      double[] in = new double[stored.numbers.length];
      double[] out = new double[batch.numbers.length];
      for (int count = source.read(stored); count > 0; count = source.read(stored)) {
        int kept = 0;
        for (int row = 0; row < count; row++) {
          if (!meetsConditions(row)) {
            continue;
          }
          for (int column = 0; column < in.length; column++) {
            in[column] = stored.numbers[column][row];
          }
          formula.apply(in, out);
          if (test.passes(out)) {
            for (int column = 0; column < batch.labels.length; column++) {
              batch.labels[column][kept] = code(column, row);
            }
            for (int column = 0; column < out.length; column++) {
              batch.numbers[column][kept] = out[column];
            }
            kept++;
          }
        }
        if (kept > 0) {
          return kept;
        }
      }
      return 0;
    }

    private boolean meetsConditions(int row) {
      for (int column = 0; column < passing.length; column++) {
        if (!passing[column].isEmpty() && !passing[column].get(code(column, row))) {
          return false;
        }
      }
      return true;
    }

    private int code(int column, int row) {
      int code = stored.labels[column][row];
      return code == Labels.EMPTY ? labels[column].code(NO_LABEL) : code;
    }
  }
}
