package dev.allot.jobs.internal.format.summary;

import dev.allot.core.internal.util.LongIndex;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Two sums for each label of one index, or for each pair of labels of two. Past a fixed size it
 * gives up and holds nothing: a cut list would depend on which task saw which rows. Sums are
 * double-doubles, so their order does not show.
 */
public final class LabelSums implements Serializable {
  /** The most labels of one index. */
  public static final int MOST_LABELS = 10_000;

  /** The code of a label once there are too many. */
  public static final int NO_ROOM = -1;

  private static final long serialVersionUID = 1;

  /** Two sums, each with its rounding error. */
  private static final int WIDTH = 4;

  private final int mostPairs;
  private final LongIndex[] hashes;
  private final ArrayList<ArrayList<String>> texts = new ArrayList<>();
  private LongIndex pairs = new LongIndex();
  private double[] sums = {};
  private boolean isTooMany;

  /** A label or a pair of labels, with its sums. */
  public record LabelSum(List<String> labels, double first, double second) {
    public String label() {
      return labels.get(0);
    }

    /** The greatest score first; ties go by labels. */
    public static Comparator<LabelSum> largestBy(ToDoubleFunction<LabelSum> score) {
      return (one, other) -> {
        int order = Double.compare(score.applyAsDouble(other), score.applyAsDouble(one));
        for (int side = 0; order == 0 && side < one.labels.size(); side++) {
          order = Highlight.compareLabels(one.labels.get(side), other.labels.get(side));
        }
        return order;
      };
    }
  }

  private LabelSums(int sides, int mostPairs) {
    this.mostPairs = mostPairs;
    hashes = new LongIndex[sides];
    for (int side = 0; side < sides; side++) {
      hashes[side] = new LongIndex();
      texts.add(new ArrayList<>());
    }
  }

  static LabelSums byLabel() {
    return new LabelSums(1, 0);
  }

  static LabelSums byPair(int mostPairs) {
    return new LabelSums(2, mostPairs);
  }

  public boolean isTooMany() {
    return isTooMany;
  }

  /** The code of a label of the first or the second index. With one index, it is also its entry. */
  public int code(int side, long hash, String text) {
    if (!isTooMany && hashes[side].add(hash)) {
      texts.get(side).add(text);
      giveUpIf(hashes[side].size() > MOST_LABELS);
      reserve();
    }
    return isTooMany ? NO_ROOM : hashes[side].find(hash);
  }

  /** The entry of a pair of codes. */
  public int pair(int code, int otherCode) {
    long pair = (long) code << Integer.SIZE | otherCode;
    int entry = pairs.find(pair);
    if (entry == LongIndex.ABSENT && !isTooMany) {
      pairs.add(pair);
      giveUpIf(pairs.size() > mostPairs);
      reserve();
      entry = pairs.size() - 1;
    }
    return isTooMany ? NO_ROOM : entry;
  }

  /** {@code entry} is not {@link #NO_ROOM}. */
  public void add(int entry, double first, double second) {
    accumulate(WIDTH * entry, first);
    accumulate(WIDTH * entry + 2, second);
  }

  /** In no fixed order. */
  public List<LabelSum> all() {
    List<LabelSum> all = new ArrayList<>();
    for (int entry = 0; entry < size(); entry++) {
      String label = texts.get(0).get(codeOf(entry, 0));
      int at = WIDTH * entry;
      all.add(
          new LabelSum(
              hashes.length == 1
                  ? List.of(label)
                  : List.of(label, texts.get(1).get(codeOf(entry, 1))),
              sums[at] + sums[at + 1],
              sums[at + 2] + sums[at + 3]));
    }
    return all;
  }

  void addAll(LabelSums other) {
    giveUpIf(other.isTooMany);
    int[][] codes = new int[hashes.length][];
    for (int side = 0; side < codes.length; side++) {
      codes[side] = new int[other.hashes[side].size()];
      for (int theirs = 0; theirs < codes[side].length; theirs++) {
        codes[side][theirs] =
            code(side, other.hashes[side].key(theirs), other.texts.get(side).get(theirs));
      }
    }
    for (int theirs = 0; theirs < other.size() && !isTooMany; theirs++) {
      int code = codes[0][other.codeOf(theirs, 0)];
      int entry = hashes.length == 1 ? code : pair(code, codes[1][other.codeOf(theirs, 1)]);
      int at = WIDTH * theirs;
      if (entry != NO_ROOM) {
        add(entry, other.sums[at], other.sums[at + 2]);
        add(entry, other.sums[at + 1], other.sums[at + 3]);
      }
    }
  }

  private int size() {
    return hashes.length == 1 ? hashes[0].size() : pairs.size();
  }

  private int codeOf(int entry, int side) {
    return hashes.length == 1 ? entry : (int) (pairs.key(entry) >>> (side == 0 ? Integer.SIZE : 0));
  }

  private void reserve() {
    if (WIDTH * size() > sums.length) {
      sums = Arrays.copyOf(sums, WIDTH * (size() + size() / 2));
    }
  }

  /** Knuth's two-sum. */
  private void accumulate(int at, double value) {
    double sum = sums[at] + value;
    double taken = sum - sums[at];
    sums[at + 1] += (sums[at] - (sum - taken)) + (value - taken);
    sums[at] = sum;
  }

  private void giveUpIf(boolean isFull) {
    if (isFull) {
      isTooMany = true;
      Arrays.setAll(hashes, side -> new LongIndex());
      texts.forEach(ArrayList::clear);
      pairs = new LongIndex();
      sums = new double[0];
    }
  }
}
