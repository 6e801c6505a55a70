package dev.allot.jobs.internal.verify;

import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.LotKey;
import dev.allot.jobs.internal.spec.LotsSpec;
import dev.allot.jobs.internal.spec.Rounding;
import dev.allot.jobs.internal.spec.Target;
import dev.allot.jobs.internal.verify.keyed.DoubleDouble;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** One key of one constraint: the problem's side of it, and the result's. */
final class KeyedRow {
  static final double HARD = Double.POSITIVE_INFINITY;

  final int entry;

  /** Whether it is a plain sum, so that its total cannot be negative. */
  final boolean plain;

  /** Null for a constraint that spans blocks. */
  @Nullable ClaimedBlock block;

  /** Whether the constraint's table has the key. */
  boolean listed;

  /** Whether it is a full row, with a dual of its own, even if no table has the key. */
  final boolean implied;

  double target;

  /** The penalty for each unit short of the target, and for each unit past it. */
  double under;

  double over;

  KeyedLots lots = KeyedLots.NONE;

  final DoubleDouble total = new DoubleDouble();

  /** Σ |weight · flow|. */
  double size;

  /** Whether all the terms of its total are whole. */
  boolean wholeTerms = true;

  /** How often prices/ has the key. */
  int timesPriced;

  /** NaN where the result states none. */
  double dual = Double.NaN;

  double statedTotal = Double.NaN;
  double statedTarget = Double.NaN;
  double statedLots;

  /** The positive and the negative Farkas multipliers, apart: with whole flows they round apart. */
  double needMultiplier;

  double limitMultiplier;

  /** The row as it stands until a table lists it. */
  KeyedRow(int entry, ConstraintSpec spec, boolean integer) {
    this.entry = entry;
    plain = spec.isPlainSum();
    boolean tableless = spec.table().isAbsent();
    implied = tableless || (!plain && spec.missing() == ConstraintSpec.Missing.ZERO);
    under = implied ? spec.under().price() : 0;
    over = implied || spec.missing() != ConstraintSpec.Missing.FREE ? spec.over().price() : 0;
    if (tableless && spec.target() instanceof Target.Fixed fixed) {
      target = Rounding.meant(fixed.amount(), integer);
    }
    LotsSpec given = spec.lots();
    if (tableless && given != null) {
      lots = KeyedLots.of(key -> given.number(key, integer));
    }
  }

  void carry(double coefficient, double flow) {
    if (plain) {
      total.add(flow);
    } else {
      total.addProduct(coefficient, flow);
    }
    size += Math.abs(coefficient * flow);
    wholeTerms &= flow == Math.rint(flow) && coefficient == Math.rint(coefficient);
  }

  /** Its target with all the lots that it may buy. */
  double utmostTarget() {
    return target + lots.room(lots.most());
  }

  /** What each unit costs once the total has risen, or fallen, far past the target. */
  double rateWithoutEnd(boolean rising) {
    return rising ? Math.min(over, lots.costWithoutEnd()) : under;
  }

  /** What its tolerance counts from. */
  double scale() {
    return plain ? target : Math.max(Math.abs(target), size);
  }

  /** Whether the result's dual of it enters the proof. */
  boolean needsDual() {
    return listed || (implied && timesPriced > 0);
  }

  /** Whether it is the missing key of a plain sum that lets nothing through. */
  boolean shutsItsCells() {
    return !listed && !implied && over == HARD;
  }

  /** The dual that the proof uses. Only one within the row's range gives a bound. */
  double dualInRange() {
    return needsDual() ? Math.max(-over, Math.min(dual, under)) : implied ? 0 : -over;
  }

  boolean isInConflict() {
    return needMultiplier != 0 || limitMultiplier != 0;
  }

  /** The lots that the row may buy. */
  record KeyedLots(double size, double cost, double least, double most) {
    private static final double ENDLESS = Double.POSITIVE_INFINITY;

    /** Those of a row with no lots, and of a key that the constraint's table lacks. */
    static final KeyedLots NONE = new KeyedLots(ENDLESS, 0, 0, 0);

    /** {@code value} gives each key's number. An infinite cost forbids. */
    static KeyedLots of(ToDoubleFunction<LotKey> value) {
      KeyedLots lots =
          new KeyedLots(
              value.applyAsDouble(LotKey.SIZE),
              value.applyAsDouble(LotKey.COST),
              value.applyAsDouble(LotKey.LEAST),
              value.applyAsDouble(LotKey.MOST));
      return lots.cost == ENDLESS ? NONE : lots;
    }

    /** What so many lots add to the row's amount. */
    double room(double count) {
      return count == 0 ? 0 : size * count;
    }

    /** What each further unit costs in the long run; infinite if the lots set a limit. */
    double costWithoutEnd() {
      return room(most) == ENDLESS && least <= size ? cost / size : ENDLESS;
    }
  }
}
