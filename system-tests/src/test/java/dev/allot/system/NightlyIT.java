package dev.allot.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.fs.FileStatus;
import org.junit.jupiter.api.Test;

/**
 * deploy/nightly: warm starts and retention for real, and retries and stops around a scripted
 * runner.
 */
class NightlyIT {
  private static Command nightly(String problem, Object plans, String date) throws Exception {
    return Workshop.launching(Workshop.release().resolve("deploy/nightly"))
        .add(problem, plans, date)
        .env("ALLOT_RETRY_SECONDS", 0);
  }

  @Test
  void startsFromTheLatestPlanAndDeletesOnlyOldResults() throws Exception {
    String problem = Problems.networks(6);
    String plans = Hdfs.fresh("plans");
    Workshop.allot("solve", problem, "--out", plans + "/2031-02-27").run().expect(0);
    for (String file :
        List.of(
            "2031-02-01/summary.json",
            "2031-02-02/notes.txt",
            "2031-02-28/summary.json",
            "2031-02-28/_HELD")) {
      Hdfs.files().create(new org.apache.hadoop.fs.Path(plans, file)).close();
    }

    nightly(problem, plans, "2031-03-01").env("ALLOT_KEEP", 2).run().expect(0);

    assertThat(Results.blocks(plans + "/2031-03-01", "reused")).containsOnly("true");
    assertThat(Hdfs.files().listStatus(new org.apache.hadoop.fs.Path(plans)))
        .extracting(FileStatus::getPath)
        .extracting(org.apache.hadoop.fs.Path::getName)
        .containsExactly("2031-02-02", "2031-02-27", "2031-02-28", "2031-03-01", "2031-03-01.json");
  }

  @Test
  void retriesAFaultOrAKillButNoVerdict() throws Exception {
    Path folder = Workshop.folder("nightly");
    Path calls = folder.resolve("calls");
    Path runner =
        Workshop.script(
            folder.resolve("runner"),
            "echo \"$*\" >>calls; codes=(0 1 137 3 0); exit ${codes[$(wc -l <calls)]}");

    nightly("p.yaml", "plans", "2031-03-01")
        .env("ALLOT_RUNNER", runner)
        .env("ALLOT_TRIES", 9)
        .in(folder)
        .run()
        .expect(3);

    assertThat(Files.readAllLines(calls)).hasSize(3).allMatch(call -> call.contains(" --resume"));
  }

  @Test
  void aHeldPlanIsNotRetriedAndDeletesNothing() throws Exception {
    Path folder = Workshop.folder("nightly");
    for (String night : List.of("2031-02-28", "2031-03-01")) {
      Path plan = Files.createDirectories(folder.resolve("plans/" + night));
      Files.createFile(plan.resolve("summary.json"));
      Files.createFile(plan.resolve("_SUCCESS"));
    }
    Path runner = Workshop.script(folder.resolve("runner"), "echo \"$*\" >>calls; exit 5");

    nightly("p.yaml", "plans", "2031-03-01")
        .env("ALLOT_RUNNER", runner)
        .env("ALLOT_KEEP", 1)
        .in(folder)
        .run()
        .expect(5);

    assertThat(Files.readAllLines(folder.resolve("calls")))
        .singleElement()
        .asString()
        .contains("--set last_night=" + folder.toRealPath().resolve("plans/2031-02-28"));
    assertThat(folder.resolve("plans/2031-02-28")).exists();
  }

  @Test
  void plansThatCannotBeListedAreAFaultAndNoFirstNight() throws Exception {
    Path folder = Workshop.folder("nightly");
    Path runner = Workshop.script(folder.resolve("runner"), "touch solved");

    Command.Ended run =
        nightly("p.yaml", "nosuchstore:///plans", "2031-03-01")
            .env("ALLOT_RUNNER", runner)
            .env("ALLOT_TRIES", 2)
            .in(folder)
            .run();

    assertThat(run.expect(1).err()).contains("cannot list the earlier plans", "Trying again");
    assertThat(folder.resolve("solved")).doesNotExist();
  }

