package dev.allot.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;

/** Spark's own jars from Maven, laid out as an installation, with two scripts to start them. */
record SparkHome(Path folder, String scalaVersion, String jvmOptions) {
  static Path jarsOf(String version) {
    return Workshop.MODULE.resolve("spark-" + version + "/target/jars");
  }

  static SparkHome of(String version) throws IOException {
    Path folder = Workshop.folder("spark-" + version);
    Files.createSymbolicLink(folder.resolve("jars"), jarsOf(version));
    Files.createFile(folder.resolve("RELEASE"));
    String opens =
        Files.readAllLines(Workshop.MODULE.resolveSibling("conf/jvm.options")).stream()
            .filter(line -> line.startsWith("--add-opens"))
            .collect(Collectors.joining(" "));
    // The other tests verify Allot's bytecode against Spark 4, but only these against Spark 3.
    boolean spark3 = version.startsWith("3.");
    String jvmOptions = spark3 ? Workshop.SMALL_JVM : Workshop.UNVERIFIED_JVM;
    Workshop.script(
        folder.resolve("bin/spark-class"),
        """
        exec "$JAVA_HOME/bin/java" -Xmx1g %s %s \\
          -cp "$SPARK_HOME/jars/*${HADOOP_CONF_DIR:+:$HADOOP_CONF_DIR}:$SPARK_DIST_CLASSPATH" "$@"
        """
            .formatted(jvmOptions, opens));
    Workshop.script(
        folder.resolve("bin/spark-submit"),
        "exec \"$SPARK_HOME/bin/spark-class\" org.apache.spark.deploy.SparkSubmit \"$@\"");
    return new SparkHome(folder, spark3 ? "2.12" : "2.13", jvmOptions);
  }

  /** Every process of this Spark can load {@link FaultyHdfs}. */
  Command command(Object... words) {
    return new Command(words)
        .env("SPARK_HOME", folder)
        .env("SPARK_SCALA_VERSION", scalaVersion)
        .env("SPARK_DIST_CLASSPATH", Workshop.MODULE.resolve("target/test-classes"));
  }

  /** In place of conf/cluster.conf, whose executors are too large for a test. */
  Path clusterConf(String more) throws IOException {
    return Files.writeString(
        Workshop.folder("conf").resolve("cluster.conf"),
        """
        # Small, and on loopback.
        spark.executor.cores 1
        spark.executor.memory 700m
        spark.executor.extraJavaOptions %s
        spark.scheduler.minRegisteredResourcesRatio 1
        spark.scheduler.maxRegisteredResourcesWaitingTime 120s
        spark.locality.wait 0
        spark.ui.enabled false
        """
                .formatted(jvmOptions)
            + more);
  }
}
