package dev.shopwindow.consumer.publish.internal;

import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.command.internal.Monotonic;
import dev.shopwindow.common.command.internal.NeedsRestart;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.Connection;
import dev.shopwindow.common.kafka.Topics;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.kafka.internal.OpenTransaction;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.consumer.publish.Outbox;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.FenceProducersOptions;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidPidMappingException;
import org.apache.kafka.common.errors.InvalidProducerEpochException;
import org.apache.kafka.common.errors.InvalidTxnStateException;
import org.apache.kafka.common.errors.OutOfOrderSequenceException;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.common.errors.TransactionAbortableException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a consumer that was frozen or cut off from publishing old totals over its successor's. Both
 * write in transactions of one transactional id, and Kafka takes only those of whoever began last.
 */
public final class Fence implements AutoCloseable {
  private static final Duration ANSWER_TIMEOUT = Duration.ofSeconds(20);

  /** The first outlasts a laptop's nap, and is the most that brokers allow by default. */
  private static final List<Duration> TRANSACTION_TIMEOUTS =
      List.of(Duration.ofMinutes(15), Duration.ofMinutes(1));

  private static final List<Class<?>> FENCED =
      List.of(ProducerFencedException.class, InvalidProducerEpochException.class);

  /** Kafka has forgotten the transaction, or after an idle week its id. */
  private static final List<Class<?>> FORGOTTEN =
      List.of(
          InvalidPidMappingException.class,
          InvalidTxnStateException.class,
          OutOfOrderSequenceException.class,
          TransactionAbortableException.class);

  private final Cluster cluster;
  private final StopSignal stop;
  private final @Nullable Producer<byte[], byte[]> producer;
  private final @Nullable Duration timeout;
  private boolean inTransaction;

  private Fence(
      Cluster cluster,
      StopSignal stop,
      @Nullable Producer<byte[], byte[]> producer,
      @Nullable Duration timeout) {
    this.timeout = timeout;
    this.cluster = cluster;
    this.stop = stop;
    this.producer = producer;
  }

  public static String idOf(Topics topics) {
    return "shopwindow-" + topics.input();
  }

  /** Shuts any earlier consumer of the topic out, or says why that cannot be done. */
  public static Fence raise(Cluster cluster, int shards, StopSignal stop) {
    for (Iterator<Duration> timeouts = TRANSACTION_TIMEOUTS.iterator(); ; ) {
      Duration timeout = timeouts.next();
      Producer<byte[], byte[]> producer =
          newProducer(cluster.connection(), idOf(cluster.topics()), timeout);
      try {
        producer.initTransactions();
        shutOut(cluster, ShardFence.idsOf(cluster.topics(), shards), ANSWER_TIMEOUT);
        return new Fence(cluster, stop, producer, timeout);
      } catch (Failure e) {
        producer.close(Duration.ZERO);
        doWithout(
            cluster, shards, Causes.find(e, AuthorizationException.class).orElseThrow(() -> e));
        return new Fence(cluster, stop, null, null);
      } catch (KafkaException e) {
        producer.close(Duration.ZERO);
        if (!timeouts.hasNext() || !Causes.describe(e).contains("transaction.max.timeout.ms")) {
          doWithout(cluster, shards, e);
          return new Fence(cluster, stop, null, null);
        }
      }
    }
  }

  /**
   * Shuts out whoever writes with these ids, and aborts the transactions that they have left open.
   * Each id gets a call of its own, because the client takes about a second for each id of a list.
   */
  public static void shutOut(Cluster cluster, List<String> ids, Duration timeout) {
    var options = new FenceProducersOptions().timeoutMs((int) timeout.toMillis());
    ids.stream()
        .map(id -> cluster.admin().fenceProducers(List.of(id), options).all())
        .toList()
        .forEach(Cluster::join);
  }

