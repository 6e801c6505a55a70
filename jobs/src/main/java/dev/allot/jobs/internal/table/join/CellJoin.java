package dev.allot.jobs.internal.table.join;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.spark.SharedValue;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.LotsSpec;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.spec.Rounding;
import dev.allot.jobs.internal.spec.RowKey;
import dev.allot.jobs.internal.spec.StayNear;
import dev.allot.jobs.internal.spec.Weight;
import dev.allot.jobs.internal.table.BatchReader;
import dev.allot.jobs.internal.table.CostColumns;
import dev.allot.jobs.internal.table.InputSplit;
import dev.allot.jobs.internal.table.RowBatch;
import dev.allot.jobs.internal.table.Table;
import dev.allot.jobs.internal.table.label.Labels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;

/** Gives the cost table's rows their weights and {@code only} flags: see {@link CostColumns}. */
public final class CellJoin implements JoinedSplit.Join {
  private static final long serialVersionUID = 1;

  private final ProblemSpec problem;
  private final CostColumns columns;
  private final List<ConstraintLookups> lookups;

  private CellJoin(ProblemSpec problem, List<ConstraintLookups> lookups) {
    this.problem = problem;
    this.lookups = List.copyOf(lookups);
    columns = CostColumns.of(problem);
  }

  /**
   * The number columns to open the cost table with: its own, then weights that are not among them.
   */
  public static List<String> storedColumns(ProblemSpec problem) {
    List<String> stored = new ArrayList<>(problem.cost().numberColumns());
    for (ConstraintSpec constraint : problem.constraints()) {
      Weight weight = constraint.weight();
      if (weight != null && weight.table() == null && !stored.contains(weight.column())) {
        stored.add(weight.column());
      }
    }
    StayNear near = problem.stayNear();
    if (near != null && near.penalty().isColumn() && !stored.contains(near.penalty().written())) {
      stored.add(near.penalty().written());
    }
    return stored;
  }

  /** {@code cost} has the {@link #storedColumns}; {@code lookups} goes by constraint. */
  public static Table apply(ProblemSpec problem, Table cost, List<ConstraintLookups> lookups) {
    CellJoin join = new CellJoin(problem, lookups);
    return join.columns.hasJoinedColumns() ? JoinedSplit.all(cost, join) : cost;
  }

  @Override
  public BatchReader open(InputSplit split, Configuration hadoop, Labels[] labels) {
    return new JoinedCells(split, hadoop, labels);
  }

  /** Fills one number column of a batch. */
  private interface ColumnFiller {
    void fill(RowBatch batch, int rows);
  }

  private final class JoinedCells implements BatchReader {
    private final List<String> storedNames = storedColumns(problem);
    private final int ownColumns = problem.cost().numberColumns().size();
    private final List<ColumnFiller> fillers = new ArrayList<>();
    private final List<LookupProbe> probes = new ArrayList<>();
    private final int[] keys = new int[RowBatch.ROWS];
    private final Labels[] labels;
    private final BatchReader reader;

    /** Borrows the caller's arrays for the labels, the cost and the bounds. */
    private final RowBatch stored;

    JoinedCells(InputSplit split, Configuration hadoop, Labels[] labels) {
      this.labels = labels;
      stored = new RowBatch(labels.length, storedNames.size());
      for (int constraint = 0; constraint < lookups.size(); constraint++) {
        addWeights(constraint, hadoop);
        addFlags(constraint, hadoop);
      }
      StayNear near = problem.stayNear();
      if (near != null && near.variesByCell()) {
        addMovePenalties(near);
      }
      reader = split.open(hadoop, labels);
    }

    @Override
    public int read(RowBatch batch) {
      System.arraycopy(batch.labels, 0, stored.labels, 0, labels.length);
      System.arraycopy(batch.numbers, 0, stored.numbers, 0, ownColumns);
      int rows = reader.read(stored);
      for (ColumnFiller filler : fillers) {
        filler.fill(batch, rows);
      }
      return rows;
    }

    @Override
    public String where(int row) {
      return reader.where(row);
    }

    @Override
    public List<String> nearMisses() {
      String table = problem.cost().table().name();
      return probes.stream().flatMap(probe -> probe.nearMisses(table).stream()).toList();
    }

    @Override
    public void close() {
      reader.close();
    }

    private void addWeights(int constraint, Configuration hadoop) {
      ConstraintSpec spec = problem.constraints().get(constraint);
      Weight weight = spec.weight();
      SharedValue<LookupTable> table = lookups.get(constraint).weights();
      int column = columns.weight(constraint);
      if (weight != null && table != null) {
        int[] keyColumns =
            table.get().keyNames().stream().mapToInt(problem.indices()::indexOf).toArray();
        LookupProbe probe = new LookupProbe(table.get().index(hadoop), keyColumns, labels);
        probes.add(probe);
        fillers.add((batch, rows) -> lookUp(probe, weight, spec, batch.numbers[column], rows));
      } else if (weight != null) {
        fillers.add((batch, rows) -> copy(weight.column(), spec, batch.numbers[column], rows));
      }
    }

