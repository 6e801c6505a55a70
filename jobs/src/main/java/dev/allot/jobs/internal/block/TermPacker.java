package dev.allot.jobs.internal.block;

import dev.allot.core.internal.model.Coefficients;
import dev.allot.core.internal.model.Incidence;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.model.Term;
import dev.allot.jobs.internal.block.collapse.Axes;
import dev.allot.jobs.internal.block.collapse.Coordinates;
import dev.allot.jobs.internal.block.collapse.ListOffers;
import dev.allot.jobs.internal.block.collapse.Offers;
import dev.allot.jobs.internal.block.notes.Remark;
import dev.allot.jobs.internal.block.rules.CostRule;
import dev.allot.jobs.internal.block.rules.KeyRule;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.table.CostColumns;
import dev.allot.jobs.internal.table.packed.RowRange;
import java.util.List;
import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;

/** Builds one constraint's terms of the matrix over a block's {@link Offers}. */
final class TermPacker {
  private final RowMatcher matcher;
  private final int constraint;
  private final CostColumns columns;
  private final int[][] parts;
  private final UnmatchedLabels unmatched;
  private final Remark shutRemark;

  /** {@code constraint} is a position in the problem. */
  TermPacker(ProblemSpec problem, int constraint, Axes axes, UnmatchedLabels unmatched) {
    this.constraint = constraint;
    this.unmatched = unmatched;
    matcher = new RowMatcher(KeyRule.of(problem, constraint), axes);
    columns = CostColumns.of(problem);
    parts = matcher.partsOfTerm();
    shutRemark = Remark.shutBy(problem.constraints().get(constraint).name());
  }

  /** Whether a row's cells are whole lines or columns of a grid. */
  boolean suitsGrid() {
    return parts[0].length < 2;
  }

  /** Finds each place's rows, and shuts the places that a missing key closes. */
  RowMatcher.Match match(RowRange table, Offers offers) {
    Coordinates[] places = new Coordinates[parts.length];
    double[] @Nullable [] admitted = new double[parts.length][];
    for (int term = 0; term < parts.length; term++) {
      places[term] = offers.placesOn(parts[term]);
      admitted[term] = byPlace(offers, columns.only(constraint, term));
    }
    double[] weights = byPlace(offers, columns.weight(constraint));
    double[] movePenalties = isStayNear() ? byPlace(offers, columns.movePenalty()) : null;
    if (isStayNear()
        && (movePenalties == null || CostRule.allFinite(movePenalties, movePenalties.length))) {
      return withPenalties(matcher.matchCells(table, places[0], unmatched.notes()), movePenalties);
    }
    CellKeys keys = matcher.keysOf(places, table);
    IntBinaryOperator use =
        (term, place) ->
            (admitted[term] == null || admitted[term][place] != 0)
                    && offers.hasCellAt(parts[term], place)
                ? KeyRule.use(
                        term,
                        weights == null ? 1 : weights[place],
                        keys.isLoop(place),
                        offers.hasMinimumAt(place))
                    | (movePenalties != null && movePenalties[place] == Rows.HARD
                        ? KeyRule.IS_FROZEN
                        : 0)
                : KeyRule.UNUSED;
    RowMatcher.Match match =
        withPenalties(matcher.match(table, keys, use, unmatched), movePenalties);
    if (match.shutsCells()) {
      shut(match, offers);
    }
    return match;
  }

  /** The solver's rows, once {@link Offers#cells} has left the shut cells out. */
  Rows toRows(RowMatcher.Match match, Offers offers) {
    Incidence first = offers.incidence(parts[0], match.rowOfPlace(0));
    if (matcher.rule().constraint().isPlainSum()) {
      return match.rows().toRows(List.of(Term.sumOver(first)));
    }
    int column = columns.weight(constraint);
    Coefficients weights =
        column == CostColumns.NONE
            ? Coefficients.ONE
            : new Coefficients.ByCell(((ListOffers) offers).numbersByCell(column));
    Incidence last = parts.length == 1 ? first : offers.incidence(parts[1], match.rowOfPlace(1));
    // The matrix holds no zeros: neither a weight of 0, nor an inflow and an outflow that cancel.
    for (int cell = 0; cell < first.rows().length; cell++) {
      if (weights.at(cell) == 0 || (parts.length > 1 && first.rows()[cell] == last.rows()[cell])) {
        first.rows()[cell] = Incidence.FREE;
        last.rows()[cell] = Incidence.FREE;
      }
    }
    Term inflow = new Term(first, weights);
    return match
        .rows()
        .toRows(
            parts.length == 1
                ? List.of(inflow)
                : List.of(inflow, new Term(last, weights.negated())));
  }

  /** Only a plain sum shuts cells, so there is one term. */
  private void shut(RowMatcher.Match match, Offers offers) {
    int[] rowOfKey = match.rowOfKey();
    int[] keyOfPlace = match.keys().keyOfPlace()[0];
    long[] tableRows = new long[rowOfKey.length];
    for (int place = 0; place < keyOfPlace.length; place++) {
      if (rowOfKey[keyOfPlace[place]] == RowMatcher.SHUT) {
        tableRows[keyOfPlace[place]] += offers.rowsAt(parts[0], place);
        offers.shut(parts[0], place);
      }
    }
    for (int at = 0; at < rowOfKey.length; at++) {
      int key = at;
      if (rowOfKey[key] == RowMatcher.SHUT) {
        if (!isStayNear()) {
          unmatched.notes().note(shutRemark, tableRows[key], () -> match.describe(key));
        }
        rowOfKey[key] = Incidence.FREE;
      }
    }
  }

  private static RowMatcher.Match withPenalties(
      RowMatcher.Match match, double @Nullable [] movePenalties) {
    if (movePenalties != null) {
      match.rows().takePenalties(match.rowOfPlace(0), movePenalties);
    }
    return match;
  }

  private boolean isStayNear() {
    return matcher.rule().constraint().isStayNear();
  }

  /** Only a list has a column besides the cost. */
  private static double @Nullable [] byPlace(Offers offers, int column) {
    return column == CostColumns.NONE ? null : ((ListOffers) offers).numbersByPlace(column);
  }
}
