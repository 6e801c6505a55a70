package dev.allot.jobs.internal.command.solve;

import static dev.allot.testkit.Problem.NEVER;

import dev.allot.core.internal.model.SolveStatus;
import dev.allot.testkit.Oracle;
import dev.allot.testkit.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Solves a problem with lots by asking the exact oracle about every count of them. */
final class EveryLotCount {
  /** One row with lots; {@code weights} is null where every cell counts 1. */
  record Buyer(
      List<Integer> by,
      List<Integer> key,
      Problem.Weights weights,
      double amount,
      double size,
      double cost,
      double least,
      double most) {}

  private final Problem problem;
  private final List<Buyer> buyers;
  private final double mostTotal;
  private boolean isGivenUp;

  private EveryLotCount(Problem problem, List<Buyer> buyers, double mostTotal) {
    this.problem = problem;
    this.buyers = buyers;
    this.mostTotal = mostTotal;
  }

  /**
   * {@code problem} has the other constraints. No more lots are tried than cover {@code mostTotal}.
   */
  static Oracle.Truth solve(Problem problem, List<Buyer> buyers, double mostTotal) {
    EveryLotCount search = new EveryLotCount(problem, buyers, mostTotal);
    double least = search.leastCost(0, problem.constraints());
    if (search.isGivenUp) {
      return new Oracle.Truth(SolveStatus.LIMIT, Double.NaN);
    }
    return Double.isFinite(least)
        ? new Oracle.Truth(SolveStatus.OPTIMAL, problem.sign() * least)
        : new Oracle.Truth(least > 0 ? SolveStatus.INFEASIBLE : SolveStatus.UNBOUNDED, Double.NaN);
  }

  /** Over all counts for the buyers from {@code next} on. */
  private double leastCost(int next, List<Problem.Constraint> fixed) {
    if (next == buyers.size()) {
      Oracle.Truth truth =
          Oracle.solve(
              new Problem(
                  problem.sizes(), problem.offers(), fixed, problem.maximise(), problem.integer()));
      isGivenUp |= truth.status() == SolveStatus.LIMIT;
      return switch (truth.status()) {
        case OPTIMAL -> problem.sign() * truth.objective();
        case UNBOUNDED -> -NEVER;
        default -> NEVER;
      };
    }
    Buyer row = buyers.get(next);
    double most = Math.min(row.most, row.size == NEVER ? 1 : Math.ceil(mostTotal / row.size));
    double best = NEVER;
    for (int count = 0; count <= most; count++) {
      List<Problem.Constraint> more = new ArrayList<>(fixed);
      more.add(
          oneRow(
              row,
              "<=",
              new Problem.Row(row.amount + (count == 0 ? 0 : row.size * count), 0, NEVER)));
      more.add(oneRow(row, ">=", new Problem.Row(row.least * count, NEVER, 0)));
      best = Math.min(best, row.cost * count + leastCost(next + 1, more));
    }
    return best;
  }

  private static Problem.Constraint oneRow(Buyer buyer, String sense, Problem.Row row) {
    return new Problem.Constraint(
        buyer.by,
        sense,
        Problem.Penalty.NONE,
        Problem.Penalty.NONE,
        Map.of(buyer.key, row),
        true,
        row,
        List.of(),
        buyer.weights,
        null,
        null);
  }
}
