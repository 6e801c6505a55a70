package dev.allot.jobs.internal.format.summary;

import dev.allot.core.internal.model.Answer;
import dev.allot.core.internal.model.Method;
import dev.allot.core.internal.model.SolveCounters;
import dev.allot.core.internal.model.SolveStatus;
import dev.allot.core.internal.model.Verdict;
import dev.allot.core.internal.util.ExactSum;
import dev.allot.jobs.internal.format.SolvedBlock;
import java.io.Serializable;
import java.util.EnumMap;
import java.util.TreeMap;

/**
 * Sums over blocks, which no order of adding can change. Objectives and bounds are those of a
 * minimisation.
 */
public final class Totals implements Serializable {
  private static final long serialVersionUID = 1;

  private final EnumMap<SolveStatus, Long> byStatus = new EnumMap<>(SolveStatus.class);
  private final EnumMap<Method, Long> byMethod = new EnumMap<>(Method.class);
  private final ExactSum objective = new ExactSum();
  private final ExactSum bound = new ExactSum();
  private final ExactSum penalties = new ExactSum();
  private final ExactSum turnover = new ExactSum();
  private final ExactSum seconds = new ExactSum();
  private final SolveCounters work = new SolveCounters();
  private final TreeMap<Integer, LotTotals> lots = new TreeMap<>();
  private final MoveSums moves = new MoveSums();

  private long blocks;
  private long planned;
  private long unpriced;
  private long searched;
  private long reused;
  private long cells;
  private double rowResidual;
  private double dualResidual;

  /** {@code itsTurnover} is the block's sum of |cost · flow|. */
  public void add(SolvedBlock block, double itsTurnover) {
    Verdict verdict = block.verdict();
    byStatus.merge(verdict.status(), 1L, Long::sum);
    byMethod.merge(verdict.method(), 1L, Long::sum);
    blocks++;
    searched +=
        verdict.method() == Method.MIP && verdict.answer() instanceof Answer.Incumbent ? 1 : 0;
    reused += block.reused() ? 1 : 0;
    cells += block.cells();
    seconds.add(block.seconds());
    bound.add(verdict.bound());
    Verdict.CheckedPlan plan = verdict.plan();
    if (plan != null) {
      planned++;
      unpriced += plan.duals() == null ? 1 : 0;
      objective.add(plan.objective());
      penalties.add(plan.penalties());
      rowResidual = Math.max(rowResidual, plan.rowResidual());
      dualResidual = Math.max(dualResidual, plan.dualResidual());
      turnover.add(itsTurnover);
    }
  }

  /** Adds the sum of |cost · flow| of one part of a linked block. */
  public void addTurnover(double ofPart) {
    turnover.add(ofPart);
  }

  void add(Totals other) {
    other.byStatus.forEach((status, count) -> byStatus.merge(status, count, Long::sum));
    other.byMethod.forEach((method, count) -> byMethod.merge(method, count, Long::sum));
    objective.add(other.objective);
    bound.add(other.bound);
    penalties.add(other.penalties);
    turnover.add(other.turnover);
    seconds.add(other.seconds);
    work.addAll(other.work);
    other.lots.forEach((constraint, theirs) -> lots(constraint).add(theirs));
    moves.add(other.moves);

    blocks += other.blocks;
    planned += other.planned;
    unpriced += other.unpriced;
    searched += other.searched;
    reused += other.reused;
    cells += other.cells;
    rowResidual = Math.max(rowResidual, other.rowResidual);
    dualResidual = Math.max(dualResidual, other.dualResidual);
  }

  /** What the solvers counted. */
  public SolveCounters work() {
    return work;
  }

  public long blocks() {
    return blocks;
  }

  public long blocks(SolveStatus status) {
    return byStatus.getOrDefault(status, 0L);
  }

  public long blocks(Method method) {
    return byMethod.getOrDefault(method, 0L);
  }

  /** The blocks that have a feasible plan. */
  public long planned() {
    return planned;
  }

  /** The blocks that have a plan and no prices. */
  public long unpriced() {
    return unpriced;
  }

  /** The blocks that are optimal by a search, which leaves no prices to check its bound with. */
  public long searched() {
    return searched;
  }

  public long reused() {
    return reused;
  }

  public long cells() {
    return cells;
  }

  public double objective() {
    return objective.value();
  }

  public double bound() {
    return bound.value();
  }

  /** What the constraint at this position in the problem has bought. */
  public LotTotals lots(int constraint) {
    return lots.computeIfAbsent(constraint, absent -> new LotTotals());
  }

  /** The cost of all lots. */
  public double lotsCost() {
    return lots.values().stream().mapToDouble(LotTotals::cost).sum();
  }

  public MoveSums moves() {
    return moves;
  }

  /** What missed rows cost, and all that {@code stay_near} charges. */
  public double penalties() {
    return penalties.value() + moves.value().costCharge();
  }

  /** The sum of |cost · flow|, against which a gap is measured. */
  public double turnover() {
    return turnover.value();
  }

  public double seconds() {
    return seconds.value();
  }

  public double rowResidual() {
    return rowResidual;
  }

  public double dualResidual() {
    return dualResidual;
  }
}
