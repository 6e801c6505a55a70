package dev.allot.jobs.internal.verify;

import java.io.Serializable;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;

/**
 * What one task's cells added to its copy of a bucket: only the offers and blocks that they
 * touched, in flat arrays since there may be millions.
 */
record CellTally(
    FaultLog findings,
    BlockOutlines outlines,
    int[] offers,
    double[] minimums,
    double[] capacities,
    double[] surcharges,
    List<HashMap<Integer, Double>> cellPenalties,
    double[][] numbers,
    BitSet[] reachedRows,
    BitSet[] fractionalRows,
    int[] blocks,
    double[] bounds,
    double[] boundRests,
    double[] boundSizes,
    double[] leaks,
    double[] largestLeaks,
    double[] uncappedGains,
    double[] wholeData,
    int[] unboundedBlocks,
    int[] conflictBlocks,
    FarkasSum[] farkasSums)
    implements Serializable {

  static CellTally of(BucketState bucketState, FaultLog findings) {
    List<Offer> offers = bucketState.offers.stream().filter(offer -> offer.offered).toList();
    List<ClaimedBlock> all = bucketState.blocks.values();
    List<ClaimedBlock> bounded =
        all.stream()
            .filter(
                block ->
                    block.outline.wholeData != 0
                        || block.boundSize != 0
                        || block.leak + block.uncappedGain != 0)
            .toList();
    List<ClaimedBlock> inConflict = all.stream().filter(ClaimedBlock::hasFarkasSum).toList();
    return new CellTally(
        findings,
        BlockOutlines.ofCells(bucketState),
        offers.stream().mapToInt(offer -> offer.number).toArray(),
        offers.stream().mapToDouble(offer -> offer.minimum).toArray(),
        offers.stream().mapToDouble(offer -> offer.capacity).toArray(),
        offers.stream().mapToDouble(offer -> offer.surcharge).toArray(),
        bucketState.rowSets.stream().map(rows -> rows.cellPenalties).toList(),
        offers.stream().map(offer -> offer.numbers).toArray(double[][]::new),
        bucketState.rowSets.stream().map(rows -> rows.reached).toArray(BitSet[]::new),
        bucketState.rowSets.stream().map(rows -> rows.fractional).toArray(BitSet[]::new),
        entries(bounded),
        bounded.stream().mapToDouble(block -> block.bound.value()).toArray(),
        bounded.stream().mapToDouble(block -> block.bound.rest()).toArray(),
        bounded.stream().mapToDouble(block -> block.boundSize).toArray(),
        bounded.stream().mapToDouble(block -> block.leak).toArray(),
        bounded.stream().mapToDouble(block -> block.largestLeak).toArray(),
        bounded.stream().mapToDouble(block -> block.uncappedGain).toArray(),
        bounded.stream().mapToDouble(block -> block.outline.wholeData).toArray(),
        entries(all.stream().filter(block -> block.hasUnboundedCell).toList()),
        entries(inConflict),
        inConflict.stream().map(ClaimedBlock::farkas).toArray(FarkasSum[]::new));
  }

  void addTo(BucketState bucketState) {
    bucketState.findings.merge(findings);
    for (int at = 0; at < offers.length; at++) {
      Offer offer = bucketState.offers.get(offers[at]);
      offer.addBounds(minimums[at], capacities[at]);
      offer.surcharge = surcharges[at];
      bucketState.noteNumbers(offer, numbers[at]);
    }
    for (int at = 0; at < reachedRows.length; at++) {
      bucketState.rowSets.get(at).reached.or(reachedRows[at]);
      bucketState.rowSets.get(at).fractional.or(fractionalRows[at]);
      cellPenalties.get(at).forEach(bucketState.rowSets.get(at)::setPenalty);
    }
    List<ClaimedBlock> all = bucketState.blocks.values();
    for (int at = 0; at < blocks.length; at++) {
      ClaimedBlock block = all.get(blocks[at]);
      block.bound.add(bounds[at]);
      block.bound.add(boundRests[at]);
      block.leak += leaks[at];
      block.largestLeak = Math.max(block.largestLeak, largestLeaks[at]);
      block.uncappedGain = Math.max(block.uncappedGain, uncappedGains[at]);
      block.boundSize += boundSizes[at];
      block.outline.wholeData += wholeData[at];
    }
    for (int block : unboundedBlocks) {
      all.get(block).hasUnboundedCell = true;
    }
    for (int at = 0; at < conflictBlocks.length; at++) {
      all.get(conflictBlocks[at]).farkas().add(farkasSums[at]);
    }
  }

  private static int[] entries(List<ClaimedBlock> blocks) {
    return blocks.stream().mapToInt(block -> block.entry).toArray();
  }
}
