package dev.allot.jobs.internal.table;

import dev.allot.jobs.internal.spec.RowCondition;
import dev.allot.jobs.internal.table.label.LabelType;
import dev.allot.jobs.internal.table.label.Labels;
import java.util.BitSet;
import java.util.function.Predicate;

/** Tests a column's labels against a condition, each label once. */
public final class LabelMatcher {
  private final Predicate<String> test;
  private final Labels labels;
  private final BitSet admitted = new BitSet();
  private int tested;

  public LabelMatcher(RowCondition condition, Labels labels) {
    this(condition::admits, labels);
  }

  public LabelMatcher(Predicate<String> test, Labels labels) {
    this.test = test;
    this.labels = labels;
  }

  /** False only if the split's statistics show that none of its rows meets the condition. */
  public static boolean mayMatch(
      RowCondition condition, InputSplit split, int column, LabelType type) {
    InputSplit.Range range = split.range(column);
    return range == null || condition.mayAdmit(range.least(), range.greatest(), type.isInteger());
  }

  public boolean admits(int code) {
    for (; tested <= code; tested++) {
      admitted.set(tested, test.test(labels.text(tested)));
    }
    return code != Labels.EMPTY && admitted.get(code);
  }
}
