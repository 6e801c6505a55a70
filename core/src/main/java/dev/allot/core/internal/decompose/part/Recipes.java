package dev.allot.core.internal.decompose.part;

import dev.allot.core.internal.decompose.round.Recipe;
import dev.allot.core.internal.decompose.round.RoundOrder;
import dev.allot.core.internal.model.Cells;
import dev.allot.core.internal.model.FlowList;
import dev.allot.core.internal.model.Flows;
import java.util.Arrays;
import java.util.Objects;

/** Works out one part's flows from a master's solution. */
final class Recipes {
  /** A flow this near a bound or a whole number, as a share of the largest change, is meant so. */
  private static final double NOISE = 0x1p-38;

  private Recipes() {}

  static Flows follow(Recipe recipe, Part part, PartState state, RoundOrder.Grouping grouping) {
    if (recipe instanceof Recipe.MovedCells moves) {
      Flows trial = state.flows()[state.flows().length - 1];
      double[] values = moves.byPart().get(part.id());
      return values == null ? trial : moved(part, trial, state.moves().changes(values));
    }
    Recipe.Shares shares =
        Objects.requireNonNull(
            ((Recipe.Mixture) recipe).byGroup().get(grouping.groupOf(part.id())));
    // As changes to the first plan, the flows that all plans share stay exact.
    Flows first = state.plan(shares.plans()[0]);
    Flows changes = Flows.NONE;
    for (int at = 1; at < shares.plans().length; at++) {
      changes = sum(changes, shares.weights()[at], change(first, state.plan(shares.plans()[at])));
    }
    return changes.count() == 0 ? first : moved(part, first, changes);
  }

  /** The cells whose flows differ, and by how much. */
  static Flows change(Flows from, Flows to) {
    return from.cells() == to.cells() && from.amounts() == to.amounts()
        ? Flows.NONE
        : sum(to, -1, from);
  }

  private static Flows moved(Part part, Flows start, Flows changes) {
    double noise = NOISE * Arrays.stream(changes.amounts()).map(Math::abs).max().orElse(0);
    Cells cells = part.own().cells();
    Flows rough = sum(start, 1, changes);
    FlowList flows = new FlowList(rough.count());
    for (int at = 0; at < rough.count(); at++) {
      int cell = rough.cells()[at];
      double flow = rough.amounts()[at];
      flow = Math.abs(flow - Math.rint(flow)) <= noise ? Math.rint(flow) : flow;
      flows.add(cell, Math.max(cells.minimumOf(cell), Math.min(cells.capacityOf(cell), flow)));
    }
    return flows.toFlows();
  }

  /** {@code one + factor × other}, of either sign and without the zeros. */
  private static Flows sum(Flows one, double factor, Flows other) {
    int[] cells = new int[one.count() + other.count()];
    double[] amounts = new double[cells.length];
    int count = 0;
    for (int left = 0, right = 0; left < one.count() || right < other.count(); ) {
      int mine = left < one.count() ? one.cells()[left] : Integer.MAX_VALUE;
      int theirs = right < other.count() ? other.cells()[right] : Integer.MAX_VALUE;
      cells[count] = Math.min(mine, theirs);
      amounts[count] =
          (mine <= theirs ? one.amounts()[left++] : 0)
              + (theirs <= mine ? factor * other.amounts()[right++] : 0);
      count += amounts[count] == 0 ? 0 : 1;
    }
    return new Flows(Arrays.copyOf(cells, count), Arrays.copyOf(amounts, count));
  }
}
