package dev.allot.jobs.internal.linked;

import dev.allot.core.internal.certify.Farkas;
import dev.allot.core.internal.model.Answer;
import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.FarkasProof;
import dev.allot.core.internal.model.Method;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.SolveStatus;
import dev.allot.core.internal.model.Verdict;
import dev.allot.jobs.internal.format.KeyedRows;
import dev.allot.jobs.internal.format.Moves;
import dev.allot.jobs.internal.format.SolvedBlock;
import dev.allot.jobs.internal.linked.store.PartLabels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** States a part's flows, duals and multipliers in the user's labels and sign. */
record PartLift(LinkedProblem problem, Block own, PartLabels labels) {
  SolvedBlock plan(Verdict.CheckedPlan plan, boolean hasPrices) {
    double sign = problem.spec().sign();
    double[][] duals = hasPrices ? plan.duals() : null;
    List<KeyedRows> prices = new ArrayList<>();
    for (int at = 0; at < labels.rows().size(); at++) {
      prices.add(
          labels
              .rows()
              .get(at)
              .priced(
                  labels.published()[at],
                  plan.totals()[at],
                  duals == null ? null : duals[at],
                  sign));
    }
    Answer answer = new Answer.Incumbent(plan.flows(), plan.objective());
    Verdict verdict =
        new Verdict(SolveStatus.OPTIMAL, Method.DECOMPOSITION, answer, plan, 0, balanced());
    KeyedRows flows =
        KeyedRows.ofFlows(plan.flows(), unitCosts(), sign, this::areTwins, this::labelsOfCells);
    return new SolvedBlock(
        labels.key(),
        verdict,
        0,
        0,
        false,
        0,
        flows,
        prices,
        List.of(),
        null,
        Moves.of(own, labels.unitCosts(), plan));
  }

  SolvedBlock conflict(double[][] multipliers) {
    List<KeyedRows> rows = new ArrayList<>();
    for (int at = 0; at < multipliers.length; at++) {
      rows.add(labels.rows().get(at).inConflict(multipliers[at]));
    }
    boolean isNamed = rows.stream().anyMatch(named -> named.count() > 0);
    Answer answer =
        new Answer.Infeasible(
            isNamed ? Farkas.check(own, multipliers).proof() : FarkasProof.BY_SEARCH);
    Verdict verdict =
        new Verdict(SolveStatus.INFEASIBLE, Method.DECOMPOSITION, answer, null, 0, List.of());
    return new SolvedBlock(labels.key(), verdict, 0, 0, false, 0, null, List.of(), rows, null);
  }

  /** What packing scaled, which is told only with a plan. */
  private List<Verdict.Balanced> balanced() {
    List<Rows> given = new ArrayList<>();
    boolean differs = false;
    for (int at = 0; at < labels.rows().size(); at++) {
      Rows solved = own.constraints().get(at);
      double[] target = labels.rows().get(at).numbers()[0];
      differs |= !Arrays.equals(target, solved.target());
      given.add(new Rows(target, solved.under(), solved.over(), solved.terms()));
    }
    return differs && !problem.spec().integer()
        ? PartPacking.balanced(new Block(own.cells(), given, false), problem.limits()).balanced()
        : List.of();
  }

  private double[] unitCosts() {
    return Objects.requireNonNullElse(labels.unitCosts(), own.cells().cost());
  }

  private boolean areTwins(int one, int other) {
    boolean same = unitCosts()[one] == unitCosts()[other];
    for (int[] column : labels.cells()) {
      same = same && (column.length == 0 || column[one] == column[other]);
    }
    return same;
  }

  private int[][] labelsOfCells(int[] cells) {
    return KeyedRows.pick(labels.cells(), cells);
  }
}
