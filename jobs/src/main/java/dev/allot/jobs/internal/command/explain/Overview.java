package dev.allot.jobs.internal.command.explain;

import dev.allot.core.internal.model.Method;
import dev.allot.core.internal.plan.Linking;
import dev.allot.core.internal.plan.ReductionPlan;
import dev.allot.jobs.internal.base.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/**
 * The opening of {@code explain}, in a planner's words: how the problem splits, and how hard it is.
 */
record Overview(ReductionPlan plan, BlockSurvey survey) {

  List<String> sentences() {
    List<String> sentences = new ArrayList<>(List.of(blocks()));
    for (Obstacles.SplitBarrier linking : Obstacles.toSplitting(plan)) {
      List<String> names = constraintNames(linking.constraints());
      sentences.add(
          "%s %s it from splitting by %s."
              .formatted(
                  theConstraints(names),
                  names.size() == 1 ? "keeps" : "keep",
                  Words.list(indexNames(linking.indices()))));
    }
    long general = survey.count(Method.LP) + survey.count(Method.MIP);
    long linked = survey.count(Method.DECOMPOSITION);
    long networks = survey.count() - general - linked;
    if (networks > 0) {
      sentences.add(subject(networks) + " a network, the fastest kind to solve.");
    }
    linking()
        .ifPresent(
            linking ->
                sentences.add(
                    "%s solved in parts, a network for each %s, with prices on %s that are settled in rounds."
                        .formatted(
                            subject(linked),
                            Words.list(partNames(linking)),
                            Words.list(constraintNames(linking.constraints())))));
    if (survey.count(Method.SIFTING) > 0) {
      sentences.add(subject(survey.count(Method.SIFTING)) + " so large that many tasks share it.");
    }
    if (general > 0) {
      List<String> names = constraintNames(survey.sideConstraints);
      sentences.add(
          "%s no network%s, and needs %s, which is slower."
              .formatted(
                  subject(general),
                  names.isEmpty() ? "" : " because of " + Words.list(names),
                  survey.count(Method.MIP) > 0
                      ? "a search for whole " + (plan.shape().hasLots() ? "lots" : "flows")
                      : "the general solver"));
    }
    return sentences;
  }

  /** Empty unless some block is decomposed. */
  Optional<Linking> linking() {
    return Linking.of(plan).filter(found -> survey.count(Method.DECOMPOSITION) > 0);
  }

  /** The indices that tell the parts of one block apart. */
  List<String> partNames(Linking linking) {
    return indexNames(
        linking.parts().split().stream().filter(index -> !plan.split().contains(index)).toList());
  }

  List<String> constraintNames(Collection<Integer> constraints) {
    return constraints.stream().map(c -> plan.shape().constraints().get(c).name()).toList();
  }

  List<String> indexNames(List<Integer> indices) {
    return indices.stream().map(plan.shape().indices()::get).toList();
  }

  private String blocks() {
    String cells = Words.count(survey.cells, "cell");
    return survey.count() < 2
        ? "This problem is one block of " + cells + "."
        : "This problem of %s splits into %s independent blocks, one for each %s."
            .formatted(cells, Words.count(survey.count()), Words.list(indexNames(plan.split())));
  }

  private String subject(long blocks) {
    if (blocks == survey.count()) {
      return blocks == 1 ? "It is" : "Each is";
    }
    return blocks == 1 ? "One block is" : "Each of " + Words.count(blocks, "block") + " is";
  }

  private static String theConstraints(List<String> names) {
    return (names.size() == 1 ? "The constraint " : "The constraints ") + Words.list(names);
  }
}
