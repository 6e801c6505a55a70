package dev.allot.core.internal.solve;

import dev.allot.core.internal.certify.Certificate;
import dev.allot.core.internal.certify.CheckedFlows;
import dev.allot.core.internal.certify.Evidence;
import dev.allot.core.internal.certify.RowDuals;
import dev.allot.core.internal.model.Answer;
import dev.allot.core.internal.model.Block;
import dev.allot.core.internal.model.FarkasProof;
import dev.allot.core.internal.model.Method;
import dev.allot.core.internal.model.SolveContext;
import dev.allot.core.internal.model.Verdict;
import dev.allot.core.internal.model.WarmStart;
import dev.allot.core.internal.network.sifting.ColumnGeneration;
import dev.allot.core.internal.network.sifting.NetworkStructure;
import dev.allot.core.internal.plan.ReductionPlan;
import dev.allot.core.internal.presolve.DependentRows;
import dev.allot.core.internal.pricing.CellList;
import dev.allot.core.internal.pricing.CellView;
import dev.allot.core.internal.pricing.ColumnSelection;
import dev.allot.core.internal.pricing.ColumnSource;
import dev.allot.core.internal.pricing.FarkasScan;
import dev.allot.core.internal.pricing.MeteredSource;
import dev.allot.core.internal.pricing.PricingScan;
import dev.allot.core.internal.pricing.RequiredCellsScan;
import dev.allot.core.internal.pricing.RowModel;
import dev.allot.core.internal.pricing.SiftingWidths;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A giant network block, whose cells stay in a column source. {@link BlockSolver} sees its rows and
 * a sample of its cells; it is solved by sifting, and the cells' side of a proof is a pass.
 */
public final class SiftedBlock {
  /**
   * An earlier answer.
   *
   * @param cells those that its flows are on, and maybe others
   * @param unchanged whether it was optimal for this very block
   */
  public record StartingPlan(CellList cells, WarmStart answer, boolean unchanged) {}

  private final BlockSolver solver;
  private final RowModel rowModel;
  private final NetworkStructure structure;
  private final ColumnSource source;
  private final SolveContext context;
  private final SiftingWidths widths;

  /** The cells that answers refer to by number. The list only grows. */
  private CellList listed = new CellList(0);

  private long digest;

  private SiftedBlock(
      ReductionPlan plan,
      RowModel rowModel,
      NetworkStructure structure,
      ColumnSource source,
      SolveContext context,
      SiftingWidths widths) {
    this.rowModel = rowModel;
    this.structure = structure;
    this.source = source;
    this.context = context;
    this.widths = widths;
    solver = new BlockSolver(plan, context, Method.SIFTING);
  }

  /**
   * Empty if the block is no network, not even by its data, or if its flows must be whole and its
   * weights or scaled targets are not. This moves no cell.
   */
  public static Optional<SiftedBlock> of(
      ReductionPlan plan,
      RowModel rowModel,
      ColumnSource cells,
      SolveContext context,
      SiftingWidths widths) {
    if (rowModel.integer() && !rowModel.rowIndex().hasWholeCoefficients()) {
      return Optional.empty();
    }
    ColumnSource source = new MeteredSource(cells, context.counters());
    RowModel rounded = rowModel.rounded();
    int[] kept = new DependentRows(plan).kept(rounded.around(new CellList(0)));
    return NetworkStructure.of(rounded, kept, source)
        .map(structure -> new SiftedBlock(plan, rowModel, structure, source, context, widths));
  }

  /** The cells that must be listed, or only their count if that is above {@code most}. */
  public RequiredCellsScan.RequiredCells requiredCells(int most) {
    if (!source.mayHaveBounds()) {
      return new RequiredCellsScan.RequiredCells(new CellList(0), 0);
    }
    RequiredCellsScan.RequiredCells found =
        source.scan("find the minimums", new RequiredCellsScan(most));
    return new RequiredCellsScan.RequiredCells(found.cells().sorted(), found.count());
  }

  /** Solves the block, given all its {@link #requiredCells}. */
  public GiantVerdict solve(CellList required, @Nullable StartingPlan earlier) {
    listed = earlier == null ? required : earlier.cells().union(required);
    Block sample = rowModel.around(listed.union(structure.sample()));
    BlockColumns columns = new SiftedColumns(CellView.AS_GIVEN);
    WarmStart start = earlier == null ? null : earlier.answer();
    Optional<Verdict> reused =
        earlier != null && earlier.unchanged()
            ? solver.reuse(columns, sample, earlier.answer(), Method.SIFTING)
            : Optional.empty();
    Verdict verdict = reused.orElseGet(() -> solver.solve(columns, sample, start));
    return GiantVerdict.of(verdict, listed, reused.isPresent(), digest);
  }

  private final class SiftedColumns implements BlockColumns {
    private final CellView view;

    /** The search whose answer is checked next. Its last pass has priced all cells already. */
    private ColumnGeneration.@Nullable Termination last;

    SiftedColumns(CellView view) {
      this.view = view;
    }

    @Override
    public MethodDispatch optimise(Block block, @Nullable WarmStart start) {
      RowModel rows = new RowModel(structure.rowIndex(), block.constraints(), block.integer());
      last =
          new ColumnGeneration(rows, structure, view, source, context, widths).run(listed, start);
      listed = last.listed();
      return new MethodDispatch(last.answer(), Method.SIFTING);
    }

    @Override
    public Block listed(Block block) {
      return rowsOf(block).around(listed.in(view));
    }

    @Override
    public Evidence checkOptimal(Block block, Answer.PrimalDual claim, Method method) {
      Block own = listed(block);
      CheckedFlows flows = CheckedFlows.of(own, claim.flows(), method);
      double[][] duals = RowDuals.inRange(own.constraints(), claim.duals());
      PricingScan.PricingResult pass = last == null ? null : last.pass();
      last = null;
      if (!flows.holds()) {
        return Certificate.optimal(own, claim, method);
      }
      if (pass == null) {
        ColumnSelection none = ColumnSelection.none(rowsOf(block).rowIndex(), duals);
        pass = PricingScan.run(source, view, own, flows, none);
      }
      digest = pass.digest();
      return Certificate.optimal(own.constraints(), flows, duals, pass.cellSide());
    }

    @Override
    public Evidence checkInfeasible(Block block, FarkasProof claim, Method method) {
      return claim.count() == 0
          ? Certificate.infeasible(listed(block), claim, method)
          : Certificate.infeasible(FarkasScan.check(rowsOf(block), claim, source), method);
    }

    @Override
    public BlockColumns rounded() {
      return new SiftedColumns(new CellView(true, view.costless()));
    }

    @Override
    public BlockColumns withoutCosts() {
      return new SiftedColumns(new CellView(view.rounded(), true));
    }

    private RowModel rowsOf(Block block) {
      return (view.rounded() ? rowModel.rounded() : rowModel).with(block.constraints());
    }
  }
}
