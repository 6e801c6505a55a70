package dev.allot.jobs.internal.verify;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.function.BiConsumer;

/** The outline of each whole block, by its labels. The buckets' outlines add up. */
final class BlockOutlines implements Serializable {
  private static final long serialVersionUID = 1;

  private final HashMap<List<String>, BlockOutline> byKey = new HashMap<>();

  /** What a bucket's flows and rows show. */
  static BlockOutlines ofRows(BucketState bucketState) {
    bucketState.noteTargets();
    BlockOutlines outlines = new BlockOutlines();
    outlines.forEach(bucketState, (block, outline) -> outline.add(block.outline));
    return outlines;
  }

  /** What the bounds and weights of the cells that have streamed past add to that. */
  static BlockOutlines ofCells(BucketState bucketState) {
    BlockOutlines outlines = new BlockOutlines();
    if (bucketState.claim.isCut()) {
      outlines.forEach(
          bucketState, (block, outline) -> outline.wholeData = block.outline.wholeData);
    }
    return outlines;
  }

  BlockOutlines merge(BlockOutlines other) {
    other.byKey.forEach((key, outline) -> outlineOf(key).add(outline));
    return this;
  }

  /** Readies a bucket for its cells, which tally their own share of the whole data. */
  BucketState informCells(BucketState bucketState) {
    return inform(bucketState, false);
  }

  /** Readies a bucket to be judged. The cells' outlines must have been merged in. */
  BucketState informRows(BucketState bucketState) {
    return inform(bucketState, true);
  }

  private BucketState inform(BucketState bucketState, boolean withWholeData) {
    for (ClaimedBlock block : bucketState.blocks.values()) {
      BlockOutline outline = byKey.get(bucketState.blocks.key(block.entry));
      if (outline != null) {
        block.outline = new BlockOutline().add(outline);
        block.outline.wholeData = withWholeData ? outline.wholeData : 0;
      }
    }
    return bucketState;
  }

  private void forEach(BucketState bucketState, BiConsumer<ClaimedBlock, BlockOutline> fill) {
    for (ClaimedBlock block : bucketState.blocks.values()) {
      fill.accept(block, outlineOf(bucketState.blocks.key(block.entry)));
    }
  }

  private BlockOutline outlineOf(List<String> key) {
    return byKey.computeIfAbsent(key, unseen -> new BlockOutline());
  }

  /**
   * What the check of a part must know of its whole block: the figures from which tolerances count,
   * and whether every row has a dual.
   */
  static final class BlockOutline implements Serializable {
    private static final long serialVersionUID = 1;

    long flows;

    /** The cells of its ray. Their amounts are summed as flows are. */
    long rayCells;

    double shipped;
    double unitCosts;
    boolean wholeFlows = true;

    /** Whether every row has a dual, and the duals are meant to prove a bound. */
    boolean hasDuals = true;

    double largestDual;

    /**
     * The sum of all finite amounts and bounds, or NaN once one is fractional or a weight is not 0
     * or ±1.
     */
    double wholeData;

    BlockOutline add(BlockOutline other) {
      flows += other.flows;
      rayCells += other.rayCells;
      shipped += other.shipped;
      unitCosts += other.unitCosts;
      wholeFlows &= other.wholeFlows;
      hasDuals &= other.hasDuals;
      largestDual = Math.max(largestDual, other.largestDual);
      wholeData += other.wholeData;
      return this;
    }
  }
}
