package dev.allot.core.internal.decompose.master;

import dev.allot.core.internal.decompose.round.Recipe;
import java.util.Arrays;

/**
 * A master's optimum.
 *
 * @param forecast the most that the bound can be at these prices, as far as the master knows
 * @param pressed by shared row, 1 or -1 where the box holds its price back from rising or falling
 */
public record MasterAnswer(double[] prices, double forecast, int[] pressed, Recipe recipe) {
  /** Whether the box mattered. If not, the recipe's plan is feasible and costs the forecast. */
  public boolean isBoxed() {
    return Arrays.stream(pressed).anyMatch(side -> side != 0);
  }

  /** Whether it comes from an interior point, and so is only near an optimum. */
  public boolean isRough() {
    return recipe instanceof Recipe.MovedCells && !recipe.isVertex();
  }
}
