package dev.allot.jobs.internal.block;

import dev.allot.core.internal.model.Incidence;
import dev.allot.core.internal.pricing.RowIndex;
import dev.allot.core.internal.util.Filled;
import dev.allot.core.internal.util.Subarrays;
import dev.allot.jobs.internal.block.collapse.Axes;
import dev.allot.jobs.internal.block.collapse.Coordinates;
import dev.allot.jobs.internal.block.notes.InputNotes;
import dev.allot.jobs.internal.block.rules.KeyRule;
import dev.allot.jobs.internal.spec.RowKey;
import dev.allot.jobs.internal.table.packed.RowRange;
import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Matches one constraint's rows with the keys that a block's cells have, and so settles its rows of
 * the model. It sees the cells as <em>places</em>, each with a key in every term: a block in one
 * task shows its {@link Offers}, and a giant block only the keys that passes have found.
 */
public final class RowMatcher {
  /** In place of a row: the key has none, and that fixes its cells at 0. */
  public static final int SHUT = RowIndex.SHUT;

  /**
   * A block's rows, matched with its keys.
   *
   * @param rowOfKey a row, {@link Incidence#FREE} or {@link #SHUT}
   */
  public record Match(ConstraintRows rows, CellKeys keys, int[] rowOfKey) {
    /** A new array. */
    public int[] rowOfPlace(int term) {
      int[] keyOfPlace = keys.keyOfPlace()[term];
      return Subarrays.pick(rowOfKey, keyOfPlace);
    }

    public boolean shutsCells() {
      return contains(rowOfKey, SHUT);
    }

    public String describe(int key) {
      int[] parts = rows.table().records().parts();
      int[] codes = keys.axes().codes(keys.keys(), parts, key);
      return rows.rule().describe(keys.axes().codebook(), rows.table().key(), parts, codes);
    }
  }

  private final KeyRule rule;
  private final Axes axes;
  private final int[][] partsOfTerm;
  private final @Nullable BalanceKeys balance;

  /** {@code axes} is to number each block's cells and tables before they are matched. */
  public RowMatcher(KeyRule rule, Axes axes) {
    this.rule = rule;
    this.axes = axes;
    RowKey key = rule.constraint().key();
    partsOfTerm =
        rule.terms().stream().map(axes.codebook().grouping()::partsWithin).toArray(int[][]::new);
    balance = key.isBalance() ? new BalanceKeys(key, axes.codebook()) : null;
  }

  public KeyRule rule() {
    return rule;
  }

  /** By term, the axes that it keeps. */
  public int[][] partsOfTerm() {
    return partsOfTerm;
  }

  /** The distinct keys of the places, which are given by term and on that term's axes. */
  public CellKeys keysOf(Coordinates[] places, RowRange table) {
    if (balance != null) {
      return balance.of(axes, places[0], places[1], table);
    }
    DistinctKeys distinct = DistinctKeys.of(places[0]);
    return new CellKeys(axes, distinct.keys(), new int[][] {distinct.keyOf()});
  }

  /**
   * Lists the table's rows, adds the implied ones, and tells {@code unmatched} what meets nothing.
   *
   * @param useOfPlace the {@link KeyRule#use}, by term and place; asked only where there is no row
   */
  public Match match(
      RowRange table, CellKeys keys, IntBinaryOperator useOfPlace, UnmatchedLabels unmatched) {
    ConstraintRows rows = new ConstraintRows(rule, table, keys.axes(), unmatched.notes());
    int[] rowOfKey = rows.listedRowsOf(keys.keys());
    int[] uses = new int[contains(rowOfKey, ConstraintRows.ABSENT) ? rowOfKey.length : 0];
    for (int term = 0; uses.length > 0 && term < partsOfTerm.length; term++) {
      int[] keyOfPlace = keys.keyOfPlace()[term];
      for (int place = 0; place < keyOfPlace.length; place++) {
        if (rowOfKey[keyOfPlace[place]] == ConstraintRows.ABSENT) {
          uses[keyOfPlace[place]] |= useOfPlace.applyAsInt(term, place);
        }
      }
    }
    Match match = new Match(rows, keys, rowOfKey);
    // Cells come and go from night to night.
    if (!rule.constraint().isStayNear()) {
      unmatched.noteKeys(match, uses);
      unmatched.noteRows(match, axes.hasCells());
    }
    if (uses.length > 0) {
      resolveMissing(match, uses);
    }
    return match;
  }

  /**
   * The same for {@code stay_near} where no cell is frozen. Its few rows are looked up among the
   * many places, which are in label order; each is a key of its own, and free if it has no row.
   */
  Match matchCells(RowRange table, Coordinates places, InputNotes notes) {
    ConstraintRows rows = new ConstraintRows(rule, table, axes, notes);
    int[][] keyOfPlace = {Filled.ascending(places.count())};
    return new Match(rows, new CellKeys(axes, places, keyOfPlace), rows.rowsOfCells(places));
  }

  private void resolveMissing(Match match, int[] uses) {
    int[] rowOfKey = match.rowOfKey();
    int[] implied = new int[uses.length];
    int count = 0;
    for (int at = 0; at < uses.length; at++) {
      int key = at;
      if (rowOfKey[key] == ConstraintRows.ABSENT) {
        rowOfKey[key] =
            switch (rule.ofMissing(uses[key], () -> match.describe(key))) {
              case FREE -> Incidence.FREE;
              case SHUT -> SHUT;
              case IMPLIED_ROW -> {
                implied[count] = key;
                yield match.rows().listedCount() + count++;
              }
            };
      }
    }
    match.rows().imply(match.keys().keys().select(implied, count));
  }

  private static boolean contains(int[] values, int wanted) {
    boolean found = false;
    for (int value : values) {
      found |= value == wanted;
    }
    return found;
  }
}
