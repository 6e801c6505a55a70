package dev.allot.core.internal.lots;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lets a search for lots pause, so that other machines can search its neighbourhoods, or other
 * blocks take their turn. The caller then solves the same block again, with a relay that holds what
 * they found. Pauses change no answer.
 */
public final class LotRelay {
  private final boolean pausesForRounds;
  private final boolean pausesForProof;
  private @Nullable SearchPoint point;
  private List<Neighbourhood.Improved> found = List.of();
  private List<Neighbourhood> handedOut = List.of();
  private boolean isPaused;

  public LotRelay(boolean pausesForRounds, boolean pausesForProof) {
    this.pausesForRounds = pausesForRounds;
    this.pausesForProof = pausesForProof;
  }

  public static LotRelay never() {
    return new LotRelay(false, false);
  }

  /** {@code improved} has the result of each neighbourhood that was handed out, in their order. */
  public void resumeFrom(SearchPoint saved, List<Neighbourhood.Improved> improved) {
    point = saved;
    found = improved;
  }

  /** Where the search paused; null if it ended, and only then is its answer worth anything. */
  public @Nullable SearchPoint pausedAt() {
    return isPaused ? point : null;
  }

  /** None if the search paused before its proof. */
  public List<Neighbourhood> handedOut() {
    return handedOut;
  }

  @Nullable SearchPoint saved(int blockHash) {
    return point != null && point.blockHash() == blockHash ? point : null;
  }

  List<Neighbourhood.Improved> found() {
    return found;
  }

  /** Says whether the search is to pause here. */
  boolean pauses(SearchPoint at, List<Neighbourhood> neighbourhoods) {
    isPaused = neighbourhoods.isEmpty() ? pausesForProof : pausesForRounds;
    if (isPaused) {
      point = at;
      handedOut = neighbourhoods;
    }
    return isPaused;
  }
}
