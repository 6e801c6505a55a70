package dev.allot.jobs.internal.command.view;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.TreeMap;

/** The first few of some lines, in the order of their labels, and the count of all. */
public final class FirstLines implements Serializable {
  private static final long serialVersionUID = 1;

  private final int most;
  private final TreeMap<String, List<SheetLine>> byKey = new TreeMap<>();
  private long count;

  private FirstLines(int most) {
    this.most = most;
  }

  public static FirstLines of(Lines lines, int most) {
    return lines.fold(some -> of(some, most), FirstLines::merge);
  }

  private static FirstLines of(Iterator<SheetLine> lines, int most) {
    FirstLines first = new FirstLines(most);
    for (; lines.hasNext(); first.count++) {
      first.offer(lines.next());
    }
    return first;
  }

  public List<SheetLine> lines() {
    return byKey.values().stream().flatMap(List::stream).limit(most).toList();
  }

  public long count() {
    return count;
  }

  private FirstLines merge(FirstLines other) {
    other.lines().forEach(this::offer);
    count += other.count;
    return this;
  }

  private void offer(SheetLine line) {
    byKey.computeIfAbsent(line.sortKey(), key -> new ArrayList<>()).add(line);
    if (byKey.size() > most) {
      byKey.pollLastEntry();
    }
  }
}
