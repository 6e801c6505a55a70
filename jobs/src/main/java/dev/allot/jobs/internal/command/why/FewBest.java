package dev.allot.jobs.internal.command.why;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** A short sorted list of the best items seen. */
final class FewBest {
  private FewBest() {}

  /** Of items that the order cannot tell apart, the first stays. */
  static <T> void keep(List<T> best, T item, Comparator<T> order, int most) {
    int place = -1 - Collections.binarySearch(best, item, order);
    if (place >= 0 && place < most) {
      best.add(place, item);
      if (best.size() > most) {
        best.remove(most);
      }
    }
  }
}
