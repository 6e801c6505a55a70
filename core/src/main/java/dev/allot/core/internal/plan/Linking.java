package dev.allot.core.internal.plan;

import dev.allot.core.internal.model.Method;
import dev.allot.core.internal.model.Shape;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/**
 * How Theorem 3 nearly holds: but for some <em>linking</em> constraints, a block would split again,
 * into <em>parts</em> that are networks.
 *
 * @param constraints the linking ones, as ascending positions in the shape
 * @param parts the plan of a problem whose blocks are the parts. Its axes tell apart all that the
 *     linking constraints keep, so a part's cells still know their shared rows
 */
public record Linking(List<Integer> constraints, ReductionPlan parts) implements Serializable {
  /** A linked block of more cells than this is spread over tasks, whatever larger size is asked. */
  public static final long SPREAD_CELLS = 1_000_000;

  /** Below this many own rows for each shared one, the master is nearly the whole LP. */
  private static final int OWN_ROWS_A_SHARED_ROW = 4;

  /** Past a few shared rows, ten rounds' masters cost more than an LP with fewer cells for each. */
  private static final int CELLS_A_SHARED_ROW = 128;

  public static final int FEW_SHARED_ROWS = 500;

  /** A block that is one network is left to the kernel, or to sifting, up to this many rows. */
  private static final long ROWS_OF_A_SLOW_NETWORK = 250_000;

  /** Every master is one HiGHS model, and every round sends each task all the prices. */
  public static final int MOST_SHARED_ROWS = 200_000;

  /** Empty if no index splits the blocks into networks. It looks at the shape alone. */
  public static Optional<Linking> of(ReductionPlan plan) {
    Shape shape = plan.shape();
    // Inequalities often leave most prices at 0, and fewer indices mean fewer rows.
    Comparator<Linking> easier =
        Comparator.<Linking>comparingInt(linking -> linking.sum(c -> c.fixesEveryKey() ? 1 : 0))
            .thenComparingInt(linking -> linking.sum(c -> 1 + c.by().size()));
    return IntStream.range(0, shape.indices().size())
        .filter(index -> !plan.split().contains(index))
        .mapToObj(index -> splitOn(plan, index))
        .flatMap(Optional::stream)
        .min(easier);
  }

  /** Whether decomposition is likely to beat one LP on a block of this size. */
  public static boolean suits(long cells, long ownRows, long sharedRows) {
    return sharedRows <= MOST_SHARED_ROWS
        && OWN_ROWS_A_SHARED_ROW * sharedRows <= ownRows
        && (sharedRows <= FEW_SHARED_ROWS || CELLS_A_SHARED_ROW * sharedRows <= cells);
  }

  /**
   * Whether a block of this size makes the problem's parts lie across the cluster.
   *
   * @param plan the problem's
   * @param blockCells the most cells that the user leaves to one task
   */
  public static boolean spreads(
      ReductionPlan plan, long blockCells, long cells, long ownRows, long sharedRows) {
    // A dropped constraint is checked against whole blocks.
    boolean dropsNone = solvedConstraints(plan).equals(plan.blockConstraints());
    boolean isLarge =
        plan.method() == Method.NETWORK
            ? cells > SPREAD_CELLS && ownRows > ROWS_OF_A_SLOW_NETWORK
            : cells > Math.min(blockCells, SPREAD_CELLS);
    // Rounds of prices alone would settle the relaxation, not the lots.
    return dropsNone && !plan.shape().hasLots() && isLarge && suits(cells, ownRows, sharedRows);
  }

  /** Where the linking constraints, if any, stand among those that a block's solver gets. */
  public static BitSet positionsIn(ReductionPlan plan) {
    BitSet positions = new BitSet();
    List<Integer> solved = solvedConstraints(plan);
    of(plan).ifPresent(found -> found.constraints.forEach(at -> positions.set(solved.indexOf(at))));
    return positions;
  }

  /** The constraints that no theorem has dropped. */
  private static List<Integer> solvedConstraints(ReductionPlan plan) {
    List<Integer> kept = new ArrayList<>(plan.blockConstraints());
    kept.removeAll(plan.dropped().stream().map(ReductionPlan.Dropped::constraint).toList());
    return kept;
  }

  private int sum(ToIntFunction<Shape.ConstraintShape> measure) {
    return constraints.stream().map(parts.shape().constraints()::get).mapToInt(measure).sum();
  }

  private static Optional<Linking> splitOn(ReductionPlan plan, int index) {
    ReducedShape reduced = new ReducedShape(plan.shape());
    List<Integer> linking = new ArrayList<>();
    reduced.kept.clear();
    for (int constraint : solvedConstraints(plan)) {
      (reduced.constraint(constraint).fixes(index) ? reduced.kept : linking).add(constraint);
    }
    List<List<Integer>> terms = reduced.termsOf(reduced.kept);
    boolean hasTwoSides =
        terms.stream().anyMatch(one -> terms.stream().anyMatch(two -> Planner.cross(one, two)));
    if (!hasTwoSides
        || Planner.methodFor(reduced) != Method.NETWORK
        || linking.isEmpty()
        || linking.stream().anyMatch(c -> !reduced.constraint(c).outflow().isEmpty())) {
      return Optional.empty();
    }
    List<Integer> split =
        reduced.removeIndices(
            at -> reduced.kept.stream().allMatch(c -> reduced.constraint(c).fixes(at)));
    reduced.removeIndices(plan.collapsed()::contains);
    ReductionPlan parts =
        new ReductionPlan(
            plan.shape(),
            split,
            reduced.groupsUnder(plan.blockConstraints()),
            plan.collapsed(),
            plan.dropped(),
            Method.NETWORK,
            plan.family(),
            List.of());
    return Optional.of(new Linking(List.copyOf(linking), parts));
  }
}
