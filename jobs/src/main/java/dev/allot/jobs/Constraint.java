package dev.allot.jobs;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.base.Names;
import dev.allot.jobs.internal.spec.ConstraintBuilder;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.ConstraintSpec.Missing;
import dev.allot.jobs.internal.spec.ConstraintSpec.PenaltySide;
import dev.allot.jobs.internal.spec.LotKey;
import dev.allot.jobs.internal.spec.Refusals;
import dev.allot.jobs.internal.spec.TableSpec;
import dev.allot.jobs.internal.spec.Weight;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Fixes or limits the sums of the flows, grouped by some indices. Its table has those indices and a
 * column of amounts. Each setter changes and returns this constraint, and says what the problem
 * file's key of that name says. {@link Allot#solve} refuses settings that do not fit together.
 *
 * <pre>{@code
 * Constraint.atMost("carbon", 5000, List.of()).weight("co2")
 * Constraint.exactly("depots", 0, List.of("site"))
 *     .inflow("site", "destination")
 *     .outflow("site", "origin")
 *     .only(depots)
 * }</pre>
 */
public final class Constraint {
  private final ConstraintBuilder builder;
  private final @Nullable Dataset<Row> table;
  private final Map<String, String> columns = new LinkedHashMap<>();
  private @Nullable Weight weight;
  private @Nullable Dataset<Row> weights;
  private @Nullable Dataset<Row> only;
  private String missing = "zero";
  private boolean optional;

  private Constraint(String name, String sense, @Nullable Dataset<Row> table, List<String> by) {
    this.builder = new ConstraintBuilder(name, sense, "by", by);
    this.table = table;
  }

  /** Each sum equals its amount. With no indices in {@code by}, the sum is the grand total. */
  public static Constraint exactly(String name, Dataset<Row> table, List<String> by) {
    return new Constraint(name, "=", Objects.requireNonNull(table, "table"), by);
  }

  /** Each sum is at most its amount; {@code Infinity} is no limit. */
  public static Constraint atMost(String name, Dataset<Row> table, List<String> by) {
    return new Constraint(name, "<=", Objects.requireNonNull(table, "table"), by);
  }

  /** Each sum is at least its amount. */
  public static Constraint atLeast(String name, Dataset<Row> table, List<String> by) {
    return new Constraint(name, ">=", Objects.requireNonNull(table, "table"), by);
  }

  /** The sum of every key that a usable cell has equals this amount. */
  public static Constraint exactly(String name, double amount, List<String> by) {
    return new Constraint(name, "=", null, by).amount(amount);
  }

  /** The same for any number. */
  public static Constraint exactly(String name, Number amount, List<String> by) {
    return exactly(name, amount.doubleValue(), by);
  }

  /** The sum of every key that a usable cell has is at most this amount. */
  public static Constraint atMost(String name, double amount, List<String> by) {
    return new Constraint(name, "<=", null, by).amount(amount);
  }

  /** The same for any number. */
  public static Constraint atMost(String name, Number amount, List<String> by) {
    return atMost(name, amount.doubleValue(), by);
  }

  /** The sum of every key that a usable cell has is at least this amount. */
  public static Constraint atLeast(String name, double amount, List<String> by) {
    return new Constraint(name, ">=", null, by).amount(amount);
  }

  /** The same for any number. */
  public static Constraint atLeast(String name, Number amount, List<String> by) {
    return atLeast(name, amount.doubleValue(), by);
  }

  /** Gives every key of the table this amount, so that the table needs no column of amounts. */
  public Constraint amount(double amount) {
    builder.amount(amount);
    return this;
  }

  /** The same for any number. */
  public Constraint amount(Number amount) {
    return amount(amount.doubleValue());
  }

  /** Sums weight × flow, with each cell's weight in this column of the cost table. */
  public Constraint weight(String column) {
    weight = new Weight(Names.normalized(column), null, null);
    weights = null;
    return this;
  }

  /**
   * Sums weight × flow, with the weights in a table that is keyed by the indices that it has as
   * columns. A cell with no row there is refused.
   */
  public Constraint weight(Dataset<Row> table, String column) {
    weight = new Weight(Names.normalized(column), null, null);
    weights = Objects.requireNonNull(table, "table");
    return this;
  }

  /** The same, where a cell with no row has the weight {@code otherwise}. */
  public Constraint weight(Dataset<Row> table, String column, double otherwise) {
    weight = new Weight(Names.normalized(column), null, otherwise);
    weights = Objects.requireNonNull(table, "table");
    return this;
  }

  /** The same for any number. */
  public Constraint weight(Dataset<Row> table, String column, Number otherwise) {
    return weight(table, column, otherwise.doubleValue());
  }

  /**
   * Makes this a balance, of inflow minus outflow. A cell flows into the row whose {@code name},
   * one of {@code by}, is the cell's label of {@code index}.
   */
  public Constraint inflow(String name, String index) {
    builder.inflow(name, index);
    return this;
  }

