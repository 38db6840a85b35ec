package dev.shopwindow.consumer.publish;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;

import dev.shopwindow.common.command.internal.Monotonic;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.Connection;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.RejectedRecord;
import dev.shopwindow.common.result.Retraction;
import dev.shopwindow.common.result.Total;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;

/** Results on their way to Kafka, from one task or one batch. */
public final class Outbox {
  // One producer for each JVM: a broker remembers every producer for a day, and tasks are many.
  private static final Map<Connection, Producer<byte[], byte[]>> PRODUCERS =
      new ConcurrentHashMap<>();

  private static final Map<Outbox, Instant> WAITING_SINCE = new ConcurrentHashMap<>();

  /**
   * Of every producer of results. All are flushed before anyone waits for them, so the linger
   * delays no batch. Without it, the dead letters of a backlog would take a request each.
   */
  public static final Map<String, String> TUNING =
      Map.of(
          ProducerConfig.LINGER_MS_CONFIG, "500",
          ProducerConfig.BATCH_SIZE_CONFIG, Integer.toString(128 * 1024),
          ProducerConfig.BUFFER_MEMORY_CONFIG, Integer.toString(8 * 1024 * 1024));

  private static final int SHORTENED_BYTES = 512;

  private final Connection connection;
  private final AtomicReference<Exception> failure = new AtomicReference<>();
  private final Map<TopicPartition, Long> ends = new ConcurrentHashMap<>();
  private final Queue<RejectedRecord> tooLarge = new ConcurrentLinkedQueue<>();
  private @Nullable Producer<byte[], byte[]> producer;
  private long shortened;

  public Outbox(Connection connection) {
    this(connection, null);
  }

  /** Without a producer, it uses the one that this JVM shares. */
  public Outbox(Connection connection, @Nullable Producer<byte[], byte[]> producer) {
    this.connection = connection;
    this.producer = producer;
  }

  public void send(Total total) {
    send(connection.topics().totals(), null, total.key(), total);
  }

  public void send(DayTotal day) {
    send(connection.topics().days(), null, day.key(), day);
  }

  public void send(LateSale sale) {
    send(connection.topics().late(), null, sale.key(), sale);
  }

  public void send(Retraction retraction) {
    send(connection.topics().replaced(), null, retraction.place().key(), retraction);
  }

  /** If the topic will not take it, it gets a shortened copy. */
  public void send(RejectedRecord record) {
    send(connection.topics().rejected(), null, record.key(), record);
    sendShortened();
  }

  private boolean sendShortened() {
    boolean any = !tooLarge.isEmpty();
    for (RejectedRecord copy = tooLarge.poll(); copy != null; copy = tooLarge.poll()) {
      shortened++;
      send(connection.topics().rejected(), null, copy.key(), copy);
    }
    return any;
  }

  /** The number of such copies. */
  public long shortened() {
    return shortened;
  }

  /** Publishes progress once all else is confirmed, and returns the offset that it got. */
  public long finishWith(Progress progress) {
    confirm();
    send(connection.topics().progress(), 0, Progress.KEY, progress);
    confirm();
    return endsOn(connection.topics().progress()).at(0) - 1;
  }

  /** The offsets after the newest records that Kafka has acknowledged to this outbox. */
  public Offsets endsOn(String topic) {
    return new Offsets(
        ends.entrySet().stream()
            .filter(end -> end.getKey().topic().equals(topic))
            .collect(toMap(end -> end.getKey().partition(), Map.Entry::getValue)));
  }

  /** Returns when Kafka has acknowledged all that was sent. */
  public void confirm() {
    WAITING_SINCE.put(this, Monotonic.now());
    try {
      do {
        if (producer != null) {
          producer.flush();
        }
      } while (sendShortened());
    } finally {
      WAITING_SINCE.remove(this);
    }
    throwIfFailed();
  }

  /** Whether results of this JVM have waited that long for Kafka's acknowledgement. */
  public static boolean isStuck(Connection connection, Duration time) {
    Instant limit = Monotonic.now().minus(time);
    return WAITING_SINCE.entrySet().stream()
        .anyMatch(
            wait -> wait.getKey().connection.equals(connection) && wait.getValue().isBefore(limit));
  }

  /** Drops what is still unsent, so that nothing of an abandoned batch arrives after its repeat. */
  public static void disconnect(Connection connection) {
    Producer<byte[], byte[]> shared = PRODUCERS.remove(connection);
    if (shared != null) {
      shared.close(Duration.ZERO);
    }
  }

  private void send(String topic, @Nullable Integer partition, String key, Object value) {
    throwIfFailed();
    if (producer == null) {
      producer = PRODUCERS.computeIfAbsent(connection, each -> each.newProducer(TUNING));
    }
    var unused =
        producer.send(
            new ProducerRecord<>(
                topic, partition, key.getBytes(UTF_8), Json.write(value).getBytes(UTF_8)),
            (metadata, exception) -> {
              if (exception == null) {
                ends.put(new TopicPartition(topic, metadata.partition()), metadata.offset() + 1);
              } else if (exception instanceof RecordTooLargeException
                  && value instanceof RejectedRecord record
                  && record.keptBytes().length > SHORTENED_BYTES) {
                tooLarge.add(record.shortenedTo(SHORTENED_BYTES));
              } else {
                failure.compareAndSet(null, exception);
              }
            });
  }

  private void throwIfFailed() {
    Exception cause = failure.get();
    if (cause != null) {
      throw Cluster.failure(cause);
    }
  }
}
