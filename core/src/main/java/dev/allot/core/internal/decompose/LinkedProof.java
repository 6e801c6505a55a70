package dev.allot.core.internal.decompose;

import dev.allot.core.internal.certify.Certificate;
import dev.allot.core.internal.certify.Farkas;
import dev.allot.core.internal.certify.FarkasCheck;
import dev.allot.core.internal.certify.RowDuals;
import dev.allot.core.internal.decompose.master.PlanTotals;
import dev.allot.core.internal.decompose.part.Part;
import dev.allot.core.internal.decompose.part.PartState;
import dev.allot.core.internal.decompose.part.PlanTally;
import dev.allot.core.internal.decompose.round.PlanSums;
import dev.allot.core.internal.decompose.round.RoundOrder;
import dev.allot.core.internal.decompose.round.SharedRows;
import dev.allot.core.internal.model.Answer;
import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.FarkasProof;
import dev.allot.core.internal.model.Flows;
import dev.allot.core.internal.model.Method;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.SolveContext;
import dev.allot.core.internal.model.SolveStatus;
import dev.allot.core.internal.model.StopReason;
import dev.allot.core.internal.model.Term;
import dev.allot.core.internal.model.Tolerances;
import dev.allot.core.internal.model.Verdict;
import dev.allot.core.internal.util.ExactSum;
import dev.allot.core.internal.util.Filled;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The certificate of a linked block whose parts lie apart. Each part is checked by itself, over all
 * its cells, at the costs that the shared rows' prices give them; the sums then meet the shared
 * rows. Proofs of some parts may be merged in any order.
 */
public final class LinkedProof implements Serializable {
  private static final long serialVersionUID = 1;

  /** A conflict's shortfall must be this share of the terms that it is the difference of. */
  private static final double CLEAR = 1e-12;

  private final PlanSums sums;

  /** The parts' own dual bounds, or their shares of a conflict's shortfall. */
  private final ExactSum bound = new ExactSum();

  private final ExactSum conflictSize = new ExactSum();
  private final ExactSum penalties = new ExactSum();
  private long conflictRows;
  private double rowResidual;
  private double dualResidual;

  public LinkedProof(int sharedRows) {
    sums = new PlanSums(sharedRows);
  }

  /**
   * Adds a part's bound, and checks its flows in the plan.
   *
   * @return those flows, with totals and duals by own row; null if the outcome has no plan
   */
  public Verdict.@Nullable CheckedPlan add(
      Part part, PartState state, LinkedOutcome.Priced outcome, PlanTally tally) {
    Block priced = part.pricedAt(outcome.prices());
    double[][] duals = state.dualsOf(outcome.centre());
    if (outcome.plan() == RoundOrder.NO_PLAN) {
      bound.add(Certificate.bound(priced, duals));
      return null;
    }
    Flows flows = state.plan(outcome.plan());
    // A part by itself may be far from its bound; only the sum of the gaps counts.
    Answer.Bounded claim = new Answer.Bounded(flows, duals, StopReason.Limit.TIME);
    Verdict verdict = Certificate.bounded(priced, claim, Method.DECOMPOSITION, 0).orFault();
    Verdict.CheckedPlan plan = Objects.requireNonNull(verdict.plan());
    // The certificate saw the priced costs; the objective is summed at the true ones.
    tally.add(part, outcome.plan(), flows, sums);
    bound.add(verdict.bound());
    penalties.add(plan.penalties());
    rowResidual = Math.max(rowResidual, plan.rowResidual());
    dualResidual = Math.max(dualResidual, plan.dualResidual());
    return plan;
  }

  /** Adds a part's share of a conflict, and returns its multipliers by own constraint and row. */
  public double[][] add(Part part, LinkedOutcome conflict, SolveContext context) {
    double[][] own = conflict.multipliersOf(part, context);
    if (conflict instanceof LinkedOutcome.PartConflict within && within.part() != part.id()) {
      return own;
    }
    double[] shared = conflict.sharedMultipliers(sums.sharedRows());
    double[][] all = Arrays.copyOf(own, own.length + 1);
    all[own.length] = part.ownShareOf(shared);
    // With targets of 0, the shared rows count only through the part's cells.
    int count = all[own.length].length;
    double[] hard = Filled.doubles(count, Rows.HARD);
    List<Term> links =
        IntStream.range(0, part.links().termCount()).mapToObj(part.links()::term).toList();
    List<Rows> rows = new ArrayList<>(part.own().constraints());
    rows.add(new Rows(new double[count], hard, hard, links));
    FarkasCheck check = Farkas.check(new Block(part.own().cells(), rows, false), all);
    bound.add(
        RowDuals.of(part.own().withoutCosts().constraints(), own).bound() > Double.NEGATIVE_INFINITY
            ? check.proof().shortfall()
            : Double.NEGATIVE_INFINITY);
    conflictSize.add(check.size());
    conflictRows += Farkas.proofOf(own).count();
    return own;
  }

