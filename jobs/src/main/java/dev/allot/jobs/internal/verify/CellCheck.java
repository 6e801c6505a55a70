package dev.allot.jobs.internal.verify;

import static dev.allot.jobs.internal.verify.VerifyTolerances.CLEAR;
import static dev.allot.jobs.internal.verify.VerifyTolerances.LOOSE;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.spark.Serialized;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.spec.Rounding;
import dev.allot.jobs.internal.spec.StayNear;
import dev.allot.jobs.internal.table.CostColumns;
import dev.allot.jobs.internal.table.RowBatch;
import dev.allot.jobs.internal.verify.keyed.Buckets;
import dev.allot.jobs.internal.verify.keyed.DoubleDouble;
import dev.allot.jobs.internal.verify.keyed.KeyedBatch;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Streams cells of the cost table past one bucket, and keeps none of them. */
final class CellCheck {
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  /** A reduced cost is measured against its terms, and at least this share of the mean cost. */
  private static final double SHARE_OF_MEAN_COST = 1e-6;

  private final BucketState bucketState;
  private final Buckets buckets;
  private final Claim claim;
  private final ProblemSpec problem;
  private final BucketRows[] rowSets;
  private final FaultLog findings;
  private final CellRows cellRows;

  private final boolean allPlain;
  private final @Nullable StayNear near;
  private final int penaltyColumn;

  /** Stands for a block that the result does not know: it has no row, and carries no flow. */
  private final ClaimedBlock unknown = new ClaimedBlock(-1);

  // The cell in hand. Its cost is negated for a maximum; its bounds are whole if flows must be.
  private KeyedBatch batch = new KeyedBatch(0, 0, new int[0][], new double[0][]);
  private KeyedBatch[][] views = {};
  private int at;
  private final IntToDoubleFunction numberAt = this::number;
  private double cost;
  private double surcharge;
  private double minimum;
  private double capacity;

  CellCheck(BucketState bucketState, Buckets buckets) {
    this.bucketState = bucketState;
    this.buckets = buckets;
    claim = bucketState.claim;
    problem = claim.problem();
    rowSets = bucketState.rowSets.toArray(new BucketRows[0]);
    findings = new FaultLog();
    cellRows = new CellRows(2 * rowSets.length);
    allPlain = problem.constraints().stream().allMatch(ConstraintSpec::isPlainSum);
    near = problem.stayNear();
    penaltyColumn = CostColumns.of(problem).movePenalty();
    unknown.hasPlan = claim.status() == ClaimedStatus.OPTIMAL;
    unknown.outline.hasDuals = unknown.hasPlan;
  }

  void check(KeyedBatch cells) {
    batch = cells;
    views = bucketState.viewsOf(cells);
    for (at = 0; at < cells.count(); at++) {
      if (claim.isCut() && !isOwn()) {
        continue;
      }
      ClaimedBlock block = bucketState.blocks.find(cells, at);
      if (block != null) {
        check(block);
      } else if (isOwn()) {
        check(unknown);
      }
    }
  }

  byte[] finish() {
    return Serialized.of(CellTally.of(bucketState, findings));
  }

  private boolean isOwn() {
    return buckets.of(bucketState.labels, batch, at) == bucketState.bucket;
  }

  private void check(ClaimedBlock block) {
    double stated = batch.numbers()[0][at];
    cost = problem.sign() * stated;
    if (!Double.isFinite(cost)) {
      if (cost != NO_LIMIT && !RowBatch.isEmpty(stated)) {
        throw refusal(problem.cost().value() + " is " + stated + ". Give a finite cost, or none.");
      }
      return;
    }
    findings.cells++;
    readBounds(block);
    boolean isFree = near == null || addMovePenalty(near);
    boolean open = findRows(block) && isFree;
    if (block.hasPlan || block.outline.rayCells > 0) {
      matchFlow(stated, block.hasPlan);
    }
    if (block.outline.hasDuals && open) {
      price(block);
    }
    if (block.status == ClaimedStatus.INFEASIBLE || claim.joint()) {
      addToConflict(block, open);
    }
    if (block.status == ClaimedStatus.UNBOUNDED
        && isFree
        && capacity == NO_LIMIT
        && cellRows.costWithoutEnd(cost) < 0) {
      block.hasUnboundedCell = true;
    }
  }

