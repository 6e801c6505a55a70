package dev.allot.jobs.internal.verify;

import com.fasterxml.jackson.databind.JsonNode;
import dev.allot.jobs.internal.format.StoredResult;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.ProblemSpec;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Holds summary.json to the problem file, and to what the tables showed. */
final class SummaryCheck {
  private SummaryCheck() {}

  /** The result's block key, as ascending positions in the problem's indices. */
  static List<Integer> keyOf(ProblemSpec problem, JsonNode summary) {
    Set<String> key = texts(summary.path("problem").path("block_key"));
    return problem.indices().stream()
        .filter(key::contains)
        .map(problem.indices()::indexOf)
        .toList();
  }

  static double gapAsked(JsonNode summary) {
    return Math.max(0, summary.path("gap_asked").asDouble());
  }

  static boolean reportsLinkedBlocks(JsonNode summary) {
    return summary.path("counts").path("blocks_decomposition").asLong() > 0;
  }

  static boolean reportsBalancing(JsonNode summary) {
    JsonNode counts = summary.path("counts");
    return counts.path("balanced_totals").asLong() > 0
        || counts.path("balanced_across_blocks").asLong() > 0;
  }

  /** Whether the result's tables have the columns that the problem calls for. */
  static FaultLog checkShape(ProblemSpec problem, JsonNode summary) {
    FaultLog findings = new FaultLog();
    JsonNode stated = summary.path("problem");
    differ(findings, "indices", texts(stated.path("indices")), new TreeSet<>(problem.indices()));
    Map<String, Set<String>> theirs = new TreeMap<>();
    for (JsonNode constraint : stated.path("constraints")) {
      theirs.put(constraint.path("name").asText(), texts(constraint.path("by")));
    }
    Map<String, Set<String>> ours = new TreeMap<>();
    for (ConstraintSpec constraint : problem.constraints()) {
      ours.put(constraint.name(), new TreeSet<>(constraint.key().names()));
    }
    differ(findings, "constraints", theirs, ours);
    Set<String> theirLots = new TreeSet<>();
    for (JsonNode constraint : stated.path("constraints")) {
      if (constraint.has("lots")) {
        theirLots.add(constraint.path("name").asText());
      }
    }
    Set<String> ourLots = new TreeSet<>();
    problem.constraints().stream()
        .filter(ConstraintSpec::hasLots)
        .forEach(spec -> ourLots.add(spec.name()));
    differ(findings, "constraints with lots", theirLots, ourLots);
    differ(
        findings,
        "objective",
        stated.path("objective").asText(),
        problem.maximise() ? "max" : "min");
    return findings;
  }

  /** Only a plain sum can follow from other constraints, and so be left out of the blocks. */
  static void checkKey(Claim claim, FaultLog findings) {
    for (ConstraintSpec spec : claim.problem().constraints()) {
      boolean droppable =
          spec.isPlainSum() && spec.only() == null && !spec.hasLots() && !spec.table().isAbsent();
      if (!droppable && claim.spansBlocks(spec)) {
        findings.add(
            ProofFault.OTHER_PROBLEM,
            () -> "the result has separate blocks that the constraint " + spec.name() + " links");
      }
    }
  }

  static void checkFigures(Claim claim, StoredResult result, FaultLog findings) {
    if (claim.joint() && !findings.joint.proves()) {
      findings.add(ProofFault.FALSE_CONFLICT, () -> "across blocks, " + findings.joint.whyNot());
    }
    findings.saw(claim.joint() ? ClaimedStatus.INFEASIBLE : ClaimedStatus.OPTIMAL);
    if (findings.gravest != claim.status()) {
      findings.add(
          ProofFault.WRONG_STATUS,
          () ->
              "summary.json says %s, and the blocks and conflicts make it %s"
                  .formatted(claim.status().label(), findings.gravest.label()));
    }
    if (claim.hasPlan()) {
      checkFigure(claim, result.summary(), "objective", 1, findings);
    }
    if (findings.hasOpenGap()) {
      checkSumOfBounds(claim, result.summary(), findings);
    } else if (claim.status() == ClaimedStatus.OPTIMAL
        && !findings.proofLevels.containsKey(ProofLevel.SEARCHED)) {
      checkFigure(claim, result.summary(), "bound", 2, findings);
    }
  }

  private static void checkSumOfBounds(Claim claim, JsonNode summary, FaultLog findings) {
    double stated = claim.problem().sign() * summary.path("bound").asDouble(Double.NaN);
    double sum = findings.statedBound.value();
    double allowed = findings.allowance + VerifyTolerances.CLEAR * Math.abs(sum);
    boolean mayBeAbsent = claim.status() != ClaimedStatus.OPTIMAL;
    if (!(Math.abs(stated - sum) <= allowed) && !(mayBeAbsent && Double.isNaN(stated))) {
      findings.add(
          ProofFault.WRONG_BOUND,
          () ->
              "summary.json states the bound %s, and the blocks give %s"
                  .formatted(claim.signed(stated), claim.signed(sum)));
    }
  }

  private static void checkFigure(
      Claim claim, JsonNode summary, String name, int allowances, FaultLog findings) {
    double stated = claim.problem().sign() * summary.path(name).asDouble(Double.NaN);
    double objective = findings.objective.value();
    if (!(Math.abs(stated - objective) <= allowances * findings.allowance)) {
      findings.add(
          ProofFault.WRONG_OBJECTIVE,
          () ->
              "summary.json states the %s %s, and the flows give %s"
                  .formatted(name, claim.signed(stated), claim.signed(objective)));
    }
  }

  private static void differ(FaultLog findings, String what, Object theirs, Object ours) {
    if (!theirs.equals(ours)) {
      findings.add(
          ProofFault.OTHER_PROBLEM,
          () -> "the result has the %s %s, and the problem has %s".formatted(what, theirs, ours));
    }
  }

  private static Set<String> texts(JsonNode array) {
    Set<String> texts = new TreeSet<>();
    array.forEach(text -> texts.add(text.asText()));
    return texts;
  }
}
