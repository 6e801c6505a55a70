package dev.allot.jobs.internal.source;

import dev.allot.core.internal.util.DisjointSets;
import dev.allot.jobs.internal.source.registry.InputLog;
import dev.allot.jobs.internal.source.registry.ProblemTables;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spark.SharedValue;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.spec.TableSpec;
import dev.allot.jobs.internal.spec.Weight;
import dev.allot.jobs.internal.table.BatchReader;
import dev.allot.jobs.internal.table.RowBatch;
import dev.allot.jobs.internal.table.SplitPlanner;
import dev.allot.jobs.internal.table.Table;
import dev.allot.jobs.internal.table.WantedColumns;
import dev.allot.jobs.internal.table.join.CellJoin;
import dev.allot.jobs.internal.table.join.ConstraintLookups;
import dev.allot.jobs.internal.table.join.LookupTable;
import dev.allot.jobs.internal.table.join.RowJoin;
import dev.allot.jobs.internal.table.label.LabelType;
import dev.allot.jobs.internal.table.label.Labels;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Opens all tables of one problem, makes their dates agree, and sets up the joins among them. */
final class TableSet {
  private final ProblemSpec problem;
  private final Function<TableSpec, @Nullable Dataset<Row>> frames;
  private final InputLog inputs;
  private final Engine engine;
  private final List<Member> members = new ArrayList<>();

  /** One table. It is opened again if its dates turn out to be text. */
  private static final class Member {
    TableSpec spec;
    final WantedColumns columns;

    /** The problem's index behind each label column. */
    final List<Integer> indices;

    Table table;

    Member(TableSpec spec, WantedColumns columns, List<Integer> indices, Table table) {
      this.spec = spec;
      this.columns = columns;
      this.indices = indices;
      this.table = table;
    }
  }

  private record ConstraintMembers(Member rows, @Nullable Member weights, @Nullable Member only) {}

  private final @Nullable Dataset<Row> costFrame;
  private final Member cost;
  private final List<ConstraintMembers> constraints = new ArrayList<>();

  /** {@code frames} gives the DataFrame of each table, or null for one that is read from files. */
  TableSet(
      ProblemSpec problem,
      Function<TableSpec, @Nullable Dataset<Row>> frames,
      InputLog inputs,
      Engine engine) {
    this.problem = problem;
    this.frames = frames;
    this.inputs = inputs;
    this.engine = engine;
    List<Integer> all = IntStream.range(0, problem.indices().size()).boxed().toList();
    TableSpec costSpec = problem.cost().table();
    costFrame = frames.apply(costSpec);
    cost = add(costSpec, costFrame, TableOpener.costColumns(problem), all);
    for (ConstraintSpec constraint : problem.constraints()) {
      Weight weight = constraint.weight();
      TableSpec weights = weight == null ? null : weight.table();
      TableSpec only = constraint.only();
      constraints.add(
          new ConstraintMembers(
              addRows(constraint, cost.table.labelTypes()),
              weight == null || weights == null
                  ? null
                  : addLookup(weights, problem.indices(), all, List.of(weight.column())),
              only == null
                  ? null
                  : addLookup(only, constraint.key().names(), constraint.by(), List.of())));
    }
  }

  ProblemTables join() {
    refuseEmptyTables();
    agreeOnDates();
    List<ConstraintLookups> lookups = new ArrayList<>();
    List<Table> rows = new ArrayList<>();
    for (int at = 0; at < constraints.size(); at++) {
      ConstraintMembers own = constraints.get(at);
      lookups.add(new ConstraintLookups(share(own.weights), share(own.only)));
      rows.add(RowJoin.apply(problem.constraints().get(at), own.rows.table, lookups.get(at)));
    }
    return new ProblemTables(
        CellJoin.apply(problem, cost.table, lookups),
        List.copyOf(rows),
        inputs,
        columns -> open(cost.spec, costFrame, columns));
  }

  private Member addRows(ConstraintSpec constraint, List<LabelType> costTypes) {
    TableSpec spec = constraint.table();
    WantedColumns columns = TableOpener.columns(problem, constraint);
    if (spec.isAbsent()) {
      List<LabelType> types = constraint.by().stream().map(costTypes::get).toList();
      return new Member(
          spec, columns, constraint.by(), new Table.Files(spec.name(), types, List.of()));
    }
    return add(spec, frames.apply(spec), columns, constraint.by());
  }

