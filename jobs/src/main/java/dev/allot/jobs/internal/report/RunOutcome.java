package dev.allot.jobs.internal.report;

import dev.allot.core.internal.model.Method;
import dev.allot.core.internal.model.SolveStatus;
import dev.allot.core.internal.model.Tolerances;
import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.format.Moves;
import dev.allot.jobs.internal.format.ResultLayout;
import dev.allot.jobs.internal.format.summary.Highlight;
import dev.allot.jobs.internal.format.summary.Highlights;
import dev.allot.jobs.internal.format.summary.LotTotals;
import dev.allot.jobs.internal.format.summary.Ranking;
import dev.allot.jobs.internal.format.summary.RunNotes;
import dev.allot.jobs.internal.format.summary.Totals;
import dev.allot.jobs.internal.format.summary.WriteResult;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** How a run ended, with the user's sign. A number that the run does not have is NaN. */
public record RunOutcome(
    ResultLayout layout, WriteResult writeResult, RunNotes notes, boolean allowPartial) {
  /** The gravest first. */
  static final List<SolveStatus> FAILURES =
      List.of(SolveStatus.INFEASIBLE, SolveStatus.UNBOUNDED, SolveStatus.LIMIT);

  private static final int BALANCED_SHOWN = 3;

  public SolveStatus status() {
    return writeResult.status();
  }

  /** Whether flows are written. */
  public boolean hasPlan() {
    return writeResult.hasPlan(allowPartial);
  }

  /** Whether it has a plan that fails {@code publish_if}. */
  public boolean isHeld() {
    return !failedTests().isEmpty();
  }

  List<FailedTest> failedTests() {
    return hasPlan() ? FailedTest.of(this) : List.of();
  }

  public List<String> balancingWarnings() {
    Ranking balanced = writeResult.balanced();
    List<String> warnings = new ArrayList<>();
    balanced.kept().stream().limit(BALANCED_SHOWN).map(Highlight::text).forEach(warnings::add);
    if (balanced.count() > BALANCED_SHOWN) {
      warnings.add(
          "Totals were balanced like that in "
              + Words.count(balanced.count() - BALANCED_SHOWN, "more place")
              + ", by no greater share.");
    }
    return warnings;
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>(notes.warnings());
    warnings.addAll(balancingWarnings());
    return warnings;
  }

  /** How far the plan lies from that of {@code stay_near}; null without either. */
  @Nullable Moves moves() {
    return layout.problem().stayNear() != null && hasPlan() ? totals().moves().value() : null;
  }

  Highlights highlights() {
    return writeResult.highlights();
  }

  ConstraintSpec constraint(int position) {
    return layout.problem().constraints().get(position);
  }

  /** The positions of the constraints that the problem lists. */
  List<Integer> statedConstraints() {
    return IntStream.range(0, layout.problem().ownConstraints().size()).boxed().toList();
  }

  /** What missed rows cost, without the charge of {@code stay_near}. */
  double rowPenalties() {
    Moves moves = moves();
    double rest = penalties() - (moves == null ? 0 : moves.charge());
    return rest > Tolerances.LP * penalties() ? rest : 0;
  }

  /** What worsens the objective beside the flows' own cost, by the name of each part that does. */
  Map<String, Double> charges() {
    Map<String, Double> charges = new LinkedHashMap<>();
    charges.put("Penalties", rowPenalties());
    lots().forEach((name, bought) -> charges.put("Lots of " + name, bought.cost()));
    Moves moves = moves();
    charges.put("Changes from the earlier plan", moves == null ? 0 : moves.charge());
    charges.values().removeIf(charge -> !(charge > 0));
    return charges;
  }

  Totals totals() {
    return writeResult.totals();
  }

  /** Counts and sums all the flows, and keeps the largest. */
  Ranking flows() {
    return writeResult.highlights().flows();
  }

  /** With a balance the flows count goods once for each leg; NaN if routes cannot be followed. */
  double delivered() {
    return layout.hasPlainRoutes() ? writeResult.highlights().delivered().value() : Double.NaN;
  }

  /** The sum of flow × value for each kept column of numbers, in the problem's order. */
  Map<String, Double> kept() {
    Map<String, Double> sums = new LinkedHashMap<>();
    for (int column : writeResult.highlights().keptNumbers()) {
      sums.put(
          layout.problem().cost().keep().get(column),
          writeResult.highlights().kept(column).value());
    }
    return sums;
  }

  boolean isPartial() {
    return hasPlan() && status() != SolveStatus.OPTIMAL;
  }

  /** That of the published flows, or of the best plan of a run that only reached a limit. */
  double objective() {
    return hasPlan() || isFeasible() ? signed(totals().objective()) : Double.NaN;
  }

  double penalties() {
    return hasPlan() || isFeasible() ? totals().penalties() : Double.NaN;
  }

  /** By the name of each constraint with lots, what the plan of {@link #objective} buys. */
  Map<String, LotTotals> lots() {
    Map<String, LotTotals> bought = new LinkedHashMap<>();
    List<ConstraintSpec> constraints = layout.problem().constraints();
    for (int at = 0; at < constraints.size() && (hasPlan() || isFeasible()); at++) {
      if (constraints.get(at).hasLots()) {
        bought.put(constraints.get(at).name(), totals().lots(at));
      }
    }
    return bought;
  }

  double bound() {
    double bound = totals().bound();
    return mayHaveOptimum() && Double.isFinite(bound) ? signed(bound) : Double.NaN;
  }

  /** The distance from objective to bound, as a share of the money that the plan moves. */
  double gap() {
    if (!isFeasible()) {
      return Double.NaN;
    }
    double distance = Math.abs(objective() - bound());
    double scale = totals().turnover() + totals().penalties() + totals().lotsCost();
    // A proved plan that moves no money has only the rounding of its duals left.
    boolean closed = distance == 0 || (scale == 0 && status() == SolveStatus.OPTIMAL);
    return closed ? 0 : distance / (scale > 0 ? scale : Math.abs(bound()));
  }

  /** Whether the run has stopped short of the optimum, as {@code --gap} allows. */
  boolean stoppedAtGap() {
    return notes.gapAsked() > 0 && status() == SolveStatus.OPTIMAL && gap() > Tolerances.LP;
  }

  /** The most that any linked block took; 0 if there is none. */
  int rounds() {
    return totals().work().linkedRounds();
  }

  /** Such as {@code 98 by network and 2 by lp}. */
  String methods() {
    List<String> used = new ArrayList<>();
    for (Method method : Method.values()) {
      long blocks = totals().blocks(method);
      if (blocks > 0) {
        String count = blocks == totals().blocks() ? "" : Words.count(blocks) + " ";
        used.add(count + "by " + method.label());
      }
    }
    return Words.list(used);
  }

  private boolean mayHaveOptimum() {
    return status() == SolveStatus.OPTIMAL || status() == SolveStatus.LIMIT;
  }

  private boolean isFeasible() {
    return mayHaveOptimum() && totals().planned() == totals().blocks();
  }

  private double signed(double ofMinimum) {
    return layout.problem().sign() * ofMinimum + 0.0;
  }
}
