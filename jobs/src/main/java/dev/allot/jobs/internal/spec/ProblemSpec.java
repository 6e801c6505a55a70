package dev.allot.jobs.internal.spec;

import dev.allot.core.internal.model.Shape;
import dev.allot.jobs.internal.base.BadInput;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A problem that has passed every check that needs no table.
 *
 * @param file the problem file, as a full Hadoop URI
 * @param constraints those of the file and, last, that of its {@link StayNear}
 * @param tables the named inputs of {@code sql:}
 */
public record ProblemSpec(
    String file,
    List<String> indices,
    boolean maximise,
    boolean integer,
    double tolerance,
    Cost cost,
    List<ConstraintSpec> constraints,
    Map<String, TableSpec> tables,
    PublishIf publishIf)
    implements Serializable {

  /** The cost table and its columns. The flows carry those of {@code keep} too. */
  public record Cost(
      TableSpec table,
      String value,
      @Nullable Bound capacity,
      @Nullable Bound minimum,
      List<String> keep)
      implements Serializable {

    /** Refuses a table that has no rows. */
    public void refuseIfEmpty(long rows) {
      if (rows == 0) {
        throw new BadInput(table.name() + " has no rows. Check the export or query that makes it.");
      }
    }

    /** The columns of numbers: the cost, then the capacity and the minimum if they are columns. */
    public List<String> numberColumns() {
      return Stream.concat(Stream.of(value), bounds().filter(Bound::isColumn).map(Bound::written))
          .toList();
    }

    Cost withTable(TableSpec other, @Nullable Bound most, @Nullable Bound least) {
      return new Cost(other, value, most, least, keep);
    }

    /** Those of the capacity and the minimum that are given. */
    public Stream<Bound> bounds() {
      return Stream.of(capacity, minimum).filter(Objects::nonNull);
    }
  }

  /**
   * A column, or one number for all rows: a bound or penalty of the cells, or a key of lots.
   *
   * @param written as the problem file has it
   * @param number NaN for a column
   */
  public record Bound(String written, double number) implements Serializable {
    public static Bound ofColumn(String name) {
      return new Bound(name, Double.NaN);
    }

    public boolean isColumn() {
      return Double.isNaN(number);
    }
  }

  /** What turns the user's costs, prices and objective into those of a minimum, and back. */
  public double sign() {
    return maximise ? -1 : 1;
  }

  public boolean hasLots() {
    return constraints.stream().anyMatch(ConstraintSpec::hasLots);
  }

  /** Whether a block may need a search, because its flows or its lots are whole. */
  public boolean needsSearch() {
    return integer || hasLots();
  }

  public @Nullable StayNear stayNear() {
    return !constraints.isEmpty()
            && constraints.get(constraints.size() - 1).target() instanceof StayNear near
        ? near
        : null;
  }

  /** The constraints but for that of {@link #stayNear}. */
  public List<ConstraintSpec> ownConstraints() {
    return constraints.stream().filter(constraint -> !constraint.isStayNear()).toList();
  }

  /** The same problem with another constraint for its {@link #stayNear}, or with none. */
  public ProblemSpec withStayNear(@Nullable ConstraintSpec last) {
    List<ConstraintSpec> all =
        Stream.concat(ownConstraints().stream(), Stream.ofNullable(last)).toList();
    return new ProblemSpec(
        file, indices, maximise, integer, tolerance, cost, all, tables, publishIf);
  }

  public Shape shape() {
    return new Shape(indices, constraints.stream().map(ProblemSpec::shapeOf).toList());
  }

  private static Shape.ConstraintShape shapeOf(ConstraintSpec constraint) {
    boolean hardUnder = constraint.under().isHard();
    boolean hardOver = constraint.over().isHard();
    boolean hard =
        constraint.isPlainSum()
            && !constraint.table().isAbsent()
            && constraint.only() == null
            && !constraint.hasLots()
            && (hardUnder || constraint.under().price() == 0)
            && (hardOver || constraint.over().price() == 0);
    boolean fixesEveryKey =
        hard && hardUnder && hardOver && constraint.missing() != ConstraintSpec.Missing.FREE;
    return new Shape.ConstraintShape(
        constraint.name(),
        constraint.by(),
        hard,
        fixesEveryKey,
        constraint.key().outflow(),
        constraint.weight() != null,
        constraint.hasLots());
  }
}