  /**
   * Gives the cell's penalty to the row of its earlier flow or, if it had none, adds it to its
   * cost. False if the cell is frozen at 0.
   */
  private boolean addMovePenalty(StayNear stay) {
    double penalty =
        penaltyColumn == CostColumns.NONE ? stay.penalty().number() : number(penaltyColumn);
    BucketRows earlier = rowSets[rowSets.length - 1];
    KeyedRow row = earlier.find(batch, at);
    surcharge = row.listed ? 0 : penalty;
    boolean isShut = surcharge == KeyedRow.HARD;
    // A conflict may name the row, of target 0, that a frozen cell stands for.
    if (row.listed ? stay.penalty().isColumn() : isShut && row.isInConflict()) {
      earlier.setPenalty(row.entry, penalty);
    }
    cost += isShut ? 0 : surcharge;
    return !isShut;
  }

  private double number(int column) {
    return batch.numbers()[column][at];
  }

  private void readBounds(ClaimedBlock block) {
    double[][] numbers = batch.numbers();
    minimum = 0;
    capacity = NO_LIMIT;
    ProblemSpec.Bound most = problem.cost().capacity();
    ProblemSpec.Bound least = problem.cost().minimum();
    if (most == null && least == null) {
      return;
    }
    if (most != null) {
      capacity = most.isColumn() ? numbers[1][at] : most.number();
      capacity =
          RowBatch.isEmpty(capacity) ? NO_LIMIT : Rounding.meant(capacity, problem.integer());
    }
    if (least != null) {
      minimum =
          least.isColumn() ? numbers[most != null && most.isColumn() ? 2 : 1][at] : least.number();
      minimum = RowBatch.isEmpty(minimum) ? 0 : Rounding.meant(minimum, problem.integer());
    }
    if (!(capacity >= 0 && minimum >= 0 && minimum < NO_LIMIT)) {
      throw refusal("a capacity or a minimum is negative or no number. Give 0 or more.");
    }
    block.noteAmount(minimum);
    block.noteAmount(capacity);
    if (problem.integer()) {
      minimum = Math.ceil(minimum);
      capacity = Math.floor(capacity);
    }
  }

  private void matchFlow(double statedCost, boolean ofPlan) {
    Offer first = bucketState.cells.find(batch, at);
    Offer offer = first == null ? null : first.at(statedCost);
    if (offer != null) {
      offer.addBounds(minimum, capacity);
      offer.surcharge = surcharge;
      if (offer.hasPendingTerms()) {
        bucketState.noteNumbers(
            offer, IntStream.range(0, batch.numbers().length).mapToDouble(numberAt).toArray());
      }
    } else if (ofPlan && minimum > 0) {
      findings.add(
          ProofFault.PAST_BOUNDS,
          () -> describe() + " carries 0, and its minimum is " + Words.number(minimum));
    }
  }

  /** Fills {@link #cellRows}. False if the missing key of a plain sum shuts the cell. */
  private boolean findRows(ClaimedBlock block) {
    boolean open = true;
    cellRows.clear();
    for (int index = 0; index < rowSets.length; index++) {
      BucketRows rowSet = rowSets[index];
      CellTerms terms = rowSet.terms;
      boolean loop = terms.count() > 1 && terms.isLoop(views[index], at);
      for (int term = 0; term < terms.count(); term++) {
        if (terms.holds(term, numberAt)) {
          KeyedRow row = rowSet.find(views[index][term], at);
          double coefficient = loop ? 0 : terms.coefficient(term, numberAt);
          if (row.implied || coefficient != 1) {
            note(block, rowSet, row, coefficient);
          }
          if (coefficient != 0) {
            if (open && !row.listed) {
              refuseIfRequired(rowSet);
            }
            open &= !row.shutsItsCells();
            cellRows.add(row, coefficient);
          }
        }
      }
    }
    return open;
  }

