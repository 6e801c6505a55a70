package dev.allot.jobs.internal.spec;

import dev.allot.jobs.internal.base.Names;
import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.spec.TableChange.EditKind;
import dev.allot.jobs.internal.spec.TableChange.EditNumber;
import dev.allot.jobs.internal.spec.TableChange.EmptyMeaning;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Hands each change to the table that it names. A number that the problem file gives for all rows,
 * such as {@code capacity: 50}, becomes a column when a change needs it to be one.
 */
final class Scenario {
  private static final String AMOUNT = "the amount";

  private final List<String> indices;
  private final List<ConstraintSpec> constraints;
  private final Map<String, TableSpec> tables;
  private ProblemSpec.Cost cost;

  Scenario(
      List<String> indices,
      ProblemSpec.Cost cost,
      List<ConstraintSpec> constraints,
      Map<String, TableSpec> tables) {
    this.indices = indices;
    this.cost = cost;
    this.constraints = new ArrayList<>(constraints);
    this.tables = new LinkedHashMap<>(tables);
  }

  ProblemSpec.Cost cost() {
    return cost;
  }

  List<ConstraintSpec> constraints() {
    return List.copyOf(constraints);
  }

  Map<String, TableSpec> tables() {
    return Collections.unmodifiableMap(tables);
  }

  void add(ChangeSection change) {
    Map<String, Runnable> targets = new LinkedHashMap<>();
    targets.put("cost", () -> changeCost(change, change.column().orElse(cost.value())));
    for (int position = 0;
        position < constraints.size() && !constraints.get(position).isStayNear();
        position++) {
      int at = position;
      ConstraintSpec old = constraints.get(at);
      Weight weight = old.weight();
      TableSpec only = old.only();
      targets.putIfAbsent(old.name(), () -> constraints.set(at, withRows(old, change)));
      if (weight != null) {
        targets.putIfAbsent(
            old.name() + ".weight",
            () -> constraints.set(at, old.withLookups(changed(weight, change), only)));
      }
      if (only != null) {
        targets.putIfAbsent(
            old.name() + ".only",
            () -> constraints.set(at, old.withLookups(weight, withKeys(only, old, change))));
      }
    }
    tables.forEach(
        (name, table) -> {
          Runnable changeIt =
              () -> tables.put(name, changed(table, change, indices, change.column().orElse(null)));
          targets.putIfAbsent(name, changeIt);
          targets.putIfAbsent("tables." + name, changeIt);
        });
    List<String> names = List.copyOf(targets.keySet());
    int found = SpecChecks.positionOf(change.table(), names);
    if (found < 0) {
      throw change.refusal(
          "in is %s, which names no table.%s Give one of: %s."
              .formatted(
                  Names.quoted(change.table()),
                  Names.suggestion(change.table(), names),
                  Names.listed(names)));
    }
    List.copyOf(targets.values()).get(found).run();
  }

  private void changeCost(ChangeSection change, String written) {
    if (change.closes() || change.appends()) {
      cost =
          cost.withTable(
              then(cost.table(), change.closes() ? change.close() : change.append(indices)),
              cost.capacity(),
              cost.minimum());
      return;
    }
    String column = costColumn(change, written);
    EmptyMeaning empty =
        isIn(cost.capacity(), column)
            ? EmptyMeaning.NO_LIMIT
            : isIn(cost.minimum(), column) ? EmptyMeaning.ZERO : EmptyMeaning.UNCHANGED;
    cost =
        cost.withTable(
            then(cost.table(), change.edit(column, empty)), cost.capacity(), cost.minimum());
  }

  /** A column's own name goes before the words cost, capacity and minimum. */
  private String costColumn(ChangeSection change, String written) {
    Stream<String> weights =
        constraints.stream()
            .map(ConstraintSpec::weight)
            .filter(Objects::nonNull)
            .filter(weight -> weight.table() == null)
            .map(Weight::column);
    List<String> read = Stream.concat(cost.numberColumns().stream(), weights).toList();
    int own = SpecChecks.positionOf(written, read);
    if (own >= 0) {
      return read.get(own);
    }
    return switch (Names.fold(written)) {
      case "cost" -> cost.value();
      case "capacity" -> boundColumn(change, true);
      case "minimum" -> boundColumn(change, false);
      default -> written;
    };
  }

  private String boundColumn(ChangeSection change, boolean isCapacity) {
    ProblemSpec.Bound bound = isCapacity ? cost.capacity() : cost.minimum();
    if (bound != null && bound.isColumn()) {
      return bound.written();
    }
    String key = isCapacity ? "capacity" : "minimum";
    EditKind kind = change.edit(key, EmptyMeaning.UNCHANGED).kind();
    if (bound == null && (kind == EditKind.TIMES || (isCapacity && kind == EditKind.ADD))) {
      throw change.refusal(
          "the cells have no %1$s to change. Give them one with set, or name its column under cost, with %1$s: COLUMN."
              .formatted(key));
    }
    ProblemSpec.Bound column = ProblemSpec.Bound.ofColumn("the " + key);
    TableChanges changes =
        cost.table()
            .changes()
            .withConstant(column.written(), bound == null ? Double.NaN : bound.number());
    cost =
        cost.withTable(
            cost.table().withChanges(changes),
            isCapacity ? column : cost.capacity(),
            isCapacity ? cost.minimum() : column);
    return column.written();
  }

