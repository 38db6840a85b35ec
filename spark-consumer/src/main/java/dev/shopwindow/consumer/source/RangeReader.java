package dev.shopwindow.consumer.source;

import dev.shopwindow.common.kafka.Connection;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.kafka.internal.RangePoller;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/** Reads one range of a topic in a Spark task, a few records at a time. */
public final class RangeReader {

  private static final Duration TIMEOUT = Duration.ofSeconds(60);

  // Kept between tasks, since connecting takes longer than a small batch.
  private static final Map<Connection, Queue<KafkaConsumer<byte[], byte[]>>> IDLE =
      new ConcurrentHashMap<>();

  private final Connection connection;
  private final RangePoller poller;
  private @Nullable KafkaConsumer<byte[], byte[]> consumer;

  /** For the input topic. */
  public RangeReader(Connection connection, OffsetRange range) {
    this(connection, connection.topics().input(), range);
  }

  public RangeReader(Connection connection, String topic, OffsetRange range) {
    this.connection = connection;
    var taken = Objects.requireNonNullElseGet(idle(connection).poll(), connection::newReader);
    consumer = taken;
    TaskCompletionListener closeUnlessDone =
        task -> Optional.ofNullable(consumer).ifPresent(RangeReader::close);
    TaskContext.get().addTaskCompletionListener(closeUnlessDone);
    var from = new Offsets(Map.of(range.partition(), range.from()));
    var until = new Offsets(Map.of(range.partition(), range.until()));
    poller = new RangePoller(connection, taken, topic, from, until, TIMEOUT);
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> poller.close());
  }

  /** The next records, or none at the end of the range. */
  public List<ConsumerRecord<byte[], byte[]>> next() {
    List<ConsumerRecord<byte[], byte[]>> records = poller.next(RangeReader::throwIfKilled);
    if (records.isEmpty()) {
      giveBack();
    }
    return records;
  }

  private static void throwIfKilled() {
    if (TaskContext.get().isInterrupted()) {
      throw new TaskKilledException();
    }
  }

  /** Closes this JVM's idle consumers. */
  public static void disconnect(Connection connection) {
    Queue<KafkaConsumer<byte[], byte[]>> idle = IDLE.remove(connection);
    while (idle != null && !idle.isEmpty()) {
      Optional.ofNullable(idle.poll()).ifPresent(RangeReader::close);
    }
  }

  private void giveBack() {
    if (consumer != null) {
      consumer.unsubscribe();
      idle(connection).add(consumer);
      consumer = null;
    }
  }

  private static Queue<KafkaConsumer<byte[], byte[]>> idle(Connection connection) {
    return IDLE.computeIfAbsent(connection, unused -> new ConcurrentLinkedQueue<>());
  }

  private static void close(KafkaConsumer<byte[], byte[]> consumer) {
    consumer.close(CloseOptions.timeout(Duration.ZERO));
  }
}
