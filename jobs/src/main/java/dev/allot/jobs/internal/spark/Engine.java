package dev.allot.jobs.internal.spark;

import dev.allot.jobs.internal.base.BadInput;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadFactory;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkContext$;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;
import scala.Option;

/**
 * A run's way to Spark and Hadoop. It lives on the driver: tasks capture {@link SharedValue}
 * values.
 */
public final class Engine implements AutoCloseable {
  private static final String JOB_DESCRIPTION = "spark.job.description";
  private static final String INTERRUPT_ON_CANCEL = "spark.job.interruptOnCancel";

  private final CompletableFuture<JavaSparkContext> context;
  private final boolean ownsContext;
  private final ClusterResources resources;
  private final Configuration hadoop;
  private final Progress progress;
  private final Queue<SharedValue<?>> keptForRun = new ConcurrentLinkedQueue<>();
  private final List<Dataset<Row>> frames = new ArrayList<>();
  private volatile @Nullable SparkSession session;
  private @Nullable SharedValue<Configuration> sharedHadoop;

  private Engine(
      CompletableFuture<JavaSparkContext> context,
      boolean ownsContext,
      SparkConf conf,
      Configuration hadoop,
      Progress progress) {
    this.context = context;
    this.ownsContext = ownsContext;
    this.resources = new ClusterResources(conf);
    this.hadoop = hadoop;
    this.progress = progress;
  }

  /**
   * Starts Spark on a background thread, so that files can be read and refused meanwhile.
   *
   * @param settings such as {@code new SparkConf()}, which holds what spark-submit was given
   */
  public static Engine start(SparkConf settings, Progress progress) {
    SparkConf conf = SparkDefaults.applyTo(settings.clone());
    ThreadFactory threads = Threads.named("allot-spark-start");
    CompletableFuture<JavaSparkContext> context =
        CompletableFuture.supplyAsync(
            () -> new JavaSparkContext(conf), work -> threads.newThread(work).start());
    return new Engine(context, true, conf, SparkHadoopUtil.get().newConfiguration(conf), progress);
  }

  /** Works within the caller's session, changes none of its settings, and never stops it. */
  public static Engine on(SparkSession session) {
    return on(session, Progress.SILENT);
  }

  /** Whether someone has already started Spark in this JVM. */
  public static boolean isSparkRunning() {
    return SparkContext$.MODULE$.getActive().isDefined();
  }

  /** Works within that Spark, and within its session if it has one. */
  public static Engine onRunningSpark(Progress progress) {
    Option<SparkSession> active = SparkSession.getActiveSession();
    Option<SparkSession> session = active.isDefined() ? active : SparkSession.getDefaultSession();
    return session.isDefined()
        ? on(session.get(), progress)
        : on(JavaSparkContext.fromSparkContext(SparkContext.getOrCreate()), progress);
  }

  static Engine on(JavaSparkContext spark, Progress progress) {
    return within(spark, spark.hadoopConfiguration(), progress);
  }

  public static Engine on(SparkSession session, Progress progress) {
    Configuration hadoop = Sessions.hadoopOf(session);
    Engine engine =
        within(JavaSparkContext.fromSparkContext(session.sparkContext()), hadoop, progress);
    engine.session = session;
    return engine;
  }

  private static Engine within(JavaSparkContext spark, Configuration hadoop, Progress progress) {
    return new Engine(
        CompletableFuture.completedFuture(spark), false, spark.getConf(), hadoop, progress);
  }

  /** The cluster's configuration with {@code spark.hadoop.*}. Does not wait for Spark. */
  public Configuration hadoop() {
    return hadoop;
  }

  /** Waits until Spark is up. */
  public JavaSparkContext spark() {
    try {
      return context.join();
    } catch (CompletionException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      String message = "Spark did not start: " + cause.getMessage();
      if (cause instanceof IllegalArgumentException || message.contains("Master URL")) {
        throw new BadInput(message);
      }
      throw new IllegalStateException(message, cause);
    }
  }

  /** Spark SQL takes seconds to start, so only what needs it asks for it. */
  public synchronized SparkSession session() {
    if (session == null) {
      session = Sessions.start(spark().sc());
    }
    return session;
  }

