package dev.allot.jobs.internal.sink;

import dev.allot.core.internal.util.Filled;
import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.format.KeyedRows;
import dev.allot.jobs.internal.format.ResultLayout;
import dev.allot.jobs.internal.format.summary.Highlight;
import dev.allot.jobs.internal.format.summary.Ranking;
import dev.allot.jobs.internal.table.label.Labels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Decodes the label codes of the block that a task is writing into the user's labels. */
final class BlockLabels {
  private final ResultLayout layout;
  private final Labels[] labels;
  private final int[] split;
  private final int[] keyByIndex;

  /** By index and code: the texts that ties have asked for. */
  private final String[][] texts;

  BlockLabels(ResultLayout layout, Labels[] labels) {
    this.layout = layout;
    this.labels = labels;
    this.split = positions(layout.plan().split());
    this.texts = new String[labels.length][0];
    this.keyByIndex = Filled.ints(labels.length, Labels.EMPTY);
  }

  static int[] positions(List<Integer> indices) {
    int[] positions = new int[indices.size()];
    for (int at = 0; at < positions.length; at++) {
      positions[at] = indices.get(at);
    }
    return positions;
  }

  void enter(int[] key) {
    for (int at = 0; at < split.length; at++) {
      keyByIndex[split[at]] = key[at];
    }
  }

  int keyCode(int index) {
    return keyByIndex[index];
  }

  int labelCount(int index) {
    return labels[index].size();
  }

  /** The labels of the block's key. */
  List<String> key() {
    List<String> key = new ArrayList<>();
    for (int index : split) {
      key.add(text(index, keyByIndex[index]));
    }
    return key;
  }

  /** A row's labels for some indices. */
  List<String> labels(KeyedRows rows, int row, List<Integer> indices) {
    List<String> texts = new ArrayList<>();
    for (int index : indices) {
      int[] codes = rows.labels()[index];
      texts.add(text(index, codes.length == 0 ? keyByIndex[index] : codes[row]));
    }
    return texts;
  }

  long hash(int index, int code) {
    return labels[index].hash(code);
  }

  /** Gives a row, with its numbers, a place in a ranking if it earns one. */
  void offer(double score, KeyedRows rows, int row, List<Integer> indices, Ranking ranking) {
    if (score >= ranking.floor()
        && (score > ranking.floor() || winsTie(rows, row, indices, ranking.lastLabels()))) {
      double[] numbers = Arrays.stream(rows.numbers()).mapToDouble(column -> column[row]).toArray();
      ranking.keep(new Highlight(score, labels(rows, row, indices), numbers));
    }
  }

  /** Millions of rows may tie, so this makes a string only once for each label. */
  private boolean winsTie(KeyedRows rows, int row, List<Integer> indices, List<String> last) {
    int order = 0;
    for (int at = 0; at < indices.size() && order == 0; at++) {
      int index = indices.get(at);
      int[] codes = rows.labels()[index];
      order =
          Highlight.compareLabels(
              knownText(index, codes.length == 0 ? keyByIndex[index] : codes[row]), last.get(at));
    }
    return order <= 0;
  }

  private String knownText(int index, int code) {
    if (code >= texts[index].length) {
      texts[index] = Arrays.copyOf(texts[index], 2 * labelCount(index));
    }
    if (texts[index][code] == null) {
      texts[index][code] = text(index, code);
    }
    return texts[index][code];
  }

  /** Such as {@code plant=Reno, store=S7}. */
  String tell(List<Integer> indices, List<String> texts) {
    return Words.key(layout.names(indices), texts);
  }

  String text(int index, int code) {
    return Words.label(labels[index].text(code));
  }
}
