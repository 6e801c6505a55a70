package dev.allot.core.internal.model;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** What ties a solve to its caller: limits and cancellation go in, progress and counts come out. */
public final class SolveContext {
  private final Limits limits;
  private final BooleanSupplier cancelled;
  private final Consumer<SolveProgress> progress;
  private final SolveCounters counters;

  /** A solve that nobody watches, and that only an interrupt of its thread cancels. */
  public SolveContext(Limits limits) {
    this(limits, () -> Thread.currentThread().isInterrupted(), step -> {});
  }

  /** Any of the solve's threads may ask {@code cancelled}. */
  public SolveContext(Limits limits, BooleanSupplier cancelled, Consumer<SolveProgress> progress) {
    this(limits, cancelled, progress, new SolveCounters());
  }

  private SolveContext(
      Limits limits,
      BooleanSupplier cancelled,
      Consumer<SolveProgress> progress,
      SolveCounters counters) {
    this.counters = counters;
    this.limits = limits;
    this.cancelled = cancelled;
    this.progress = progress;
  }

  public static SolveContext unlimited() {
    return new SolveContext(Limits.NONE);
  }

  /** For a solve within this one. It has a gap of its own, and its steps are not reported. */
  public SolveContext inner(double gap) {
    return inner(limits.deadlineMillis(), gap);
  }

  /** The same for a short solve that must finish. */
  public SolveContext withoutDeadline() {
    return inner(Long.MAX_VALUE, limits.gap());
  }

  private SolveContext inner(long deadline, double gap) {
    Limits own =
        new Limits(deadline, gap, limits.tolerance(), limits.memoryBytes(), limits.threads());
    return new SolveContext(own, cancelled, step -> {}, counters.inner());
  }

  public Limits limits() {
    return limits;
  }

  public SolveCounters counters() {
    return counters;
  }

  public boolean isCancelled() {
    return cancelled.getAsBoolean();
  }

  /**
   * Whether the deadline has passed. It reads the clock, so a hot loop should ask only now and
   * then.
   *
   * @throws CancellationException once the solve is cancelled, as no answer may then be kept
   */
  public boolean isOutOfTime() {
    if (isCancelled()) {
      throw new CancellationException("The solve was cancelled.");
    }
    long deadline = limits.deadlineMillis();
    return deadline != Long.MAX_VALUE && System.currentTimeMillis() >= deadline;
  }

  public void report(SolveProgress step) {
    progress.accept(step);
  }
}
