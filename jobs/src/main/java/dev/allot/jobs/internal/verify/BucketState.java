package dev.allot.jobs.internal.verify;

import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.table.CostColumns;
import dev.allot.jobs.internal.table.label.Labels;
import dev.allot.jobs.internal.verify.keyed.KeyMap;
import dev.allot.jobs.internal.verify.keyed.KeyedBatch;
import dev.allot.jobs.internal.verify.keyed.KeyedWire;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of one bucket's blocks, except their cells. Every task that builds it numbers
 * its blocks and offers alike, so one task's findings on the cells can be added to another's copy.
 */
final class BucketState {
  /** The number of the bucket in which the parts' sums meet their blocks and shared rows. */
  static final int JOINED = -1;

  final Claim claim;
  final int bucket;
  final Labels[] labels;
  final KeyMap<ClaimedBlock> blocks;

  /** The first offer of each cell that carries flow. */
  final KeyMap<Offer> cells;

  final List<Offer> offers = new ArrayList<>();

  /** The constraints whose rows lie within blocks. */
  final List<BucketRows> rowSets = new ArrayList<>();

  /** By constraint. Of one that spans blocks, only the conflicts' multipliers are here. */
  final List<BucketRows> allRowSets = new ArrayList<>();

  /** What the result's tables show by themselves. */
  final FaultLog findings = new FaultLog();

  BucketState(Claim claim, int bucket, Iterator<byte[]> packets) {
    this.claim = claim;
    this.bucket = bucket;
    labels = Labels.forIndices(claim.slots());
    blocks = new KeyMap<>(claim.key(), labels);
    cells = new KeyMap<>(claim.allIndices(), labels);
    for (int constraint = 0; constraint < claim.problem().constraints().size(); constraint++) {
      BucketRows rowSet = new BucketRows(claim, constraint, labels);
      allRowSets.add(rowSet);
      if (!rowSet.spansBlocks) {
        rowSets.add(rowSet);
      }
    }
    List<byte[]> ordered = new ArrayList<>();
    packets.forEachRemaining(ordered::add);
    ordered.sort(Arrays::compare);
    for (int at = 0; at < ordered.size(); at++) {
      enter(KeyedWire.unpack(ordered.set(at, new byte[0]), labels));
    }
    rowSets.forEach(rowSet -> rowSet.rows().forEach(this::settle));
  }

  /** Tells the blocks whether their targets are whole. The first bucket speaks for shared rows. */
  void noteTargets() {
    for (BucketRows rowSet : rowSets) {
      for (KeyedRow row : rowSet.rows()) {
        if (bucket == 0 || !rowSet.isShared(row)) {
          Objects.requireNonNull(row.block).noteAmount(row.target);
        }
      }
    }
  }

  /** Such as {@code block week=3}. */
  String describe(ClaimedBlock block) {
    String key = claim.describe(claim.key(), blocks.key(block.entry));
    return key.isEmpty() ? "the one block" : "block " + key;
  }

  String describe(Offer offer) {
    return claim.describe(claim.allIndices(), cells.key(offer.cell));
  }

  /** Keeps an offer's line of the cost table. A result cannot tell two weights of a cell apart. */
  void noteNumbers(Offer offer, double @Nullable [] numbers) {
    double[] known = offer.numbers;
    if (numbers == null || known == null) {
      offer.numbers = known == null ? numbers : known;
      return;
    }
    CostColumns columns = CostColumns.of(claim.problem());
    for (int constraint = 0; constraint < columns.constraints(); constraint++) {
      int column = columns.weight(constraint);
      if (column != CostColumns.NONE && known[column] != numbers[column]) {
        throw columns.twoWeights(
            constraint,
            describe(offer),
            Words.number(known[column]),
            Words.number(numbers[column]));
      }
    }
  }

  /** Cells or flows as the terms of each of {@link #rowSets} see them. */
  KeyedBatch[][] viewsOf(KeyedBatch batch) {
    return rowSets.stream().map(rowSet -> rowSet.terms.views(batch)).toArray(KeyedBatch[][]::new);
  }

