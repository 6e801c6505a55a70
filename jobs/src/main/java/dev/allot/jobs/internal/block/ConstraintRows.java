package dev.allot.jobs.internal.block;

import dev.allot.core.internal.model.Incidence;
import dev.allot.core.internal.model.Lots;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.Term;
import dev.allot.core.internal.util.Filled;
import dev.allot.core.internal.util.Subarrays;
import dev.allot.jobs.internal.block.collapse.Axes;
import dev.allot.jobs.internal.block.collapse.Coordinates;
import dev.allot.jobs.internal.block.notes.InputNotes;
import dev.allot.jobs.internal.block.rules.KeyRule;
import dev.allot.jobs.internal.block.rules.LotsRule;
import dev.allot.jobs.internal.block.rules.RepeatedKeys;
import dev.allot.jobs.internal.block.rules.RowLots;
import dev.allot.jobs.internal.format.KeyedRows;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.table.ConstraintColumns;
import dev.allot.jobs.internal.table.packed.RowRange;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * One constraint's rows in one block, with their keys. First come the <em>listed</em> rows, one for
 * each key of the table, and then the <em>implied</em> rows that {@link KeyRule} gives to keys with
 * no row. Each group is in label order.
 */
public final class ConstraintRows {
  /** The answer for a key that has no row. */
  public static final int ABSENT = -1;

  private final KeyRule rule;
  private final RowRange table;
  private final Axes axes;
  private final int[] parts;
  private final Coordinates listed;

  /** Starts with each listed row's place in the table. */
  private final int[] order;

  private Coordinates implied;
  private double[] target;
  private double[] under;
  private double[] over;

  /** Lists a table's rows, whose labels {@code axes} has numbered, and merges repeated keys. */
  public ConstraintRows(KeyRule rule, RowRange table, Axes axes, InputNotes notes) {
    this.rule = rule;
    this.table = table;
    this.axes = axes;
    parts = table.records().parts();
    ConstraintSpec spec = rule.constraint();
    ConstraintColumns columns = ConstraintColumns.of(spec);
    Coordinates keys = axes.places(table, parts);
    order = keys.order();
    target = column(ConstraintColumns.AMOUNT, 0, order);
    under = column(columns.under(), spec.under().price(), order);
    over = column(columns.over(), spec.over().price(), order);
    int count = 0;
    for (int from = 0, to; from < order.length; from = to, count++) {
      int first = order[from];
      for (to = from + 1; to < order.length && keys.compare(first, keys, order[to]) == 0; to++) {
        rule.checkRepeat(
            RepeatedKeys.differOnlyInAmount(
                table.records(), table.from() + first, table.from() + order[to]),
            nameOf(first));
      }
      order[count] = first;
      target[count] =
          to == from + 1 ? target[from] : rule.ofRepeated(target, from, to, notes, nameOf(first));
      under[count] = under[from];
      over[count] = over[from];
    }
    listed = keys.select(order, count);
    implied = new Coordinates(0, listed.positions(), listed.sizes());
    resize();
  }

  /** Adds the implied rows, all at once. The keys are distinct, in label order and not listed. */
  public void imply(Coordinates keys) {
    implied = keys;
    resize();
    Arrays.fill(target, listed.count(), count(), rule.impliedTarget());
    Arrays.fill(under, listed.count(), count(), rule.impliedUnder());
    Arrays.fill(over, listed.count(), count(), rule.impliedOver());
  }

  /** Gives the rows of {@code stay_near} the penalties of their cells, shut ones too. */
  void takePenalties(int[] rowOfCell, double[] penalties) {
    for (int cell = 0; cell < rowOfCell.length; cell++) {
      if (rowOfCell[cell] >= 0) {
        under[rowOfCell[cell]] = penalties[cell];
        over[rowOfCell[cell]] = penalties[cell];
      }
    }
  }

  public KeyRule rule() {
    return rule;
  }

  /** The table's rows as they came. */
  public RowRange table() {
    return table;
  }

  public int count() {
    return listed.count() + implied.count();
  }

  public int listedCount() {
    return listed.count();
  }

  /** So many rows, from the first on, stand in the result's prices. */
  public int publishedCount() {
    return rule.publishesImpliedRows() ? count() : listed.count();
  }