  /** Likewise the row that a cell flows out of. Each name needs both sides. */
  public Constraint outflow(String name, String index) {
    builder.outflow(name, index);
    return this;
  }

  /** In a balance, names the column of what appears at each key. */
  public Constraint supply(String column) {
    builder.supply(Names.normalized(column));
    return this;
  }

  /** In a balance, names the column of what is used up at each key. */
  public Constraint demand(String column) {
    builder.demand(Names.normalized(column));
    return this;
  }

  /** Holds only for the keys in a table, which has some of the names of {@code by} as columns. */
  public Constraint only(Dataset<Row> keys) {
    only = Objects.requireNonNull(keys, "keys");
    return this;
  }

  /** Names the column of amounts, which is {@code amount} by default. */
  public Constraint value(String column) {
    builder.value(Names.normalized(column));
    return this;
  }

  /** Lets a sum fall short of its amount, at this price a unit. */
  public Constraint penaltyUnder(double price) {
    builder.under(new PenaltySide(price, null));
    return this;
  }

  /** The same for any number. */
  public Constraint penaltyUnder(Number price) {
    return penaltyUnder(price.doubleValue());
  }

  /** The same, with each row's price in a column. A row with no price stays hard. */
  public Constraint penaltyUnder(String column) {
    builder.under(PenaltySide.ofColumn(Names.normalized(column)));
    return this;
  }

  /** Lets a sum pass its amount, at this price a unit. */
  public Constraint penaltyOver(double price) {
    builder.over(new PenaltySide(price, null));
    return this;
  }

  /** The same for any number. */
  public Constraint penaltyOver(Number price) {
    return penaltyOver(price.doubleValue());
  }

  /** The same, with each row's price in a column. A row with no price stays hard. */
  public Constraint penaltyOver(String column) {
    builder.over(PenaltySide.ofColumn(Names.normalized(column)));
    return this;
  }

  /**
   * Lets each row of an {@code atMost} buy whole lots, such as trucks, that each raise its amount
   * by this much. With no size, one lot holds everything.
   */
  public Constraint lotsSize(Number size) {
    builder.lots(LotKey.SIZE, size.doubleValue());
    return this;
  }

  /** The same, with each row's size in a column. Where it is empty, one lot holds everything. */
  public Constraint lotsSize(String column) {
    builder.lots(LotKey.SIZE, Names.normalized(column));
    return this;
  }

  /** Worsens the objective by this much for each lot. With no size, it is a fixed charge. */
  public Constraint lotsCost(Number cost) {
    builder.lots(LotKey.COST, cost.doubleValue());
    return this;
  }

  /** The same, with each row's cost in a column. A row with no cost buys no lots. */
  public Constraint lotsCost(String column) {
    builder.lots(LotKey.COST, Names.normalized(column));
    return this;
  }

  /** Makes a row's sum at least this much for each lot that it buys. */
  public Constraint lotsLeast(Number least) {
    builder.lots(LotKey.LEAST, least.doubleValue());
    return this;
  }

  /** The same, with each row's least in a column. */
  public Constraint lotsLeast(String column) {
    builder.lots(LotKey.LEAST, Names.normalized(column));
    return this;
  }

  /** Lets a row buy at most this whole number of lots. */
  public Constraint lotsMost(Number most) {
    builder.lots(LotKey.MOST, most.doubleValue());
    return this;
  }

  /** The same, with each row's most in a column. Where it is empty, there is no limit. */
  public Constraint lotsMost(String column) {
    builder.lots(LotKey.MOST, Names.normalized(column));
    return this;
  }

  /** What a key with no row means: {@code zero} (the default), {@code free} or {@code error}. */
  public Constraint missing(String meaning) {
    missing = Objects.requireNonNull(meaning, "meaning");
    return this;
  }

  /** Adds up rows that have the same key, which are otherwise refused. */
  public Constraint sumDuplicates() {
    builder.sumDuplicates();
    return this;
  }

  /** Lets the table, and that of {@link #only}, have no rows. See also {@link #missing}. */
  public Constraint optional() {
    optional = true;
    return this;
  }

  /** Names the table's column for an index that it calls otherwise. */
  public Constraint column(String index, String column) {
    columns.put(index, Names.normalized(column));
    return this;
  }

  /** Checks this constraint against the indices, and adds its DataFrames to {@code frames}. */
  ConstraintSpec spec(List<String> indices, DataFrames frames) {
    String name = builder.name();
    Refusals refusals =
        (key, message) -> new BadInput("The constraint " + Names.quoted(name) + ": " + message);
    if (table != null) {
      builder.table(frames.add(name, table, columns, optional));
    }
    if (weight != null) {
      TableSpec source =
          weights == null ? null : frames.add("the weight of " + name, weights, Map.of(), false);
      builder.weight(new Weight(weight.column(), source, weight.fallback()));
    }
    if (only != null) {
      builder.only(frames.add("only of " + name, only, Map.of(), optional));
    }
    builder.missing(Missing.named(missing, refusals));
    return builder.build(indices, refusals);
  }
}
