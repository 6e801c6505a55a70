package dev.allot.jobs.internal.cli;

import dev.allot.core.internal.lp.highs.HighsLibrary;
import dev.allot.jobs.internal.spark.Engine;
import dev.allot.jobs.internal.spark.Progress;
import org.apache.spark.SparkConf;
import org.jspecify.annotations.Nullable;

/** The process: where {@code bin/allot} and {@code spark-submit} enter, and how each must end. */
public final class Main {
  private final Host host = Host.current();
  private final Screen screen = host == Host.GUEST ? Screen.borrowed() : Screen.standard();
  private final Cli cli = new Cli(screen, host, this::engine);
  private @Nullable Engine engine;

  private Main() {}

  /** Where Spark is already running, this returns for exit code 0 and throws for any other. */
  public static void main(String[] args) {
    new Main().run(args);
  }

  private void run(String[] args) {
    if (host != Host.GUEST) {
      HighsLibrary.discardNativeOutput();
    }
    CommandOutcome outcome = cli.run(args);
    if (host == Host.GUEST) {
      if (outcome.exit() != Exit.OK) {
        throw new CommandFailed(outcome);
      }
    } else if (host == Host.YARN_CLUSTER) {
      endOnYarn(outcome);
    } else {
      // After a signal, the JVM's hooks are stopping Spark.
      if (engine != null && !outcome.exit().isSignal()) {
        engine.close();
      }
      System.exit(outcome.exit().code());
    }
  }

  private Engine engine(Progress progress, boolean sparkLog) {
    if (host == Host.GUEST) {
      return Engine.onRunningSpark(progress);
    }
    if (engine == null) {
      if (!sparkLog) {
        SparkLog.silence(host);
      }
      engine = Engine.start(new SparkConf(), progress);
      Signals.endQuietly(cli::recordedExit);
    }
    return engine;
  }

  /**
   * To YARN a return from main is success and System.exit is a crash. It also fails a driver that
   * never started Spark.
   */
  private void endOnYarn(CommandOutcome outcome) {
    engine(Progress.SILENT, true).spark().stop();
    if (outcome.exit() == Exit.OK) {
      return;
    }
    CommandFailed failure = new CommandFailed(outcome);
    if (outcome.exit() == Exit.FAULT || outcome.exit().isSignal()) {
      throw failure;
    }
    try {
      YarnVerdict.failForGood(String.valueOf(failure.getMessage()));
    } catch (ReflectiveOperationException e) {
      screen.err().println("warning: YARN may run this again, to the same end: " + e);
    }
    System.exit(outcome.exit().code());
  }
}
