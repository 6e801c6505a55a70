package dev.allot.jobs.internal.spec;

import dev.allot.jobs.internal.base.BadInput;
import java.io.Serializable;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One of a scenario's {@code changes}. */
public sealed interface TableChange extends Serializable {
  /** The file and line that give it. */
  String origin();

  /** What a row must have to be changed. */
  List<RowCondition> where();

  default BadInput refusal(String message) {
    return new BadInput(origin() + ": " + message);
  }

  /** Adds the rows of another table. Only later changes act on them. */
  record AppendRows(String origin, TableSpec rows) implements TableChange {
    @Override
    public List<RowCondition> where() {
      return List.of();
    }

    /** Opens the rows, and names this change if they are refused. */
    public <T> T naming(Supplier<T> open) {
      try {
        return open.get();
      } catch (BadInput refused) {
        throw refusal(String.valueOf(refused.getMessage()));
      }
    }
  }

  /** Drops rows. */
  record CloseRows(String origin, List<RowCondition> where) implements TableChange {}

  /**
   * Changes a number.
   *
   * @param column null for the value of an entry of {@code tables}, which only its columns can tell
   */
  record EditNumber(
      String origin,
      List<RowCondition> where,
      @Nullable String column,
      EditKind kind,
      double operand,
      EmptyMeaning empty)
      implements TableChange {
    public double applyTo(double value) {
      boolean shuts = kind == EditKind.TIMES && operand == 0 && empty == EmptyMeaning.NO_LIMIT;
      if (kind == EditKind.SET || shuts) {
        return operand;
      }
      double known = empty == EmptyMeaning.ZERO && Double.isNaN(value) ? 0 : value;
      if (!Double.isFinite(known)) {
        return value;
      }
      return kind == EditKind.TIMES ? known * operand : known + operand;
    }
  }

  /** Each is named after its key. */
  enum EditKind {
    SET,
    TIMES,
    ADD
  }

  /** What {@code times} and {@code add} make of a number that is empty or infinite. */
  enum EmptyMeaning {
    /** It stays: a forbidden cell is still forbidden, and a hard row still hard. */
    UNCHANGED,
    /** It stays, but for {@code times: 0}, which shuts even what had no limit. */
    NO_LIMIT,
    /** An empty one counts as 0. */
    ZERO
  }
}