    private void addFlags(int constraint, Configuration hadoop) {
      SharedValue<LookupTable> only = lookups.get(constraint).only();
      if (only == null) {
        return;
      }
      RowKey key = problem.constraints().get(constraint).key();
      for (int term = 0; term < (key.isBalance() ? 2 : 1); term++) {
        List<Integer> side = term == 0 ? key.by() : key.outflow();
        int[] keyColumns =
            only.get().keyNames().stream()
                .mapToInt(name -> side.get(key.names().indexOf(name)))
                .toArray();
        LookupProbe probe = new LookupProbe(only.get().index(hadoop), keyColumns, labels);
        probes.add(probe);
        int column = columns.only(constraint, term);
        fillers.add((batch, rows) -> flag(probe, batch.numbers[column], rows));
      }
    }

    private void addMovePenalties(StayNear near) {
      FrozenCells frozen = new FrozenCells(near, labels);
      fillers.add(
          (batch, rows) -> {
            double[] penalties = batch.numbers[columns.movePenalty()];
            if (near.penalty().isColumn()) {
              copyPenalties(near.penalty().written(), penalties, rows);
            } else {
              Arrays.fill(penalties, 0, rows, near.penalty().number());
            }
            frozen.harden(batch, rows, penalties);
          });
    }

    private void copyPenalties(String name, double[] penalties, int rows) {
      double[] given = stored.numbers[storedNames.indexOf(name)];
      for (int row = 0; row < rows; row++) {
        double meant = Rounding.meantPenalty(given[row]);
        boolean isPenalty = StayNear.isPenalty(meant);
        if (!isPenalty && needsWeight(row)) {
          throw new BadInput(
              "%s: %s is %s for %s. Give stay_near a finite penalty: 0 lets the cell move freely."
                  .formatted(
                      reader.where(row),
                      name,
                      RowBatch.spell(given[row]),
                      describe(row, allColumns())));
        }
        penalties[row] = isPenalty ? meant + 0.0 : 0;
      }
    }

    private void flag(LookupProbe probe, double[] flags, int rows) {
      probe.find(stored, rows, keys);
      for (int row = 0; row < rows; row++) {
        flags[row] = keys[row] == LookupProbe.ABSENT ? 0 : 1;
      }
    }

    private void copy(String name, ConstraintSpec spec, double[] weights, int rows) {
      double least = leastWeight(spec);
      double[] given = stored.numbers[storedNames.indexOf(name)];
      for (int row = 0; row < rows; row++) {
        boolean usable = given[row] >= least && given[row] <= Double.MAX_VALUE;
        if (!usable && needsWeight(row)) {
          throw badWeight(spec, reader.where(row), name, given[row], describe(row, allColumns()));
        }
        weights[row] = usable ? given[row] + 0.0 : 0; // the sum turns -0 into 0
      }
    }

    private void lookUp(
        LookupProbe probe, Weight weight, ConstraintSpec spec, double[] weights, int rows) {
      double least = leastWeight(spec);
      probe.find(stored, rows, keys);
      LookupIndex index = probe.index();
      double fallback = weight.fallback() == null ? Double.NaN : weight.fallback();
      for (int row = 0; row < rows; row++) {
        int key = keys[row];
        double found = key == LookupProbe.ABSENT ? fallback : index.weight(key);
        boolean usable = found >= least && found <= Double.MAX_VALUE;
        if (!usable && needsWeight(row)) {
          throw key == LookupProbe.ABSENT
              ? noWeight(probe, spec.name(), row)
              : badWeight(spec, index.where(key), weight.column(), found, index.describe(key));
        }
        weights[row] = usable ? found + 0.0 : 0;
      }
    }

    /** A forbidden cell needs none, and a row with an empty label is refused for that instead. */
    private boolean needsWeight(int row) {
      return Double.isFinite(stored.numbers[CostColumns.COST][row]) && !stored.hasEmptyLabel(row);
    }

    private BadInput noWeight(LookupProbe probe, String constraint, int row) {
      return new BadInput(
          "%s has no row for %s, so the cell at %s has no weight in the constraint %s. Add the row, or give the weight a default."
              .formatted(
                  probe.index().table(),
                  describe(row, probe.columns()),
                  reader.where(row),
                  constraint));
    }

    private int[] allColumns() {
      return IntStream.range(0, labels.length).toArray();
    }

    private String describe(int row, int[] indices) {
      return Arrays.stream(indices)
          .mapToObj(
              index ->
                  problem.indices().get(index)
                      + "="
                      + labels[index].text(stored.labels[index][row]))
          .collect(Collectors.joining(", "));
    }
  }

  private static double leastWeight(ConstraintSpec spec) {
    return spec.hasLots() ? 0 : -Double.MAX_VALUE;
  }

  private static BadInput badWeight(
      ConstraintSpec spec, String where, String column, double weight, String key) {
    String fix =
        Double.isFinite(weight)
            ? LotsSpec.fixOfWeight(spec.name())
            : "Give a finite weight: 0 leaves the cell out of the sum.";
    return new BadInput(
        "%s: %s is %s for %s. %s".formatted(where, column, RowBatch.spell(weight), key, fix));
  }
}
