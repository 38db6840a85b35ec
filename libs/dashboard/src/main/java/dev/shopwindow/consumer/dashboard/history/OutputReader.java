package dev.shopwindow.consumer.dashboard.history;

import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.kafka.Connection;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.kafka.internal.RangePoller;
import dev.shopwindow.common.result.Json;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/** One Kafka client that reads any stretch of the output topics, and remembers what is new. */
final class OutputReader implements AutoCloseable {

  private static final Duration TIMEOUT = Duration.ofSeconds(10);

  /** The offsets of a partition from one up to, and without, another. */
  record Stretch(TopicPartition partition, long from, long to) {
    Stretch last(long offsets) {
      return new Stretch(partition, Math.max(from, to - offsets), to);
    }

    Stretch before(Stretch end) {
      return new Stretch(partition, from, end.from());
    }

    long length() {
      return to - from;
    }
  }

  private final Connection connection;
  private final KafkaConsumer<byte[], byte[]> client;
  private final StopSignal stop;
  private final Map<TopicPartition, Long> doneUpTo = new HashMap<>();

  OutputReader(Connection connection, StopSignal stop) {
    this.connection = connection.withoutStrangers(notice -> {}).orElse(connection);
    this.client = this.connection.newSkippingReader();
    this.stop = stop;
  }

  /** What each partition of a topic holds beyond the stretches that are {@link #done}. */
  List<Stretch> news(String topic) {
    List<TopicPartition> partitions =
        client.partitionsFor(topic, TIMEOUT).stream()
            .map(info -> new TopicPartition(topic, info.partition()))
            .toList();
    return client.endOffsets(partitions, TIMEOUT).entrySet().stream()
        .map(
            end ->
                new Stretch(end.getKey(), doneUpTo.getOrDefault(end.getKey(), 0L), end.getValue()))
        .filter(stretch -> stretch.length() > 0)
        .toList();
  }

  /** Makes all of a topic news again. */
  void forget(String topic) {
    doneUpTo.keySet().removeIf(partition -> partition.topic().equals(topic));
  }

  void done(Stretch stretch) {
    doneUpTo.put(stretch.partition(), stretch.to());
  }

  /** Skips any record that is not of this type. */
  <T> void read(Stretch stretch, Class<T> type, Consumer<T> action) {
    var from = new Offsets(Map.of(stretch.partition().partition(), stretch.from()));
    var until = new Offsets(Map.of(stretch.partition().partition(), stretch.to()));
    String topic = stretch.partition().topic();
    try (var poller = new RangePoller(connection, client, topic, from, until, TIMEOUT)) {
      poller.forEach(
          record -> Json.read(record.value(), type).ifPresent(action), stop::throwIfRaised);
    }
  }

  @Override
  public void close() {
    client.close(CloseOptions.timeout(Duration.ZERO));
  }
}