  @Test
  void theStatusFileIsReadWithTheRunsOwnSettings() throws Exception {
    String plans = Hdfs.fresh("plans");
    String status = plans + "/2031-03-01.json";
    String verdict = "{\"exit_code\": 3, \"status\": \"infeasible\"}";
    try (var out = Hdfs.files().create(new org.apache.hadoop.fs.Path(plans, "verdict"))) {
      out.writeBytes(verdict);
    }
    // In place of a cluster, this moves the verdict to where a driver would have written it.
    SparkHome spark =
        sparkWhoseClusterModeRuns(
            "\"$SPARK_HOME/bin/spark-class\" org.apache.spark.deploy.SparkSubmit --master local"
                + " --class dev.allot.jobs.internal.cli.submit.Chores %s fs -mv %s/verdict %s"
                    .formatted(Workshop.release().resolve("lib/allot.jar"), plans, status));
    URI uri = URI.create(status);

    Command.Ended run =
        spark
            .command(Workshop.release().resolve("deploy/submit-yarn"))
            .add("solve", "p.yaml", "--status", uri.getPath())
            .env("HADOOP_CONF_DIR", Workshop.folder("no-settings"))
            .env(
                "ALLOT_SUBMIT_OPTS",
                "--conf spark.hadoop.fs.defaultFS=hdfs://" + uri.getAuthority())
            .run();

    assertThat(run.expect(3).out()).isEqualTo(verdict + "\n");
  }

  @Test
  void statusFileWithNoConnectorIsRefusedBeforeAnythingIsSubmitted() throws Exception {
    Path folder = Workshop.folder("nightly");
    Command.Ended run =
        sparkWhoseClusterModeRuns("touch submitted")
            .command(Workshop.release().resolve("deploy/submit-yarn"))
            .add("solve", "p.yaml", "--status", "nosuchstore:///plan.json")
            .env("HADOOP_CONF_DIR", Workshop.folder("no-settings"))
            .in(folder)
            .run();

    assertThat(run.expect(2).err()).contains("nosuchstore", "nothing was submitted");
    assertThat(folder.resolve("submitted")).doesNotExist();
  }

  @Test
  void sigtermStopsSparkSubmitAndThenTheDriversPodAndIsNotRetried() throws Exception {
    Path folder = Workshop.folder("nightly");
    Path calls = folder.resolve("calls");
    SparkHome spark =
        sparkWhoseClusterModeRuns(
            "echo \"$*\" >>calls; [[ $* == *--kill* ]] || { echo $$ >new; mv new pid; exec sleep 600; }");
    Command nightly =
        spark
            .command(Workshop.release().resolve("deploy/nightly"), "p.yaml", "plans", "2031-03-01")
            .env("ALLOT_RUNNER", Workshop.release().resolve("deploy/submit-kubernetes"))
            .env("ALLOT_MASTER", "k8s://never-called")
            .env("ALLOT_IMAGE", "allot")
            .env("ALLOT_SUBMIT_OPTS", "--conf spark.kubernetes.namespace=planning");

    try (Command.Running run = nightly.in(folder).start()) {
      Command.await("the submission", () -> Files.exists(folder.resolve("pid")));
      run.process().destroy();
      run.end().expect(143);
    }

    long submit = Long.parseLong(Files.readString(folder.resolve("pid")).strip());
    assertThat(ProcessHandle.of(submit)).isEmpty();
    List<String> lines = Files.readAllLines(calls);
    String pod = lines.get(0).replaceFirst(".*driver\\.pod\\.name=(\\S+).*", "$1");
    assertThat(lines).hasSize(2).last().asString().endsWith("--kill planning:" + pod);
  }

  /** Real for what runs on this machine. */
  private static SparkHome sparkWhoseClusterModeRuns(String script) throws Exception {
    SparkHome spark = SparkHome.of("4.1");
    Path submit = spark.folder().resolve("bin/spark-submit");
    String real = Files.readAllLines(submit).get(1);
    Workshop.script(submit, "[[ $* != *'--master local'* ]] || " + real + "\n" + script);
    return spark;
  }
}
