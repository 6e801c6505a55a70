package dev.allot.jobs.internal.command.show;

import static dev.allot.jobs.internal.command.view.StoredTable.FLOW;
import static dev.allot.jobs.internal.command.view.StoredTable.UNIT_COST;

import dev.allot.jobs.internal.command.view.Field;
import dev.allot.jobs.internal.command.view.Figures;
import dev.allot.jobs.internal.command.view.LineReader;
import dev.allot.jobs.internal.command.view.Lines;
import dev.allot.jobs.internal.command.view.Projection;
import dev.allot.jobs.internal.command.view.ResultTables;
import dev.allot.jobs.internal.command.view.RowStanding;
import dev.allot.jobs.internal.command.view.Sheet;
import dev.allot.jobs.internal.command.view.SheetLine;
import dev.allot.jobs.internal.command.view.StoredTable;
import dev.allot.jobs.internal.format.ResultFiles;
import dev.allot.jobs.internal.table.label.LabelType;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes sheets of a result's tables, and knows which of their numbers can be summed.
 *
 * @param by null for no sums; a table is summed by those of these columns that it has
 */
record PlanSheets(LineReader reader, @Nullable List<String> by) {
  /** A table with its own columns, or their sums. */
  Sheet stored(StoredTable table) {
    if (table.name().equals(ResultFiles.BLOCKS)) {
      return blocks(table);
    }
    String name = table.name().substring(table.name().indexOf('/') + 1);
    if (by == null) {
      return new Sheet(name, table.fields(), List.of(reader.listed(whole(table))));
    }
    if (table.name().startsWith(ResultFiles.PRICES + "/")) {
      int[] summable = positions(table).filter(at -> at != RowStanding.PRICE).toArray();
      return picked(name, table, summable);
    }
    return table.name().startsWith(ResultFiles.CONFLICTS + "/")
        ? picked(name, table, RowStanding.TARGET)
        : summedFlows(name, table);
  }

  /** The flows, each with its cost. */
  Sheet plan(StoredTable flows) {
    if (by != null) {
      return summedFlows("plan", flows);
    }
    int kept = flows.numbers().size();
    Projection withCost =
        new Projection(
            flows,
            flows.labels(),
            kept + 1,
            (stored, shown) -> {
              System.arraycopy(stored, 0, shown, 0, kept);
              shown[kept] = stored[FLOW] * stored[UNIT_COST];
            });
    List<Field> fields = new ArrayList<>(flows.fields());
    fields.addAll(Field.numbers("cost"));
    return new Sheet("plan", fields, List.of(reader.listed(withCost)));
  }

  /** The rows that miss their targets. */
  Sheet shortages(List<ResultTables.PricedConstraint> constraints) {
    List<Field> numbers =
        by == null
            ? Field.numbers("target", "total", "short", "excess")
            : Field.numbers("short", "excess");
    // The first sheet has no rows; it gives the columns even if there is no other.
    List<Sheet> sheets = new ArrayList<>(List.of(new Sheet("", numbers, List.of())));
    for (ResultTables.PricedConstraint each : constraints) {
      sheets.add(sheet(each.name(), numbers, misses(each, labelsOf(each.rows()), by == null)));
    }
    return Sheet.stacked("shortages", sheets);
  }

  /**
   * The shortage and excess of each missed row; {@code withTargets} puts target and total first.
   */
  static Projection misses(
      ResultTables.PricedConstraint constraint, List<Field> labels, boolean withTargets) {
    RowStanding standing = constraint.standing();
    int first = withTargets ? 2 : 0;
    Projection.RowFormula formula =
        (stored, shown) -> {
          System.arraycopy(stored, 0, shown, 0, first);
          shown[first] = standing.shortage(stored);
          shown[first + 1] = standing.excess(stored);
        };
    return new Projection(constraint.rows(), labels, first + 2, formula)
        .only(shown -> shown[first] + shown[first + 1] > 0);
  }

  Sheet limits(List<ResultTables.PricedConstraint> constraints) {
    return Sheet.stacked("limits", constraints.stream().map(this::use).toList());
  }

