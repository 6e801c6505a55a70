package dev.allot.jobs.internal.spec;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a constraint's rows get their amounts. */
public sealed interface Target extends Serializable
    permits Target.InColumn, Target.NetDemand, Target.Fixed, StayNear {

  /** The number columns that it needs of the constraint's table. */
  List<String> columns();

  /** A column of the table. */
  record InColumn(String name) implements Target {
    @Override
    public List<String> columns() {
      return List.of(name);
    }
  }

  /** In a balance, demand minus supply. At least one of the columns is given. */
  record NetDemand(@Nullable String demand, @Nullable String supply) implements Target {
    @Override
    public List<String> columns() {
      return Stream.of(demand, supply).filter(Objects::nonNull).toList();
    }
  }

  /** One amount: for the table's keys or, with no table, for every key that a usable cell has. */
  record Fixed(double amount) implements Target {
    @Override
    public List<String> columns() {
      return List.of();
    }
  }
}
