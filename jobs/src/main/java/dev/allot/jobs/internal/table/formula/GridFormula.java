package dev.allot.jobs.internal.table.formula;

import dev.allot.core.internal.util.Subarrays;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A number for each cell of a grid, from terms that go by its lines or by its columns.
 *
 * @param nodes a step names earlier nodes by their place, and the last node is the answer
 */
public record GridFormula(int lines, int columns, List<FormulaNode> nodes) implements Serializable {
  /** A term or a step. */
  public sealed interface FormulaNode extends Serializable {}

  /** A term with a value for each line. */
  public record ByLine(double[] values) implements FormulaNode {}

  /** A term with a value for each column. */
  public record ByColumn(double[] values) implements FormulaNode {}

  /** An operator on two earlier nodes. */
  public record Operation(Operator operator, int left, int right) implements FormulaNode {}

  /**
   * Whether a cell is worked out sooner than it is read from a disk, with the same bits anywhere.
   */
  public boolean isCheap() {
    return nodes.stream()
        .allMatch(node -> !(node instanceof Operation step) || step.operator().isCheap());
  }

  /** The same numbers, with the lines as columns. */
  public GridFormula transposed() {
    List<FormulaNode> turned = new ArrayList<>();
    for (FormulaNode node : nodes) {
      if (node instanceof ByLine term) {
        turned.add(new ByColumn(term.values()));
      } else {
        turned.add(node instanceof ByColumn term ? new ByLine(term.values()) : node);
      }
    }
    return new GridFormula(columns, lines, turned);
  }

  /** The columns from {@code from} up to {@code to}, in arrays with no room to spare. */
  public GridFormula slice(int from, int to) {
    List<FormulaNode> sliced = new ArrayList<>();
    for (FormulaNode node : nodes) {
      if (node instanceof ByColumn term) {
        sliced.add(new ByColumn(Arrays.copyOfRange(term.values(), from, to)));
      } else {
        sliced.add(
            node instanceof ByLine term ? new ByLine(Arrays.copyOf(term.values(), lines)) : node);
      }
    }
    return new GridFormula(lines, to - from, sliced);
  }

  /** The grid of these lines and columns, in this order. */
  public GridFormula select(int[] someLines, int[] someColumns) {
    List<FormulaNode> selected = new ArrayList<>();
    for (FormulaNode node : nodes) {
      if (node instanceof ByColumn term) {
        selected.add(new ByColumn(Subarrays.pick(term.values(), someColumns)));
      } else {
        selected.add(
            node instanceof ByLine term
                ? new ByLine(Subarrays.pick(term.values(), someLines))
                : node);
      }
    }
    return new GridFormula(someLines.length, someColumns.length, selected);
  }

  /** One more step, with the answer so far on its left. */
  public GridFormula then(Operator operator, double constant) {
    double[] values = new double[lines];
    Arrays.fill(values, constant);
    List<FormulaNode> longer = new ArrayList<>(nodes);
    longer.add(new ByLine(values));
    longer.add(new Operation(operator, nodes.size() - 1, nodes.size()));
    return new GridFormula(lines, columns, longer);
  }
}
