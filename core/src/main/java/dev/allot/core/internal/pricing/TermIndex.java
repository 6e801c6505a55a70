package dev.allot.core.internal.pricing;

import dev.allot.core.internal.model.Coefficients;
import dev.allot.core.internal.model.Incidence;
import dev.allot.core.internal.model.Term;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One {@link Term} of a giant block, told from the cells' ids. Its coefficient depends on the row
 * alone, so it can be scaled away and a cell need carry no weight.
 *
 * @param coefficientOfRow what a unit of flow adds to each row; null in a plain sum
 */
public record TermIndex(RowIndex rows, double @Nullable [] coefficientOfRow)
    implements Serializable {

  public static TermIndex plain(RowIndex rows) {
    return new TermIndex(rows, null);
  }

  public double coefficient(int row) {
    return coefficientOfRow == null ? 1 : coefficientOfRow[row];
  }

  /** The term over a list of cells that lie in these rows. */
  Term over(int[] rowOfCell) {
    if (coefficientOfRow == null) {
      return Term.sumOver(Incidence.byCell(rowOfCell));
    }
    double[] values = new double[rowOfCell.length];
    Arrays.setAll(values, cell -> rowOfCell[cell] < 0 ? 0 : coefficient(rowOfCell[cell]));
    return new Term(Incidence.byCell(rowOfCell), new Coefficients.ByCell(values));
  }
}