  public LinkedProof merge(LinkedProof other) {
    sums.addAll(other.sums);
    bound.add(other.bound);
    conflictSize.add(other.conflictSize);
    penalties.add(other.penalties);
    conflictRows += other.conflictRows;
    rowResidual = Math.max(rowResidual, other.rowResidual);
    dualResidual = Math.max(dualResidual, other.dualResidual);
    return this;
  }

  /** The parts' own rows that have a multiplier. */
  public long conflictRows() {
    return conflictRows;
  }

  /** The summed sizes of the parts' terms in a conflict. */
  public double conflictSize() {
    return conflictSize.value();
  }

  /**
   * Once all parts are in: the block's verdict, whose plan holds no flows, and the totals and duals
   * of the shared rows as one constraint. Empty if the outcome is not borne out.
   *
   * @param hasPrices false if the parts' duals are those of rounded data
   */
  public Optional<Verdict> verdict(
      LinkedOutcome outcome, SharedRows rows, double gap, boolean hasPrices) {
    return outcome instanceof LinkedOutcome.Priced priced
        ? verdictOf(priced, rows, gap, hasPrices && !priced.isSearched())
        : conflictOf(outcome.sharedMultipliers(rows.count()), rows);
  }

  private Optional<Verdict> verdictOf(
      LinkedOutcome.Priced outcome, SharedRows rows, double gap, boolean hasPrices) {
    ExactSum all = withTargets(outcome.prices(), rows);
    double pricedSize = sums.get(PlanSums.Figure.TURNOVER);
    for (int row = 0; row < rows.count(); row++) {
      pricedSize += Math.abs(outcome.prices()[row]) * sums.size(row);
    }
    all.add(-Tolerances.ROUNDING * pricedSize); // what pricing the costs can have rounded away
    double proved = all.roundedDown();
    StopReason stop = outcome.stop();
    if (outcome.plan() == RoundOrder.NO_PLAN) {
      Answer stopped = new Answer.Stopped(Objects.requireNonNull(stop), null, proved);
      return Optional.of(verdict(SolveStatus.LIMIT, stopped, null, proved));
    }
    PlanTotals totals = PlanTotals.of(outcome.plan(), sums, rows);
    double scale = Math.max(Math.abs(totals.objective()), totals.turnover());
    double open = totals.objective() - proved;
    if (!totals.isFeasible()
        || open < -Tolerances.LP * scale
        || (stop == null && !(open <= (gap + Tolerances.LP) * scale))) {
      return Optional.empty();
    }
    proved = Math.min(proved, totals.objective());
    Verdict.CheckedPlan plan =
        new Verdict.CheckedPlan(
            Flows.NONE,
            hasPrices ? new double[][] {outcome.prices()} : null,
            new double[][] {totals.activities()},
            totals.objective(),
            penalties.value() + (totals.objective() - totals.cost()),
            Math.max(rowResidual, totals.rowResidual()),
            dualResidual);
    return Optional.of(
        stop == null
            ? verdict(SolveStatus.OPTIMAL, new Answer.Incumbent(Flows.NONE, proved), plan, proved)
            : verdict(SolveStatus.LIMIT, new Answer.Stopped(stop, null, proved), plan, proved));
  }

  private Optional<Verdict> conflictOf(double[] multipliers, SharedRows rows) {
    double shortfall = withTargets(multipliers, rows).roundedDown();
    FarkasProof shared = Farkas.proofOf(new double[][] {multipliers});
    boolean areHard =
        Arrays.stream(shared.rows())
            .allMatch(row -> (multipliers[row] > 0 ? rows.under() : rows.over())[row] == Rows.HARD);
    if (!areHard || !(shortfall > CLEAR * conflictSize())) {
      return Optional.empty();
    }
    FarkasProof proof =
        new FarkasProof(shared.constraints(), shared.rows(), shared.weights(), shortfall);
    return Optional.of(
        verdict(
            SolveStatus.INFEASIBLE, new Answer.Infeasible(proof), null, Double.NEGATIVE_INFINITY));
  }

  /** The parts' sum, plus bᵀy over the shared rows. */
  private ExactSum withTargets(double[] duals, SharedRows rows) {
    ExactSum all = new ExactSum();
    all.add(bound);
    Rows shared = new Rows(rows.target(), rows.under(), rows.over(), List.of());
    all.add(RowDuals.of(List.of(shared), new double[][] {duals}).bound());
    return all;
  }

  private static Verdict verdict(
      SolveStatus status, Answer answer, Verdict.@Nullable CheckedPlan plan, double bound) {
    return new Verdict(status, Method.DECOMPOSITION, answer, plan, bound, List.of());
  }
}
