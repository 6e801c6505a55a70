package dev.allot.system;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;

/** A standalone Spark cluster: a master and two workers, each a process of its own. */
final class Standalone implements AutoCloseable {
  /** Two names for loopback, because Spark starts a speculative task only on another host. */
  private static final List<String> HOSTS = List.of("localhost", "127.0.0.1");

  private static final Pattern STARTED = Pattern.compile("Starting Spark master at (spark://\\S+)");

  private final SparkHome spark;
  private final List<Command.Running> daemons = new ArrayList<>();
  private String master;

  Standalone(String version) throws IOException {
    spark = SparkHome.of(version);
  }

  void start() throws Exception {
    Path settings =
        Files.writeString(
            spark.folder().resolve("daemon.conf"), "spark.master.rest.enabled false\n");
    Path log = daemon("master.Master", "127.0.0.1", "--properties-file", settings).err();
    Command.await("the master", () -> STARTED.matcher(Files.readString(log)).find());
    Matcher started = STARTED.matcher(Files.readString(log));
    master = started.results().findFirst().orElseThrow().group(1);
    for (String host : HOSTS) {
      Path work = Workshop.folder("worker");
      daemon("worker.Worker", host, "--cores", 1, "--memory", "1g", "--work-dir", work, master);
    }
    Command.await(
        "the workers", () -> Files.readString(log).split("Registering worker").length == 3);
  }

  private Command.Running daemon(String name, String host, Object... args) throws IOException {
    Command.Running daemon =
        spark
            .command(spark.folder().resolve("bin/spark-class"), "org.apache.spark.deploy." + name)
            .add("--host", host, "--port", 0, "--webui-port", 0)
            .add(args)
            .env("SPARK_LOCAL_DIRS", Workshop.folder("scratch"))
            .start();
    daemons.add(daemon);
    return daemon;
  }

  /** The release's own submit script. Spark's event log goes to the folder {@code events}. */
  Command submit(Configuration hadoop, Path events, Object... args) throws Exception {
    String settings =
        """
        spark.cores.max 2
        spark.driver.host 127.0.0.1
        spark.kryo.registrationRequired true
        spark.eventLog.enabled true
        spark.eventLog.compress false
        spark.eventLog.rolling.enabled false
        spark.eventLog.dir %s
        """
            .formatted(events.toUri());
    return spark
        .command(Workshop.releaseWithSpaces().resolve("deploy/submit-standalone"))
        .env("ALLOT_MASTER", master)
        .env("ALLOT_CLUSTER_CONF", spark.clusterConf(settings))
        .env("HADOOP_CONF_DIR", Hdfs.confDir(hadoop))
        .add(args);
  }

  /** Kills the executor of the last worker, which then starts another. */
  void killAnExecutor() {
    List<ProcessHandle> executors = daemons.get(daemons.size() - 1).process().children().toList();
    executors.forEach(ProcessHandle::destroyForcibly);
    executors.forEach(executor -> executor.onExit().join());
  }

  @Override
  public void close() {
    daemons.forEach(Command.Running::close);
  }
}