  private void enter(KeyedBatch batch) {
    OpenedTables.TableRole kind = OpenedTables.TableRole.of(batch.tag());
    if (kind == OpenedTables.TableRole.FLOWS || kind == OpenedTables.TableRole.RAYS) {
      KeyedBatch[][] views = viewsOf(batch);
      for (int at = 0; at < batch.count(); at++) {
        Offer offer = enterFlow(batch, at, kind == OpenedTables.TableRole.RAYS);
        for (int rowSet = 0; rowSet < views.length; rowSet++) {
          rowSets.get(rowSet).enterFlow(views[rowSet], at, offer);
        }
      }
      return;
    }
    BucketRows rowSet = allRowSets.get(OpenedTables.TableRole.constraintOf(batch.tag()));
    for (int at = 0; at < batch.count(); at++) {
      if (kind == OpenedTables.TableRole.BLOCKS) {
        enterBlock(batch, at);

      } else {
        rowSet.enter(batch, at).block =
            rowSet.spansBlocks ? null : blocks.findOrAdd(batch, at, ClaimedBlock::new);
      }
    }
  }

  private void enterBlock(KeyedBatch batch, int at) {
    ClaimedBlock block = blocks.findOrAdd(batch, at, ClaimedBlock::new);
    ClaimedStatus status = ClaimedStatus.of(word(batch, claim.statusSlot(), at));
    boolean isCopy = claim.isCut() && bucket != JOINED;
    if (!isCopy && (block.status != ClaimedStatus.UNKNOWN || status == ClaimedStatus.UNKNOWN)) {
      findings.add(
          ProofFault.WRONG_STATUS,
          () -> describe(block) + " is listed twice, or has an unknown status");
    }
    block.status = status;
    block.method = word(batch, claim.methodSlot(), at).intern();
    block.statedObjective = claim.problem().sign() * batch.numbers()[0][at];
    block.statedBound = claim.problem().sign() * batch.numbers()[1][at];
    boolean stoppedWithPlan = status == ClaimedStatus.LIMIT && !Double.isNaN(block.statedObjective);
    block.hasPlan = claim.hasPlan() && (status == ClaimedStatus.OPTIMAL || stoppedWithPlan);
    // Prices say nothing of lots, so any that a result states are left out of the proof.
    block.outline.hasDuals =
        block.hasPlan
            && !claim.problem().hasLots()
            && (status == ClaimedStatus.OPTIMAL || block.isDecomposed());
  }

  private String word(KeyedBatch batch, int slot, int at) {
    return labels[slot].text(batch.labels()[slot][at]);
  }

  private Offer enterFlow(KeyedBatch batch, int at, boolean ofRay) {
    double flow = batch.numbers()[0][at];
    double unitCost = batch.numbers()[1][at];
    ClaimedBlock block = blocks.findOrAdd(batch, at, ClaimedBlock::new);
    Offer offer = offerOf(batch, at, block, unitCost);
    boolean whole = flow == Math.rint(flow);
    findings.flows += ofRay ? 0 : 1;
    if (!(flow > 0 && Double.isFinite(flow)) || (claim.problem().integer() && !whole && !ofRay)) {
      findings.add(
          ProofFault.BAD_FLOW, () -> describe(offer) + " carries " + Words.number(flow, 17));
    }
    offer.flow += flow;
    block.outline.flows += ofRay ? 0 : 1;
    block.outline.rayCells += ofRay ? 1 : 0;
    block.outline.shipped += flow;
    block.outline.wholeFlows &= whole;
    block.outline.unitCosts += Math.abs(unitCost);
    block.turnover += Math.abs(flow * unitCost);
    block.objective.addProduct(flow, claim.problem().sign() * unitCost);
    return offer;
  }

  private Offer offerOf(KeyedBatch batch, int at, ClaimedBlock block, double unitCost) {
    Offer first = cells.findOrAdd(batch, at, cell -> newOffer(cell, block, unitCost));
    Offer offer = first.at(unitCost);
    if (offer == null) {
      offer = newOffer(first.cell, block, unitCost);
      offer.next = first.next;
      first.next = offer;
    }
    return offer;
  }

  private Offer newOffer(int cell, ClaimedBlock block, double unitCost) {
    Offer offer = new Offer(offers.size(), cell, block, unitCost);
    offers.add(offer);
    return offer;
  }

  /** Tells a row's block what the check of its cells must know. */
  private void settle(KeyedRow row) {
    ClaimedBlock block = row.block;
    if (block != null) {
      block.outline.hasDuals &= !row.needsDual() || !Double.isNaN(row.dual);
      block.hasConflict |= row.isInConflict();
      if (row.needsDual() && Double.isFinite(row.dual)) {
        block.outline.largestDual =
            Math.max(block.outline.largestDual, Math.abs(row.dualInRange()));
      }
    }
  }
}
