package dev.allot.jobs.internal.command.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.block.notes.InputNotes;
import dev.allot.jobs.internal.block.rules.KeyRule;
import dev.allot.jobs.internal.block.rules.LotsRule;
import dev.allot.jobs.internal.block.rules.RowLots;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.LotKey;
import dev.allot.jobs.internal.spec.LotsSpec;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.table.ConstraintColumns;
import dev.allot.jobs.internal.table.CostColumns;
import dev.allot.jobs.internal.table.RowBatch;
import java.io.Serializable;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import scala.Tuple2;

/**
 * Turns the tables' rows into MPS rows and columns, a key at a time, so that no task holds a block.
 * A row is known by its <em>tag</em>: its constraint's position as one character, then its key.
 *
 * @param constraints the positions of those that are exported
 */
record ExportModel(ProblemSpec problem, CostColumns columns, List<Integer> constraints)
    implements Serializable {
  /** Where a {@link #numberMarker} has its number. */
  private static final int MARKED = 2;

  /** Stands beside a tag, in place of a table's numbers, for the cells' {@link KeyRule#use}. */
  static double[] marker(int use) {
    return new double[] {Double.NaN, use};
  }

  /**
   * Likewise for a number that only the cells know: the most that they can bring to a row with
   * lots, or their penalty under {@code stay_near}. It sorts after the marker.
   */
  static double[] numberMarker(double number) {
    return new double[] {Double.NaN, Double.NaN, number};
  }

  static String tag(int constraint, String key) {
    return (char) ('0' + constraint) + key;
  }

  static String escape(String name) {
    return MpsWriter.escape(name.getBytes(UTF_8));
  }

  /** An offer's part in one term of a constraint. */
  record TermEntry(String tag, int use, double coefficient) {}

  /** The tags that an offer has, each with its use of it. */
  List<Tuple2<String, Integer>> uses(String key, double[] offer) {
    return entries(key, offer).stream()
        .map(entry -> new Tuple2<>(entry.tag(), entry.use()))
        .toList();
  }

  /** An offer's tag in {@code stay_near}, with a marker that holds its penalty. */
  Tuple2<String, double[]> movePenalty(String key, double[] offer) {
    double penalty =
        columns.movePenalty() == CostColumns.NONE
            ? Objects.requireNonNull(problem.stayNear()).defaultPenalty()
            : offer[columns.movePenalty()];
    return new Tuple2<>(tag(problem.constraints().size() - 1, key), numberMarker(penalty));
  }

  /** The offers of one cell, from their numbers. */
  List<MpsWriter.MpsColumn> cells(String key, List<double[]> offers) {
    List<MpsWriter.MpsColumn> cells = new ArrayList<>();
    for (double[] offer : offers) {
      refuseOtherWeights(key, offers.get(0), offer);
      Map<String, Double> coefficients = new LinkedHashMap<>();
      for (TermEntry entry : entries(key, offer)) {
        if (entry.coefficient() != 0) {
          String row = nameOf(entry.tag());
          coefficients.put(row, entry.coefficient());
          if (hasLeast(ruleOf(entry.tag()).constraint())) {
            coefficients.put(MpsWriter.leastName(row), entry.coefficient());
          }
        }
      }
      cells.add(
          new MpsWriter.MpsColumn(
              MpsWriter.cellName(key, cells.size() + 1),
              offer[CostColumns.COST],
              columns.hasBounds() ? offer[CostColumns.MINIMUM] : 0,
              columns.hasBounds() ? offer[CostColumns.CAPACITY] : Double.POSITIVE_INFINITY,
              coefficients));
    }
    return cells;
  }

  /** A {@link #row} in which a lot that holds everything has the size of all that can come. */
  MpsWriter.MpsRow sizedRow(String tag, List<double[]> numbers) {
    MpsWriter.MpsRow row = row(tag, numbers);
    if (!row.buysLots() || Double.isFinite(row.lots().size())) {
      return row;
    }
    double[] last = numbers.get(numbers.size() - 1);
    double reach = Double.isNaN(last[0]) && Double.isNaN(last[1]) ? last[MARKED] : 0;
    if (reach == Double.POSITIVE_INFINITY) {
      throw new BadInput(
          "The constraint %s has lots with no size, and no capacity or hard row limits a cell of %s. An MPS file needs a number: give the lots a size, or the cells a capacity."
              .formatted(ruleOf(tag).constraint().name(), describe(tag)));
    }
    RowLots sized =
        new RowLots(Math.max(reach - row.target(), 0), row.lots().cost(), row.lots().least(), 1);
    return new MpsWriter.MpsRow(
        row.name(), row.target(), row.under(), row.over(), sized, row.hasLeast());
  }

  /** Whether the row is of a constraint in which some lot may hold everything. */
  boolean mayLackSize(String tag) {
    return mayLackSize(ruleOf(tag).constraint());
  }

  static boolean mayLackSize(ConstraintSpec spec) {
    LotsSpec lots = spec.lots();
    return lots != null
        && (lots.column(LotKey.SIZE) != null || Double.isInfinite(lots.number(LotKey.SIZE, false)));
  }

  private static boolean hasLeast(ConstraintSpec spec) {
    return spec.lots() != null && spec.lots().given().containsKey(LotKey.LEAST);
  }

  /** One row, from all the numbers that its tag has, in ascending order: so markers come last. */
  MpsWriter.MpsRow row(String tag, List<double[]> numbers) {
    KeyRule rule = ruleOf(tag);
    ConstraintSpec spec = rule.constraint();
    LotsRule lots = spec.hasLots() ? new LotsRule(spec, rule.wholeFlows()) : null;
    Supplier<String> key = () -> describe(tag);
    double[] first = numbers.get(0);
    double[] last = numbers.get(numbers.size() - 1);
    // Under stay_near every cell has a row, whose target is 0 unless it had a flow.
    boolean movesCell = rule.constraint().isStayNear() && Double.isNaN(last[0]);
    if (movesCell && Double.isNaN(first[0])) {
      return new MpsWriter.MpsRow(nameOf(tag), 0, 0, last[MARKED], RowLots.NONE, false);
    }
    if (Double.isNaN(first[0])) {
      return rule.ofMissing((int) first[1], key) == KeyRule.Outcome.FREE
          ? new MpsWriter.MpsRow(nameOf(tag), 0, 0, 0, RowLots.NONE, hasLeast(spec))
          : new MpsWriter.MpsRow(
              nameOf(tag),
              rule.impliedTarget(),
              rule.impliedUnder(),
              rule.impliedOver(),
              lots == null ? RowLots.NONE : lots.ofImplied(),
              hasLeast(spec));
    }
    double[] amounts =
        numbers.stream()
            .mapToDouble(row -> row[ConstraintColumns.AMOUNT])
            .filter(amount -> !Double.isNaN(amount))
            .toArray();
    for (double[] row : numbers.subList(1, amounts.length)) {
      rule.checkRepeat(Arrays.equals(first, 1, first.length, row, 1, row.length), key);
    }
    ConstraintColumns own = ConstraintColumns.of(spec);
    double target = rule.ofRepeated(amounts, 0, amounts.length, new InputNotes(), key);
    if (movesCell) {
      return new MpsWriter.MpsRow(
          nameOf(tag), target, last[MARKED], last[MARKED], RowLots.NONE, false);
    }
    return new MpsWriter.MpsRow(
        nameOf(tag),
        target,
        own.under() == ConstraintColumns.NONE ? spec.under().price() : first[own.under()],
        own.over() == ConstraintColumns.NONE ? spec.over().price() : first[own.over()],
        lots == null ? RowLots.NONE : lots.ofListed(column -> first[column]),
        hasLeast(spec));
  }

  /** The two sides of a balance meet in their tags, which are text. */
  List<TermEntry> entries(String key, double[] offer) {
    String[] labels = key.split(",", -1);
    List<TermEntry> entries = new ArrayList<>();
    for (int constraint : constraints) {
      List<String> keys =
          KeyRule.of(problem, constraint).terms().stream()
              .map(by -> by.stream().map(index -> labels[index]).collect(joining(",")))
              .toList();
      boolean isLoop = keys.size() > 1 && keys.get(0).equals(keys.get(1));
      double weight = valueOr1(offer, columns.weight(constraint));
      for (int term = 0; term < keys.size(); term++) {
        if (valueOr1(offer, columns.only(constraint, term)) != 0) {
          // A shut key is written as its row of target 0, so a minimum makes no difference.
          int use = KeyRule.use(term, weight, isLoop, false);
          entries.add(
              new TermEntry(
                  tag(constraint, keys.get(term)), use, isLoop ? 0 : term == 0 ? weight : -weight));
        }
      }
    }
    return entries;
  }

  private void refuseOtherWeights(String key, double[] first, double[] other) {
    int penalty = columns.movePenalty();
    if (penalty != CostColumns.NONE && first[penalty] != other[penalty]) {
      throw columns.twoPenalties(URLDecoder.decode(key, UTF_8), first[penalty], other[penalty]);
    }
    for (int constraint : constraints) {
      double one = valueOr1(first, columns.weight(constraint));
      double another = valueOr1(other, columns.weight(constraint));
      if (one != another) {
        throw columns.twoWeights(
            constraint,
            URLDecoder.decode(key, UTF_8),
            RowBatch.spell(one),
            RowBatch.spell(another));
      }
    }
  }

  private static double valueOr1(double[] offer, int column) {
    return column == CostColumns.NONE ? 1 : offer[column];
  }

  private String describe(String tag) {
    String[] labels = tag.substring(1).split(",", -1);
    List<Integer> by = ruleOf(tag).constraint().by();
    return ruleOf(tag).describe(index -> URLDecoder.decode(labels[by.indexOf(index)], UTF_8));
  }

  private KeyRule ruleOf(String tag) {
    return KeyRule.of(problem, tag.charAt(0) - '0');
  }

  private String nameOf(String tag) {
    return MpsWriter.rowName(escape(ruleOf(tag).constraint().name()), tag.substring(1));
  }
}
