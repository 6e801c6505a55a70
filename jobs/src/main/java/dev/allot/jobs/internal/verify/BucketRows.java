package dev.allot.jobs.internal.verify;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.LotKey;
import dev.allot.jobs.internal.spec.LotsSpec;
import dev.allot.jobs.internal.spec.Rounding;
import dev.allot.jobs.internal.table.ConstraintColumns;
import dev.allot.jobs.internal.table.CostColumns;
import dev.allot.jobs.internal.table.RowBatch;
import dev.allot.jobs.internal.table.label.Labels;
import dev.allot.jobs.internal.verify.KeyedRow.KeyedLots;
import dev.allot.jobs.internal.verify.keyed.KeyMap;
import dev.allot.jobs.internal.verify.keyed.KeyedBatch;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.function.IntFunction;

/** The rows of one constraint in one bucket, gathered from its tables in any order. */
final class BucketRows {
  final int constraint;
  final ConstraintSpec spec;
  final boolean spansBlocks;

  private final boolean linksParts;
  final CellTerms terms;

  /** Stands for any key of which neither the problem nor the result says anything. */
  final KeyedRow unlisted;

  /** By entry, the rows that some usable cell has. Kept only where there is no table. */
  final BitSet reached = new BitSet();

  /** By entry, the rows with a fractional weight, whose totals whole flows do not make whole. */
  final BitSet fractional = new BitSet();

  /** By entry, the penalties that cells have given to their rows of {@code stay_near}. */
  final HashMap<Integer, Double> cellPenalties = new HashMap<>();

  private final Claim claim;
  private final ConstraintColumns columns;
  private final KeyMap<KeyedRow> rows;
  private final IntFunction<KeyedRow> newRow;

  BucketRows(Claim claim, int constraint, Labels[] labels) {
    this.claim = claim;
    this.constraint = constraint;
    spec = claim.problem().constraints().get(constraint);
    columns = ConstraintColumns.of(spec);
    spansBlocks = claim.spansBlocks(spec);
    linksParts = claim.linksParts(spec);
    terms = new CellTerms(spec, constraint, CostColumns.of(claim.problem()), labels);
    rows = new KeyMap<>(spec.by(), labels);
    newRow = entry -> new KeyedRow(entry, spec, claim.problem().integer());
    unlisted = newRow.apply(-1);
  }

  List<KeyedRow> rows() {
    return rows.values();
  }

  KeyedRow find(KeyedBatch batch, int at) {
    KeyedRow row = rows.find(batch, at);
    return row == null ? unlisted : row;
  }

  KeyedRow findOrAdd(KeyedBatch batch, int at) {
    return rows.findOrAdd(batch, at, newRow);
  }

  /** Takes the penalty of the cell of an earlier flow. */
  void setPenalty(int entry, double penalty) {
    KeyedRow row = rows.values().get(entry);
    Double known = cellPenalties.put(entry, penalty);
    if (known != null && known != penalty) {
      throw CostColumns.of(claim.problem())
          .twoPenalties(Claim.describeKey(spec.key().names(), key(row)), known, penalty);
    }
    row.under = penalty;
    row.over = penalty;
  }

  List<String> key(KeyedRow row) {
    return rows.key(row.entry);
  }

  /** Whether only the sum over all buckets can judge the row. A free key needs no sum. */
  boolean isShared(KeyedRow row) {
    boolean isStated = row.listed || row.timesPriced > 0 || row.isInConflict();
    return linksParts && (isStated || row.implied || row.over != 0);
  }

  /** Enters a flow in its rows, or defers it until the cost table has given its coefficients. */
  void enterFlow(KeyedBatch[] views, int at, Offer offer) {
    if (terms.countsEveryCellOnce()) {
      enter(views[0], at).block = offer.block;
    } else if (!terms.isLoop(views, at)) {
      for (int term = 0; term < views.length; term++) {
        KeyedRow row = findOrAdd(views[term], at);
        row.block = offer.block;
        offer.defer(new Offer.PendingTerm(terms, term, row));
      }
    }
  }

