package dev.allot.jobs.internal.source;

import dev.allot.core.internal.util.DisjointSets;
import dev.allot.jobs.internal.source.registry.InputLog;
import dev.allot.jobs.internal.source.registry.ProblemTables;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spark.SharedValue;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.spec.TableChange;
import dev.allot.jobs.internal.spec.TableSpec;
import dev.allot.jobs.internal.spec.Weight;
import dev.allot.jobs.internal.table.BatchReader;
import dev.allot.jobs.internal.table.RowBatch;
import dev.allot.jobs.internal.table.SplitPlanner;
import dev.allot.jobs.internal.table.Table;
import dev.allot.jobs.internal.table.WantedColumns;
import dev.allot.jobs.internal.table.change.ChangePlan;
import dev.allot.jobs.internal.table.change.ChangedTable;
import dev.allot.jobs.internal.table.change.UsableKeys;
import dev.allot.jobs.internal.table.join.CellJoin;
import dev.allot.jobs.internal.table.join.ConstraintLookups;
import dev.allot.jobs.internal.table.join.LookupTable;
import dev.allot.jobs.internal.table.join.RowJoin;
import dev.allot.jobs.internal.table.label.LabelType;
import dev.allot.jobs.internal.table.label.Labels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.FloatType;
import org.jspecify.annotations.Nullable;

/** Opens all tables of one problem, makes their dates agree, and sets up the joins among them. */
final class TableSet {
  private final ProblemSpec problem;
  private final Function<TableSpec, @Nullable Dataset<Row>> frames;
  private final InputLog inputs;
  private final Engine engine;
  private final List<Member> members = new ArrayList<>();

  /** One table, or rows appended to one. It is opened again if its dates turn out to be text. */
  private static final class Member {
    TableSpec spec;
    final @Nullable Dataset<Row> frame;
    final WantedColumns columns;

    /** The problem's index behind each label column. */
    final List<Integer> indices;

    Table table;

    /** With changes: its own plan, then that of each member that is appended to it. */
    final Map<Member, ChangePlan> parts = new LinkedHashMap<>();

    Member(
        TableSpec spec,
        @Nullable Dataset<Row> frame,
        WantedColumns columns,
        List<Integer> indices,
        Table table) {
      this.spec = spec;
      this.frame = frame;
      this.columns = columns;
      this.indices = indices;
      this.table = table;
    }

    /** Its columns once the changes are made. */
    WantedColumns wanted() {
      ChangePlan plan = parts.get(this);
      return plan == null ? columns : plan.wanted();
    }
  }

