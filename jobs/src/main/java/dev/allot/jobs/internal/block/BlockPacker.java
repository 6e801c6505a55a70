package dev.allot.jobs.internal.block;

import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.Cells;
import dev.allot.core.internal.model.Incidence;
import dev.allot.core.internal.model.Rows;
import dev.allot.core.internal.plan.ReductionPlan;
import dev.allot.jobs.internal.block.collapse.Axes;
import dev.allot.jobs.internal.block.collapse.GridCollapse;
import dev.allot.jobs.internal.block.collapse.GridOffers;
import dev.allot.jobs.internal.block.collapse.ListCollapse;
import dev.allot.jobs.internal.block.collapse.ListOffers;
import dev.allot.jobs.internal.block.collapse.Offers;
import dev.allot.jobs.internal.block.collapse.OptionFilter;
import dev.allot.jobs.internal.block.notes.InputNotes;
import dev.allot.jobs.internal.block.notes.Remark;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.spec.StayNear;
import dev.allot.jobs.internal.table.CostColumns;
import dev.allot.jobs.internal.table.label.Codebook;
import dev.allot.jobs.internal.table.packed.RowRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Builds a block's LP from its rows of the cost table and of the constraints' tables. Cells and
 * rows are numbered in label order, so the order of the input leaves no trace.
 */
public final class BlockPacker {

  private final ProblemSpec problem;
  private final InputNotes notes;
  private final CostColumns columns;
  private final Axes axes;
  private final UnmatchedLabels unmatched;
  private final TermPacker[] terms;
  private final boolean suitsGrid;
  private final @Nullable OptionFilter options;
  private final GridCollapse grid = new GridCollapse();

  public BlockPacker(ProblemSpec problem, ReductionPlan plan, Codebook codebook, InputNotes notes) {
    this.problem = problem;
    this.notes = notes;
    columns = CostColumns.of(problem);
    axes = new Axes(codebook);
    unmatched = new UnmatchedLabels(problem, codebook, notes);
    terms =
        plan.blockConstraints().stream()
            .map(constraint -> new TermPacker(problem, constraint, axes, unmatched))
            .toArray(TermPacker[]::new);
    suitsGrid = Arrays.stream(terms).allMatch(TermPacker::suitsGrid);
    options = OptionFilter.of(problem, axes);
  }

  /**
   * The result borrows this packer's arrays and the tables': it is good until the next call.
   *
   * @param tables for each of the plan's block constraints
   */
  public PackedBlock pack(RowRange table, RowRange[] tables) {
    axes.number(table, tables);
    Offers filtered = options == null ? null : options.apply(table, tables[tables.length - 1]);
    Offers offers = filtered == null ? collapse(table) : filtered;
    RowMatcher.Match[] matches = new RowMatcher.Match[tables.length];
    for (int constraint = 0; constraint < tables.length; constraint++) {
      matches[constraint] = terms[constraint].match(tables[constraint], offers);
    }
    // Every constraint has shut what it shuts, so the cells can be numbered.
    Cells open = offers.cells();
    ConstraintRows[] labelled = new ConstraintRows[tables.length];
    List<Rows> rows = new ArrayList<>(tables.length);
    for (int constraint = 0; constraint < tables.length; constraint++) {
      labelled[constraint] = matches[constraint].rows();
      rows.add(terms[constraint].toRows(matches[constraint], offers));
    }
    StayNear near = problem.stayNear();
    Cells charged = near == null ? open : charge(near, open, rows.get(rows.size() - 1), offers);
    Block block = new Block(charged, rows, problem.integer());
    return new PackedBlock(
        table, block, near == null ? null : open.cost(), problem.sign(), axes, offers, labelled);
  }

  private Offers collapse(RowRange table) {
    IntConsumer repeats =
        row -> notes.note(Remark.SECOND_OFFER, 1, () -> table.describe(axes.codebook(), row));
    return suitsGrid && GridCollapse.suits(axes, table, columns)
        ? new GridOffers(grid.collapse(axes, table, repeats))
        : new ListOffers(table, new ListCollapse(axes, table, columns, repeats));
  }

  /** Adds its penalty to the cost of each cell that has no row of an earlier flow. */
  private Cells charge(StayNear near, Cells open, Rows earlier, Offers offers) {
    double[] penalties =
        near.variesByCell() ? ((ListOffers) offers).numbersByCell(columns.movePenalty()) : null;
    int[] rowOfCell = earlier.incidence().rows();
    double[] cost = open.cost().clone();
    double usual = near.defaultPenalty();
    for (int cell = 0; cell < cost.length; cell++) {
      if (rowOfCell[cell] == Incidence.FREE) {
        cost[cell] += penalties == null ? usual : penalties[cell];
      }
    }
    return open.withCosts(cost);
  }

  /** Called after the task's last block. */
  public void finish() {
    unmatched.finish();
  }
}
