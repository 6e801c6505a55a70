package dev.allot.jobs.internal.table.change;

import dev.allot.core.internal.util.Subarrays;
import dev.allot.jobs.internal.spec.TableChange;
import dev.allot.jobs.internal.table.CostColumns;
import dev.allot.jobs.internal.table.RowGrid;
import dev.allot.jobs.internal.table.change.RowSelector.GridSelection;
import dev.allot.jobs.internal.table.formula.GridFormula;
import dev.allot.jobs.internal.table.formula.Operator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Makes changes to a cost rule's formula, so that a giant's cells still need not be stored. Each
 * cell gets the very number that it would get as a row. Every band of lines gets the same steps,
 * whether a change meets it or not, since only then can the coordinator join them into one formula.
 */
final class GridChanges {
  private GridChanges() {}

  /** Offers the changed grid. Declines, so that it is read as rows, if what is left is no grid. */
  static boolean offer(RowGrid grid, List<RowSelector> selectors, Predicate<RowGrid> taker) {
    if (selectors.stream().anyMatch(RowSelector::testsNumbers)) {
      return false;
    }
    RowGrid changed = grid;
    for (RowSelector selector : selectors) {
      GridSelection chosen = selector.select(changed);

      GridFormula formula = changed.number();
      boolean allLines = chosen.lines().cardinality() == formula.lines();
      boolean allColumns = chosen.columns().cardinality() == formula.columns();
      if (selector.step.change() instanceof TableChange.EditNumber edit) {
        if (selector.step.edited().contains(CostColumns.COST)) {
          changed =
              new RowGrid(changed.labels(), changed.goesByColumn(), edited(formula, edit, chosen));
        }
      } else if (allLines && allColumns) {
        return true;
      } else if (!chosen.isEmpty()) {
        if (!allLines && !allColumns) {
          return false;
        }
        changed =
            without(
                changed,
                allLines ? new BitSet() : chosen.lines(),
                allColumns ? new BitSet() : chosen.columns());
      }
    }
    return taker.test(changed);
  }

  private static GridFormula edited(
      GridFormula formula, TableChange.EditNumber edit, GridSelection chosen) {
    return switch (edit.kind()) {
      case TIMES -> then(formula, Operator.MULTIPLY, chosen, edit.operand(), 1);
      case ADD -> then(formula, Operator.ADD, chosen, edit.operand(), 0);
      case SET ->
          then(
              then(formula, Operator.MULTIPLY, chosen, 0, 1),
              Operator.ADD,
              chosen,
              edit.operand(),
              0);
    };
  }

  /** One more step, with {@code inside} for the chosen cells and {@code outside} for the others. */
  private static GridFormula then(
      GridFormula formula, Operator operator, GridSelection chosen, double inside, double outside) {
    List<GridFormula.FormulaNode> nodes = new ArrayList<>(formula.nodes());
    int answer = nodes.size() - 1;
    if (!chosen.testsLines()) {
      nodes.add(
          new GridFormula.ByColumn(term(chosen.columns(), formula.columns(), inside, outside)));
    } else {
      nodes.add(new GridFormula.ByLine(term(chosen.lines(), formula.lines(), inside, outside)));
      if (chosen.testsColumns()) {
        nodes.add(new GridFormula.ByColumn(term(chosen.columns(), formula.columns(), 1, 0)));
        nodes.add(new GridFormula.Operation(Operator.MULTIPLY, answer + 1, answer + 2));
        nodes.add(new GridFormula.ByColumn(term(chosen.columns(), formula.columns(), 0, outside)));
        nodes.add(new GridFormula.Operation(Operator.ADD, answer + 3, answer + 4));
      }
    }
    nodes.add(new GridFormula.Operation(operator, answer, nodes.size() - 1));
    return new GridFormula(formula.lines(), formula.columns(), nodes);
  }

  private static double[] term(BitSet chosen, int count, double inside, double outside) {
    return IntStream.range(0, count).mapToDouble(at -> chosen.get(at) ? inside : outside).toArray();
  }

  private static RowGrid without(RowGrid grid, BitSet lines, BitSet columns) {
    int[] keptLines =
        IntStream.range(0, grid.number().lines()).filter(at -> !lines.get(at)).toArray();
    int[] keptColumns =
        IntStream.range(0, grid.number().columns()).filter(at -> !columns.get(at)).toArray();
    int[][] labels = new int[grid.labels().length][];
    Arrays.setAll(
        labels,
        column ->
            Subarrays.pick(
                grid.labels()[column], grid.goesByColumn()[column] ? keptColumns : keptLines));
    return new RowGrid(labels, grid.goesByColumn(), grid.number().select(keptLines, keptColumns));
  }
}
