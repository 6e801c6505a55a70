package dev.allot.jobs.internal.block.collapse;

import dev.allot.core.internal.model.Cells;
import dev.allot.core.internal.model.Incidence;
import dev.allot.core.internal.util.Subarrays;
import dev.allot.jobs.internal.table.CostColumns;
import dev.allot.jobs.internal.table.packed.RowRange;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The offers of any block, as a list in label order. */
public final class ListOffers implements Offers {
  private final RowRange rows;
  private final CostColumns columns;
  private final int[] kept;
  private final int[] behind;
  private final int placeCount;
  private final BitSet shut = new BitSet(0);
  private Coordinates places;

  /** The places that stay open, once {@link #cells} has left some out. */
  private int @Nullable [] open;

  public ListOffers(RowRange rows, ListCollapse collapse) {
    this(rows, collapse.columns(), collapse.keptPlaces(), collapse.kept(), collapse.behind());
  }

  /**
   * By place, {@code kept} is a row, counted from the first, and {@code behind} how many it stands
   * for.
   */
  ListOffers(RowRange rows, CostColumns columns, Coordinates places, int[] kept, int[] behind) {
    this.rows = rows;
    this.columns = columns;
    this.places = places;
    this.kept = kept;
    this.behind = behind;
    placeCount = places.count();
  }

  @Override
  public Coordinates placesOn(int[] axes) {
    return places.on(axes);
  }

  @Override
  public long rowsAt(int[] axes, int place) {
    return behind[place];
  }

  @Override
  public boolean hasCellAt(int[] axes, int place) {
    return true;
  }

  @Override
  public boolean hasMinimumAt(int place) {
    return columns.hasBounds()
        && rows.records().numbers(CostColumns.MINIMUM)[rows.from() + kept[place]] > 0;
  }

  @Override
  public void shut(int[] axes, int place) {
    shut.set(place);
  }

  @Override
  public Cells cells() {
    if (!shut.isEmpty()) {
      shut.flip(0, places.count());
      open = shut.stream().toArray();

      places = places.select(open, open.length);
    }
    double[] cost = numbersByCell(CostColumns.COST);
    if (!columns.hasBounds()) {
      return Cells.list(cost);
    }
    return new Cells(
        cost,
        unlessAll(0, numbersByCell(CostColumns.MINIMUM)),
        unlessAll(Double.POSITIVE_INFINITY, numbersByCell(CostColumns.CAPACITY)),
        0);
  }

  @Override
  public Incidence incidence(int[] axes, int[] rowOfPlace) {
    return Incidence.byCell(open == null ? rowOfPlace : Subarrays.pick(rowOfPlace, open));
  }

  @Override
  public int position(int part, int cell) {
    return places.positions()[part][cell];
  }

  @Override
  public int[] positions(int part) {
    return places.positions()[part];
  }

  @Override
  public int rowsBehind(int cell) {
    return behind[open == null ? cell : open[cell]];
  }

  @Override
  public boolean mayRepickTo(int row) {
    return !columns.keepsEveryOffer()
        && (!columns.hasBounds()
            || rows.records().numbers(CostColumns.CAPACITY)[row] == Double.POSITIVE_INFINITY);
  }

  @Override
  public void repick(int cell, int pick) {
    places.positions()[places.positions().length - 1][cell] = pick;
  }

  @Override
  public int find(int[] positions) {
    return places.find(positions);
  }

  /** One of the {@link CostColumns} for each place, shut or not. */
  public double[] numbersByPlace(int column) {
    return Subarrays.pick(rows.records().numbers(column), rows.from(), kept, placeCount);
  }

  /** One of the {@link CostColumns} for each of the {@link #cells}. */
  public double[] numbersByCell(int column) {
    double[] byPlace = numbersByPlace(column);
    return open == null ? byPlace : Subarrays.pick(byPlace, open);
  }

  private static double @Nullable [] unlessAll(double usual, double[] values) {
    for (double value : values) {
      if (value != usual) {
        return values;
      }
    }
    return null;
  }
}
