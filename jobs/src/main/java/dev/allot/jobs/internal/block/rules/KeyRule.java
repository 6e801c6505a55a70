package dev.allot.jobs.internal.block.rules;

import dev.allot.core.internal.model.Rows;
import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.block.notes.InputNotes;
import dev.allot.jobs.internal.block.notes.Remark;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.spec.Rounding;
import dev.allot.jobs.internal.spec.Target;
import dev.allot.jobs.internal.table.RowBatch;
import dev.allot.jobs.internal.table.label.Codebook;
import dev.allot.jobs.internal.table.packed.RowRange;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/**
 * What a constraint makes of a key that has no row in its table, or more than one. Every path from
 * tables to a model asks here; only {@code verify} reads keys for itself.
 *
 * <p>What a missing key means depends on how cells use it. A <em>use</em> is a set of bits, and
 * that of a key is the union of its cells'.
 */
public record KeyRule(ConstraintSpec constraint, boolean wholeFlows) implements Serializable {
  /** The use of a key that no cell has. */
  public static final int UNUSED = 0;

  /** A usable cell has the key, and the constraint's {@code only} table admits it. */
  private static final int HAS_CELL = 1;

  private static final int HAS_WEIGHT = 1 << 1;
  private static final int HAS_MINIMUM = 1 << 2;
  private static final int HAS_INFLOW = 1 << 3;
  private static final int HAS_OUTFLOW = 1 << 4;

  /** Marks the use of a key by a cell that {@code stay_near} freezes. */
  public static final int IS_FROZEN = 1 << 5;

  /** The use of a key by a cell of a plain sum that has no minimum. */
  public static final int PLAIN_USE = HAS_CELL | HAS_WEIGHT | HAS_INFLOW;

  /** What becomes of a key with no row. */
  public enum Outcome {
    /** It constrains nothing. */
    FREE,
    /** Its cells are fixed at 0, and left out of the model. */
    SHUT,
    /** It gets an implied row. */
    IMPLIED_ROW
  }

  /** The rule of the constraint at a position in the problem. */
  public static KeyRule of(ProblemSpec problem, int constraint) {
    return new KeyRule(problem.constraints().get(constraint), problem.integer());
  }

  /** By term, the indices that stand for the key's names. */
  public List<List<Integer>> terms() {
    return constraint.key().terms();
  }

  /**
   * One cell's use of its key in a term.
   *
   * @param term 0 for a sum or a balance's inflow, 1 for its outflow
   * @param isLoop whether the cell leaves the key that it enters, so that its two entries cancel
   */
  public static int use(int term, double weight, boolean isLoop, boolean hasMinimum) {
    if (weight == 0) {
      return HAS_CELL;
    }
    int side = term == 0 ? HAS_INFLOW : HAS_OUTFLOW;
    return HAS_CELL | HAS_WEIGHT | (hasMinimum ? HAS_MINIMUM : 0) | (isLoop ? 0 : side);
  }

  /** Whether some cell's flow would count in the key's row. */
  public static boolean hasEntry(int use) {
    return (use & (HAS_INFLOW | HAS_OUTFLOW)) != 0;
  }

  /** Whether cells both enter and leave a balance's key. */
  public static boolean isPassedThrough(int use) {
    return (use & HAS_INFLOW) != 0 && (use & HAS_OUTFLOW) != 0;
  }

  /** Decides on a key with no row, or refuses it. {@code key} spells it for the message. */
  public Outcome ofMissing(int use, Supplier<String> key) {
    if (use == UNUSED) {
      return Outcome.FREE;
    }
    if (publishesImpliedRows()) {
      return Outcome.IMPLIED_ROW;
    }
    if (constraint.missing() == ConstraintSpec.Missing.ERROR && (use & HAS_WEIGHT) != 0) {
      throw refusal(
          "no row for " + key.get(),
          ", and says missing: error. Add the row, or say missing: zero or missing: free.");
    }
    if (isPassedThrough(use)) {
      throw refusal(
          "no row for " + key.get(),
          ", which has cells both in and out. Under missing: free it would make or lose goods. Add"
              + " the row, or say missing: zero and name the keys that balance with only.");
    }
    boolean isZero = constraint.missing() == ConstraintSpec.Missing.ZERO || (use & IS_FROZEN) != 0;
    if (!isZero || impliedOver() == 0) {
      return Outcome.FREE;
    }
    // A minimum under a hard target of 0 is a conflict, which the solver names by this row.
    boolean shuts = impliedOver() == Rows.HARD && (use & HAS_MINIMUM) == 0;
    return shuts ? Outcome.SHUT : Outcome.IMPLIED_ROW;
  }

