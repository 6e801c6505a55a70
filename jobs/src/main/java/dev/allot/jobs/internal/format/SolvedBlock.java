package dev.allot.jobs.internal.format;

import dev.allot.core.internal.model.Verdict;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A block's verdict, lifted to the user's labels. Its rows carry the user's sign; the verdict is
 * that of a minimisation, and its cell and row numbers are the solver's own.
 *
 * @param key a label code for each index that the plan splits on
 * @param cells the cost table's usable rows in this block, before the collapse
 * @param fingerprint a hash of all that the block's answer depends on
 * @param flows flow and unit_cost; present when the verdict has a plan
 * @param prices with a plan, for each of the plan's block constraints: target, total and price, and
 *     any lots
 * @param conflicts if infeasible, for each of the plan's block constraints: target and weight
 * @param ray if unbounded, the cells of an improving ray: their amounts and unit costs
 * @param moves present with a plan under {@code stay_near}
 */
public record SolvedBlock(
    int[] key,
    Verdict verdict,
    long cells,
    double seconds,
    boolean reused,
    long fingerprint,
    @Nullable KeyedRows flows,
    List<KeyedRows> prices,
    List<KeyedRows> conflicts,
    @Nullable KeyedRows ray,
    @Nullable Moves moves) {

  /** A block with no moves to tell. */
  public SolvedBlock(
      int[] key,
      Verdict verdict,
      long cells,
      double seconds,
      boolean reused,
      long fingerprint,
      @Nullable KeyedRows flows,
      List<KeyedRows> prices,
      List<KeyedRows> conflicts,
      @Nullable KeyedRows ray) {
    this(key, verdict, cells, seconds, reused, fingerprint, flows, prices, conflicts, ray, null);
  }
}
