package dev.allot.core.internal.lp.highs;

import com.sun.jna.Function;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import dev.allot.core.internal.model.SolveContext;
import dev.allot.core.internal.model.SolveCounters.Counter;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;

/** One silent, single-threaded HiGHS model, through the C API. */
public final class Highs implements AutoCloseable {
  /** Values of HiGHS' simplex options. */
  private static final int CHOOSE_PRIMAL_OR_DUAL = 0;

  private static final int DUAL = 1;
  private static final int DEVEX = 1;

  /** HiGHS takes a bound or a cost of this size for infinity. */
  public static final double ENDLESS = 1e20;

  /** HiGHS drops a coefficient of this size or less, and allows no lower setting. */
  public static final double SMALLEST_COEFFICIENT = 1e-12;

  public static final int AT_LOWER = 0;
  public static final int BASIC = 1;
  public static final int AT_UPPER = 2;

  private static final int ERROR = -1;
  private static final int FEASIBLE_SOLUTION = 2;
  private static final int WHOLE = 1;

  /** How a run ended. */
  public enum ModelStatus {
    OPTIMAL,
    INFEASIBLE,
    UNBOUNDED,
    OUT_OF_TIME,
    OUT_OF_STEPS,
    UNDECIDED
  }

  private final NativeLibrary library = HighsLibrary.get();
  private final Pointer model = function("Highs_create").invokePointer(new Object[0]);

  private final SolveContext context;

  /** A field, so that it is not collected while HiGHS may call it. */
  private final InterruptCallback interrupt;

  /** Whether the last run began. If not, what HiGHS reports is left from an earlier one. */
  private boolean hasRun;

  public Highs(SolveContext context) {
    this.context = context;
    interrupt = new InterruptCallback(context);
    set("small_matrix_value", SMALLEST_COEFFICIENT);
    set("output_flag", false);
    set("threads", 1);
    // Presolve ignores the time limit.
    set("presolve", "off");
    call("Highs_setCallback", model, interrupt, Pointer.NULL);
    for (int type : InterruptCallback.TYPES) {
      call("Highs_startCallback", model, type);
    }
  }

  void set(String option, boolean value) {
    call("Highs_setBoolOptionValue", model, option, value ? 1 : 0);
  }

  public void set(String option, int value) {
    call("Highs_setIntOptionValue", model, option, value);
  }

  public void set(String option, double value) {
    call("Highs_setDoubleOptionValue", model, option, value);
  }

  public void set(String option, String value) {
    call("Highs_setStringOptionValue", model, option, value);
  }

  public void useDualSimplex() {
    set("simplex_strategy", DUAL);
  }

  public void useEitherSimplex() {
    set("simplex_strategy", CHOOSE_PRIMAL_OR_DUAL);
  }

  /** Approximate edge weights for the dual simplex, which cost nothing to set up. */
  public void useDevex() {
    set("simplex_dual_edge_weight_strategy", DEVEX);
  }

  public void addColumns(double[] cost, double[] lower, double[] upper, SparseEntries entries) {
    if (cost.length > 0) {
      call(
          "Highs_addCols",
          model,
          cost.length,
          cost,
          lower,
          upper,
          entries.count(),
          entries.starts(),
          entries.indices(),
          entries.values());
    }
  }

  public void addRows(double[] lower, double[] upper, SparseEntries entries) {
    if (lower.length > 0) {
      call(
          "Highs_addRows",
          model,
          lower.length,
          lower,
          upper,
          entries.count(),
          entries.starts(),
          entries.indices(),
          entries.values());
    }
  }

  public void changeColumns(double[] cost, double[] lower, double[] upper) {
    if (cost.length > 0) {
      call("Highs_changeColsCostByRange", model, 0, cost.length - 1, cost);
      call("Highs_changeColsBoundsByRange", model, 0, cost.length - 1, lower, upper);
    }
  }

  /** The same for the columns at these ascending positions. */
  public void changeColumns(int[] positions, double[] cost, double[] lower, double[] upper) {
    if (positions.length > 0) {
      call("Highs_changeColsCostBySet", model, positions.length, positions, cost);
      call("Highs_changeColsBoundsBySet", model, positions.length, positions, lower, upper);
    }
  }

  /** The basis survives if none of them is in it. */
  public void deleteColumns(boolean[] dropped) {
    call("Highs_deleteColsByMask", model, maskOf(dropped));
  }

  /** All false before the first solve. */
  public boolean[] basicColumns() {
    boolean[] isBasic = new boolean[function("Highs_getNumCol").invokeInt(self())];
    int[] validity = new int[1];
    if (readInfo("Highs_getIntInfoValue", "basis_validity", validity) && validity[0] != 0) {
      int[] columns = new int[isBasic.length + 1];
      int[] rows = new int[function("Highs_getNumRow").invokeInt(self()) + 1];
      call("Highs_getBasis", model, columns, rows);
      for (int column = 0; column < isBasic.length; column++) {
        isBasic[column] = columns[column] == BASIC;
      }
    }
    return isBasic;
  }

