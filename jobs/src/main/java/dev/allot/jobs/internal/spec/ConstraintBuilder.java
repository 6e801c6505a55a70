package dev.allot.jobs.internal.spec;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.allot.core.internal.model.Rows;
import dev.allot.jobs.internal.base.Names;
import dev.allot.jobs.internal.base.Words;
import dev.allot.jobs.internal.spec.ConstraintSpec.Missing;
import dev.allot.jobs.internal.spec.ConstraintSpec.PenaltySide;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Collects the keys of one constraint, from a problem file or from the DataFrame API, and checks
 * them against each other and against the problem's indices. Each setter is named after its key.
 */
public final class ConstraintBuilder {
  /** File systems, globs and Hive's partitions give these a meaning; readers skip _ and . names. */
  private static final Pattern UNSAFE =
      Pattern.compile("^[._]|^$|\\.$|[/\\\\:*?\"<>|=%\\[\\]{}\\p{Cc}]");

  private static final int LONGEST_NAME = 120;
  private static final PenaltySide HARD = new PenaltySide(Rows.HARD, null);
  private static final PenaltySide FREE = new PenaltySide(0, null);

  private final String name;
  private final String sense;
  private final String listKey;
  private final List<String> list;
  private final Map<String, String> inflow = new LinkedHashMap<>();
  private final Map<String, String> outflow = new LinkedHashMap<>();
  private final Map<LotKey, ProblemSpec.Bound> lots = new EnumMap<>(LotKey.class);
  private @Nullable TableSpec table;
  private @Nullable String value;
  private @Nullable Double amount;
  private @Nullable String supply;
  private @Nullable String demand;
  private @Nullable Weight weight;
  private @Nullable TableSpec only;
  private @Nullable PenaltySide under;
  private @Nullable PenaltySide over;
  private Missing missing = Missing.ZERO;
  private boolean sumsDuplicates;

  /** {@code listKey} is {@code by} or {@code sum_over}, and {@code list} has its names. */
  public ConstraintBuilder(String name, String sense, String listKey, List<String> list) {
    this.name = Names.normalized(name);
    this.sense = sense;
    this.listKey = listKey;
    this.list = List.copyOf(list);
  }

  public String name() {
    return name;
  }

  public void inflow(String nameInBy, String index) {
    inflow.put(nameInBy, index);
  }

  public void outflow(String nameInBy, String index) {
    outflow.put(nameInBy, index);
  }

  public void table(TableSpec rows) {
    table = rows;
  }

  public void value(String column) {
    value = column;
  }

  public void amount(double number) {
    amount = number;
  }

  public void supply(String column) {
    supply = column;
  }

  public void demand(String column) {
    demand = column;
  }

  public void weight(Weight given) {
    weight = given;
  }

  public void only(TableSpec keys) {
    only = keys;
  }

  public void under(PenaltySide penalty) {
    under = penalty;
  }

  public void over(PenaltySide penalty) {
    over = penalty;
  }

  public void lots(LotKey key, String column) {
    lots.put(key, ProblemSpec.Bound.ofColumn(column));
  }

  public void lots(LotKey key, double number) {
    if (Double.isNaN(number)) { // It would pass for a column.
      throw new IllegalArgumentException(
          "The constraint " + Names.quoted(name) + ": " + key.refusal("NaN"));
    }
    lots.put(key, new ProblemSpec.Bound(Words.number(number), number));
  }

  public void missing(Missing meaning) {
    missing = meaning;
  }

  public void sumDuplicates() {
    sumsDuplicates = true;
  }

  public ConstraintSpec build(List<String> indices, Refusals refusals) {
    if (name.getBytes(UTF_8).length > LONGEST_NAME || UNSAFE.matcher(name).find()) {
      throw refusals.of(
          "name",
          ("the name %s cannot name a folder of the result. Keep within %d bytes, start with"
                  + " neither _ nor ., and leave out a last . and / \\ : * ? \" < > | = %% [ ] { }.")
              .formatted(Names.quoted(name), LONGEST_NAME));
    }
    RowKey key = key(indices, refusals);
    List<String> columns = key.isBalance() ? key.names() : indices;
    if (only != null && key.by().isEmpty()) {
      throw refusals.of(
          "only",
          "only picks keys, and a grand total has none. To sum some of the cells, give the others"
              + " a weight of 0.");
    }
    LotsSpec lotsSpec = lots.isEmpty() ? null : new LotsSpec(Map.copyOf(lots));
    ConstraintSpec constraint =
        new ConstraintSpec(
            name,
            key,
            sense,
            table == null ? TableSpec.absent(name) : SpecChecks.columns(table, columns, refusals),
            target(key, refusals),
            weight == null ? null : checked(weight, indices, within("weight", refusals)),
            only == null ? null : SpecChecks.columns(only, columns, within("only", refusals)),
            side("under", under, "<=", refusals),
            side("over", over, ">=", refusals),
            missing,
            sumsDuplicates,
            lotsSpec);
    if (lotsSpec != null) {
      lotsSpec.check(constraint, refusals);
    }
    return constraint;
  }

