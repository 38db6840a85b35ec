package dev.shopwindow.consumer.engine;

import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.consumer.engine.internal.WorkFolder;
import dev.shopwindow.consumer.store.internal.StoredState;
import dev.shopwindow.consumer.store.internal.remote.HadoopStorage;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.UUID;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Spark for the job: in this process, or on a cluster whose executors share the data folder. */
public final class Engine implements AutoCloseable {
  private static final Duration POLL_INTERVAL = Duration.ofMillis(100);
  private static final Duration EXECUTOR_TIMEOUT = Duration.ofSeconds(60);

  private final SparkSession spark;
  private final @Nullable ExecutorTracker executors;
  private long lastExecutorSeenNanos = System.nanoTime();

  private Engine(SparkSession spark, @Nullable ExecutorTracker executors) {
    this.spark = spark;
    this.executors = executors;
  }

  /** With no {@code settings}, Spark runs where spark-submit said, or else here. */
  public static Engine start(Map<String, String> settings, Path dataDir, Terminal terminal) {
    return start(settings, StoredState.in(dataDir), terminal);
  }

  public static Engine start(Map<String, String> settings, StoredState state, Terminal terminal) {
    SparkConf conf = new SparkConf();
    settings.forEach(conf::setIfMissing);
    PinnedSettings.applyTo(conf, terminal::say);
    Storage folder = state.folder();
    if (folder instanceof HadoopStorage) {
      state
          .hadoop()
          .forTasks()
          .forEach((name, value) -> conf.setIfMissing(RollCall.OF_HADOOP + name, value));
    }
    if (Spark.isLocal(conf)) {
      WorkFolder.ofThisProcess().loadLibraries();
      return new Engine(Spark.session(conf), null);
    }

    String others = conf.get("spark.plugins", "");
    conf.set("spark.plugins", RollCall.class.getName() + (others.isBlank() ? "" : "," + others));
    conf.set(RollCall.FOLDER_SETTING, newRollCall(folder).location());
    ExecutorTracker executors = new ExecutorTracker(folder, terminal::say);
    Engine engine = new Engine(join(conf), executors);
    engine.spark.sparkContext().addSparkListener(executors);
    terminal.say("Waiting for an executor from " + conf.get("spark.master") + " ...");
    while (!engine.requireExecutors()) {
      terminal.stop().pause(POLL_INTERVAL);
    }
    return engine;
  }

  private static Storage newRollCall(Storage dataDir) {
    Storage calls = dataDir.resolve("roll-call");
    calls.deleteAllQuietly();
    Storage call = calls.resolve(UUID.randomUUID().toString());
    call.resolve(RollCall.OF_THE_DRIVER).write(empty -> {});
    return call;
  }

  private static SparkSession join(SparkConf conf) {
    try {
      return Spark.session(conf);
    } catch (Exception e) {
      throw notAdmitted(conf.get("spark.master"), Printable.cut(Causes.describe(e), 200));
    }
  }

  private static Failure notAdmitted(String master, String why) {
    return Failure.of(
        "The cluster at %s does not run this job: %s%nCheck that its master runs, with the same secret and version of Spark."
            .formatted(master, why));
  }

  public SparkSession spark() {
    return spark;
  }

  boolean isCluster() {
    return executors != null;
  }

  /**
   * Says whether tasks can run, and throws once they have not for too long. A master that was
   * restarted has forgotten this job, and only a new start makes it known again.
   */
  public boolean requireExecutors() {
    if (executors == null || executors.anyPresent() || startsExecutorsOnDemand()) {
      lastExecutorSeenNanos = System.nanoTime();
      return true;
    }
    // Spark gives up on a master without a word, and only after it has started.
    if (spark.sparkContext().isStopped()) {
      throw notAdmitted(spark.sparkContext().master(), "its master has not accepted it.");
    }
    if (System.nanoTime() - lastExecutorSeenNanos > EXECUTOR_TIMEOUT.toNanos()) {
      throw Failure.of(
          """
          The cluster at %s has given no executor for a minute. Nothing is lost.
          Check that a worker runs and has %s of memory to give, and start again."""
              .formatted(
                  spark.sparkContext().master(),
                  spark.sparkContext().getConf().get("spark.executor.memory", "1g")));
    }
    return false;
  }

  private boolean startsExecutorsOnDemand() {
    return spark.sparkContext().getConf().getBoolean("spark.dynamicAllocation.enabled", false);
  }

  /** The session stays, since it is the process's, and its end is no news. */
  @Override
  public void close() {
    if (executors != null) {
      spark.sparkContext().removeSparkListener(executors);
    }
  }
}