  private record ConstraintMembers(Member rows, @Nullable Member weights, @Nullable Member only) {}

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
    cost = add(costSpec, frames.apply(costSpec), TableOpener.costColumns(problem), all);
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
    agreeOnDates();
    makeChanges();
    refuseEmptyTables();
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
        this::costWith,
        this::isFraction);
  }

  private Member addRows(ConstraintSpec constraint, List<LabelType> costTypes) {
    TableSpec spec = constraint.table();
    WantedColumns columns = TableOpener.columns(problem, constraint);
    if (spec.isAbsent() || spec.changes().hasKeysOfCells()) {
      List<LabelType> types = constraint.by().stream().map(costTypes::get).toList();
      return new Member(
          spec, null, columns, constraint.by(), new Table.Files(spec.name(), types, List.of()));
    }
    return add(spec, frames.apply(spec), columns, constraint.by());
  }

  /**
   * A table that is keyed by those of {@code names} that it has; {@code indices} runs beside them.
   */
  private Member addLookup(
      TableSpec spec, List<String> names, List<Integer> indices, List<String> numbers) {
    Dataset<Row> frame = frames.apply(spec);
    List<String> present = columnsOf(spec, frame, new WantedColumns(names, numbers));
    List<String> key = ColumnNames.keyOf(spec, names, present);
    return add(
        spec,
        frame,
        new WantedColumns(key, numbers),
        key.stream().map(name -> indices.get(names.indexOf(name))).toList());
  }

  private List<String> columnsOf(
      TableSpec spec, @Nullable Dataset<Row> frame, WantedColumns likely) {
    return frame != null
        ? List.of(frame.columns())
        : ColumnNames.of(
            TableOpener.withOwnNamesInOptions(spec),
            inputs.list(spec, engine.hadoop()),
            likely.asNamedIn(spec),
            engine);
  }

  private Member add(
      TableSpec spec, @Nullable Dataset<Row> frame, WantedColumns columns, List<Integer> indices) {
    if (spec.changes().isEmpty()) {
      return addMember(spec, frame, columns, indices);
    }
    ChangePlan plan = ChangePlan.of(spec, columns, 0);
    Member member = openPart(spec, frame, plan, indices);
    member.parts.put(member, plan);
    List<TableChange> changes = spec.changes().inOrder();
    for (int at = 0; at < changes.size(); at++) {
      if (changes.get(at) instanceof TableChange.AppendRows append) {
        ChangePlan later = ChangePlan.of(spec, columns, at);
        member.parts.put(
            append.naming(
                () -> openPart(append.rows(), frames.apply(append.rows()), later, indices)),
            later);
      }
    }
    return member;
  }

  private Member openPart(
      TableSpec spec, @Nullable Dataset<Row> frame, ChangePlan plan, List<Integer> indices) {
    if (plan.needsMoreColumns()) {
      boolean isMatrix = "matrix".equals(spec.options().get("layout"));
      plan.checkColumns(
          spec.name(), isMatrix ? plan.wanted().all() : columnsOf(spec, frame, plan.wanted()));
    }
    return addMember(spec, frame, plan.stored(), indices);
  }

  /**
   * The cost table comes first, since the keys of its cells are those that are left after its
   * changes.
   */
  private void makeChanges() {
    for (Member member : members) {
      if (!member.parts.isEmpty()) {
        List<ChangedTable.TablePart> parts = new ArrayList<>();
        member.parts.forEach(
            (part, plan) -> parts.add(new ChangedTable.TablePart(part.table, plan)));
        member.table = ChangedTable.of(member.spec, parts, inputs::warn, engine);
      }
    }
    for (int at = 0; at < constraints.size(); at++) {
      Member rows = constraints.get(at).rows;
      if (rows.spec.changes().hasKeysOfCells()) {
        ChangePlan plan = ChangePlan.of(rows.spec, rows.columns, 0);
        plan.checkColumns(rows.spec.name(), rows.columns.labels());
        Table keys =
            UsableKeys.of(
                rows.spec.name(),
                problem.constraints().get(at).key(),
                cost.table,
                cost.wanted(),
                engine);
        rows.table =
            ChangedTable.of(
                rows.spec, List.of(new ChangedTable.TablePart(keys, plan)), inputs::warn, engine);
      }
    }
  }

  private boolean isFraction(String costColumn) {
    Dataset<Row> frame = cost.frame;
    return frame != null
        && Arrays.stream(WantedColumns.matches(costColumn, List.of(frame.columns())))
            .mapToObj(at -> frame.schema().fields()[at].dataType())
            .anyMatch(
                type ->
                    type instanceof DoubleType
                        || type instanceof FloatType
                        || (type instanceof DecimalType decimal && decimal.scale() > 0));
  }

  private Table costWith(WantedColumns columns) {
    if (cost.parts.isEmpty()) {
      return open(cost.spec, cost.frame, columns);
    }
    List<ChangedTable.TablePart> parts = new ArrayList<>();
    cost.parts.forEach(
        (part, plan) -> {
          ChangePlan other = plan.forColumns(cost.spec, columns);
          parts.add(new ChangedTable.TablePart(open(part.spec, part.frame, other.stored()), other));
        });
    return ChangedTable.unchecked(cost.spec.name(), parts, engine);
  }

  private Member addMember(
      TableSpec spec, @Nullable Dataset<Row> frame, WantedColumns columns, List<Integer> indices) {
    Member member = new Member(spec, frame, columns, indices, open(spec, frame, columns));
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
        : LookupTable.share(lookup.spec, lookup.wanted(), lookup.table, engine);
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
    int labels = query.wanted().labels().size();
    int numbers = query.wanted().numbers().size();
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
          member.columns.labels().subList(0, member.indices.size()),
          member.indices.stream().map(domains::find).toList());
    }
    return dates;
  }
}
