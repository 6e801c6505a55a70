package dev.allot.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Comparator;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.yarn.api.records.FinalApplicationStatus;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;
import org.apache.hadoop.yarn.server.resourcemanager.rmapp.RMApp;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** A real ResourceManager and NodeManager, with the driver in a container. */
class YarnIT {
  private static final String VERSION = "4.1";

  private static MiniYARNCluster yarn;
  private static Path hadoopConf;

  @BeforeAll
  static void startYarn() throws Exception {
    YarnConfiguration settings = new YarnConfiguration();
    settings.addResource(Hdfs.clientSettings());
    settings.set(YarnConfiguration.RM_BIND_HOST, "127.0.0.1");
    settings.set(YarnConfiguration.NM_BIND_HOST, "127.0.0.1");
    settings.setBoolean(YarnConfiguration.NM_DISK_HEALTH_CHECK_ENABLE, false);
    settings.setInt(YarnConfiguration.RM_NM_HEARTBEAT_INTERVAL_MS, 100);
    settings.setInt(YarnConfiguration.RM_AM_MAX_ATTEMPTS, 2);
    settings.set("yarn.scheduler.capacity.root.queues", "default");
    settings.setInt("yarn.scheduler.capacity.root.default.capacity", 100);
    settings.setInt("yarn.scheduler.capacity.maximum-am-resource-percent", 1);
    yarn = new MiniYARNCluster("yarn", 1, 1, 1);
    yarn.init(settings);
    yarn.start();

    Configuration client = Hdfs.clientSettings();
    for (String key : new String[] {"address", "scheduler.address", "webapp.address"}) {
      String name = "yarn.resourcemanager." + key;
      String address = yarn.getConfig().get(name);
      assertThat(address).as(name).matches("(localhost|127\\.0\\.0\\.1):[1-9]\\d*");
      client.set(name, address);
    }
    client.setInt(YarnConfiguration.RESOURCEMANAGER_CONNECT_MAX_WAIT_MS, 30_000);
    hadoopConf = Hdfs.confDir(client);
  }

  @AfterAll
  static void stopYarn() {
    yarn.stop();
  }

  @Test
  void clusterModeGivesTheLocalPlanAndSucceeds() throws Exception {
    String problem = Problems.networks(5);
    String out = Hdfs.fresh("plan");

    assertThat(submit(problem, out).expect(0).out()).contains("\"optimal\"");
    assertThat(Results.plan(out)).isEqualTo(Results.localPlan(problem));
    assertThat(lastApplication().getFinalApplicationStatus())
        .isEqualTo(FinalApplicationStatus.SUCCEEDED);
  }

  @Test
  void anInfeasibleProblemFailsOnceAndKeepsItsExitCode() throws Exception {
    assertThat(submit(Problems.infeasible(), Hdfs.fresh("plan")).expect(3).out())
        .contains("\"infeasible\"");

    RMApp application = lastApplication();
    assertThat(application.getFinalApplicationStatus()).isEqualTo(FinalApplicationStatus.FAILED);
    assertThat(application.getMaxAppAttempts()).isEqualTo(2);
    assertThat(application.getAppAttempts()).hasSize(1);
    assertThat(application.getDiagnostics()).contains("Allot's exit code is 3");
  }

  @Test
  void sigtermToTheScriptKillsTheApplication() throws Exception {
    var applications = yarn.getResourceManager().getRMContext().getRMApps();
    int before = applications.size();
    try (Command.Running run = submission(Problems.networks(5), Hdfs.fresh("plan")).start()) {
      Command.await("the submission", () -> applications.size() > before);
      run.process().destroy();
      run.end().expect(143);
    }
    assertThat(lastApplication().getFinalApplicationStatus())
        .isEqualTo(FinalApplicationStatus.KILLED);
  }

  private static Command.Ended submit(String problem, String out) throws Exception {
    return submission(problem, out).run();
  }

  private static Command submission(String problem, String out) throws Exception {
    SparkHome spark = SparkHome.of(VERSION);
    String settings =
        """
        spark.executor.instances 1
        spark.driver.memory 600m
        spark.driver.extraJavaOptions %1$s
        spark.yarn.jars local:%2$s/*
        spark.yarn.report.interval 200ms
        spark.yarn.scheduler.heartbeat.interval-ms 200ms
        spark.yarn.appMasterEnv.JAVA_HOME %3$s
        spark.executorEnv.JAVA_HOME %3$s
        spark.yarn.appMasterEnv.SPARK_LOCAL_IP 127.0.0.1
        spark.executorEnv.SPARK_LOCAL_IP 127.0.0.1
        """
            .formatted(
                spark.jvmOptions(), SparkHome.jarsOf(VERSION), System.getProperty("java.home"));
    return spark
        .command(Workshop.release().resolve("deploy/submit-yarn"))
        .add(Results.solve(problem, out))
        .add("--status", out + ".json")
        .env("ALLOT_CLUSTER_CONF", spark.clusterConf(settings))
        .env("HADOOP_CONF_DIR", hadoopConf);
  }

  private static RMApp lastApplication() {
    return yarn.getResourceManager().getRMContext().getRMApps().values().stream()
        .max(Comparator.comparing(RMApp::getApplicationId))
        .orElseThrow();
  }
}
