package dev.allot.core.internal.plan;

import dev.allot.core.internal.model.Method;
import dev.allot.core.internal.model.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Applies Theorems 2 to 5 to a problem's shape until none applies, and names what is left. */
public final class Planner {

  /** Dependence goes first, because dropping a constraint can open the others. */
  private static final List<Theorem> THEOREMS =
      List.of(new Dependence(), new Decomposition(), new Collapse(), new Unfolding());

  private Planner() {}

  public static ReductionPlan plan(Shape shape) {
    ReducedShape reduced = new ReducedShape(shape);
    List<ReductionPlan.Step> steps = new ArrayList<>();
    for (var step = next(reduced); step.isPresent(); step = next(reduced)) {
      steps.add(step.get());
    }
    Method method = methodFor(reduced);
    steps.addAll(BlockSteps.of(reduced, method));
    List<Integer> withinBlock =
        IntStream.range(0, shape.constraints().size())
            .filter(c -> reduced.split.stream().allMatch(reduced.constraint(c)::fixes))
            .boxed()
            .toList();
    return new ReductionPlan(
        shape,
        List.copyOf(reduced.split),
        reduced.groupsUnder(withinBlock),
        List.copyOf(reduced.collapsed),
        List.copyOf(reduced.dropped),
        method,
        Family.nameOf(reduced),
        List.copyOf(steps));
  }

  private static Optional<ReductionPlan.Step> next(ReducedShape reduced) {
    for (Theorem theorem : THEOREMS) {
      Optional<ReductionPlan.Step> step = theorem.apply(reduced);
      if (step.isPresent()) {
        return step;
      }
    }
    return Optional.empty();
  }

  static Method methodFor(ReducedShape reduced) {
    List<List<Integer>> terms = reduced.termsOf(reduced.kept);
    if (reduced.isWeighted() || reduced.hasLots() || hasThreeThatCross(terms)) {
      return Method.LP;
    }
    return terms.size() <= 1 ? Method.DIRECT : Method.NETWORK;
  }

  /**
   * By Dilworth's theorem, the terms form two nested families unless three are pairwise unnested.
   */
  private static boolean hasThreeThatCross(List<List<Integer>> terms) {
    for (List<Integer> first : terms) {
      List<List<Integer>> others = terms.stream().filter(term -> cross(first, term)).toList();
      for (List<Integer> second : others) {
        if (others.stream().anyMatch(third -> cross(second, third))) {
          return true;
        }
      }
    }
    return false;
  }

  static boolean cross(List<Integer> one, List<Integer> other) {
    return !one.containsAll(other) && !other.containsAll(one);
  }
}
