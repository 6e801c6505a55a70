package dev.allot.jobs.internal.format;

import dev.allot.jobs.internal.table.label.LabelType;
import java.io.Serializable;

/**
 * A column of the cost table that the flows carry too.
 *
 * @param type {@code DOUBLE} for one that is read as numbers; any other is read as labels
 */
public record KeptColumn(String name, LabelType type) implements Serializable {
  public boolean isLabel() {
    return type != LabelType.DOUBLE;
  }

  /** Whether the summary has the sum of flow × value. */
  public boolean isSummed() {
    return !isLabel() || type.isInteger();
  }
}