  /**
   * A table that is keyed by those of {@code names} that it has; {@code indices} runs beside them.
   */
  private Member addLookup(
      TableSpec spec, List<String> names, List<Integer> indices, List<String> numbers) {
    Dataset<Row> frame = frames.apply(spec);
    List<String> present =
        frame != null
            ? List.of(frame.columns())
            : ColumnNames.of(
                TableOpener.withOwnNamesInOptions(spec),
                inputs.list(spec, engine.hadoop()),
                new WantedColumns(names, numbers).asNamedIn(spec),
                engine);
    List<String> key = ColumnNames.keyOf(spec, names, present);
    return add(
        spec,
        frame,
        new WantedColumns(key, numbers),
        key.stream().map(name -> indices.get(names.indexOf(name))).toList());
  }

  private Member add(
      TableSpec spec, @Nullable Dataset<Row> frame, WantedColumns columns, List<Integer> indices) {
    Member member = new Member(spec, columns, indices, open(spec, frame, columns));
    members.add(member);
    return member;
  }

  private Table open(TableSpec spec, @Nullable Dataset<Row> frame, WantedColumns columns) {
    return frame == null
        ? TableOpener.files(spec, columns, inputs, engine)
        : TableOpener.of(spec, frame, columns, engine);
  }

  private @Nullable SharedValue<LookupTable> share(@Nullable Member lookup) {
    return lookup == null
        ? null
        : LookupTable.share(lookup.spec, lookup.columns, lookup.table, engine);
  }

  /**
   * The scan finds a query that has no rows, but cannot tell that from one that {@code only}
   * emptied.
   */
  private void refuseEmptyTables() {
    if (cost.table instanceof Table.Files files) {
      problem.cost().refuseIfEmpty(files.splits().size());
    }
    for (int at = 0; at < constraints.size(); at++) {
      ConstraintSpec constraint = problem.constraints().get(at);
      Member rows = constraints.get(at).rows;
      if (!rows.spec.optional()
          && ((rows.table instanceof Table.Files files && !files.isFiltered())
              ? files.splits().isEmpty()
              : constraint.only() != null && hasNoRows(rows))) {
        throw constraint.emptyTable();
      }
    }
  }

  private boolean hasNoRows(Member query) {
    SharedValue<Configuration> hadoop = engine.sharedHadoop();
    int labels = query.columns.labels().size();
    int numbers = query.columns.numbers().size();
    JavaRDD<Integer> firstBatches =
        SplitPlanner.plan(engine, List.of(query.table), rows -> engine.cores(), Integer.MAX_VALUE)
            .map(SplitPlanner.TableSplit::split)
            .map(
                split -> {
                  try (BatchReader reader = split.open(hadoop.get(), Labels.forIndices(labels))) {
                    return reader.read(new RowBatch(labels, numbers));
                  }
                });
    return engine.job(
        "look into " + query.spec.name(), firstBatches.filter(rows -> rows > 0)::isEmpty);
  }

  private void agreeOnDates() {
    DateAgreement dates = dates();
    for (int at = 0; at < members.size(); at++) {
      Member member = members.get(at);
      List<String> asWritten = dates.toKeepAsWritten(at);
      if (!asWritten.isEmpty()
          && member.spec.options().keySet().stream().noneMatch(key -> key.startsWith("dates"))) {
        member.spec = TableOpener.withDatesAsText(member.spec, asWritten);
        member.table = TableOpener.files(member.spec, member.columns, inputs, engine);
      }
    }
    dates().check();
  }

  /**
   * The two indices that a balance pairs, such as the weeks of sending and of arrival, count as
   * one.
   */
  private DateAgreement dates() {
    DisjointSets domains = new DisjointSets(problem.indices().size());
    for (ConstraintSpec constraint : problem.constraints()) {
      List<Integer> outflow = constraint.key().outflow();
      for (int at = 0; at < outflow.size(); at++) {
        domains.join(constraint.by().get(at), outflow.get(at));
      }
    }
    DateAgreement dates = new DateAgreement();
    for (Member member : members) {
      dates.add(
          member.table,
          member.columns.labels(),
          member.indices.stream().map(domains::find).toList());
    }
    return dates;
  }
}