  static String badAmount(String written) {
    return "amount is %s. Give a number such as 1200.5, or name a column with value."
        .formatted(Names.quoted(written));
  }

  static String badDefault(String written) {
    return "default is %s. Give a finite number.".formatted(Names.quoted(written));
  }

  static String badPenalty(String written) {
    return "the penalty is %s. Give a column's name, or a number of 0 or more such as 1200.5."
        .formatted(Names.quoted(written));
  }

  private RowKey key(List<String> indices, Refusals refusals) {
    RowKeyResolver resolver = new RowKeyResolver(indices, refusals);
    if (inflow.isEmpty() && outflow.isEmpty()) {
      return resolver.sum(listKey, list);
    }
    if (!listKey.equals("by")) {
      throw refusals.of(
          listKey,
          "a balance has no sum_over. Name its rows with by, such as by: [product, site].");
    }
    return resolver.balance(list, inflow, outflow);
  }

  private Target target(RowKey key, Refusals refusals) {
    if (demand != null || supply != null) {
      String net = demand != null ? "demand" : "supply";
      if (!key.isBalance()) {
        throw refusals.of(
            net, net + " is for a balance. Add inflow and outflow, or name the column with value.");
      }
      if (value != null || amount != null) {
        throw refusals.of(net, both(value != null ? "value" : "amount", net));
      }
      return new Target.NetDemand(demand, supply);
    }
    if (amount == null) {
      return new Target.InColumn(value == null ? "amount" : value);
    }
    if (value != null) {
      throw refusals.of("amount", both("value", "amount"));
    }
    return fixed(amount, weight == null && !key.isBalance(), refusals);
  }

  private String both(String one, String other) {
    return "%s has both %s and %s. Give one of them.".formatted(name, one, other);
  }

  private Target fixed(double number, boolean isPlainSum, Refusals refusals) {
    String written = Words.number(number);
    if (Double.isNaN(number)) {
      throw refusals.of("amount", badAmount(written));
    }
    if (Double.isInfinite(number) && (number < 0 || !sense.equals("<="))) {
      throw refusals.of(
          "amount",
          "amount is %s. Give a finite number: Infinity means no limit only under the sense \"<=\"."
              .formatted(written));
    }
    if (isPlainSum && Rounding.meant(number, false) < 0) {
      throw refusals.of("amount", "amount is %s. Give 0 or more.".formatted(written));
    }
    return new Target.Fixed(number);
  }

  private static Weight checked(Weight given, List<String> indices, Refusals refusals) {
    Double fallback = given.fallback();
    if (fallback != null && !Double.isFinite(fallback)) {
      throw refusals.of("default", badDefault(Words.number(fallback)));
    }
    TableSpec weights = given.table();
    return weights == null
        ? given
        : new Weight(given.column(), SpecChecks.columns(weights, indices, refusals), fallback);
  }

  /** The penalty of one side, with the sense applied. */
  private PenaltySide side(
      String side, @Nullable PenaltySide given, String allowingSense, Refusals refusals) {
    if (given == null) {
      return sense.equals(allowingSense) ? FREE : HARD;
    }
    if (!(given.price() >= 0)) {
      throw refusals.of("penalty", badPenalty(Words.number(given.price())));
    }
    if (sense.equals(allowingSense) && given.price() != 0) {
      throw refusals.of(
          "penalty",
          "penalty prices %s, which the sense %s allows for free. Remove it, or use \"=\"."
              .formatted(side, sense));
    }
    if (given.column() != null && table == null) {
      throw refusals.of(
          "penalty",
          "penalty names a column, and %s has no table. Give a number, or add a table."
              .formatted(name));
    }
    return given.price() == 0 ? FREE : given;
  }

  /** Refusals of the keys that stand under another. */
  private static Refusals within(String outer, Refusals refusals) {
    return (key, message) -> refusals.of(outer, message);
  }
}
