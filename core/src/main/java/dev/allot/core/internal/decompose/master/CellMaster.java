package dev.allot.core.internal.decompose.master;

import dev.allot.core.internal.decompose.round.MasterPiece;
import dev.allot.core.internal.decompose.round.Recipe;
import dev.allot.core.internal.decompose.round.SharedRows;
import dev.allot.core.internal.lp.highs.Highs;
import dev.allot.core.internal.lp.program.Scaling;
import dev.allot.core.internal.model.SolveContext;
import dev.allot.core.internal.util.Filled;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The master over the parts' few free cells. It moves each store by itself, where the {@link
 * PlanMaster} can only mix whole plans, so it needs far fewer rounds, and it ends on a vertex. It
 * is built afresh in each round: the parts' trees are a dual feasible basis for the dual simplex.
 */
public final class CellMaster implements AutoCloseable {
  /** A search that has found no whole plan after this many nodes is given more cells instead. */
  private static final int MOST_NODES = 200;

  private final List<MasterPiece> pieces;
  private final LinkingProgram program;
  private final List<LinkingProgram.ProgramColumn> columns;
  private final boolean whole;

  /**
   * The master around the parts' optima of this round.
   *
   * @param whole whether it is to {@link #search}
   */
  public CellMaster(
      PricedRound round, SharedRows rows, MasterUnits units, boolean whole, SolveContext context) {
    pieces = round.reply().pieces();
    this.whole = whole;
    double unit = whole ? 1 : Scaling.unitFor(units.amount());
    program = new LinkingProgram(rows, units, unit, round.trial(), round.prices(), context);
    int[] firstRows = Filled.offsets(0, pieces, MasterPiece::rowCount);
    program.addOwnRows(firstRows[pieces.size()], 0, 0);
    columns = program.add(pieces, firstRows, unit);
  }

  /** Null if HiGHS fails. The recipe makes the plan with this number. */
  public @Nullable MasterAnswer solve(PriceBox box, int plan) {
    int ownRows = program.rowCount();
    program.addNeededRows(box);
    program.highs().useDualSimplex();
    program.highs().useDevex();
    if (program.rowCount() > ownRows) {
      suggestTrees(ownRows);
    }
    return program.solve(box, false) ? program.answer(box, moves(plan)) : null;
  }

  /** Whole moves that meet the shared rows, within about {@code slack} of the best; or null. */
  public Recipe.@Nullable MovedCells search(PriceBox unboxed, double slack, int plan) {
    boolean[] isWhole = new boolean[columns.size()];
    int first = 0;
    for (MasterPiece piece : pieces) {
      System.arraycopy(piece.movesCells(), 0, isWhole, first, piece.cost().length);
      first += piece.cost().length;
    }
    program.highs().makeWhole(isWhole);
    program.highs().set("mip_max_nodes", MOST_NODES);
    program.highs().set("mip_abs_gap", slack / program.objectiveUnit());
    return program.solve(unboxed, true) ? moves(plan) : null;
  }

  @Override
  public void close() {
    program.close();
  }

  /** HiGHS completes a basis that degeneracy leaves short. */
  private void suggestTrees(int ownRows) {
    int[] status = new int[program.columnCount()];
    int column = 0;
    for (MasterPiece piece : pieces) {
      for (int nth = 0; nth < piece.cost().length; nth++) {
        status[column++] =
            piece.lower()[nth] == 0
                ? Highs.AT_LOWER
                : piece.upper()[nth] == 0 ? Highs.AT_UPPER : Highs.BASIC;
      }
    }
    int[] rows = new int[program.rowCount()];
    Arrays.fill(rows, ownRows, rows.length, Highs.BASIC);
    program.highs().suggestBasis(status, rows);
  }

  private Recipe.MovedCells moves(int plan) {
    Map<Long, double[]> byPart = new HashMap<>();
    Iterator<LinkingProgram.ProgramColumn> next = columns.iterator();
    for (MasterPiece piece : pieces) {
      double[] values = new double[piece.cost().length];
      for (int nth = 0; nth < values.length; nth++) {
        double value = next.next().value;
        values[nth] = whole && piece.movesCells()[nth] ? Math.rint(value) : value;
      }
      if (Arrays.stream(values).anyMatch(value -> value != 0)) {
        byPart.put(piece.part(), values);
      }
    }
    return new Recipe.MovedCells(plan, byPart, true);
  }
}