  /** Enters one line of the flows, or of the constraint's amounts, prices or conflicts. */
  KeyedRow enter(KeyedBatch batch, int at) {
    KeyedRow row = findOrAdd(batch, at);
    double[][] numbers = batch.numbers();
    switch (OpenedTables.TableRole.of(batch.tag())) {
      case FLOWS, RAYS -> row.carry(1, numbers[0][at]);
      case AMOUNTS -> list(row, numbers, at);
      case PRICES -> {
        row.timesPriced++;
        row.statedTarget = numbers[0][at];
        row.statedTotal = numbers[1][at];
        row.dual = claim.problem().sign() * numbers[2][at];
        row.statedLots = spec.hasLots() ? numbers[3][at] : 0;
      }
      case CONFLICTS -> {
        row.statedTarget = numbers[0][at];
        row.needMultiplier += Math.max(numbers[1][at], 0);
        row.limitMultiplier += Math.min(numbers[1][at], 0);
      }
      default -> throw new IllegalArgumentException("Tag " + batch.tag() + " holds no rows.");
    }
    return row;
  }

  /** Such as {@code demand at store=Reno}. */
  String describe(KeyedRow row) {
    String key = Claim.describeKey(spec.key().names(), key(row));
    return spec.name() + (key.isEmpty() ? "" : " at " + key);
  }

  private void list(KeyedRow row, double[][] numbers, int at) {
    if (row.listed && !spec.sumsDuplicates()) {
      throw refusal(row, "the key is repeated. Remove one row, or set duplicates: sum.");
    }
    int column = 1;
    double amount = Rounding.meant(numbers[0][at], claim.problem().integer());
    double under = spec.under().column() == null ? spec.under().price() : numbers[column++][at];
    double over = spec.over().column() == null ? spec.over().price() : numbers[column][at];
    under = RowBatch.isEmpty(under) ? KeyedRow.HARD : Rounding.meantPenalty(under);
    over = RowBatch.isEmpty(over) ? KeyedRow.HARD : Rounding.meantPenalty(over);
    if (row.listed && (under != row.under || over != row.over)) {
      throw refusal(row, "the key is repeated with another penalty. Give its rows the same one.");
    }
    row.under = under;
    row.over = over;
    boolean allowed =
        Double.isFinite(amount) ? amount >= 0 || !row.plain : amount > 0 && row.under == 0;
    if (!allowed) {
      String value = RowBatch.isEmpty(amount) ? "empty" : Words.number(amount);
      throw refusal(row, spec.value() + " is " + value + ". " + spec.fixOf(amount));
    }
    if (!(row.under >= 0 && row.over >= 0)) {
      throw refusal(row, "a penalty is negative or NaN. Give 0 or more.");
    }
    LotsSpec given = spec.lots();
    if (given != null) {
      KeyedLots lots = KeyedLots.of(key -> readLots(given, key, row, numbers, at));
      if (row.listed && !lots.equals(row.lots)) {
        throw refusal(row, "the key is repeated with other lots. Give its rows the same ones.");
      }
      row.lots = lots;
    }
    row.target = Rounding.meant(row.target + amount, claim.problem().integer());
    row.listed = true;
  }

  private double readLots(LotsSpec given, LotKey key, KeyedRow row, double[][] numbers, int at) {
    if (given.column(key) == null) {
      return given.number(key, claim.problem().integer());
    }
    double entry = numbers[columns.of(key)][at];
    double meant =
        RowBatch.isEmpty(entry) ? key.ifEmpty() : key.meant(entry, claim.problem().integer());
    if (!key.accepts(meant)) {
      throw refusal(
          row, given.column(key) + " is " + Words.number(entry) + ". " + key.fixOfEntry());
    }
    return meant;
  }

  private BadInput refusal(KeyedRow row, String reason) {
    return new BadInput(spec.table().name() + ", " + describe(row) + ": " + reason);
  }
}