  public double[] target() {
    return target;
  }

  public Rows toRows(List<Term> terms) {
    return new Rows(target, under, over, terms, rule.constraint().hasLots() ? lots() : null);
  }

  /** The listed row of each key, or {@link #ABSENT}. The keys are in label order. */
  int[] listedRowsOf(Coordinates keys) {
    int[] rows = new int[keys.count()];
    int next = 0;
    for (int key = 0; key < rows.length; key++) {
      while (next < listed.count() && listed.compare(next, keys, key) < 0) {
        next++;
      }
      rows[key] = next < listed.count() && listed.compare(next, keys, key) == 0 ? next++ : ABSENT;
    }
    return rows;
  }

  /** The listed row of each cell, or {@link Incidence#FREE}. The cells are in label order. */
  int[] rowsOfCells(Coordinates cells) {
    int[] rows = new int[cells.count()];
    Arrays.fill(rows, Incidence.FREE);
    int[] key = new int[parts.length];
    for (int row = 0; row < listed.count(); row++) {
      for (int axis = 0; axis < key.length; axis++) {
        key[axis] = listed.position(axis, row);
      }
      for (int cell = cells.find(key);
          cell >= 0 && cell < rows.length && listed.compare(row, cells, cell) == 0;
          cell++) {
        rows[cell] = row;
      }
    }
    return rows;
  }

  /** For each row of another table with the same key columns, its row here or {@link #ABSENT}. */
  int[] rowsOf(RowRange other) {
    int[] rows = new int[other.size()];
    int[] positions = new int[parts.length];
    for (int at = 0; at < rows.length; at++) {
      rows[at] = axes.locate(other, other.from() + at, parts, positions) ? find(positions) : ABSENT;
    }
    return rows;
  }

  /** The codes of the given rows on the constraint's {@code nth} axis. */
  public int[] codes(int nth, int[] rows) {
    int[] codeAt = axes.part(parts[nth]).codes();
    int[] codes = new int[rows.length];
    for (int at = 0; at < rows.length; at++) {
      int extra = rows[at] - listed.count();
      codes[at] =
          codeAt[extra < 0 ? listed.positions()[nth][rows[at]] : implied.positions()[nth][extra]];
    }
    return codes;
  }

  /** The labels of the given rows, as {@code KeyedRows} holds them. */
  public int[][] labels(int[] rows) {
    int[][] columns = axes.codebook().noColumns();
    for (int nth = 0; nth < parts.length; nth++) {
      axes.codebook().part(parts[nth]).decode(codes(nth, rows), columns);
    }
    return columns;
  }

  /** All rows' labels, with their targets. */
  public KeyedRows labelled() {
    return new KeyedRows(count(), labels(Filled.ascending(count())), new double[][] {target});
  }

  private Lots lots() {
    LotsRule lotsRule = new LotsRule(rule.constraint(), rule.wholeFlows());
    int count = count();
    Lots lots =
        new Lots(new double[count], new double[count], new double[count], new double[count]);
    for (int at = 0; at < count; at++) {
      int row = at;
      RowLots own =
          row < listed.count()
              ? lotsRule.ofListed(
                  column -> table.records().numbers(column)[table.from() + order[row]])
              : lotsRule.ofImplied();
      lots.size()[row] = own.size();
      lots.cost()[row] = own.cost();
      lots.least()[row] = own.least();
      lots.most()[row] = own.most();
    }
    return lots;
  }

  private int find(int[] positions) {
    int row = listed.find(positions);
    if (row >= 0) {
      return row;
    }
    int extra = implied.find(positions);
    return extra < 0 ? ABSENT : listed.count() + extra;
  }

  private void resize() {
    if (target.length != count()) {
      target = Arrays.copyOf(target, count());
      under = Arrays.copyOf(under, count());
      over = Arrays.copyOf(over, count());
    }
  }

  private Supplier<String> nameOf(int tableRow) {
    return () -> rule.describe(axes.codebook(), table, table.from() + tableRow);
  }

  private double[] column(int column, double ifNone, int[] order) {
    if (column != ConstraintColumns.NONE) {
      return Subarrays.pick(table.records().numbers(column), table.from(), order, order.length);
    }
    return Filled.doubles(order.length, ifNone);
  }
}
