package dev.allot.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** One problem whose tables are in Delta, Iceberg, a Hive metastore and a database. */
class CatalogIT {
  private static final Path JAR = Workshop.MODULE.resolveSibling("jobs/target/allot.jar");

  private static final String SETTINGS =
      """
      spark.master local[2]
      spark.ui.enabled false
      spark.sql.shuffle.partitions 1
      spark.databricks.delta.snapshotPartitions 1
      spark.sql.extensions io.delta.sql.DeltaSparkSessionExtension
      spark.sql.catalog.spark_catalog org.apache.spark.sql.delta.catalog.DeltaCatalog
      spark.sql.catalog.lake org.apache.iceberg.spark.SparkCatalog
      spark.sql.catalog.lake.type hadoop
      spark.sql.catalog.lake.warehouse %1$s/lake
      spark.sql.catalog.erp org.apache.spark.sql.execution.datasources.v2.jdbc.JDBCTableCatalog
      spark.sql.catalog.erp.url jdbc:derby:%1$s/erp;create=true
      spark.hadoop.hive.exec.dynamic.partition.mode nonstrict
      spark.hadoop.hive.exec.scratchdir %1$s/hive
      """;

  private static final String PROBLEM =
      """
      indices: [plant, store]
      cost: {table: lanes}
      constraints:
        - {name: supply, by: [plant], sense: "<=", table: lake.sales.supply}
        - {name: demand, by: [store], table: default.demand, columns: {store: shop}}
        - {name: docks, by: [plant, store], sense: "<=", missing: free, table: erp.APP.docks}
      """;

  @Test
  void aRunReadsOneVersionOfEachTableAndTheNextRunTheNewest() throws Exception {
    SparkHome spark = SparkHome.of("catalogs");
    Path folder = Workshop.folder("catalog");
    Path settings = Files.writeString(folder.resolve("spark.conf"), SETTINGS.formatted(folder));
    Path problem = Files.writeString(folder.resolve("problem.yaml"), PROBLEM);

    Command.Ended writer =
        submit(spark, settings)
            .env("SPARK_DIST_CLASSPATH", Workshop.MODULE.resolve("target/test-classes") + ":" + JAR)
            .add("--class", CatalogWriter.class.getName(), JAR, problem)
            .run()
            .expect(0);

    assertThat(writer.out())
        .contains("totals 10.0 [40.0, 8.0, 100.0]")
        // 0 + 2 + 3 + 5 + 6 + 8; only the plain Parquet is read as files.
        .contains("\nmarked Query 24.0", "lake.sales.marked Query 24.0", "parted Files 24.0")
        .contains("lanes changed while the run opened it, from Delta version 0 to Delta version 1")
        .contains("lake.sales.supply changed while the run opened it, from Iceberg snapshot");
    String refilled =
        " 2 commits struct<plant:int,store:int,flow:double,unit_cost:double> [[1,1,3.0,1.0], [1,2,9.0,4.0]]";
    assertThat(writer.out())
        .contains("delta" + refilled, "iceberg" + refilled)
        .contains("--to-table default.lanes would replace the input", "plan (4 rows)");

    submit(spark, settings).add(JAR, "solve", problem, "--out", "plan").run().expect(0);

    // Plant 1 saves 3 a unit at store 2, whose dock takes 9, and 2 a unit on its other 3 units.
    // The older version of any one table gives another objective.
    JsonNode summary = new ObjectMapper().readTree(folder.resolve("plan/summary.json").toFile());
    assertThat(summary.required("objective").asDouble()).isEqualTo(8 * 3 + 15 * 7 - 9 * 3 - 3 * 2);
    assertThat(summary.required("inputs").toString())
        .contains("Delta version 1", "Iceberg snapshot ", "default.demand", "erp.APP.docks");
  }

  private static Command submit(SparkHome spark, Path settings) {
    return spark
        .command(spark.folder().resolve("bin/spark-submit"), "--properties-file", settings)
        .in(settings.getParent());
  }
}
