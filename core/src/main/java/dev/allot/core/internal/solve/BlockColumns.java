package dev.allot.core.internal.solve;

import dev.allot.core.internal.certify.Certificate;
import dev.allot.core.internal.certify.Evidence;
import dev.allot.core.internal.lots.LotRelay;
import dev.allot.core.internal.model.Answer;
import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.FarkasProof;
import dev.allot.core.internal.model.Method;
import dev.allot.core.internal.model.SolveContext;
import dev.allot.core.internal.model.WarmStart;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Where a block's columns lie: the steps of {@link BlockSolver} that must see every cell. All other
 * steps work on a {@link Block} that holds either all the cells or, for a giant, a sample.
 */
interface BlockColumns {
  /** An unchecked answer for these rows, which are those that no theorem has dropped. */
  MethodDispatch optimise(Block block, @Nullable WarmStart start);

  /** The block's rows over the cells that the answers so far refer to by number. */
  Block listed(Block block);

  Evidence checkOptimal(Block block, Answer.PrimalDual claim, Method method);

  Evidence checkInfeasible(Block block, FarkasProof claim, Method method);

  /** The columns of a block whose bounds {@link IntegerRounding} has rounded. */
  default BlockColumns rounded() {
    return this;
  }

  /** The columns of a block whose costs were set to 0. */
  default BlockColumns withoutCosts() {
    return this;
  }

  /** The columns of a block that holds all its cells itself. */
  record InMemoryColumns(SolveContext context, BitSet linking, LotRelay relay)
      implements BlockColumns {
    @Override
    public MethodDispatch optimise(Block block, @Nullable WarmStart start) {
      return block.hasLots()
          ? MethodDispatch.ofLots(block, linking, context, start, relay)
          : MethodDispatch.on(block, linking, context, start);
    }

    @Override
    public Block listed(Block block) {
      return block;
    }

    @Override
    public Evidence checkOptimal(Block block, Answer.PrimalDual claim, Method method) {
      return Certificate.optimal(block, claim, method);
    }

    @Override
    public Evidence checkInfeasible(Block block, FarkasProof claim, Method method) {
      return Certificate.infeasible(block, claim, method);
    }
  }
}
