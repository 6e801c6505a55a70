package dev.allot.jobs.internal.command.why;

import dev.allot.core.internal.model.SolveStatus;
import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.format.EarlierPlan;
import dev.allot.jobs.internal.format.StoredResult;
import dev.allot.jobs.internal.source.TableOpener;
import dev.allot.jobs.internal.source.registry.ProblemTables;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.spec.RowCondition;
import dev.allot.jobs.internal.spec.RowKey;
import dev.allot.jobs.internal.table.CostColumns;
import dev.allot.jobs.internal.table.Table;
import dev.allot.jobs.internal.verify.keyed.KeyedTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Explains some rows of a result in three reads: of the prices, for the rows that are asked about;
 * of the prices and flows that those rows' cells meet; and of those cells.
 */
public final class WhyJob {
  static final List<String> PRICE_COLUMNS = List.of("target", "total", "price");

  private static final List<String> FLOW_COLUMNS = List.of("flow", "unit_cost");

  /** A gap below this is the rounding of an optimum. */
  private static final double CLOSED_GAP = 1e-7;

  private final Engine engine;
  private final Question question;
  private final ProblemSpec problem;
  private final StoredResult result;
  private final Table cost;
  private final List<Table> prices = new ArrayList<>();

  private WhyJob(Engine engine, Question question, StoredResult result, Table cost) {
    this.engine = engine;
    this.question = question;
    this.result = result;
    this.cost = cost;
    problem = question.problem();
    for (ConstraintSpec constraint : problem.constraints()) {
      prices.add(
          KeyedTable.stored(
              engine,
              "prices/" + constraint.name(),
              result.prices(constraint.name()),
              constraint.key().names(),
              List.of(),
              PRICE_COLUMNS));
    }
  }

  /**
   * {@code labels} go by an index or by a name of a balance; a row must have one of each name's.
   */
  public static Reasons run(
      Engine engine, ProblemSpec given, String dir, Map<String, List<String>> labels) {
    StoredResult result = StoredResult.open(engine.hadoop(), dir);
    ProblemSpec problem = EarlierPlan.asRead(given, result, engine.hadoop());
    Question question = Question.of(problem, labels);
    SameInputs.checkProblem(problem, result.summary(), dir);
    if (result.status() != SolveStatus.OPTIMAL && result.flows().isEmpty()) {
      throw new BadInput(
          "%s holds no plan to explain: its status is %s. Its report.html and summary.json say why."
              .formatted(dir, result.status().label()));
    }
    ProblemTables tables = TableOpener.open(problem, engine);
    List<String> notes =
        SameInputs.checkTables(engine, given, tables.inputs().versions(), result.summary(), dir);
    Reasons reasons = new WhyJob(engine, question, result, tables.cost()).answer(notes);
    tables.inputs().confirm(engine.hadoop());
    return reasons;
  }

  private Reasons answer(List<String> notes) {
    List<ScopeScan.ScopedTable> candidates =
        question.candidates().stream()
            .map(at -> pricesOf(at, List.of(question.onKey(at))))
            .toList();
    AskedRows asked = ScopeScan.run(engine, "find the rows", candidates, new AskedRows(question));
    List<RowAccount> accounts = asked.rows().isEmpty() ? List.of() : accountsOf(asked.rows());
    boolean hasList =
        question.labels().values().stream().anyMatch(condition -> condition.labels().size() > 1);
    if (result.status() != SolveStatus.OPTIMAL && accounts.isEmpty()) {
      throw new BadInput(
          "The plan is partial, and has no row with %s. Its report.html says which blocks have no plan, and why."
              .formatted(question.describe()));
    }
    if (hasList || accounts.stream().noneMatch(RowAccount::hasAskedCells)) {
      UnknownLabels.refuse(engine, question, cost, prices);
    }
    if (accounts.isEmpty()) {
      throw new BadInput(
          "No constraint has a row with %s. Give fewer labels, or others."
              .formatted(question.describe()));
    }
    return new Reasons(
        question, asked, accounts, Stream.concat(caveats(accounts), notes.stream()).toList());
  }

