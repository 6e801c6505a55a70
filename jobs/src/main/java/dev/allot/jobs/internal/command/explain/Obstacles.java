package dev.allot.jobs.internal.command.explain;

import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.Method;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.Shape;
import dev.allot.core.internal.network.model.LaminarFamilies;
import dev.allot.core.internal.plan.Planner;
import dev.allot.core.internal.plan.ReductionPlan;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Finds the constraints that keep a problem from splitting further, or a block from being a
 * network. Constraints and indices are positions in the problem.
 */
final class Obstacles {

  /** Without these linking constraints, Theorem 3 would split the problem by these indices. */
  record SplitBarrier(List<Integer> indices, List<Integer> constraints) {}

  private Obstacles() {}

  /**
   * Any index would split once enough constraints were gone. It is named only if those that keep it
   * would still leave a transportation problem: two of their terms are not nested.
   */
  static List<SplitBarrier> toSplitting(ReductionPlan plan) {
    List<Shape.ConstraintShape> all = plan.shape().constraints();
    List<Integer> kept = kept(plan);
    Map<List<Integer>, List<Integer>> indicesByLinking = new LinkedHashMap<>();
    for (int index = 0; index < plan.shape().indices().size(); index++) {
      List<Integer> linking = new ArrayList<>();
      List<List<Integer>> terms = new ArrayList<>();
      for (int constraint : kept) {
        if (all.get(constraint).fixes(index)) {
          terms.addAll(all.get(constraint).terms());
        } else {
          linking.add(constraint);
        }
      }
      if (!linking.isEmpty() && hasTwoThatCross(terms)) {
        indicesByLinking.computeIfAbsent(linking, unused -> new ArrayList<>()).add(index);
      }
    }
    return indicesByLinking.entrySet().stream()
        .map(entry -> new SplitBarrier(entry.getValue(), entry.getKey()))
        .toList();
  }

  /** The side constraints of a block, by its data: without them it is a network. */
  static List<Integer> toNetwork(ReductionPlan plan, Block block) {
    List<Integer> carried = plan.blockConstraints();
    return leftOut(
        kept(plan),
        some -> {
          List<Rows> rows =
              some.stream().map(c -> block.constraints().get(carried.indexOf(c))).toList();
          Block part = new Block(block.cells(), rows, block.integer());
          return !part.hasLots() && LaminarFamilies.of(part).isPresent();
        });
  }

  /** The same by the shape alone, for a block that is too large to be packed. */
  static List<Integer> toNetwork(ReductionPlan plan) {
    Shape shape = plan.shape();
    return leftOut(
        kept(plan),
        some -> {
          Shape part =
              new Shape(shape.indices(), some.stream().map(shape.constraints()::get).toList());
          return Planner.plan(part).method() != Method.LP;
        });
  }

  /** Takes the constraints greedily, in the problem's order, and gives those that did not fit. */
  private static List<Integer> leftOut(
      List<Integer> constraints, Predicate<List<Integer>> isNetwork) {
    List<Integer> taken = new ArrayList<>();
    List<Integer> left = new ArrayList<>();
    for (int constraint : constraints) {
      taken.add(constraint);
      if (!isNetwork.test(taken)) {
        left.add(taken.remove(taken.size() - 1));
      }
    }
    return left;
  }

  private static List<Integer> kept(ReductionPlan plan) {
    return IntStream.range(0, plan.shape().constraints().size())
        .filter(c -> plan.dropped().stream().noneMatch(dropped -> dropped.constraint() == c))
        .boxed()
        .toList();
  }

  private static boolean hasTwoThatCross(List<List<Integer>> terms) {
    return terms.stream()
        .anyMatch(
            one -> terms.stream().anyMatch(two -> !one.containsAll(two) && !two.containsAll(one)));
  }
}
