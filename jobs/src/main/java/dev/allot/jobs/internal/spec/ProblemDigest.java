package dev.allot.jobs.internal.spec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.TreeMap;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * A checksum of what a problem does with its tables: columns, queries, numbers and changes. Where
 * its files lie is left out. Results store it, so a key that is not used must add nothing to it.
 */
public final class ProblemDigest {
  private final CRC32 checksum = new CRC32();

  private ProblemDigest() {}

  public static String of(ProblemSpec problem) {
    ProblemDigest digest = new ProblemDigest();
    ProblemSpec.Cost cost = problem.cost();
    digest.add(problem.indices(), problem.maximise(), problem.integer(), cost.value());
    digest.bound(cost.capacity());
    digest.bound(cost.minimum());
    digest.table(cost.table());
    problem.ownConstraints().forEach(digest::constraint);
    StayNear near = problem.stayNear();
    if (near != null) {
      digest.add(near.penalty().written());
      new TreeMap<>(near.frozen()).values().forEach(digest::condition);
    }
    problem
        .tables()
        .forEach(
            (name, table) -> {
              digest.add(name);
              digest.table(table);
            });
    return Long.toHexString(digest.checksum.getValue());
  }

  private void constraint(ConstraintSpec constraint) {
    add(constraint.name(), constraint.by(), constraint.key().outflow(), constraint.sense());
    add(constraint.missing(), constraint.sumsDuplicates());
    add(
        constraint.under().price(),
        constraint.under().column(),
        constraint.over().price(),
        constraint.over().column());
    Target target = constraint.target();
    add(target instanceof Target.Fixed fixed ? fixed.amount() : target.columns());
    if (target instanceof Target.NetDemand net) {
      add(net.demand(), net.supply());
    }
    Weight weight = constraint.weight();
    if (weight != null) {
      add(weight.column(), weight.fallback());
    }
    LotsSpec lots = constraint.lots();
    if (lots != null) {
      add(lots.describe());
    }
    constraint.tables().forEach(this::table);
  }

  private void bound(ProblemSpec.@Nullable Bound bound) {
    add(bound == null ? "" : bound.written());
  }

  private void table(TableSpec table) {
    String path = table.path();
    add(
        path == null ? null : path.substring(path.lastIndexOf('/') + 1),
        table.sql(),
        table.catalogName());
    add(
        new TreeMap<>(table.options()),
        new TreeMap<>(table.columns()),
        new TreeMap<>(table.changes().constants()));
    for (TableChange change : table.changes().inOrder()) {
      change.where().forEach(this::condition);
      if (change instanceof TableChange.EditNumber edit) {
        add(edit.column(), edit.kind(), edit.operand());
      } else if (change instanceof TableChange.AppendRows append) {
        table(append.rows());
      } else {
        add("close");
      }
    }
  }

  private void condition(RowCondition condition) {
    add(condition.column(), condition.labels(), condition.from(), condition.to());
  }

  private void add(@Nullable Object... values) {
    for (Object value : values) {
      // Java's versions spell some doubles differently.
      Object stable = value instanceof Double number ? Double.toHexString(number) : value;
      checksum.update(String.valueOf(stable).getBytes(UTF_8));
      checksum.update(0);
    }
  }
}
