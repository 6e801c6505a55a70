package dev.allot.jobs.internal.block;

import dev.allot.jobs.internal.block.collapse.Axes;
import dev.allot.jobs.internal.block.notes.InputNotes;
import dev.allot.jobs.internal.block.notes.NearMisses;
import dev.allot.jobs.internal.block.notes.Remark;
import dev.allot.jobs.internal.block.rules.KeyRule;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.table.ConstraintColumns;
import dev.allot.jobs.internal.table.label.Codebook;
import dev.allot.jobs.internal.table.label.Labels;
import dev.allot.jobs.internal.table.label.TupleCodes;
import dev.allot.jobs.internal.table.packed.RowRange;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Collects one task's <em>strays</em>, the labels that one table has and another lacks, so that a
 * near miss can be told; and notes the rows that no cell reaches.
 *
 * <p>In a network it is normal for a constraint to lack a label: the supply knows no depot, and the
 * balance no store. So where the problem has a balance, the indices that it joins go by its name
 * for them, and a label that has met a row, or that goods pass through, is no stray.
 */
public final class UnmatchedLabels {
  private final Codebook codebook;
  private final InputNotes notes;
  private final String costTable;
  private final boolean hasBalance;
  private final String[] names;

  /** By index and label: the first table in which it was a stray. */
  private final @Nullable String[][] strays;

  /** By index; kept only where the problem has a balance. */
  private final BitSet[] met;

  private final Map<String, Remark> remarks = new HashMap<>();

  public UnmatchedLabels(ProblemSpec problem, Codebook codebook, InputNotes notes) {
    this.codebook = codebook;
    this.notes = notes;
    costTable = problem.cost().table().name();
    hasBalance = problem.constraints().stream().anyMatch(spec -> spec.key().isBalance());
    names = problem.indices().toArray(String[]::new);
    for (ConstraintSpec spec : problem.constraints()) {
      for (int nth = 0; nth < spec.key().outflow().size(); nth++) {
        names[spec.by().get(nth)] = spec.key().names().get(nth);
        names[spec.key().outflow().get(nth)] = spec.key().names().get(nth);
      }
    }
    strays = new String[names.length][0];
    met = new BitSet[names.length];
    Arrays.setAll(met, index -> new BitSet());
  }

  InputNotes notes() {
    return notes;
  }

  /**
   * Notes the cells' labels, from a match that has only the listed rows so far.
   *
   * @param uses the {@link KeyRule#use} of each key with no row; empty if there is none
   */
  void noteKeys(RowMatcher.Match match, int[] uses) {
    ConstraintRows rows = match.rows();
    int[] rowOfKey = match.rowOfKey();
    int[][] positions = match.keys().keys().positions();
    ConstraintSpec spec = rows.rule().constraint();
    int[] parts = rows.table().records().parts();
    boolean isBalance = spec.key().isBalance();
    // On several axes of a sum, a key may be absent although each of its labels has rows.
    boolean showsStrays = isBalance || (parts.length == 1 && !spec.table().isAbsent());
    for (int key = 0; (hasBalance || uses.length > 0) && key < rowOfKey.length; key++) {
      boolean meets = rowOfKey[key] != ConstraintRows.ABSENT || KeyRule.isPassedThrough(uses[key]);
      boolean isNoted = meets ? hasBalance : showsStrays && KeyRule.hasEntry(uses[key]);
      for (int nth = 0; isNoted && nth < parts.length; nth++) {
        int code = match.keys().axes().part(parts[nth]).codes()[positions[nth][key]];
        if (meets) {
          addMet(codebook.part(parts[nth]), code);
        } else {
          addStray(codebook.part(parts[nth]), code, costTable);
        }
      }
    }
  }

  /** Notes the listed rows that no cell reaches. */
  void noteRows(RowMatcher.Match match, boolean hasCells) {
    ConstraintRows rows = match.rows();
    ConstraintSpec spec = rows.rule().constraint();
    RowRange table = rows.table();
    if (table.size() == 0) {
      if (hasCells && !rows.rule().publishesImpliedRows() && spec.only() == null) {
        addStray(codebook.keys(), table.key(), costTable);
      }
    } else if (!hasCells) {
      addStray(codebook.keys(), table.key(), spec.table().name());
      notes.noteRows(spec.name(), false);
      IntStream.range(table.from(), table.to()).forEach(row -> noteUnreached(rows, row));
    } else {
      BitSet unreached =
          spec.key().isBalance()
              ? withoutKey(rows, match.rowOfKey())
              : withUnknownLabel(rows, match.keys().axes());
      notes.noteRows(
          spec.name(), codebook.keys().arity() > 0 || unreached.cardinality() < table.size());
      for (int at = unreached.nextSetBit(0); at >= 0; at = unreached.nextSetBit(at + 1)) {
        noteUnreached(rows, table.from() + at);
      }
    }
  }

