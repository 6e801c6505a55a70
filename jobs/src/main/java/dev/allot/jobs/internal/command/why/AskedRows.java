package dev.allot.jobs.internal.command.why;

import dev.allot.jobs.internal.spec.ProblemSpec;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Counts the rows that have a question's labels, and keeps the few that most need explaining. */
final class AskedRows implements ScopeScan.RowCollector<AskedRows> {
  static final int MOST = 5;

  private static final long serialVersionUID = 1;

  private final Question question;
  private final ProblemSpec problem;
  private final Map<Integer, List<PricedRow>> leaders = new TreeMap<>();
  private final long[] counts;
  private final long[] shortCounts;

  AskedRows(Question question) {
    this.question = question;
    problem = question.problem();
    counts = new long[problem.constraints().size()];
    shortCounts = new long[counts.length];
  }

  @Override
  public void add(int constraint, List<String> key, double[] numbers) {
    PricedRow row = PricedRow.stored(constraint, key, numbers, problem.sign());
    counts[constraint]++;
    shortCounts[constraint] += row.shortage(problem) > 0 ? 1 : 0;
    keep(row);
  }

  @Override
  public AskedRows merge(AskedRows other) {
    for (int at = 0; at < counts.length; at++) {
      counts[at] += other.counts[at];
      shortCounts[at] += other.shortCounts[at];
    }
    other.leaders.values().forEach(rows -> rows.forEach(this::keep));
    return this;
  }

  /** Missed rows come first, and then the largest. */
  List<PricedRow> rows() {
    return constraints().stream()
        .flatMap(at -> leaders.getOrDefault(at, List.of()).stream())
        .sorted(order())
        .limit(MOST)
        .toList();
  }

  long count() {
    return constraints().stream().mapToLong(at -> counts[at]).sum();
  }

  long shortCount() {
    return constraints().stream().mapToLong(at -> shortCounts[at]).sum();
  }

  /**
   * Those whose keys hold all the labels. If there is none, the question is about some cells, and
   * is best answered from the side of what they would serve: a need rather than a limit.
   */
  private List<Integer> constraints() {
    List<Integer> whole =
        leaders.keySet().stream().filter(at -> question.onCells(at).isEmpty()).toList();
    Comparator<Integer> fit =
        Comparator.<Integer, Boolean>comparing(
                at -> !problem.constraints().get(at).sense().equals("<="))
            .thenComparing(at -> !question.asksWhatLeaves(at))
            .thenComparing(at -> question.onKey(at).size())
            .thenComparing(at -> problem.constraints().get(at).isPlainSum())
            .thenComparing(Comparator.naturalOrder());
    return whole.isEmpty() ? leaders.keySet().stream().max(fit).stream().toList() : whole;
  }

  private void keep(PricedRow row) {
    FewBest.keep(
        leaders.computeIfAbsent(row.name().constraint(), unused -> new ArrayList<>()),
        row,
        order(),
        MOST);
  }

  private Comparator<PricedRow> order() {
    return Comparator.<PricedRow>comparingDouble(row -> -row.shortage(problem))
        .thenComparingDouble(row -> -row.excess(problem))
        .thenComparingDouble(row -> -Math.abs(row.total()))
        .thenComparing(PricedRow::name, RowName.ORDER);
  }
}