  Sheet conflicts(List<StoredTable> tables) {
    return Sheet.stacked(ResultFiles.CONFLICTS, tables.stream().map(this::stored).toList());
  }

  /** A row with lots has no fixed limit, so it has nothing left and no share. */
  private Sheet use(ResultTables.PricedConstraint constraint) {
    StoredTable rows = constraint.rows();
    boolean hasLots = constraint.standing().hasLots();
    int[] read = positions(rows).filter(at -> by == null || at != RowStanding.PRICE).toArray();
    List<Field> numbers = new ArrayList<>(Field.numbers("limit", "used", "left", "share_used"));
    numbers.addAll(by == null ? Field.numbers("price") : List.of());
    numbers.addAll(hasLots ? Field.numbers("lots") : List.of());
    Lines lines =
        read(Projection.of(rows, labelsOf(rows), read))
            .map(
                line -> {
                  double limit = line.numbers()[RowStanding.TARGET];
                  double used = line.numbers()[RowStanding.TOTAL];
                  double left = hasLots ? Double.NaN : Figures.difference(limit, used);
                  double share = hasLots || limit <= 0 ? Double.NaN : used / limit;
                  DoubleStream use = DoubleStream.of(limit, used, left, share);
                  DoubleStream rest = DoubleStream.of(line.numbers()).skip(2);
                  return new SheetLine(line.labels(), DoubleStream.concat(use, rest).toArray());
                });
    return Sheet.of(constraint.name(), labelsOf(rows), numbers, lines);
  }

  /** Every number but the flow is one for each unit, and an empty one adds nothing. */
  private Sheet summedFlows(String name, StoredTable flows) {
    List<Field> numbers = new ArrayList<>();
    flows.numbers().forEach(field -> numbers.addAll(Field.numbers(field.name())));
    numbers.set(UNIT_COST, Field.numbers("cost").get(0));
    Projection.RowFormula timesFlow =
        (stored, shown) -> {
          shown[FLOW] = stored[FLOW];
          for (int at = UNIT_COST; at < shown.length; at++) {
            shown[at] = Double.isNaN(stored[at]) ? 0 : stored[FLOW] * stored[at];
          }
        };
    return sheet(name, numbers, new Projection(flows, labelsOf(flows), numbers.size(), timesFlow));
  }

  /** The fingerprint is left out: it tells a reader nothing, and a double cannot hold it. */
  private Sheet blocks(StoredTable stored) {
    StoredTable table = stored.without(stored.numbers().get(stored.numbers().size() - 1));
    if (by == null) {
      return new Sheet(table.name(), table.fields(), List.of(reader.listed(whole(table))));
    }
    List<Field> numbers = new ArrayList<>(List.of(new Field("blocks", LabelType.INT64, false)));
    numbers.addAll(table.numbers());
    Projection.RowFormula counted =
        (row, shown) -> {
          shown[0] = 1;
          System.arraycopy(row, 0, shown, 1, row.length);
        };
    return sheet(
        table.name(), numbers, new Projection(table, labelsOf(table), numbers.size(), counted));
  }

  private Sheet picked(String name, StoredTable table, int... positions) {
    List<Field> numbers = IntStream.of(positions).mapToObj(table.numbers()::get).toList();
    return sheet(name, numbers, Projection.of(table, labelsOf(table), positions));
  }

  private Sheet sheet(String name, List<Field> numbers, Projection projection) {
    return Sheet.of(name, projection.labels(), numbers, read(projection));
  }

  private Lines read(Projection projection) {
    return by == null ? reader.listed(projection) : reader.summed(List.of(projection));
  }

  private List<Field> labelsOf(StoredTable table) {
    return by == null ? table.labels() : table.labels(by);
  }

  private static Projection whole(StoredTable table) {
    return Projection.of(table, table.labels(), positions(table).toArray());
  }

  private static IntStream positions(StoredTable table) {
    return IntStream.range(0, table.numbers().size());
  }
}
