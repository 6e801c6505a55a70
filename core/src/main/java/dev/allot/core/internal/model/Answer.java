package dev.allot.core.internal.model;

import dev.allot.core.internal.util.IntSort;
import dev.allot.core.internal.util.Subarrays;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a solver claims. Only the certificate turns a claim into a {@link Verdict}. */
public sealed interface Answer {
  /** The feasible flows that it claims, if any. */
  default @Nullable Flows planOrNull() {
    if (this instanceof PrimalDual optimum) {
      return optimum.flows;
    } else if (this instanceof Incumbent incumbent) {
      return incumbent.flows;
    } else if (this instanceof Bounded bounded) {
      return bounded.flows;
    }
    return this instanceof Stopped stopped ? stopped.flows : null;
  }

  /**
   * Flows that are said to be optimal.
   *
   * @param duals by constraint and row; a cell's reduced cost is c − Aᵀy, and a dual lies between
   *     {@code -over} and {@code under}
   */
  record PrimalDual(Flows flows, double[][] duals) implements Answer {}

  /**
   * Whole flows that branch and cut found, with the lower bound that it proved, within the asked
   * gap.
   */
  record Incumbent(Flows flows, double bound) implements Answer {}

  /**
   * Feasible flows, and duals that prove a bound which may lie below their cost.
   *
   * @param stop null if the bound is within the asked gap
   */
  record Bounded(Flows flows, double[][] duals, @Nullable StopReason stop) implements Answer {}

  /** No flow meets the hard rows. */
  record Infeasible(FarkasProof conflict) implements Answer {}

  /**
   * The block is feasible, and any multiple of the ray may be added to a plan and gains.
   *
   * @param ray one cell, a cycle or more: cells in ascending order, with positive amounts
   */
  record Unbounded(Flows ray) implements Answer {

    /** The ray of one cell. */
    public Unbounded(int cell) {
      this(new Flows(new int[] {cell}, new double[] {1}));
    }

    /** The same ray among cells that have other numbers, in any order. */
    public Unbounded renumbered(IntUnaryOperator number) {
      int[] numbers = Arrays.stream(ray.cells()).map(number).toArray();
      int[] order =
          IntSort.sorted(
              IntStream.range(0, numbers.length), Comparator.comparingInt(at -> numbers[at]));
      return new Unbounded(
          new Flows(
              Arrays.stream(order).map(at -> numbers[at]).toArray(),
              Subarrays.pick(ray.amounts(), order)));
    }
  }

  /**
   * A limit of time or size was reached.
   *
   * @param flows the best feasible plan, if there is one
   * @param bound a proved lower bound, or {@code -Infinity}
   */
  record Stopped(StopReason reason, @Nullable Flows flows, double bound) implements Answer {}
}
