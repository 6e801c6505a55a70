package dev.allot.jobs.internal.table.change;

import dev.allot.jobs.internal.spec.RowCondition;
import dev.allot.jobs.internal.spec.TableChange;
import dev.allot.jobs.internal.table.BadValue;
import dev.allot.jobs.internal.table.NumberText;
import java.io.Serializable;
import java.util.Locale;
import java.util.function.Predicate;

/**
 * Tests the columns that only a {@code where} reads. They come as labels, since they may hold text,
 * but a number in them is met by its value.
 *
 * @param indices how many label columns come before them
 * @param decimal the table's key of that name, or empty
 */
record ValueSpelling(int indices, String decimal) implements Serializable {
  Predicate<String> test(RowCondition condition, int column, TableChange change) {
    if (column < indices || !condition.asksForValues()) {
      return condition::admits;
    }
    return label -> {
      try {
        return condition.admitsValue(plain(label));
      } catch (BadValue ambiguous) {
        throw ambiguous.at(change.origin(), condition.column());
      }
    };
  }

  private String plain(String label) {
    if (label.matches("-?[0-9]+") || !NumberText.isNumber(label)) {
      return label;
    }
    NumberText.Mark mark =
        decimal.isEmpty()
            ? NumberText.shownBy(label)
            : NumberText.Mark.valueOf(decimal.toUpperCase(Locale.ROOT));
    return Double.toString(
        new NumberText(mark == NumberText.Mark.UNKNOWN ? NumberText.Mark.POINT_ASSUMED : mark)
            .parse(label));
  }
}
