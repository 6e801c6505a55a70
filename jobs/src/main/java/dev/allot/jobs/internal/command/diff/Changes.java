package dev.allot.jobs.internal.command.diff;

import dev.allot.core.internal.util.ExactSum;
import dev.allot.jobs.internal.command.view.Field;
import dev.allot.jobs.internal.command.view.Figures;
import dev.allot.jobs.internal.command.view.SheetLine;
import dev.allot.jobs.internal.format.summary.Highlight;
import dev.allot.jobs.internal.format.summary.Ranking;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How the flows of some lanes changed. Its size is bounded, and any two merge. */
final class Changes implements Serializable {
  static final int BEFORE = 0;
  static final int AFTER = 1;

  /** A lane's numbers are its flow before and after, and from here on its cost before and after. */
  static final int COST = 2;

  private static final long serialVersionUID = 1;

  /** A number that changes by less than this share of itself has only been rounded differently. */
  private static final double ROUNDING = 1e-12;

  /** Each by {@link #BEFORE} and {@link #AFTER}. */
  final ExactSum[] volume = {new ExactSum(), new ExactSum()};

  final ExactSum[] cost = {new ExactSum(), new ExactSum()};

  /** The sums of the lanes' rises, and of their falls. */
  final ExactSum added = new ExactSum();

  final ExactSum removed = new ExactSum();

  long opened;
  long closed;
  long changed;
  long unchanged;

  /** The lanes that changed most, each with its flow before and after. */
  final Ranking movers;

  Changes(Iterator<SheetLine> lanes, int mostMovers) {
    movers = new Ranking(mostMovers);
    lanes.forEachRemaining(this::compare);
  }

  static boolean differ(double before, double after) {
    boolean whole = before % 1 == 0 && after % 1 == 0;
    return Math.abs(after - before) > (whole ? 0 : ROUNDING * Math.abs(before));
  }

  /** Of each pair of numbers: before, after and the change. Null if no pair differs. */
  static @Nullable SheetLine withChanges(SheetLine line) {
    double[] pairs = line.numbers();
    double[] triples = new double[pairs.length / 2 * 3];
    boolean differs = false;
    for (int pair = 0; 2 * pair < pairs.length; pair++) {
      double before = pairs[2 * pair];
      double after = pairs[2 * pair + 1];
      triples[3 * pair] = before;
      triples[3 * pair + 1] = after;
      if (differ(before, after)) {
        triples[3 * pair + 2] = Figures.difference(after, before);
        differs = true;
      }
    }
    return differs ? new SheetLine(line.labels(), triples) : null;
  }

  /** The columns of {@link #withChanges}, for pairs of these names. */
  static List<Field> withChanges(String... names) {
    return Stream.of(names)
        .flatMap(
            name -> Field.numbers(name + "_before", name + "_after", name + "_change").stream())
        .toList();
  }

  Changes merge(Changes other) {
    for (int plan : new int[] {BEFORE, AFTER}) {
      volume[plan].add(other.volume[plan]);
      cost[plan].add(other.cost[plan]);
    }
    added.add(other.added);
    removed.add(other.removed);
    opened += other.opened;
    closed += other.closed;
    changed += other.changed;
    unchanged += other.unchanged;
    movers.addAll(other.movers);
    return this;
  }

  private void compare(SheetLine lane) {
    for (int plan = BEFORE; plan <= AFTER; plan++) {
      volume[plan].add(lane.numbers()[plan]);
      cost[plan].add(lane.numbers()[COST + plan]);
    }
    double before = lane.numbers()[BEFORE];
    double after = lane.numbers()[AFTER];
    if (!differ(before, after)) {
      unchanged++;
      return;
    }
    if (before == 0) {
      opened++;
    } else if (after == 0) {
      closed++;
    } else {
      changed++;
    }
    double size = Math.abs(after - before);
    (after > before ? added : removed).add(size);
    if (size >= movers.floor()) {
      movers.keep(new Highlight(size, lane.labels(), before, after));
    }
  }
}
