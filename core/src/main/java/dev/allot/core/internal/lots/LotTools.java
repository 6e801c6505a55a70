package dev.allot.core.internal.lots;

import dev.allot.core.internal.model.SolveContext;
import java.util.BitSet;

/**
 * What the steps of a search for lots solve their linear programs with.
 *
 * @param linking the positions of the block's linking constraints, if it has any
 */
record LotTools(LinearSolver solver, BitSet linking, SolveContext context) {
  LotTools withGap(double gap) {
    return new LotTools(solver, linking, context.inner(gap));
  }
}
