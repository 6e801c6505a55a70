package dev.allot.jobs.internal.verify;

import dev.allot.jobs.internal.format.StoredResult;
import dev.allot.jobs.internal.source.TableOpener;
import dev.allot.jobs.internal.source.registry.ProblemTables;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spec.ConstraintSpec;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.table.ConstraintColumns;
import dev.allot.jobs.internal.table.CostColumns;
import dev.allot.jobs.internal.table.Table;
import dev.allot.jobs.internal.verify.keyed.KeyedTable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The opened tables of a problem and of its result. The three lists are by constraint. */
record OpenedTables(
    KeyedTable cells,
    KeyedTable blocks,
    KeyedTable flows,
    KeyedTable rays,
    List<KeyedTable> amounts,
    List<KeyedTable> prices,
    List<KeyedTable> conflicts,
    ProblemTables problem) {

  /** Which table a batch is of. Its tag holds this, and the number of its constraint. */
  enum TableRole {
    CELLS,
    BLOCKS,
    FLOWS,
    RAYS,
    AMOUNTS,
    PRICES,
    CONFLICTS;

    private static final List<TableRole> ALL = List.of(values());

    static TableRole of(int tag) {
      return ALL.get(tag % ALL.size());
    }

    static int constraintOf(int tag) {
      return tag / ALL.size();
    }

    KeyedTable source(Table table, int constraint, List<Integer> slots, int numbers) {
      int tag = constraint * ALL.size() + ALL.indexOf(this);
      return new KeyedTable(table, new KeyedTable.Form(tag, slots, numbers, false));
    }
  }

  static OpenedTables open(
      Engine engine, ProblemSpec problem, StoredResult result, List<Integer> key) {
    ProblemTables tables = TableOpener.open(problem, engine);
    RoleOpener stored = new RoleOpener(engine, problem);
    List<KeyedTable> amounts = new ArrayList<>();
    List<KeyedTable> prices = new ArrayList<>();
    List<KeyedTable> conflicts = new ArrayList<>();
    for (int at = 0; at < problem.constraints().size(); at++) {
      ConstraintSpec spec = problem.constraints().get(at);
      String name = spec.name();
      List<Integer> by = spec.by();
      int numbers = ConstraintColumns.of(spec).width();
      amounts.add(TableRole.AMOUNTS.source(tables.constraints().get(at), at, by, numbers));
      String[] priced =
          spec.hasLots()
              ? new String[] {"target", "total", "price", "lots"}
              : new String[] {"target", "total", "price"};
      Table duals = stored.open("prices/" + name, result.prices(name), spec.key().names(), priced);
      prices.add(TableRole.PRICES.source(duals, at, by, priced.length));
      Table multipliers =
          stored.open(
              "conflicts/" + name, result.conflicts(name), spec.key().names(), "target", "weight");
      conflicts.add(TableRole.CONFLICTS.source(multipliers, at, by, 2));
    }
    int indices = problem.indices().size();
    List<Integer> all = IntStream.range(0, indices).boxed().toList();
    int costNumbers = CostColumns.of(problem).openedWidth();
    List<Integer> blockSlots =
        Stream.concat(key.stream(), Stream.of(indices, indices + 1)).toList();
    return new OpenedTables(
        TableRole.CELLS.source(tables.cost(), 0, all, costNumbers),
        TableRole.BLOCKS.source(stored.openBlocks(result.blocks(), key), 0, blockSlots, 2),
        TableRole.FLOWS.source(
            stored.open("flows", result.flows(), problem.indices(), "flow", "unit_cost"),
            0,
            all,
            2),
        TableRole.RAYS.source(
            stored.open("rays", result.rays(), problem.indices(), "flow", "unit_cost"), 0, all, 2),
        amounts,
        prices,
        conflicts,
        tables);
  }

  /** All that a bucket holds. Of a spanning constraint, cells need only the conflicts. */
  List<KeyedTable> ofBlocks(Claim claim) {
    List<KeyedTable> sources =
        new ArrayList<>(List.of(claim.isCut() ? blocks.toEveryBucket() : blocks, flows, rays));
    for (int at = 0; at < amounts.size(); at++) {
      ConstraintSpec spec = claim.problem().constraints().get(at);
      if (claim.spansBlocks(spec)) {
        sources.add(conflicts.get(at).toEveryBucket());
      } else if (claim.linksParts(spec)) {
        ofRows(at).forEach(table -> sources.add(table.toEveryBucket()));
      } else {
        sources.addAll(ofRows(at));
      }
    }
    return sources;
  }

  /** What the parts of a block have in common. */
  List<KeyedTable> shared(Claim claim) {
    List<KeyedTable> sources = new ArrayList<>(List.of(blocks));
    for (int at = 0; at < amounts.size(); at++) {
      if (claim.linksParts(claim.problem().constraints().get(at))) {
        sources.addAll(ofRows(at));
      }
    }
    return sources;
  }

  List<KeyedTable> ofRows(int constraint) {
    return List.of(amounts.get(constraint), prices.get(constraint), conflicts.get(constraint));
  }

  private record RoleOpener(Engine engine, ProblemSpec problem) {
    Table open(String name, List<String> files, List<String> labels, String... numbers) {
      return KeyedTable.stored(engine, name, files, labels, List.of(), List.of(numbers));
    }

    Table openBlocks(List<String> files, List<Integer> key) {
      List<String> words = List.of("status", "method");
      return KeyedTable.stored(
          engine, "blocks", files, names(key), words, List.of("objective", "bound"));
    }

    private List<String> names(List<Integer> indices) {
      return indices.stream().map(problem.indices()::get).toList();
    }
  }
}