  /** Called when the task has seen all its labels. */
  public void finish() {
    NearMisses nearMisses = notes.nearMisses();
    Labels[] labels = codebook.labels();
    Map<String, Set<String>> metByName = new HashMap<>();
    for (int index = 0; index < names.length; index++) {
      Set<String> texts = metByName.computeIfAbsent(names[index], name -> new HashSet<>());
      met[index].stream().mapToObj(labels[index]::text).forEach(texts::add);
    }
    for (int index = 0; index < names.length; index++) {
      Set<String> excused = metByName.getOrDefault(names[index], Set.of());
      for (int label = 0, told = 0;
          label < strays[index].length && told < NearMisses.MOST_LABELS;
          label++) {
        String table = strays[index][label];
        if (table != null && !excused.contains(labels[index].text(label))) {
          nearMisses.addStray(names[index], labels[index].text(label), table);
          told++;
        }
      }
    }
    for (int index = 0; index < names.length; index++) {
      nearMisses.addTwinsOfUnmatched(names[index], labels[index]);
    }
    for (int index : codebook.grouping().key()) {
      nearMisses.addKeyLabels(names[index], labels[index]);
    }
  }

  /** The rows of a sum's table that have a label which no cell of the block has. */
  private BitSet withUnknownLabel(ConstraintRows rows, Axes axes) {
    RowRange table = rows.table();
    BitSet unreached = new BitSet(0);
    for (int part : table.records().parts()) {
      if (axes.part(part).allHaveCells()) {
        continue;
      }
      int[] alone = axes.part(part).withoutCells();
      Arrays.sort(alone);
      int[] codes = table.records().codes(part);
      for (int row = table.from(); row < table.to(); row++) {
        if (Arrays.binarySearch(alone, codes[row]) >= 0) {
          addStray(codebook.part(part), codes[row], rows.rule().constraint().table().name());
          unreached.set(row - table.from());
        }
      }
    }
    return unreached;
  }

  /** The rows of a balance's table that no cell enters or leaves. */
  private BitSet withoutKey(ConstraintRows rows, int[] rowOfKey) {
    RowRange table = rows.table();
    BitSet reached = new BitSet();
    Arrays.stream(rowOfKey).filter(row -> row != ConstraintRows.ABSENT).forEach(reached::set);
    BitSet unreached = new BitSet(0);
    int[] merged = reached.cardinality() < rows.listedCount() ? rows.rowsOf(table) : new int[0];
    for (int at = 0; at < merged.length; at++) {
      if (!reached.get(merged[at])) {
        unreached.set(at);
        for (int part : table.records().parts()) {
          int code = table.records().codes(part)[table.from() + at];
          addStray(codebook.part(part), code, rows.rule().constraint().table().name());
        }
      }
    }
    return unreached;
  }

  /**
   * A mistyped label shows as a conflict or as shut cells, unless its row just pays a penalty or
   * the key that it meant is left free. Only then does the row need a remark.
   */
  private void noteUnreached(ConstraintRows rows, int row) {
    ConstraintSpec spec = rows.rule().constraint();
    double amount = rows.table().records().numbers(ConstraintColumns.AMOUNT)[row];
    ConstraintSpec.PenaltySide side = amount > 0 ? spec.under() : spec.over();

    if ((side.isPenalised() && amount != 0) || spec.missing() == ConstraintSpec.Missing.FREE) {
      notes.note(
          remarks.computeIfAbsent(spec.name(), Remark::unreached),
          1,
          () -> rows.rule().describe(codebook, rows.table(), row));
    }
  }

  private void addStray(TupleCodes tuples, int tuple, String table) {
    for (int member = 0; member < tuples.arity(); member++) {
      int index = tuples.index(member);
      int label = tuples.label(tuple, member);
      if (label >= strays[index].length) {
        strays[index] = Arrays.copyOf(strays[index], 2 * label + 1);
      }
      if (strays[index][label] == null) {
        strays[index][label] = table;
      }
    }
  }

  private void addMet(TupleCodes tuples, int tuple) {
    for (int member = 0; member < tuples.arity(); member++) {
      met[tuples.index(member)].set(tuples.label(tuple, member));
    }
  }
}
