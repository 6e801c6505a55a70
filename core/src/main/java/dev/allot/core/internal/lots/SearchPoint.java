package dev.allot.core.internal.lots;

import dev.allot.core.internal.model.Flows;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Where a search for lots stands between two rounds.
 *
 * @param blockHash tells the block from others that the same solve may try, such as an unbalanced
 *     one
 * @param duals the best of the Lagrangian, or else of the relaxation
 * @param level that of the next round's {@link Neighbourhood}s
 * @param stalls how many levels in a row have gained little
 */
public record SearchPoint(
    int blockHash,
    @Nullable Flows plan,
    double bound,
    double[][] duals,
    int round,
    int level,
    int stalls)
    implements Serializable {}
