package dev.allot.core.internal.plan;

import java.util.List;
import java.util.Optional;

/**
 * Theorem 5: an index that every term sums over only chooses the cheapest option. With weights that
 * need not hold, so the packer then keeps every option.
 */
final class Collapse implements Theorem {

  @Override
  public Optional<ReductionPlan.Step> apply(ReducedShape reduced) {
    List<List<Integer>> terms = reduced.termsOf(reduced.kept);
    List<Integer> found =
        reduced.removeIndices(index -> terms.stream().noneMatch(term -> term.contains(index)));
    if (found.isEmpty()) {
      return Optional.empty();
    }
    reduced.collapsed.addAll(found);
    List<String> names = reduced.indexNames(found);
    return Optional.of(
        new ReductionPlan.Step(
            5,
            "Collapse",
            names,
            "Every constraint sums over %s, so each flow takes the best %s that has room%s."
                .formatted(
                    ReducedShape.inWords(names),
                    String.join(" × ", names),
                    reduced.isWeighted() ? ", among those of equal weight" : "")));
  }
}