  static Producer<byte[], byte[]> newProducer(Connection kafka, String id, Duration timeout) {
    Map<String, String> tuning = new HashMap<>(Outbox.TUNING);
    tuning.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, id);
    tuning.put(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, Long.toString(timeout.toMillis()));
    tuning.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, Long.toString(ANSWER_TIMEOUT.toMillis()));
    return kafka.newProducer(tuning);
  }

  /** For the tasks of a run with several shards. They are fenced if this consumer is. */
  public ShardFence ofShards() {
    return new ShardFence(cluster.connection(), timeout);
  }

  private static void doWithout(Cluster cluster, int shards, KafkaException refusal) {
    String id = (shards == 1 ? "id " : "ids that begin with ") + idOf(cluster.topics());
    // Results that came after a transaction of ours that is still open would not show.
    boolean blocked =
        Stream.of(cluster.topics().totals(), cluster.topics().progress())
            .anyMatch(topic -> !OpenTransaction.in(cluster, topic).isEmpty());
    if (blocked) {
      throw Cluster.failure(refusal);
    }
    String why =
        Causes.find(refusal, AuthorizationException.class).isPresent()
            ? "Ask Kafka's administrator for Write on the transactional " + id + "."
            : "Kafka begins no transaction (%s). Check its transaction.state.log settings."
                .formatted(Printable.cut(Causes.describe(refusal), 80));
    cluster.sayOnce(
        "This consumer cannot be fenced: frozen and replaced, it could publish old totals. " + why);
  }

  /** Where to send, between {@link #begin} and {@link #commit}. */
  public Outbox outbox() {
    return new Outbox(cluster.connection(), producer);
  }

  /** Does nothing if a transaction is open. */
  public void begin() {
    if (producer != null && !inTransaction) {
      producer.beginTransaction();
      inTransaction = true;
    }
  }

  public void commit() {
    if (producer != null && inTransaction) {
      producer.commitTransaction();
      inTransaction = false;
    }
  }

  /**
   * Waits until readers see a committed progress record, which is a moment later. Returns the last
   * offset that it took, since the transaction's marker has one too.
   */
  public long awaitVisible(long offset) {
    awaitVisible(cluster.topics().progress(), new Offsets(Map.of(0, offset + 1)));
    return producer == null ? offset : offset + 1;
  }

  /** Waits until readers see the committed records before these offsets. */
  public void awaitVisible(String topic, Offsets ends) {
    Instant start = Monotonic.now();
    while (producer != null
        && !ends.isAtZero()
        && !ends.partitionsAheadOf(Offsets.latest(cluster, topic)).isEmpty()) {
      Duration waited = Duration.between(start, Monotonic.now());
      if (waited.compareTo(ANSWER_TIMEOUT) > 0) {
        throw new NeedsRestart("the commit of a transaction does not show");
      } else if (waited.toSeconds() > 0) {
        stop.pause(Duration.ofMillis(100));
      }
    }
  }

  public static Failure takenOver(Topics topics) {
    return Failure.of(
        """
        Another consumer has taken over %s, or it was reset, while this one was frozen or cut off.
        This one has published nothing since. If no other runs, start it again."""
            .formatted(topics.input()));
  }

  /** What a failed transaction means, if that is what ended the query. */
  public static Optional<Failure> explain(Throwable thrown, Topics topics) {
    if (isAny(thrown, FENCED)) {
      return Optional.of(takenOver(topics));
    }
    return isAny(thrown, FORGOTTEN)
        ? Optional.of(Cluster.failure(new NeedsRestart("it has dropped the transaction")))
        : Optional.empty();
  }

  /** Whether a new producer with the same id would succeed where this one has failed. */
  static boolean hasLostItsId(Throwable thrown) {
    return isAny(thrown, FENCED) || isAny(thrown, FORGOTTEN);
  }

  private static boolean isAny(Throwable thrown, List<Class<?>> types) {
    return Causes.of(thrown)
        .anyMatch(cause -> types.stream().anyMatch(type -> type.isInstance(cause)));
  }

  /** Aborts an open transaction, if Kafka answers at once. The next start does otherwise. */
  @Override
  public void close() {
    if (producer != null) {
      producer.close(Duration.ofSeconds(1));
    }
  }
}