  private Weight changed(Weight weight, ChangeSection change) {
    TableSpec table = weight.table();
    String column =
        change.column().filter(name -> !Names.fold(name).equals("weight")).orElse(weight.column());
    if (table != null) {
      return new Weight(
          weight.column(), changed(table, change, indices, column), weight.fallback());
    }
    if (change.appends() || change.closes()) {
      throw change.refusal(
          "%s is a column of the cost table. To add or close cells, write in: cost."
              .formatted(change.table()));
    }
    changeCost(change, column);
    return weight;
  }

  private static TableSpec withKeys(
      TableSpec only, ConstraintSpec constraint, ChangeSection change) {
    if (!change.appends()) {
      throw change.refusal(change.table() + " holds keys and no numbers. It can only take append.");
    }
    return then(only, change.append(constraint.key().names()));
  }

  private static ConstraintSpec withRows(ConstraintSpec constraint, ChangeSection change) {
    TableSpec table = constraint.table();
    boolean hasNoTable = table.isAbsent() || table.changes().hasKeysOfCells();
    if (change.appends()) {
      if (hasNoTable) {
        throw change.refusal(
            constraint.name()
                + " has no table to append to: its amount holds for every key. Write where and set.");
      }
      return constraint.withRows(
          then(table, change.append(constraint.key().names())), constraint.target());
    }
    String column = rowsColumn(constraint, change);
    Target target = constraint.target();
    EmptyMeaning empty =
        !column.equals(AMOUNT) && !target.columns().contains(column)
            ? EmptyMeaning.UNCHANGED
            : target instanceof Target.NetDemand ? EmptyMeaning.ZERO : EmptyMeaning.NO_LIMIT;
    EditNumber edit = change.edit(column, empty);
    TableChanges changes = table.changes().then(edit);
    if (target instanceof Target.Fixed fixed && (hasNoTable || column.equals(AMOUNT))) {
      if (edit.where().isEmpty() && column.equals(AMOUNT)) {
        return constraint.withRows(
            table, checked(edit.applyTo(fixed.amount()), constraint, change));
      }
      changes = changes.withConstant(AMOUNT, fixed.amount());
      target = new Target.InColumn(AMOUNT);
    }
    return constraint.withRows(
        table.withChanges(hasNoTable ? changes.onKeysOfCells() : changes), target);
  }

  /** The words amount, demand and supply stand for the columns that have those roles. */
  private static String rowsColumn(ConstraintSpec constraint, ChangeSection change) {
    List<String> own = constraint.target().columns();
    String written = change.column().orElse("amount");
    int found = SpecChecks.positionOf(written, own);
    if (found >= 0) {
      return own.get(found);
    }
    String word = Names.fold(written);
    if (word.equals("amount")) {
      if (own.size() > 1) {
        throw change.refusal(
            "%s has both %s. Say which to change, with column."
                .formatted(constraint.name(), Words.list(own)));
      }
      return own.isEmpty() ? AMOUNT : own.get(0);
    }
    if (constraint.target() instanceof Target.NetDemand net
        && (word.equals("demand") || word.equals("supply"))) {
      return Objects.requireNonNullElse(
          word.equals("demand") ? net.demand() : net.supply(), written);
    }
    return written;
  }

  private static Target checked(double amount, ConstraintSpec constraint, ChangeSection change) {
    boolean isNoLimit = amount == Double.POSITIVE_INFINITY && constraint.sense().equals("<=");
    if (!(Double.isFinite(amount) || isNoLimit)
        || (constraint.isPlainSum() && Rounding.meant(amount, false) < 0)) {
      throw change.refusal(
          "this makes the amount of %s %s. %s"
              .formatted(constraint.name(), Words.number(amount), constraint.fixOf(amount)));
    }
    return new Target.Fixed(amount);
  }

  private static TableSpec changed(
      TableSpec table, ChangeSection change, List<String> names, @Nullable String column) {
    return then(
        table,
        change.appends() ? change.append(names) : change.edit(column, EmptyMeaning.UNCHANGED));
  }

  private static TableSpec then(TableSpec table, TableChange change) {
    return table.withChanges(table.changes().then(change));
  }

  private static boolean isIn(ProblemSpec.@Nullable Bound bound, String column) {
    return bound != null && bound.isColumn() && bound.written().equals(column);
  }
}
