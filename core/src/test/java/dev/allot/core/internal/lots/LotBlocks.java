package dev.allot.core.internal.lots;

import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.Cells;
import dev.allot.core.internal.model.Coefficients;
import dev.allot.core.internal.model.Incidence;
import dev.allot.core.internal.model.Limits;
import dev.allot.core.internal.model.Lots;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.Shape;
import dev.allot.core.internal.model.SolveContext;
import dev.allot.core.internal.model.Term;
import dev.allot.core.internal.model.Verdict;
import dev.allot.core.internal.plan.Planner;
import dev.allot.core.internal.plan.ReductionPlan;
import dev.allot.core.internal.solve.BlockSolver;
import dev.allot.core.internal.util.Filled;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Blocks with lots, and their solution by the real driver. */
final class LotBlocks {
  static final double NONE = Double.POSITIVE_INFINITY;

  private LotBlocks() {}

  static Rows limits(double[] amount, Lots lots, int[] rowOf, double[] weights) {
    Coefficients values = weights == null ? Coefficients.ONE : new Coefficients.ByCell(weights);
    return new Rows(
        amount,
        new double[amount.length],
        Filled.doubles(amount.length, Rows.HARD),
        List.of(new Term(Incidence.byCell(rowOf), values)),
        lots);
  }

  static Rows needs(double[] amount, int[] rowOf) {
    double[] hard = Filled.doubles(amount.length, Rows.HARD);
    return new Rows(amount, hard, hard, Incidence.byCell(rowOf));
  }

  static double[] drawn(int count, DoubleSupplier value) {
    return DoubleStream.generate(value).limit(count).toArray();
  }

  static int[] byCell(int cells, IntUnaryOperator row) {
    return IntStream.range(0, cells).map(row).toArray();
  }

  /** Adds two or three rows of every kind of lots to a block. */
  static Block withRandomLots(Block block, SplittableRandom random) {
    int cells = block.cells().count();
    int rows = 2 + random.nextInt(2);
    Lots lots =
        new Lots(
            drawn(rows, () -> random.nextInt(3) == 0 ? NONE : 0.5 * random.nextInt(4, 40)),
            drawn(rows, () -> random.nextInt(4) == 0 ? 0 : random.nextInt(60)),
            drawn(rows, () -> random.nextInt(3) == 0 ? random.nextInt(12) : 0),
            drawn(rows, () -> random.nextInt(2) == 0 ? NONE : random.nextInt(3)));
    double[] amount = drawn(rows, () -> random.nextInt(3) == 0 ? 0.5 * random.nextInt(-2, 14) : 0);
    double[] weights = random.nextBoolean() ? null : drawn(cells, () -> 0.25 * random.nextInt(9));
    List<Rows> constraints = new ArrayList<>(block.constraints());
    constraints.add(
        limits(
            weights == null ? Arrays.stream(amount).map(Math::abs).toArray() : amount,
            lots,
            byCell(cells, cell -> random.nextInt(rows + 1) - 1),
            weights));
    return new Block(block.cells(), constraints, block.integer());
  }

  /** Products share trucks from each plant to each store. Cells go by store, plant and product. */
  static Block trucks(
      long seed, int stores, int plants, int products, double supply, boolean integer) {
    SplittableRandom random = new SplittableRandom(seed);
    int cells = stores * plants * products;
    int lanes = stores * plants;
    double[] pallets = drawn(products, () -> 0.25 * random.nextInt(1, 5));
    Lots lots =
        new Lots(
            Filled.doubles(lanes, 12),
            drawn(lanes, () -> random.nextInt(40, 200)),
            drawn(lanes, () -> random.nextInt(2) * 2),
            Filled.doubles(lanes, NONE));
    return new Block(
        Cells.list(drawn(cells, () -> random.nextInt(1, 30))),
        List.of(
            limits(
                Filled.doubles(plants * products, supply),
                null,
                byCell(cells, cell -> cell % (plants * products)),
                null),
            needs(
                drawn(stores * products, () -> random.nextInt(3, 9)),
                byCell(cells, cell -> cell / products / plants * products + cell % products)),
            limits(
                new double[lanes],
                lots,
                byCell(cells, cell -> cell / products),
                IntStream.range(0, cells).mapToDouble(cell -> pallets[cell % products]).toArray())),
        integer);
  }

  static BlockSolver solver(Block block, double gap, int threads, long deadline) {
    List<Shape.ConstraintShape> shapes =
        IntStream.range(0, block.constraints().size())
            .mapToObj(at -> new Shape.ConstraintShape("c" + at, List.of(at), false, false))
            .toList();
    ReductionPlan plan =
        Planner.plan(new Shape(shapes.stream().map(Shape.ConstraintShape::name).toList(), shapes));
    return new BlockSolver(
        plan,
        new SolveContext(
            new Limits(deadline, gap, Limits.DEFAULT_TOLERANCE, Long.MAX_VALUE, threads)));
  }

  static Verdict solve(Block block, double gap) {
    return solver(block, gap, 1, Long.MAX_VALUE).solve(block, null);
  }
}