  public void changeRows(double[] lower, double[] upper) {
    if (lower.length > 0) {
      call("Highs_changeRowsBoundsByRange", model, 0, lower.length - 1, lower, upper);
    }
  }

  public void setObjectiveOffset(double offset) {
    call("Highs_changeObjectiveOffset", model, offset);
  }

  public void makeWhole(int from, int below) {
    setKinds(IntStream.range(0, below).map(column -> column < from ? 0 : WHOLE).toArray());
  }

  /** The same for the marked ones among the first columns. */
  public void makeWhole(boolean[] marked) {
    setKinds(maskOf(marked));
  }

  private void setKinds(int[] kinds) {
    if (kinds.length > 0) {
      call("Highs_changeColsIntegralityByRange", model, 0, kinds.length - 1, kinds);
    }
  }

  private static int[] maskOf(boolean[] marked) {
    return IntStream.range(0, marked.length).map(at -> marked[at] ? 1 : 0).toArray();
  }

  /** HiGHS mends a basis that is singular or has the wrong size. */
  public void suggestBasis(int[] columns, int[] rows) {
    call("Highs_setBasis", model, columns, rows);
  }

  public void suggestValues(double[] columns) {
    call("Highs_setSolution", model, columns, Pointer.NULL, Pointer.NULL, Pointer.NULL);
  }

  public void forgetBasis() {
    call("Highs_clearSolver", model);
  }

  public ModelStatus run() {
    hasRun = false;
    if (context.limits().deadlineMillis() != Long.MAX_VALUE) {
      double secondsLeft =
          (context.limits().deadlineMillis() - System.currentTimeMillis()) / 1000.0;
      if (secondsLeft <= 0) {
        return ModelStatus.OUT_OF_TIME;
      }
      // The simplex counts all of this model's runs against the limit, but a search only its own.
      call("Highs_zeroAllClocks", model);
      set("time_limit", secondsLeft);
    }
    int status = function("Highs_run").invokeInt(self());
    hasRun = status != ERROR;
    int[] pivots = new int[1];
    if (readInfo("Highs_getIntInfoValue", "simplex_iteration_count", pivots)) {
      context.counters().add(Counter.PIVOTS, Math.max(0, pivots[0]));
    }
    if (context.isCancelled()) {
      // No Halt, whose answer would be kept as the block's result.
      throw new CancellationException("The solve was cancelled.");
    }
    if (status == ERROR) {
      return ModelStatus.UNDECIDED;
    }
    return switch (function("Highs_getModelStatus").invokeInt(self())) {
      case 6, 7 -> ModelStatus.OPTIMAL;
      case 8, 9 -> ModelStatus.INFEASIBLE;
      case 10 -> ModelStatus.UNBOUNDED;
      case 13 -> ModelStatus.OUT_OF_TIME;
      case 14, 16 -> ModelStatus.OUT_OF_STEPS;
      default -> ModelStatus.UNDECIDED;
    };
  }

  public double[] columnValues() {
    double[] values = new double[function("Highs_getNumCol").invokeInt(self())];
    call("Highs_getSolution", model, values, Pointer.NULL, Pointer.NULL, Pointer.NULL);
    return values;
  }

  public double[] rowDuals() {
    double[] duals = new double[function("Highs_getNumRow").invokeInt(self())];
    call("Highs_getSolution", model, Pointer.NULL, Pointer.NULL, Pointer.NULL, duals);
    return duals;
  }

  /** After the simplex found the rows infeasible: weights that prove it, or else zeros. */
  public double[] dualRay() {
    double[] weights = new double[function("Highs_getNumRow").invokeInt(self())];
    int[] found = new int[1];
    int status = function("Highs_getDualRay").invokeInt(new Object[] {model, found, weights});
    return status != ERROR && found[0] != 0 ? weights : new double[weights.length];
  }

  public boolean hasFeasibleValues() {
    int[] status = new int[1];
    return readInfo("Highs_getIntInfoValue", "primal_solution_status", status)
        && status[0] == FEASIBLE_SOLUTION;
  }

  /** The lower bound that the last search for whole values proved. */
  public double searchBound() {
    double[] bound = new double[1];
    return hasRun && readInfo("Highs_getDoubleInfoValue", "mip_dual_bound", bound)
        ? bound[0]
        : Double.NEGATIVE_INFINITY;
  }

  @Override
  public void close() {
    function("Highs_destroy").invokeVoid(self());
  }

  private boolean readInfo(String getter, String name, Object into) {
    return function(getter).invokeInt(new Object[] {model, name, into}) == 0;
  }

  private void call(String name, Object... arguments) {
    if (function(name).invokeInt(arguments) == ERROR) {
      throw new IllegalStateException("HiGHS refused " + name);
    }
  }

  private Function function(String name) {
    return library.getFunction(name);
  }

  private Object[] self() {
    return new Object[] {model};
  }
}