  private List<RowAccount> accountsOf(List<PricedRow> rows) {
    Set<Map<Integer, RowCondition>> scopes = new LinkedHashSet<>();
    Map<RowName, Map<Integer, RowCondition>> asked = new HashMap<>();
    for (PricedRow row : rows) {
      scopes.addAll(scopesOf(row));
      asked.put(row.name(), question.onCells(row.name().constraint()));
    }
    List<Map<Integer, RowCondition>> cellScopes = List.copyOf(scopes);
    List<ScopeScan.ScopedTable> stored = new ArrayList<>();
    for (int at = 0; at < prices.size(); at++) {
      stored.add(
          pricesOf(
              at,
              problem.constraints().get(at).key().terms().stream()
                  .flatMap(term -> cellScopes.stream().map(scope -> onTerm(scope, term)))
                  .distinct()
                  .toList()));
    }
    Table flows =
        KeyedTable.stored(
            engine, "flows", result.flows(), problem.indices(), List.of(), FLOW_COLUMNS);
    stored.add(
        new ScopeScan.ScopedTable(PlanExcerpt.FLOWS, flows, FLOW_COLUMNS.size(), cellScopes));
    PlanExcerpt plan =
        ScopeScan.run(engine, "read prices and flows", stored, new PlanExcerpt(problem));
    CellsByRow cells =
        ScopeScan.run(
            engine,
            "price the cells",
            List.of(
                new ScopeScan.ScopedTable(
                    0, cost, CostColumns.of(problem).openedWidth(), cellScopes)),
            new CellsByRow(
                problem,
                engine.shareForRun(plan),
                asked,
                rows.stream().anyMatch(row -> row.shortage(problem) > 0)));
    return rows.stream().map(row -> RowAccount.of(row, cells, question)).toList();
  }

  /**
   * The labels of a row's cells, by index. A shortage may be caused anywhere upstream, so there
   * only those labels hold that goods keep through every balance, such as their product.
   */
  private List<Map<Integer, RowCondition>> scopesOf(PricedRow row) {
    List<Map<Integer, RowCondition>> scopes = new ArrayList<>();
    for (List<Integer> term : row.spec(problem).key().terms()) {
      Map<Integer, RowCondition> scope = new TreeMap<>();
      for (int place = 0; place < term.size(); place++) {
        int index = term.get(place);
        if (row.shortage(problem) == 0
            || problem.constraints().stream()
                .map(ConstraintSpec::key)
                .allMatch(key -> keeps(key, index))) {
          scope.put(
              index,
              RowCondition.oneOf(
                  problem.indices().get(index), List.of(row.name().key().get(place))));
        }
      }
      scopes.add(scope);
    }
    return scopes;
  }

  private static boolean keeps(RowKey key, int index) {
    int place = key.by().indexOf(index);
    return !key.isBalance() || (place >= 0 && key.outflow().get(place) == index);
  }

  /** What a scope of cells says of the keys that they have in a term. */
  private static Map<Integer, RowCondition> onTerm(
      Map<Integer, RowCondition> scope, List<Integer> term) {
    Map<Integer, RowCondition> byPlace = new TreeMap<>();
    scope.forEach(
        (index, condition) -> {
          if (term.contains(index)) {
            byPlace.put(term.indexOf(index), condition);
          }
        });
    return byPlace;
  }

  private ScopeScan.ScopedTable pricesOf(int constraint, List<Map<Integer, RowCondition>> scopes) {
    return new ScopeScan.ScopedTable(
        constraint, prices.get(constraint), PRICE_COLUMNS.size(), scopes);
  }

  private Stream<String> caveats(List<RowAccount> accounts) {
    List<String> caveats = new ArrayList<>();
    boolean hasDuals = accounts.stream().noneMatch(account -> Double.isNaN(account.row().dual()));
    if (!hasDuals) {
      caveats.add(
          "A plan that took a search for whole flows or lots, or was stopped, has no prices. Unused cells are listed by their own figures; to learn what one would change, solve a scenario.");
    }
    if (result.status() != SolveStatus.OPTIMAL
        || result.summary().path("gap").asDouble() > CLOSED_GAP) {
      caveats.add(
          "The run is not optimal in full. A block with no plan has no rows here, and in one with a gap these figures are only a guide.");
    }
    return caveats.stream();
  }
}
