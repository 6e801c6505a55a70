package dev.allot.jobs.internal.table.change;

import dev.allot.jobs.internal.spec.RowCondition;
import dev.allot.jobs.internal.table.LabelMatcher;
import dev.allot.jobs.internal.table.RowGrid;
import dev.allot.jobs.internal.table.label.Labels;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Finds the rows that one change meets, and remembers which labels they had. */
final class RowSelector {
  final ChangePlan.ChangeStep step;

  private final Labels[] labels;
  private final ValueSpelling spelling;
  private final List<LabelTest> labelTests = new ArrayList<>();
  private final List<NumberTest> numberTests = new ArrayList<>();
  private boolean hasMet;

  private record LabelTest(RowCondition condition, int column, LabelMatcher matcher, BitSet met) {}

  private record NumberTest(int column, DoublePredicate admits) {}

  /** {@code labels} has a dictionary for each stored label column. */
  RowSelector(ChangePlan.ChangeStep step, Labels[] labels, ValueSpelling spelling) {
    this.spelling = spelling;
    this.step = step;
    this.labels = labels;
    for (int at = 0; at < step.tested().size(); at++) {
      RowCondition condition = step.change().where().get(at);
      int column = step.tested().get(at);
      if (column < labels.length) {
        labelTests.add(
            new LabelTest(
                condition,
                column,
                new LabelMatcher(spelling.test(condition, column, step.change()), labels[column]),
                new BitSet()));
      } else {
        numberTests.add(new NumberTest(column - labels.length, condition.onNumbers()));
      }
    }
  }

  /**
   * Puts those rows that are not {@code closed} and meet the change into {@code chosen}, and counts
   * them.
   */
  int select(int[][] codes, double[][] numbers, boolean[] closed, int rows, int[] chosen) {
    int count = 0;
    for (int row = 0; row < rows; row++) {
      chosen[count] = row;
      count += closed[row] ? 0 : 1;
    }
    for (LabelTest test : labelTests) {
      int[] column = codes[test.column()];
      count = narrow(chosen, count, row -> test.matcher().admits(column[row]));
    }
    for (NumberTest test : numberTests) {
      double[] column = numbers[test.column()];
      count = narrow(chosen, count, row -> test.admits().test(column[row]));
    }
    for (LabelTest test : labelTests) {
      for (int at = 0; at < count; at++) {
        test.met().set(codes[test.column()][chosen[at]]);
      }
    }
    hasMet |= count > 0;
    return count;
  }

  boolean testsNumbers() {
    return !numberTests.isEmpty();
  }

  /**
   * A grid's rows that meet a change are those of some lines and some columns. A side that it does
   * not test is whole.
   */
  record GridSelection(BitSet lines, BitSet columns, boolean testsLines, boolean testsColumns) {
    boolean isEmpty() {
      return lines.isEmpty() || columns.isEmpty();
    }
  }

  GridSelection select(RowGrid grid) {
    GridSelection chosen =
        new GridSelection(
            new BitSet(),
            new BitSet(),
            labelTests.stream().anyMatch(test -> !grid.goesByColumn()[test.column()]),
            labelTests.stream().anyMatch(test -> grid.goesByColumn()[test.column()]));
    chosen.lines().set(0, grid.number().lines());
    chosen.columns().set(0, grid.number().columns());
    for (LabelTest test : labelTests) {
      BitSet side = grid.goesByColumn()[test.column()] ? chosen.columns() : chosen.lines();
      for (int at = side.nextSetBit(0); at >= 0; at = side.nextSetBit(at + 1)) {
        side.set(at, test.matcher().admits(grid.labels()[test.column()][at]));
      }
    }
    if (!chosen.isEmpty()) {
      hasMet = true;
      for (LabelTest test : labelTests) {
        BitSet side = grid.goesByColumn()[test.column()] ? chosen.columns() : chosen.lines();
        side.stream().forEach(at -> test.met().set(grid.labels()[test.column()][at]));
      }
    }
    return chosen;
  }

  /** Whether it has met a row; with a condition, one that has this label in its column. */
  boolean hasMet(@Nullable RowCondition condition, String label) {
    return hasMet
        && labelTests.stream()
            .filter(test -> test.condition().equals(condition))
            .allMatch(
                test ->
                    test.met().stream()
                        .mapToObj(labels[test.column()]::text)
                        .anyMatch(
                            spelling.test(
                                RowCondition.oneOf(test.condition().column(), List.of(label)),
                                test.column(),
                                step.change())));
  }

  private static int narrow(int[] chosen, int count, IntPredicate keeps) {
    int kept = 0;
    for (int at = 0; at < count; at++) {
      if (keeps.test(chosen[at])) {
        chosen[kept++] = chosen[at];
      }
    }
    return kept;
  }
}