  /** Records what only the cells can tell of a row: that it exists, and its kind of weights. */
  private void note(ClaimedBlock block, BucketRows rowSet, KeyedRow row, double coefficient) {
    if (coefficient != 0 && Math.abs(coefficient) != 1) {
      block.noteAmount(Double.NaN);
    }
    if (row != rowSet.unlisted) {
      rowSet.reached.set(row.entry);
      if (coefficient != Math.rint(coefficient)) {
        rowSet.fractional.set(row.entry);
      }
    } else if (row.target != 0 && block.hasPlan) {
      findings.add(
          ProofFault.NO_PRICE,
          () -> rowSet.spec.name() + " has no row in prices/ for " + describe());
    }
  }

  /** Whatever a cell could gain at a negative reduced cost is charged to the bound. */
  private void price(ClaimedBlock block) {
    double rough = cost;
    double size = Math.abs(cost);
    for (int entry = 0; entry < cellRows.count(); entry++) {
      double term = cellRows.coefficient(entry) * cellRows.row(entry).dualInRange();
      rough -= term;
      size += Math.abs(term);
    }
    if (minimum > 0 || !(rough >= CLEAR * size)) {
      charge(block, cellRows.reducedCost(cost), size);
    }
  }

  private void charge(ClaimedBlock block, DoubleDouble reduced, double size) {
    double gain = -reduced.value();
    double meanCost = block.outline.unitCosts / Math.max(block.outline.flows, 1);
    boolean tolerated = gain <= LOOSE * (size + SHARE_OF_MEAN_COST * meanCost);
    // Beside weights or balances no row may cap the cell, and a huge capacity would magnify noise.
    boolean asUnlimited = !allPlain && tolerated && capacity > block.outline.shipped;
    boolean fills = gain > 0 && !asUnlimited && capacity < NO_LIMIT && block.entry >= 0;
    double amount = fills ? Math.min(capacity, mostFlow()) : minimum;
    if (amount > 0) {
      block.bound.addProduct(reduced.value(), amount);
      block.bound.addProduct(reduced.rest(), amount);
      block.boundSize += size * amount;
    }
    if (gain <= 0 || fills || capacity == 0) {
      return;
    }
    if (!tolerated) {
      findings.add(
          ProofFault.CHEAPER_CELL,
          () -> describe() + " beats its rows' prices by " + Words.number(gain) + " a unit");
      return;
    }
    if (!allPlain && mostFlow() > block.outline.shipped) {
      block.uncappedGain = Math.max(block.uncappedGain, gain);
      return;
    }
    double leak = gain * (mostFlow() - minimum);
    block.leak += leak;
    block.largestLeak = Math.max(block.largestLeak, leak);
  }

  private double mostFlow() {
    double most = cellRows.mostFlow(cost);
    return Math.max(problem.integer() ? Math.ceil(most) : most, minimum);
  }

  private void addToConflict(ClaimedBlock block, boolean open) {
    double weight = 0;
    double size = 0;
    for (int entry = 0; entry < cellRows.count(); entry++) {
      KeyedRow row = cellRows.row(entry);
      weight += cellRows.coefficient(entry) * (row.needMultiplier + row.limitMultiplier);
      size += Math.abs(cellRows.coefficient(entry)) * (row.needMultiplier - row.limitMultiplier);
    }
    for (BucketRows rowSet : bucketState.allRowSets) {
      if (rowSet.spansBlocks) {
        KeyedRow row = rowSet.find(batch, at);
        weight += row.needMultiplier + row.limitMultiplier;
        size += row.needMultiplier - row.limitMultiplier;
      }
    }
    double most = open ? capacity : 0;
    FarkasSum farkas = block.entry < 0 ? findings.joint : block.farkas();
    farkas.addCell(weight, size, allPlain, minimum, most);
    if (minimum > most) {
      farkas.contradict();
    }
  }

  private void refuseIfRequired(BucketRows rowSet) {
    if (rowSet.spec.missing() == ConstraintSpec.Missing.ERROR && !rowSet.unlisted.implied) {
      throw refusal(
          rowSet.spec.name() + " has no row for it, and says missing: error. Add the row.");
    }
  }

  private String describe() {
    List<Integer> indices = claim.allIndices();
    return claim.describe(
        indices,
        indices.stream()
            .map(index -> bucketState.labels[index].text(batch.labels()[index][at]))
            .toList());
  }

  private BadInput refusal(String reason) {
    return new BadInput(problem.cost().table().name() + ", " + describe() + ": " + reason);
  }
}
