package dev.allot.core.internal.lots;

import dev.allot.core.internal.model.Answer;
import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.SolveContext;
import dev.allot.core.internal.model.WarmStart;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Solves a block that has no lots, by the cheapest method that suits it. */
@FunctionalInterface
public interface LinearSolver {
  /** {@code linking} holds the positions of the block's linking constraints, if it has any. */
  Answer solve(Block block, BitSet linking, SolveContext context, @Nullable WarmStart start);
}
