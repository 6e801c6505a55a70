package dev.allot.jobs.internal.command.diff;

import dev.allot.core.internal.util.ExactSum;
import dev.allot.jobs.internal.command.view.SheetLine;
import dev.allot.jobs.internal.format.summary.Highlight;
import dev.allot.jobs.internal.format.summary.Ranking;
import java.io.Serializable;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.Locale;

/** How one measure of a constraint's rows changed. Its size is bounded, and any two merge. */
final class RowChanges implements Serializable {
  private static final long serialVersionUID = 1;

  /** What is compared of a row. A row that a result lacks has 0 of each. */
  enum RowMeasure {
    SHORT("short", 0),
    EXCESS("in excess", 2),
    /** 1 or 0. */
    BINDING("binding", 4);

    final String words;

    /** Where its number before stands among a row's; the number after follows. */
    final int position;

    RowMeasure(String words, int position) {
      this.words = words;
      this.position = position;
    }

    String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  final ExactSum[] total = {new ExactSum(), new ExactSum()};

  /** Rows whose measure left 0, came to 0, or changed otherwise, with it before and after. */
  final Ranking newly;

  final Ranking noLonger;
  final Ranking changed;

  private RowChanges(int mostListed) {
    newly = new Ranking(mostListed);
    noLonger = new Ranking(mostListed);
    changed = new Ranking(mostListed);
  }

  static EnumMap<RowMeasure, RowChanges> of(Iterator<SheetLine> rows, int mostListed) {
    EnumMap<RowMeasure, RowChanges> all = new EnumMap<>(RowMeasure.class);
    for (RowMeasure measure : RowMeasure.values()) {
      all.put(measure, new RowChanges(mostListed));
    }
    rows.forEachRemaining(row -> all.forEach((measure, own) -> own.add(row, measure.position)));
    return all;
  }

  static EnumMap<RowMeasure, RowChanges> mergeAll(
      EnumMap<RowMeasure, RowChanges> one, EnumMap<RowMeasure, RowChanges> other) {
    other.forEach((measure, theirs) -> one.merge(measure, theirs, RowChanges::merge));
    return one;
  }

  private RowChanges merge(RowChanges other) {
    total[Changes.BEFORE].add(other.total[Changes.BEFORE]);
    total[Changes.AFTER].add(other.total[Changes.AFTER]);
    newly.addAll(other.newly);
    noLonger.addAll(other.noLonger);
    changed.addAll(other.changed);
    return this;
  }

  private void add(SheetLine row, int position) {
    double before = row.numbers()[position + Changes.BEFORE];
    double after = row.numbers()[position + Changes.AFTER];
    total[Changes.BEFORE].add(before);
    total[Changes.AFTER].add(after);
    if (Changes.differ(before, after)) {
      Ranking ranking = before == 0 ? newly : after == 0 ? noLonger : changed;
      double size = Math.abs(after - before);
      ranking.tally(1, size);
      if (size >= ranking.floor()) {
        ranking.keep(new Highlight(size, row.labels(), before, after));
      }
    }
  }
}
