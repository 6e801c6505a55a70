package dev.allot.jobs.internal.verify;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.spec.StayNear;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What verify found, for people and for programs. */
public final class Verification {
  private final Claim claim;
  private final FaultLog findings;

  Verification(Claim claim, FaultLog findings) {
    this.claim = claim;
    this.findings = findings;
  }

  /** Whether nothing that the result states was found false. */
  public boolean holds() {
    return findings.faults.isEmpty();
  }

  /** Whether the result's status is itself proved, and does not rest on the solver's word. */
  public boolean proved() {
    return holds()
        && switch (claim.status()) {
          case OPTIMAL -> !findings.proofLevels.containsKey(ProofLevel.SEARCHED);
          case INFEASIBLE ->
              claim.joint() || findings.proofLevels.containsKey(ProofLevel.INFEASIBLE);
          default -> false;
        };
  }

  public String text() {
    return holds() ? account() : faults();
  }

  public String json() {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("holds", holds()).put("proved", proved()).put("status", claim.status().label());
    json.put("objective", holds() && claim.hasPlan() ? Double.valueOf(objective()) : null);
    json.put("bound", holds() && hasBound() ? Double.valueOf(bound()) : null);
    json.put("cells", findings.cells).put("flows", findings.flows).put("rows", findings.rows);
    caveats().forEach(json.putArray("caveats")::add);
    ArrayNode faults = json.putArray("faults");
    findings.faults.forEach(
        (fault, cases) -> {
          ObjectNode entry = faults.addObject();
          entry.put("fault", fault.name().toLowerCase(Locale.ROOT)).put("count", cases.count);
          cases.examples.forEach(entry.putArray("examples")::add);
        });
    return json.toPrettyString();
  }

  private double objective() {
    return claim.problem().sign() * findings.objective.value() + 0.0;
  }

  private boolean hasBound() {
    return findings.hasOpenGap() && Double.isFinite(bound());
  }

  private double bound() {
    return claim.problem().sign() * findings.statedBound.value() + 0.0;
  }

  private String faults() {
    StringBuilder text = new StringBuilder("Fails: the result does not hold against the tables.\n");
    findings.faults.forEach(
        (fault, cases) -> {
          text.append("\n" + fault.heading() + " (" + Words.count(cases.count) + "):\n");
          cases.examples.forEach(example -> text.append("  ").append(example).append('\n'));
        });
    return text.toString();
  }

  private String account() {
    List<String> lines = new ArrayList<>(List.of("Holds: " + headline()));
    if (claim.hasPlan()) {
      lines.add("  Objective  " + Words.number(objective()));
    }
    if (hasBound()) {
      lines.add("  Bound      " + Words.number(bound()));
    }
    List<String> checked =
        List.of(
            Words.count(findings.cells, "cell"),
            Words.count(findings.rows, "row"),
            Words.count(findings.flows, "flow"));
    lines.add("  Checked    " + Words.list(checked));
    findings.proofLevels.forEach(
        (proofLevel, count) ->
            lines.add("  Blocks     " + Words.count(count) + " " + proofLevel.verdict()));
    lines.addAll(caveats());
    return String.join("\n", lines) + "\n";
  }

  private String headline() {
    if (claim.status() == ClaimedStatus.OPTIMAL) {
      String how =
          findings.hasOpenGap() ? "within a gap of " + Words.number(claim.gap()) : "optimal";
      return proved()
          ? "the plan is feasible, and its prices prove it " + how + "."
          : "the plan is proved feasible only, not optimal.";
    }
    return proved()
        ? "the weighted rows prove the problem infeasible."
        : "nothing in the result is false, but its status, "
            + claim.status().label()
            + ", is not proved.";
  }

  private List<String> caveats() {
    List<String> caveats = new ArrayList<>();
    for (ProofLevel proofLevel : findings.proofLevels.keySet()) {
      if (!proofLevel.caveat().isEmpty()) {
        caveats.add(proofLevel.caveat());
      }
    }
    if (findings.balancedRows > 0) {
      caveats.add(
          "The proof is for the balanced totals, which move %s by a share of at most %s."
              .formatted(
                  Words.count(findings.balancedRows, "target"),
                  Words.number(findings.largestBalancing, 2)));
    }
    StayNear near = claim.problem().stayNear();
    if (near != null && near.planId().isEmpty() && holds()) {
      caveats.add(
          "The plan that this one stayed near is no longer in its folder, so its flows are taken from the targets in prices/stay_near.");
    }
    boolean spans = claim.problem().constraints().stream().anyMatch(claim::spansBlocks);
    if (spans && claim.hasPlan() && claim.status() != ClaimedStatus.OPTIMAL) {
      caveats.add("A partial plan is not held to the rows that span blocks.");
    }
    return caveats;
  }
}
