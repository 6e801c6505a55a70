package dev.allot.core.internal.plan;

import dev.allot.core.internal.model.Shape;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** What the theorems have left of a shape so far. They change its lists in place. */
final class ReducedShape {
  final Shape shape;
  final List<Integer> kept = new ArrayList<>();
  final List<ReductionPlan.Dropped> dropped = new ArrayList<>();
  final List<Integer> split = new ArrayList<>();
  final List<Integer> collapsed = new ArrayList<>();

  /** The indices that are left, in groups that act as one. */
  final List<List<Integer>> axes = new ArrayList<>();

  ReducedShape(Shape shape) {
    this.shape = shape;
    IntStream.range(0, shape.constraints().size()).forEach(kept::add);
    IntStream.range(0, shape.indices().size()).forEach(index -> axes.add(List.of(index)));
  }

  Shape.ConstraintShape constraint(int position) {
    return shape.constraints().get(position);
  }

  /** Whether each row of {@code coarse} is a union of rows of {@code fine}. */
  boolean refines(int fine, int coarse) {
    return constraint(fine).by().containsAll(constraint(coarse).by());
  }

  /** For each term of the given constraints, the indices that it keeps. */
  List<List<Integer>> termsOf(List<Integer> constraints) {
    return constraints.stream().flatMap(c -> constraint(c).terms().stream()).toList();
  }

  /** Whether a constraint that is left has weights. */
  boolean isWeighted() {
    return kept.stream().anyMatch(c -> constraint(c).weighted());
  }

  /** Whether a constraint that is left has lots. */
  boolean hasLots() {
    return kept.stream().anyMatch(c -> constraint(c).lots());
  }

  List<Integer> indicesLeft() {
    return axes.stream().flatMap(List::stream).sorted().toList();
  }

  /** Removes and returns the indices that meet a theorem's condition. */
  List<Integer> removeIndices(Predicate<Integer> condition) {
    List<Integer> found = indicesLeft().stream().filter(condition).toList();
    axes.removeIf(found::containsAll);
    return found;
  }

  /**
   * The indices that are left, grouped so that no term of these constraints tells a group apart.
   */
  List<List<Integer>> groupsUnder(List<Integer> constraints) {
    List<List<Integer>> terms = termsOf(constraints);
    Map<List<Boolean>, List<Integer>> groups = new LinkedHashMap<>();
    for (int index : indicesLeft()) {
      List<Boolean> keptBy = terms.stream().map(term -> term.contains(index)).toList();
      groups.computeIfAbsent(keptBy, key -> new ArrayList<>()).add(index);
    }
    return groups.values().stream().map(List::copyOf).toList();
  }

  List<String> indexNames(Collection<Integer> indices) {
    return indices.stream().map(shape.indices()::get).toList();
  }

  List<String> constraintNames(Collection<Integer> constraints) {
    return constraints.stream().map(c -> constraint(c).name()).toList();
  }

  /** Joins names as a sentence does: "a, b and c". */
  static String inWords(List<String> names) {
    int last = names.size() - 1;
    return last == 0
        ? names.get(0)
        : String.join(", ", names.subList(0, last)) + " and " + names.get(last);
  }
}
