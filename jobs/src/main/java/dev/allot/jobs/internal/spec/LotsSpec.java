package dev.allot.jobs.internal.spec;

import dev.allot.jobs.internal.base.Names;
import dev.allot.jobs.internal.base.Words;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The lots that a constraint's rows may buy.
 *
 * @param given the keys that the problem gives, each a number or a column of the rows' table
 */
public record LotsSpec(Map<LotKey, ProblemSpec.Bound> given) implements Serializable {

  /** The keys that name a column, in the order of {@link LotKey}. */
  public List<LotKey> keysInColumns() {
    return Stream.of(LotKey.values()).filter(key -> column(key) != null).toList();
  }

  /** Null where one number holds for all rows. */
  public @Nullable String column(LotKey key) {
    ProblemSpec.Bound value = given.get(key);
    return value != null && value.isColumn() ? value.written() : null;
  }

  /** The number for all rows, of a key that has no column. */
  public double number(LotKey key, boolean wholeFlows) {
    ProblemSpec.Bound value = given.get(key);
    return value == null ? key.ifAbsent() : key.meant(value.number(), wholeFlows);
  }

  /** Such as {@code size 26, cost freight}. */
  public String describe() {
    return new TreeMap<>(given)
        .entrySet().stream()
            .map(entry -> entry.getKey().label() + " " + entry.getValue().written())
            .collect(Collectors.joining(", "));
  }

  /** Refuses lots that do not fit the rest of their constraint. */
  void check(ConstraintSpec constraint, Refusals refusals) {
    String name = constraint.name();
    if (constraint.key().isBalance()) {
      throw refusals.of(
          "lots",
          "a balance cannot buy lots. Put them on a constraint of their own, such as one by origin"
              + " and destination.");
    }
    if (!constraint.sense().equals("<=")) {
      throw refusals.of(
          "lots",
          "lots raise a limit, and %s has the sense %s. Add sense: \"<=\", or put the lots on a constraint of their own."
              .formatted(name, constraint.sense()));
    }
    if (!constraint.over().isHard()) {
      throw refusals.of(
          "penalty",
          "%s has both lots and a penalty. Give one of them: each prices what goes past the amount."
              .formatted(name));
    }
    Double fallback = constraint.weight() == null ? null : constraint.weight().fallback();
    if (fallback != null && fallback < 0) {
      throw refusals.of(
          "weight", "default is %s. %s".formatted(Words.number(fallback), fixOfWeight(name)));
    }
    new TreeMap<>(given).forEach((key, value) -> check(key, value, constraint, refusals));
  }

  /** What to do about a negative weight. */
  public static String fixOfWeight(String constraint) {
    return "Give a weight of 0 or more, as the constraint " + constraint + " has lots.";
  }

  private static void check(
      LotKey key, ProblemSpec.Bound value, ConstraintSpec constraint, Refusals refusals) {
    if (!value.isColumn() && !key.accepts(key.meant(value.number(), false))) {
      throw refusals.of("lots", key.refusal(value.written()));
    }
    if (value.isColumn() && constraint.table().isAbsent()) {
      throw refusals.of(
          "lots",
          "the %s of lots names the column %s, and %s has no table. Give a number, or add a table."
              .formatted(key.label(), Names.quoted(value.written()), constraint.name()));
    }
  }
}
