package dev.allot.system;

import dev.allot.jobs.Allot;
import dev.allot.jobs.Result;
import dev.allot.jobs.internal.base.BadInput;
import dev.allot.jobs.internal.source.TableOpener;
import dev.allot.jobs.internal.source.registry.ProblemTables;
import dev.allot.jobs.internal.source.sql.CatalogTables;
import dev.allot.jobs.internal.source.sql.QueryTable;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spec.ProblemFile;
import dev.allot.jobs.internal.spec.ProblemSpec;
import dev.allot.jobs.internal.table.BatchReader;
import dev.allot.jobs.internal.table.InputSplit;
import dev.allot.jobs.internal.table.RowBatch;
import dev.allot.jobs.internal.table.SplitPlanner;
import dev.allot.jobs.internal.table.Table;
import dev.allot.jobs.internal.table.WantedColumns;
import dev.allot.jobs.internal.table.label.Labels;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * The Spark job that makes {@link CatalogIT}'s tables with their own connectors. It changes each
 * while Allot has it open, and prints what Allot reads. Then it has Allot write to the catalogs.
 */
public final class CatalogWriter {
  private static final String TABLES =
      """
      create table lanes using delta as
        values (1, 1, 1), (1, 2, 4), (2, 1, 3), (2, 2, 2) t(plant, store, cost);
      create table lake.sales.supply using iceberg as values (1, 10), (2, 30) t(plant, amount);
      create table demand stored as textfile as values (1, 8) t(shop, amount);
      create table erp.APP.docks as values (1, 1, 100) t(plant, store, amount)""";

  private static final String CHANGES =
      """
      update lanes set cost = 7 where plant = 2 and store = 2;
      update lake.sales.supply set amount = 12 where plant = 1;
      insert into demand values (2, 15);
      insert into erp.APP.docks values (1, 2, 9)""";

  /** The first two keep their deleted rows in their files. */
  private static final String WITH_DELETES =
      """
      create temporary view many as select id plant, double(id) cost, id % 3 store from range(0, 100, 1, 1);
      create table marked using delta
        tblproperties ('delta.enableDeletionVectors' = true, 'delta.columnMapping.mode' = 'name')
        as select * from many;
      delete from marked where store = 1;
      create table lake.sales.marked using iceberg tblproperties ('write.delete.mode' = 'merge-on-read')
        as select * from many;
      delete from lake.sales.marked where store = 1;
      create table parted stored as parquet partitioned by (store) as select * from many;
      alter table parted drop partition (store = 1)""";

  private CatalogWriter() {}

  public static void main(String[] args) {
    SparkSession session = SparkSession.builder().enableHiveSupport().getOrCreate();
    run(session, TABLES);
    Engine engine = Engine.on(session);
    ProblemSpec problem = ProblemFile.read(args[0], Map.of(), engine.hadoop());
    ProblemTables opened = TableOpener.open(problem, engine);
    CatalogTables delta = new CatalogTables(engine);
    delta.read(problem.cost().table());
    CatalogTables iceberg = new CatalogTables(engine);
    iceberg.read(problem.constraints().get(0).table());

    run(session, CHANGES);

    System.out.println(
        "totals "
            + total(opened.cost(), engine)
            + " "
            + opened.constraints().stream().map(table -> total(table, engine)).toList());
    printRefusal(delta);
    printRefusal(iceberg);

    run(session, WITH_DELETES);
    for (String name : List.of("marked", "lake.sales.marked", "parted")) {
      WantedColumns columns = new WantedColumns(List.of("plant", "store"), List.of("cost"));
      Table table = QueryTable.of(name, session.table(name).where("cost < 9"), columns, engine);
      System.out.println(
          name + " " + table.getClass().getSimpleName() + " " + total(table, engine));
    }
    show(session, Allot.read(session, args[0], Map.of()).solve("shown"));
    session.stop();
  }

  /** Writes the flows, and then only those of one plant, to a new table of each format. */
  private static void show(SparkSession session, Result plan) {
    for (String format : List.of("delta", "iceberg")) {
      boolean isDelta = format.equals("delta");
      String name = isDelta ? "`flows`" : "lake.sales.flows";
      plan.show("flows").toTable(name, format);
      plan.show("flows").where("plant", List.of(1)).toTable(name);
      String commits = isDelta ? "describe history flows" : "table lake.sales.flows.snapshots";
      Dataset<Row> rows = session.table(name);
      System.out.printf(
          "%s %d commits %s %s%n",
          format,
          session.sql(commits).collectAsList().size(),
          rows.schema().simpleString(),
          rows.collectAsList().stream().map(Row::toString).sorted().toList());
    }
    try {
      plan.show("flows").overwrite().toTable("default.lanes");
    } catch (IllegalArgumentException refusal) {
      System.out.println(refusal.getMessage());
    }
    System.out.println(plan.show().to("plan.xlsx"));
  }

  private static void run(SparkSession session, String statements) {
    Stream.of(statements.split(";")).forEach(session::sql);
  }

  private static void printRefusal(CatalogTables halfOpen) {
    try {
      halfOpen.confirm();
    } catch (BadInput refusal) {
      System.out.println(refusal.getMessage());
    }
  }

  private static double total(Table table, Engine engine) {
    int labels = table.labelTypes().size();
    return SplitPlanner.plan(engine, List.of(table), rows -> 1, Integer.MAX_VALUE)
        .mapToDouble(piece -> total(piece.split(), labels))
        .sum();
  }

  private static double total(InputSplit piece, int labels) {
    RowBatch batch = new RowBatch(labels, 1);
    double total = 0;
    try (BatchReader reader = piece.open(new Configuration(), Labels.forIndices(labels))) {
      for (int rows = reader.read(batch); rows > 0; rows = reader.read(batch)) {
        for (int row = 0; row < rows; row++) {
          total += batch.numbers[0][row];
        }
      }
    }
    return total;
  }
}
