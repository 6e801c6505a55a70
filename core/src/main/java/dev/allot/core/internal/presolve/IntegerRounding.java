package dev.allot.core.internal.presolve;

import dev.allot.core.internal.certify.Integrality;
import dev.allot.core.internal.model.Answer;
import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.Cells;
import dev.allot.core.internal.model.FarkasProof;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.WarmStart;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Gives a whole-flow block whole data, so that a network needs no search. Bounds and hard targets
 * are rounded inwards. A soft target of 2.25 becomes two, of 2 and 3, with three quarters and one
 * quarter of its penalties, which cost the same at every whole total; the upper ones form an added
 * constraint. Whole flows then keep their order of cost, though the objective may move by a
 * constant, and the duals may prove only the rounded block.
 *
 * <p>Condition: targets are rounded only if all the block's weights are whole, since only then do
 * whole flows give whole totals. Rows with lots are left as they are. Bounds are always rounded.
 */
public final class IntegerRounding implements Reduction {
  private final Block original;
  private final Block rounded;
  private final boolean roundsTargets;

  /** For each added constraint, the one that it was split from. */
  private final List<Integer> splitFrom = new ArrayList<>();

  private IntegerRounding(Block block) {
    original = block;
    roundsTargets = hasWholeWeights(block);
    List<Rows> constraints = new ArrayList<>();
    List<Rows> added = new ArrayList<>();
    for (Rows rows : block.constraints()) {
      if (roundsTargets && needsSplit(rows)) {
        splitFrom.add(constraints.size());
        added.add(upperHalves(rows));
      }
      constraints.add(roundsTargets && rows.lots() == null ? rounded(rows) : rows);
    }
    constraints.addAll(added);
    rounded = new Block(inwards(block.cells()), constraints, true);
  }

  /** Empty when flows need not be whole, or the data already are. */
  public static Optional<IntegerRounding> of(Block block) {
    return block.integer() && !Integrality.fills(block)
        ? Optional.of(new IntegerRounding(block))
        : Optional.empty();
  }

  static boolean hasWholeWeights(Block block) {
    return block.constraints().stream().allMatch(Integrality::hasWholeCoefficients);
  }

  /** The cells' side alone. */
  public static Cells inwards(Cells cells) {
    return new Cells(
        cells.cost(),
        each(cells.minimum(), Math::ceil),
        each(cells.capacity(), Math::floor),
        cells.width());
  }

  /**
   * A row or a cell that holds no whole number. Such a row conflicts with itself: it needs its
   * target rounded up and allows it rounded down.
   */
  public Optional<FarkasProof> conflict() {
    for (int constraint = 0; constraint < original.constraints().size(); constraint++) {
      Rows rows = original.constraints().get(constraint);
      for (int row = 0; row < rows.count(); row++) {
        if (roundsTargets && rows.isHardEquality(row) && fraction(rows, row) > 0) {
          int[] twice = {constraint, constraint};
          return Optional.of(new FarkasProof(twice, new int[] {row, row}, new double[] {1, -1}, 1));
        }
      }
    }
    Cells cells = rounded.cells();
    for (int cell = 0; cells.minimum() != null && cell < cells.count(); cell++) {
      if (cells.minimumOf(cell) > cells.capacityOf(cell)) {
        return Optional.of(FarkasProof.BY_SEARCH);
      }
    }
    return Optional.empty();
  }

  @Override
  public Block block() {
    return rounded;
  }

  @Override
  public WarmStart project(WarmStart start) {
    int count = original.constraints().size();
    double[][] duals = Arrays.copyOf(start.duals(), rounded.constraints().size());
    for (int added = count; added < duals.length; added++) {
      duals[added] = new double[rounded.constraints().get(added).count()];
    }
    return new WarmStart(start.flows(), duals);
  }

  /** Added rows are soft, so no conflict names them; only their duals need a postsolve. */
  @Override
  public Answer lift(Answer answer) {
    if (!(answer instanceof Answer.PrimalDual optimum)) {
      return answer;
    }
    double[][] duals = Arrays.copyOf(optimum.duals(), original.constraints().size());
    for (int added = 0; added < splitFrom.size(); added++) {
      double[] lower = duals[splitFrom.get(added)];
      double[] upper = optimum.duals()[duals.length + added];
      double[] both = new double[lower.length];
      Arrays.setAll(both, row -> lower[row] + upper[row]);
      duals[splitFrom.get(added)] = both;
    }
    return new Answer.PrimalDual(optimum.flows(), duals);
  }

  private static Rows rounded(Rows rows) {
    double[] target = new double[rows.count()];
    double[] under = rows.under().clone();
    double[] over = rows.over().clone();
    for (int row = 0; row < target.length; row++) {
      double exact = rows.target()[row];
      target[row] = under[row] == Rows.HARD ? Math.ceil(exact) : Math.floor(exact);
      under[row] *= 1 - upperShare(rows, row);
      over[row] *= 1 - upperShare(rows, row);
    }
    return new Rows(target, under, over, rows.terms());
  }

  private static Rows upperHalves(Rows rows) {
    int count = rows.count();
    Rows upper = new Rows(new double[count], new double[count], new double[count], rows.terms());
    for (int row = 0; row < count; row++) {
      double share = upperShare(rows, row);
      if (share > 0) {
        upper.target()[row] = Math.ceil(rows.target()[row]);
        upper.under()[row] = share * rows.under()[row];
        upper.over()[row] = share * rows.over()[row];
      }
    }
    return upper;
  }

  private static boolean needsSplit(Rows rows) {
    for (int row = 0; row < rows.count(); row++) {
      if (upperShare(rows, row) > 0) {
        return true;
      }
    }
    return false;
  }

  private static double upperShare(Rows rows, int row) {
    double both = rows.under()[row] + rows.over()[row];
    return both > 0 && both != Rows.HARD ? fraction(rows, row) : 0;
  }

  private static double fraction(Rows rows, int row) {
    double target = rows.target()[row];
    return Double.isFinite(target) ? target - Math.floor(target) : 0;
  }

  private static double @Nullable [] each(double @Nullable [] values, DoubleUnaryOperator round) {
    return values == null ? null : Arrays.stream(values).map(round).toArray();
  }
}
