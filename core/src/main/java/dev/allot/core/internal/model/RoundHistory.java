package dev.allot.core.internal.model;

import dev.allot.core.internal.util.ExactSum;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Objective and bound after each round of decomposition, summed exactly over linked blocks. Each
 * block adds only its changes, so one that has ended goes on counting with its last values.
 */
public final class RoundHistory implements Serializable {
  /** Later rounds count as this one. */
  public static final int MOST_ROUNDS = 200;

  private static final long serialVersionUID = 1;

  private final ArrayList<RoundChange> objective = new ArrayList<>();
  private final ArrayList<RoundChange> bound = new ArrayList<>();
  private long blocks;

  /** What a round adds to a sum, and to the number of blocks that have a value in it. */
  private static final class RoundChange implements Serializable {
    private static final long serialVersionUID = 1;

    final ExactSum sum = new ExactSum();
    long blocks;

    void add(double value, int sign) {
      if (Double.isFinite(value)) {
        sum.add(sign * value);
        blocks += sign;
      }
    }

    void addAll(RoundChange other) {
      sum.add(other.sum);
      blocks += other.blocks;
    }
  }

  /** Takes one block's step; {@code before} is null in its first round. */
  void note(@Nullable SolveProgress before, SolveProgress now) {
    int round = Math.min(now.number(), MOST_ROUNDS) - 1;
    at(objective, round).add(now.objective(), 1);
    at(bound, round).add(now.bound(), 1);
    if (before == null) {
      blocks++;
    } else {
      at(objective, round).add(before.objective(), -1);
      at(bound, round).add(before.bound(), -1);
    }
  }

  void addAll(RoundHistory other) {
    blocks += other.blocks;
    for (int round = 0; round < other.bound.size(); round++) {
      at(objective, round).addAll(other.objective.get(round));
      at(bound, round).addAll(other.bound.get(round));
    }
  }

  public long blocks() {
    return blocks;
  }

  /** By round; NaN while some block has no plan. */
  public double[] objectives() {
    return sums(objective);
  }

  /** By round; NaN while some block has no bound. */
  public double[] bounds() {
    return sums(bound);
  }

  private double[] sums(List<RoundChange> changes) {
    RoundChange soFar = new RoundChange();
    double[] sums = new double[changes.size()];
    for (int round = 0; round < sums.length; round++) {
      soFar.addAll(changes.get(round));
      sums[round] = soFar.blocks == blocks ? soFar.sum.value() : Double.NaN;
    }
    return sums;
  }

  private static RoundChange at(List<RoundChange> changes, int round) {
    while (changes.size() <= round) {
      changes.add(new RoundChange());
    }
    return changes.get(round);
  }
}
