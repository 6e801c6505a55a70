package dev.allot.core.internal.util;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Stable sorts of ints by something other than their own values. */
public final class IntSort {
  private IntSort() {}

  /**
   * A counting sort: the first {@code keys.length} items in order of their keys, which lie below
   * {@code limit}.
   */
  public static int[] byKey(int[] items, int[] keys, int limit) {
    int[] next = new int[limit + 1];
    for (int key : keys) {
      next[key + 1]++;
    }
    for (int key = 0; key < limit; key++) {
      next[key + 1] += next[key];
    }
    int[] sorted = new int[keys.length];
    for (int at = 0; at < keys.length; at++) {
      sorted[next[keys[at]]++] = items[at];
    }
    return sorted;
  }

  public static int[] sorted(IntStream items, Comparator<Integer> order) {
    return items.boxed().sorted(order).mapToInt(Integer::intValue).toArray();
  }

  /** For each key below {@code keys}: the ascending items that have it. A negative key is none. */
  public static int[][] grouped(int items, int keys, IntUnaryOperator keyOf) {
    int[] size = new int[keys];
    int[] key = new int[items];
    for (int item = 0; item < items; item++) {
      key[item] = keyOf.applyAsInt(item);
      if (key[item] >= 0) {
        size[key[item]]++;
      }
    }
    int[][] groups = new int[keys][];
    Arrays.setAll(groups, group -> new int[size[group]]);
    for (int item = items - 1; item >= 0; item--) {
      if (key[item] >= 0) {
        groups[key[item]][--size[key[item]]] = item;
      }
    }
    return groups;
  }
}
