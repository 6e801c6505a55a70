package dev.allot.jobs.internal.command.why;

import dev.allot.jobs.internal.spec.RowCondition;
import dev.allot.jobs.internal.table.BatchReader;
import dev.allot.jobs.internal.table.InputSplit;
import dev.allot.jobs.internal.table.LabelMatcher;
import dev.allot.jobs.internal.table.RowBatch;
import dev.allot.jobs.internal.table.RowGrid;
import dev.allot.jobs.internal.table.formula.FormulaEvaluator;
import dev.allot.jobs.internal.table.formula.FormulaRanges;
import dev.allot.jobs.internal.table.label.Labels;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;

/** Hands a collector the rows of a split that lie in some scopes: see {@link ScopeScan}. */
record ScopeReader(
    int tag, int labelColumns, int numberColumns, List<Map<Integer, RowCondition>> scopes)
    implements Serializable {
  private record ColumnTest(int column, LabelMatcher matcher) {}

  void read(InputSplit split, ScopeScan.RowCollector<?> collector, Configuration hadoop) {
    SplitScan scan = new SplitScan(collector);
    RowBatch batch = new RowBatch(labelColumns, numberColumns);
    try (BatchReader reader = split.open(hadoop, scan.labels)) {
      int rows;
      do {
        reader.offerGrids(scan::takeGrid);
        rows = reader.read(batch);
        scan.takeRows(batch, rows);
      } while (rows > 0);
    }
  }

  private final class SplitScan {
    final Labels[] labels = Labels.forIndices(labelColumns);

    private final ScopeScan.RowCollector<?> collector;
    private final ColumnTest[][] tests;
    private final double[] numbers = new double[numberColumns];

    SplitScan(ScopeScan.RowCollector<?> collector) {
      this.collector = collector;
      tests =
          scopes.stream()
              .map(
                  scope ->
                      scope.entrySet().stream()
                          .map(
                              test ->
                                  new ColumnTest(
                                      test.getKey(),
                                      new LabelMatcher(test.getValue(), labels[test.getKey()])))
                          .toArray(ColumnTest[]::new))
              .toArray(ColumnTest[][]::new);
    }

    void takeRows(RowBatch batch, int rows) {
      for (int row = 0; row < rows; row++) {
        if (isWanted(batch, row) && !batch.hasEmptyLabel(row)) {
          for (int column = 0; column < numbers.length; column++) {
            numbers[column] = batch.numbers[column][row];
          }
          int at = row;
          add(column -> batch.labels[column][at]);
        }
      }
    }

    /** Of a cost rule, only the wanted cells are worked out. */
    boolean takeGrid(RowGrid grid) {
      if (numberColumns != 1 || !FormulaRanges.isFinite(grid.number())) {
        return false;
      }
      Set<Long> taken = new HashSet<>();
      for (ColumnTest[] scope : tests) {
        int[] lines = side(grid, scope, false, grid.number().lines());
        int[] columns = side(grid, scope, true, grid.number().columns());
        FormulaEvaluator evaluator = new FormulaEvaluator(grid.number().select(lines, columns));
        double[] costs = new double[columns.length];
        for (int nth = 0; nth < lines.length; nth++) {
          evaluator.cells(nth, 0, columns.length, costs, 0);
          for (int at = 0; at < columns.length; at++) {
            int line = lines[nth];
            int column = columns[at];
            if (tests.length == 1 || taken.add((long) line << Integer.SIZE | column)) {
              numbers[0] = costs[at];
              add(label -> grid.labels()[label][grid.goesByColumn()[label] ? column : line]);
            }
          }
        }
      }
      return true;
    }

    private static int[] side(RowGrid grid, ColumnTest[] scope, boolean byColumn, int count) {
      IntStream kept = IntStream.range(0, count);
      for (ColumnTest test : scope) {
        if (grid.goesByColumn()[test.column()] == byColumn) {
          kept = kept.filter(at -> test.matcher().admits(grid.labels()[test.column()][at]));
        }
      }
      return kept.toArray();
    }

    private boolean isWanted(RowBatch batch, int row) {
      for (ColumnTest[] scope : tests) {
        int passed = 0;
        while (passed < scope.length
            && scope[passed].matcher().admits(batch.labels[scope[passed].column()][row])) {
          passed++;
        }
        if (passed == scope.length) {
          return true;
        }
      }
      return false;
    }

    private void add(IntUnaryOperator codeOfColumn) {
      String[] texts = new String[labelColumns];
      Arrays.setAll(texts, column -> labels[column].text(codeOfColumn.applyAsInt(column)));
      collector.add(tag, List.of(texts), numbers);
    }
  }
}
