package dev.shopwindow.consumer.publish.internal;

import dev.shopwindow.common.command.Causes;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.command.internal.NeedsRestart;
import dev.shopwindow.common.kafka.Cluster;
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

  private final Cluster cluster;
  private final StopSignal stop;
  private final @Nullable Producer<byte[], byte[]> producer;
  private boolean inTransaction;

  private Fence(Cluster cluster, StopSignal stop, @Nullable Producer<byte[], byte[]> producer) {
    this.cluster = cluster;
    this.stop = stop;
    this.producer = producer;
  }

  public static String idOf(Topics topics) {
    return "shopwindow-" + topics.input();
  }

  /** Shuts any earlier consumer of the topic out, or says why that cannot be done. */
  public static Fence raise(Cluster cluster, StopSignal stop) {
    for (Iterator<Duration> timeouts = TRANSACTION_TIMEOUTS.iterator(); ; ) {
      Map<String, String> tuning = new HashMap<>(Outbox.TUNING);
      tuning.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, idOf(cluster.topics()));
      tuning.put(
          ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, Long.toString(timeouts.next().toMillis()));
      tuning.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, Long.toString(ANSWER_TIMEOUT.toMillis()));
      Producer<byte[], byte[]> producer = cluster.connection().newProducer(tuning);
      try {
        producer.initTransactions();
        return new Fence(cluster, stop, producer);
      } catch (KafkaException e) {
        producer.close(Duration.ZERO);
        if (!timeouts.hasNext() || !Causes.describe(e).contains("transaction.max.timeout.ms")) {
          doWithout(cluster, e);
          return new Fence(cluster, stop, null);
        }
      }
    }
  }

  private static void doWithout(Cluster cluster, KafkaException refusal) {
    String id = idOf(cluster.topics());
    // Results that came after a transaction of ours that is still open would not show.
    boolean blocked =
        Stream.of(cluster.topics().totals(), cluster.topics().progress())
            .anyMatch(topic -> !OpenTransaction.in(cluster, topic).isEmpty());
    if (blocked) {
      throw Cluster.failure(refusal);
    }
    String why =
        Causes.find(refusal, AuthorizationException.class).isPresent()
            ? "Ask Kafka's administrator for Write on the transactional id " + id + "."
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
    Instant start = Instant.now();
    while (producer != null
        && Offsets.latest(cluster, cluster.topics().progress()).at(0) <= offset) {
      Duration waited = Duration.between(start, Instant.now());
      if (waited.compareTo(ANSWER_TIMEOUT) > 0) {
        throw new NeedsRestart("the commit of a transaction does not show");
      } else if (waited.toSeconds() > 0) {
        stop.pause(Duration.ofMillis(100));
      }
    }
    return producer == null ? offset : offset + 1;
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
    if (isAny(
        thrown, List.of(ProducerFencedException.class, InvalidProducerEpochException.class))) {
      return Optional.of(takenOver(topics));
    }
    // Kafka has forgotten the transaction, or after an idle week its id. A restart gets a new one.
    boolean forgotten =
        isAny(
            thrown,
            List.of(
                InvalidPidMappingException.class,
                InvalidTxnStateException.class,
                OutOfOrderSequenceException.class,
                TransactionAbortableException.class));
    return forgotten
        ? Optional.of(Cluster.failure(new NeedsRestart("it has dropped the transaction")))
        : Optional.empty();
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