  /**
   * Keeps a caller's DataFrame for this run, and numbers it from 0. The typed problem travels to
   * the executors and a DataFrame cannot, so the problem holds the number.
   */
  public int addFrame(Dataset<Row> frame) {
    frames.add(frame);
    return frames.size() - 1;
  }

  public Dataset<Row> frame(int number) {
    if (number >= frames.size()) {
      throw new BadInput("A problem file cannot name a DataFrame. Give path, sql or table.");
    }
    return frames.get(number);
  }

  /** {@link #hadoop()} for tasks, which must not change it. */
  public synchronized SharedValue<Configuration> sharedHadoop() {
    if (sharedHadoop == null) {
      sharedHadoop = new SharedValue<>(spark(), hadoop, HadoopSettings.of(hadoop));
    }
    return sharedHadoop;
  }

  /** Broadcasts a value that nobody changes afterwards. Local tasks get the very same object. */
  public <T extends Serializable> SharedValue<T> share(T value) {
    return new SharedValue<>(spark(), value, value);
  }

  /**
   * The same, for a value that input splits hold. They travel as bytes, so Spark would take the
   * broadcast for unused and drop it.
   */
  public <T extends Serializable> SharedValue<T> shareForRun(T value) {
    SharedValue<T> shared = share(value);
    keptForRun.add(shared);
    return shared;
  }

  /** Whether tasks run in this JVM. */
  public boolean isLocal() {
    return resources.isLocal();
  }

  /** How many tasks can run at once. Waits for Spark only on a cluster. */
  public int cores() {
    return resources.taskSlots(
        isLocal() ? resources.coresPerExecutor() : spark().defaultParallelism());
  }

  /** An executor's whole heap over its tasks; Spark's cache and buffers live there too. */
  public long heapBytesPerTask() {
    return resources.heapBytesPerTask();
  }

  public long heapBytesPerExecutor() {
    return resources.heapBytes();
  }

  public long nativeBytesPerTask() {
    return resources.nativeBytesPerTask();
  }

  public Progress progress() {
    return progress;
  }

  /**
   * A counter for tasks, which progress shows until the next phase. Time left goes by cells, since
   * only the scan finds the blocks; give 0 if their number is unknown too.
   */
  public BlockCounter countBlocks(long expectedCells) {
    BlockCounter counter =
        new BlockCounter(counter("blocks done"), counter("cells done"), expectedCells);
    progress.follow(counter);
    return counter;
  }

  /** A counter that Spark's UI shows by name. */
  public LongAccumulator counter(String name) {
    return spark().sc().longAccumulator(name);
  }

  /**
   * Names the Spark jobs that {@code action} runs. A task's {@link BadInput} or {@link
   * LimitReached} is thrown as itself.
   */
  public <T> T job(String name, Supplier<T> action) {
    JavaSparkContext spark = spark();
    String outer = spark.getLocalProperty(JOB_DESCRIPTION);
    spark.setLocalProperty(JOB_DESCRIPTION, "Allot: " + name);
    // Solvers ask whether their task was killed, but only an interrupt ends a wait for storage.
    String outerInterrupts = spark.getLocalProperty(INTERRUPT_ON_CANCEL);
    spark.setLocalProperty(INTERRUPT_ON_CANCEL, "true");
    RunningTasks tasks = new RunningTasks();
    spark.sc().addSparkListener(tasks);
    try {
      SparkSession sql = session;
      return sql == null ? action.get() : Sessions.withSettings(sql, action);
    } catch (Exception failure) { // Scala throws the checked SparkException without declaring it.
      tasks.awaitEnd(spark.sc());
      RuntimeException refusal = Failures.refusalIn(failure).orElse(null);
      if (refusal != null) {
        throw refusal;
      }
      throw failure;
    } finally {
      spark.sc().removeSparkListener(tasks);
      spark.setLocalProperty(JOB_DESCRIPTION, outer);
      spark.setLocalProperty(INTERRUPT_ON_CANCEL, outerInterrupts);
    }
  }

  /** Stops the Spark that {@link #start} began: now if it is up, or else as soon as it is. */
  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // A Spark that failed to start needs no stop.
  public void close() {
    if (ownsContext) {
      context.thenAccept(JavaSparkContext::stop);
    }
  }
}
