package dev.allot.core.internal.decompose;

import dev.allot.core.internal.decompose.master.CellMaster;
import dev.allot.core.internal.decompose.master.MasterAnswer;
import dev.allot.core.internal.decompose.master.MasterUnits;
import dev.allot.core.internal.decompose.master.PlanTotals;
import dev.allot.core.internal.decompose.master.PriceBox;
import dev.allot.core.internal.decompose.master.PricedRound;
import dev.allot.core.internal.decompose.master.TrustRegion;
import dev.allot.core.internal.decompose.round.Recipe;
import dev.allot.core.internal.decompose.round.RoundOrder;
import dev.allot.core.internal.decompose.round.RoundReply;
import dev.allot.core.internal.decompose.round.SharedRows;
import dev.allot.core.internal.lp.highs.Halt;
import dev.allot.core.internal.lp.highs.HighsLibrary;
import dev.allot.core.internal.model.SolveContext;
import dev.allot.core.internal.model.SolveCounters.Counter;
import dev.allot.core.internal.model.SolveProgress;
import dev.allot.core.internal.model.StopReason;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Leads one linked block through its rounds. It holds the shared rows and the masters, and no cell:
 * the caller has each {@link #order} carried out by all parts, and passes on their merged reply.
 * What it does depends on the replies alone, never on where the parts lie.
 */
public final class PriceCoordinator implements AutoCloseable {
  /** After this many rounds with neither a better bound nor a better plan, it gives up. */
  private static final int MOST_IDLE_ROUNDS = 60;

  /** More parts than this are summed in groups. */
  private static final int MOST_GROUPS = 1024;

  private static final int FEWEST_GROUPS = 128;
  private static final int WHOLE_SEARCHES = 3;
  private static final int DOUBTFUL_IN_FIRST_SEARCH = 500;

  private final SharedRows rows;
  private final long parts;
  private final boolean integer;
  private final boolean startsNear;
  private final SolveContext context;
  private final RoundOrder.Grouping grouping;
  private final ConflictProbe probe;
  private final MasterSchedule masters;
  private final Incumbents incumbents = new Incumbents();
  private final List<Integer> trials = new ArrayList<>();

  private RoundOrder order;
  private @Nullable LinkedOutcome outcome;
  private @Nullable TrustRegion region;
  private @Nullable MasterAnswer lastAnswer;
  private @Nullable SolveProgress lastStep;
  private int centre = RoundOrder.NO_PLAN;
  private int plansMade = RoundOrder.EARLIER_PLAN;
  private int idleRounds;
  private int searches;
  private int lateRounds;

  /** {@code start} holds prices that may be near right, with NaN for none; or is null. */
  public PriceCoordinator(
      SharedRows rows,
      LinkedSize size,
      boolean integer,
      double @Nullable [] start,
      SolveContext context) {
    this.rows = rows;
    this.integer = integer;
    this.context = context;
    parts = size.parts();
    startsNear = start != null;
    probe = new ConflictProbe(rows);
    masters = new MasterSchedule(rows, size, startsNear, context, () -> ++plansMade);
    int groups = (int) Math.max(FEWEST_GROUPS, Math.min(MOST_GROUPS, 2L * rows.count()));
    grouping = new RoundOrder.Grouping(parts <= MOST_GROUPS ? 0 : groups);
    double[] prices = new double[rows.count()];
    Arrays.setAll(prices, row -> start == null ? 0 : rows.allowed(row, start[row]));
    HighsLibrary.loadAhead();
    order = orderAt(prices, List.of(), List.of(), masters.doubtful());
  }

  /** What the parts are to do next, as long as there is no {@link #outcome}. */
  public RoundOrder order() {
    return order;
  }

  public @Nullable LinkedOutcome outcome() {
    return outcome;
  }

  /** The prices with the best bound so far. */
  public double[] bestPrices() {
    return region == null ? order.prices() : region.centre();
  }

  /** Takes the reply of all parts to the last order. */
  public void take(RoundReply reply) {
    context.counters().addAll(reply.work());
    context.counters().add(Counter.ROUNDS, 1);
    context.counters().add(Counter.PASSES, 1);
    Long infeasible = reply.infeasiblePart();
    if (infeasible != null) {
      outcome = new LinkedOutcome.PartConflict(infeasible);
    } else if (reply.isDeclined() || rows.asksForEndlessFlow() || reply.isBroken(order.trial())) {
      outcome = new LinkedOutcome.Declined();
    } else {
      PricedRound round = new PricedRound(order, reply, totalsOf(order.trial(), reply));
      try {
        advance(round);
      } catch (Halt halt) {
        stop(halt.reason(), round);
      }
    }
  }

  @Override
  public void close() {
    masters.close();
  }

  /**
   * With no plan when time is up, one more round has the parts keep off the shared rows, and
   * another moves that plan as far towards their optima as the rows allow.
   */
  private void stop(StopReason reason, PricedRound round) {
    PlanTotals best = incumbents.best(integer);
    Recipe rescue = null;
    if (reason == StopReason.Limit.TIME && lateRounds == 0 && best == null) {
      rescue = masters.relief(IntStream.range(0, rows.count()), Objects.requireNonNull(region));
    } else if (lateRounds == 1 && best != null && !integer) {
      rescue = round.blend(best, rows, ++plansMade);
    }
    if (rescue != null) {
      lateRounds++;
      lastAnswer = null;
      List<Integer> kept = List.of(round.trial().plan());
      order = orderAt(order.prices(), List.of(rescue), kept, RoundOrder.NO_PIECE);
    } else {
      outcome =
          reason == StopReason.Limit.PRECISION ? new LinkedOutcome.Declined() : priced(reason);
    }
  }

  private void advance(PricedRound round) {
    trials.add(round.trial().plan());
    idleRounds++;
    TrustRegion box = learn(round);
    for (int plan : round.reply().plans()) {
      if (incumbents.consider(totalsOf(plan, round.reply()), round.isVertex(plan))) {
        idleRounds = 0;
      }
    }
    PlanTotals best = incumbents.best(integer);
    SolveProgress now =
        SolveProgress.ofRound(
            trials.size(), best == null ? Double.NaN : best.objective(), box.bound());
    context.report(now);
    context.counters().noteRound(lastStep, now);
    lastStep = now;
    double[] multipliers = order.multipliers();
    // Whole flows need some of the gap for themselves.
    double relaxedGap = context.limits().gap() / (integer ? 4 : 1);
    boolean isSettled = incumbents.settle(box.bound(), !box.isRough(), relaxedGap);
    if (multipliers != null && probe.proves(multipliers, round.reply().costless())) {
      outcome = new LinkedOutcome.SharedConflict(multipliers);
    } else if (integer
        ? best != null && Incumbents.isWithin(best, box.bound(), wholeGap())
        : isSettled) {
      outcome = priced(null);
    } else {
      Halt.ifOutOfTime(context);
      if (searches > 0 || isSettled) {
        searchWhole(round, box);
      } else {
        step(round, box);
      }
    }
  }

  private PlanTotals totalsOf(int plan, RoundReply reply) {
    return PlanTotals.of(plan, reply.sumsOf(plan), rows);
  }

  private TrustRegion learn(PricedRound round) {
    PlanTotals trial = round.trial();
    double reached = trial.lagrangian(order.prices(), rows);
    if (region == null) {
      MasterUnits units = MasterUnits.of(round.reply().sumsOf(trial.plan()), rows);
      region = new TrustRegion(rows, units, order.prices(), reached, startsNear);
      centre = trial.plan();
    }
    double noise = Incumbents.EXACT * trial.scale();
    idleRounds = reached - region.bound() > noise ? 0 : idleRounds;
    if (lastAnswer != null && region.learn(lastAnswer, reached, noise)) {
      centre = trial.plan();
    }
    return region;
  }

  private double wholeGap() {
    double exact = searches > 0 ? Incumbents.NEARLY_EXACT : Incumbents.EXACT;
    return Math.max(context.limits().gap(), exact);
  }

  private void step(PricedRound round, TrustRegion box) {
    if (idleRounds > MOST_IDLE_ROUNDS) {
      throw Halt.imprecise();
    }
    MasterSchedule.MasterStep step = masters.step(round, box, incumbents.best());
    lastAnswer = step.answer();
    // Trials that fail to improve are all kept, or the cell master could choose one of them again.
    int since = Math.max(0, trials.size() - Math.max(masters.trialsSpanned(), idleRounds + 1));
    List<Integer> spanned = new ArrayList<>(trials.subList(since, trials.size()));
    spanned.addAll(List.of(centre, step.answer().recipe().plan()));
    order = orderAt(step.answer().prices(), step.recipes(), spanned, masters.doubtful());
  }

  /**
   * The parts' optima are whole, and the best plan differs from them in few parts. So the cell
   * master that can reach it, with whole columns, repairs those few.
   */
  private void searchWhole(PricedRound round, TrustRegion box) {
    if (searches > WHOLE_SEARCHES) {
      throw new Halt(StopReason.Limit.WHOLE_GAP);
    }
    PlanTotals relaxed = Objects.requireNonNull(incumbents.best());
    List<Recipe> recipes = new ArrayList<>();
    if (searches > 0) {
      try (CellMaster master = new CellMaster(round, rows, box.units(), true, context)) {
        double slack = wholeGap() * Math.abs(relaxed.objective()) / 2;
        PriceBox unboxed = box.boxOf(Double.POSITIVE_INFINITY);
        Optional.ofNullable(master.search(unboxed, slack, ++plansMade)).ifPresent(recipes::add);
      }
    }
    lastAnswer = null;
    int doubtful = (int) (((long) DOUBTFUL_IN_FIRST_SEARCH << (2 * searches++)) / parts);
    order = orderAt(box.centre(), List.copyOf(recipes), List.of(relaxed.plan()), doubtful);
  }

  private RoundOrder orderAt(
      double[] prices, List<Recipe> recipes, List<Integer> spanned, int doubtful) {
    boolean isFirst = trials.isEmpty();
    Stream<Integer> others = isFirst ? Stream.of(RoundOrder.EARLIER_PLAN) : incumbents.plans();
    return new RoundOrder(
        ++plansMade,
        prices,
        grouping,
        recipes,
        centre,
        Stream.concat(spanned.stream(), others).mapToInt(Integer::intValue).toArray(),
        masters.plansByGroup(),
        spanned.stream().mapToInt(Integer::intValue).toArray(),
        doubtful,
        incumbents.best() == null && region != null ? probe.next(prices, region.units()) : null);
  }

  private LinkedOutcome priced(@Nullable StopReason stop) {
    PlanTotals plan = incumbents.best(integer);
    double bound = Objects.requireNonNull(region).bound();
    return new LinkedOutcome.Priced(
        plan == null ? RoundOrder.NO_PLAN : plan.plan(),
        centre,
        bestPrices(),
        stop,
        plan != null && integer && !Incumbents.isWithin(plan, bound, Incumbents.EXACT));
  }
}
