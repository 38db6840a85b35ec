package dev.shopwindow.consumer.engine;

import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.command.internal.Monotonic;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.Connection;
import dev.shopwindow.common.kafka.config.Security;
import dev.shopwindow.common.text.Printable;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/** Checks the way from a cluster's executors to Kafka, which need not be the driver's. */
public final class KafkaAccess {
  /** Longer than the 10 s for which a JVM remembers that a name did not resolve. */
  private static final Duration TIMEOUT = Duration.ofSeconds(12);

  private static final Duration PAUSE = Duration.ofSeconds(1);
  private static final Duration POLL_INTERVAL = Duration.ofMillis(50);

  private final Engine engine;
  private final Cluster cluster;
  private final StopSignal stop;

  public KafkaAccess(Engine engine, Cluster cluster, StopSignal stop) {
    this.engine = engine;
    this.cluster = cluster;
    this.stop = stop;
  }

  /** A task that cannot reach Kafka fails as if Kafka were away, and the job would wait for it. */
  public void require() {
    if (!engine.isCluster()) {
      return;
    }
    warnIfUnencrypted();
    if (problems().isEmpty()) {
      return;
    }
    // Kafka may indeed have been away. This waits for it, or throws.
    cluster.endOffsets(cluster.topics().input());
    List<Problem> problems = problems();
    if (!problems.isEmpty()) {
      throw Failure.of(
          """
          The driver reaches Kafka at %s, and an executor does not: %s
          Every node needs those addresses, and those that the brokers advertise. Check its DNS and firewall."""
              .formatted(
                  cluster.connection().servers(), Printable.cut(problems.get(0).words(), 300)));
    }
  }

  private void warnIfUnencrypted() {
    SparkConf conf = engine.spark().sparkContext().getConf();
    boolean encrypted =
        conf.getBoolean("spark.ssl.rpc.enabled", false)
            || (conf.getBoolean("spark.authenticate", false)
                && (conf.getBoolean("spark.network.crypto.enabled", false)
                    || conf.getBoolean("spark.authenticate.enableSaslEncryption", false)));
    if (!encrypted && !Security.of(cluster.connection().userProperties()).equals(Security.NONE)) {
      cluster.sayOnce(
          "Tasks carry the content of --kafka-config unencrypted."
              + " Turn on both spark.authenticate and spark.network.crypto.enabled.");
    }
  }

  private record Problem(String words, boolean mayPass) implements Serializable {}

  private List<Problem> problems() {
    Instant deadline = Monotonic.now().plus(TIMEOUT);
    List<Problem> problems = askExecutors();
    while (problems.stream().anyMatch(Problem::mayPass) && Monotonic.now().isBefore(deadline)) {
      stop.pause(PAUSE);
      problems = askExecutors();
    }
    return problems;
  }

  /** One task for each slot, which Spark deals out over the executors. */
  private List<Problem> askExecutors() {
    JavaSparkContext spark = JavaSparkContext.fromSparkContext(engine.spark().sparkContext());
    int slots = spark.defaultParallelism();
    Future<List<Problem>> answers =
        spark
            .parallelize(Collections.nCopies(slots, cluster.connection()), slots)
            .flatMap(KafkaAccess::problemWith)
            .collectAsync();
    try {
      while (!answers.isDone()) {
        engine.requireExecutors();
        stop.pause(POLL_INTERVAL);
      }
      return answers.get();
    } catch (ExecutionException | InterruptedException e) {
      return List.of(new Problem(Causes.describe(e), false));
    }
  }

  private static Iterator<Problem> problemWith(Connection connection) {
    try (var reader = connection.newReader()) {
      reader.endOffsets(List.of(new TopicPartition(connection.topics().input(), 0)), TIMEOUT);
      return Collections.emptyIterator();
    } catch (KafkaException e) {
      return List.of(new Problem(Causes.describe(e), Cluster.isAway(e))).iterator();
    }
  }
}
