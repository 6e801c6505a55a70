package dev.allot.jobs.internal.table;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.spec.StayNear;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * The number columns of a problem's cells, and where each stands: the cost; the capacity and the
 * minimum if there are bounds; a weight for each constraint that has one; and a 0/1 flag for each
 * term of a constraint that has an {@code only} table. Constraints go by their position in the
 * problem. Last comes the penalty of {@code stay_near}, if it varies by cell. Term 0 is a sum or a
 * balance's inflow, and term 1 is its outflow.
 */
public final class CostColumns implements Serializable {
  /** The position of a column that the problem does not have. */
  public static final int NONE = -1;

  public static final int COST = 0;
  public static final int CAPACITY = 1;
  public static final int MINIMUM = 2;

  private static final long serialVersionUID = 1;

  private final boolean hasBounds;
  private final boolean hasOnlyAddedBounds;
  private final boolean keepsEveryOffer;
  private final String table;
  private final String[] names;
  private final int[] weights;
  private final int[] onlyFlags;
  private final int movePenalty;
  private final int width;
  private final int openedWidth;

  private CostColumns(ProblemSpec problem) {
    List<ConstraintSpec> constraints = problem.constraints();
    hasBounds = problem.cost().capacity() != null || problem.cost().minimum() != null;
    Map<String, Double> added = problem.cost().table().changes().constants();
    hasOnlyAddedBounds =
        hasBounds
            && problem
                .cost()
                .bounds()
                .allMatch(
                    bound ->
                        added.containsKey(bound.written()) && added.get(bound.written()).isNaN());
    keepsEveryOffer =
        constraints.stream().anyMatch(c -> !c.isPlainSum() || c.only() != null || c.isStayNear());
    table = problem.cost().table().name();
    names = constraints.stream().map(ConstraintSpec::name).toArray(String[]::new);
    weights = new int[constraints.size()];
    onlyFlags = new int[constraints.size()];
    int own = (hasBounds ? MINIMUM : COST) + 1;
    int next = own;
    for (int at = 0; at < weights.length; at++) {
      ConstraintSpec constraint = constraints.get(at);
      weights[at] = constraint.weight() == null ? NONE : next++;
      onlyFlags[at] = constraint.only() == null ? NONE : next;
      next += constraint.only() == null ? 0 : constraint.key().isBalance() ? 2 : 1;
    }
    StayNear near = problem.stayNear();
    movePenalty = near != null && near.variesByCell() ? next++ : NONE;
    width = next;
    openedWidth = width > own ? width : problem.cost().numberColumns().size();
  }

  public static CostColumns of(ProblemSpec problem) {
    return new CostColumns(problem);
  }

  /** Whether there are the columns {@link #CAPACITY} and {@link #MINIMUM}. */
  public boolean hasBounds() {
    return hasBounds;
  }

  /** Whether it has bounds only where a scenario has set them. */
  public boolean hasOnlyAddedBounds() {
    return hasOnlyAddedBounds;
  }

  /** Whether some constraint has a weight or an {@code only} table. */
  public boolean hasJoinedColumns() {
    return width > (hasBounds ? MINIMUM : COST) + 1;
  }

  /**
   * Whether the collapse is off. With a weight, a balance, an {@code only} table or {@code
   * stay_near}, all offers of a cell reach the solver as parallel cells, so the certificate prices
   * every one of them.
   */
  public boolean keepsEveryOffer() {
    return keepsEveryOffer;
  }

  /** Whether a cell is no more than its least cost, so that cells may be held as a grid. */
  public boolean isCostOnly() {
    return !hasBounds && !keepsEveryOffer;
  }

  public int constraints() {
    return weights.length;
  }

  /** The column of a constraint's weights, or {@link #NONE} if all are 1. */
  public int weight(int constraint) {
    return weights[constraint];
  }

  /** The column that is 1 where a term holds and 0 where it is free, or {@link #NONE}. */
  public int only(int constraint, int term) {
    return onlyFlags[constraint] == NONE ? NONE : onlyFlags[constraint] + term;
  }

  /** The column of {@code stay_near}'s penalty, infinite in a frozen cell; or {@link #NONE}. */
  public int movePenalty() {
    return movePenalty;
  }

  /** How many columns the cells have once their bounds are filled in. */
  public int width() {
    return width;
  }

  /**
   * How many columns a batch of the opened cost table needs. There the cost is followed by just the
   * bounds that are columns of the table; weights and flags already stand in their places.
   */
  public int openedWidth() {
    return openedWidth;
  }

  /** The refusal of two rows with the same labels, which a result could not tell apart. */
  public BadInput twoWeights(int constraint, String cell, String one, String other) {
    return new BadInput(
        ("%s has two rows for %s, with different weights in the constraint %s: %s and %s. Keep one,"
                + " or add an index that tells them apart.")
            .formatted(table, cell, names[constraint], one, other));
  }

  /** The same for {@code stay_near}, which charges a cell and not its offers. */
  public BadInput twoPenalties(String cell, double one, double other) {
    return new BadInput(
        "%s has two rows for %s, with different penalties for stay_near: %s and %s. Give both the same, or add an index that tells them apart."
            .formatted(
                table,
                cell,
                RowBatch.spell(Math.min(one, other)),
                RowBatch.spell(Math.max(one, other))));
  }
}