  /** Whether a key with no row is free whatever its cells are, so that nobody need look for one. */
  public boolean ignoresMissing() {
    return !publishesImpliedRows()
        && !constraint.key().isBalance()
        && constraint.missing() != ConstraintSpec.Missing.ERROR
        && (constraint.missing() == ConstraintSpec.Missing.FREE || impliedOver() == 0);
  }

  /** Whether implied rows are rows like any other, which stand in the result's prices. */
  public boolean publishesImpliedRows() {
    return constraint.table().isAbsent()
        || (!constraint.isPlainSum() && constraint.missing() == ConstraintSpec.Missing.ZERO);
  }

  public double impliedTarget() {
    return constraint.table().isAbsent() && constraint.target() instanceof Target.Fixed fixed
        ? Rounding.meant(fixed.amount(), wholeFlows)
        : 0;
  }

  /** A plain sum cannot fall short of 0, so there only the sense is kept, and not the penalty. */
  public double impliedUnder() {
    double penalty = constraint.under().price();
    return publishesImpliedRows() || penalty == Rows.HARD ? penalty : 0;
  }

  public double impliedOver() {
    return constraint.over().price();
  }

  /** Refuses a second row for a key, unless the constraint adds such rows up. */
  public void checkRepeat(boolean differsOnlyInAmount, Supplier<String> key) {
    if (!constraint.sumsDuplicates() || !differsOnlyInAmount) {
      String difference =
          constraint.hasLots()
              ? ", and their lots differ. Give them the same lots. For two kinds of truck, make the kind an index."
              : ", and their penalties differ. Give them the same penalty.";
      throw refusal(
          "more than one row for " + key.get(),
          constraint.sumsDuplicates()
              ? difference
              : ". Keep one, or add them up with duplicates: sum.");
    }
  }

  /** The target of a key whose rows have the amounts {@code [from, to)}. */
  public double ofRepeated(
      double[] amounts, int from, int to, InputNotes notes, Supplier<String> key) {
    double sum = RepeatedKeys.sum(amounts, from, to);
    // Parts that are not whole may add up to what is meant to be.
    double meant = Rounding.meant(sum, wholeFlows);
    if (meant != sum) {
      Remark remark = Remark.rounded(constraint.table().name());
      notes.note(remark, 1, () -> key.get() + ": the sum " + RowBatch.spell(sum));
    }
    return meant;
  }

  /** A key for messages, such as {@code site=Reno, week=3}, given its label of each index. */
  public String describe(IntFunction<String> labelOfIndex) {
    StringJoiner text = new StringJoiner(", ").setEmptyValue("the grand total");
    for (int nth = 0; nth < constraint.by().size(); nth++) {
      text.add(
          constraint.key().names().get(nth) + "=" + labelOfIndex.apply(constraint.by().get(nth)));
    }
    return text.toString();
  }

  /** The same for a key of the block {@code block}, given its code in each of {@code parts}. */
  public String describe(Codebook codebook, int block, int[] parts, int[] codes) {
    if (!constraint.key().isBalance()) {
      return codebook.describe(block, parts, codes);
    }
    int[][] labels = codebook.noColumns();
    codebook.keys().decode(new int[] {block}, labels);
    for (int nth = 0; nth < parts.length; nth++) {
      codebook.part(parts[nth]).decode(new int[] {codes[nth]}, labels);
    }
    return describe(index -> codebook.labels()[index].text(labels[index][0]));
  }

  /** The same for a row of the constraint's table. */
  public String describe(Codebook codebook, RowRange rows, int row) {
    int[] parts = rows.records().parts();
    int[] codes = Arrays.stream(parts).map(part -> rows.records().codes(part)[row]).toArray();
    return describe(codebook, rows.key(), parts, codes);
  }

  private BadInput refusal(String fault, String fix) {
    return new BadInput(
        "%s: the constraint %s has %s%s"
            .formatted(constraint.table().name(), constraint.name(), fault, fix));
  }
}
