package dev.allot.jobs.internal.verify;

import dev.allot.jobs.internal.table.label.Labels;
import dev.allot.jobs.internal.verify.keyed.KeyedBatch;
import dev.allot.jobs.internal.verify.keyed.KeyedWire;
import java.util.Iterator;

/**
 * Judges one bucket of a constraint whose rows span blocks. The blocks' proofs leave it out, so a
 * plan must meet it with a dual of 0 and with no penalty.
 */
final class SpanningRowCheck {
  private SpanningRowCheck() {}

  /** The flows are only summed, so a grand total needs no memory for them. */
  static FaultLog judge(Claim claim, int constraint, Iterator<byte[]> packets) {
    Labels[] labels = Labels.forIndices(claim.slots());
    BucketRows rowSet = new BucketRows(claim, constraint, labels);
    while (packets.hasNext()) {
      KeyedBatch batch = KeyedWire.unpack(packets.next(), labels);
      for (int at = 0; at < batch.count(); at++) {
        rowSet.enter(batch, at);
      }
    }
    FaultLog findings = new FaultLog();
    RowCheck rows = new RowCheck(claim, rowSet, findings);
    for (KeyedRow row : rowSet.rows()) {
      ClaimedBlock alone = blockOf(row, claim);
      rows.check(row, alone);
      findings.joint.add(alone.farkas());
      if (Math.abs(row.dual) > 0 || alone.objective.value() != 0) {
        findings.add(
            ProofFault.BAD_PRICE,
            () -> rowSet.describe(row) + " spans blocks, yet has a price or a penalty");
      }
    }
    return findings;
  }

  /** The row as a block of its own, for the tolerances. Only a whole plan can be held to it. */
  private static ClaimedBlock blockOf(KeyedRow row, Claim claim) {
    ClaimedBlock block = new ClaimedBlock(row.entry);
    block.status = claim.status();
    block.hasPlan = claim.status() == ClaimedStatus.OPTIMAL;
    block.outline.shipped = row.total.value();
    block.outline.wholeFlows = row.wholeTerms;
    block.noteAmount(row.wholeTerms ? row.target : Double.NaN);
    block.method = row.wholeTerms ? "network" : "lp";
    return block;
  }
}
