package dev.shopwindow.bench.kafka;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Reads the first partition of a topic from its start. An output topic has no other. */
public final class Tail implements AutoCloseable {
  private static final Duration POLL_TIMEOUT = Duration.ofMillis(100);

  private final KafkaConsumer<byte[], byte[]> consumer;
  private final TopicPartition partition;

  public Tail(Broker broker, String topic) {
    Map<String, Object> settings =
        Map.of(
            ConsumerConfig.BOOTSTRAP_SERVERS_CONFIG,
            broker.address(),
            ConsumerConfig.ISOLATION_LEVEL_CONFIG,
            "read_committed",
            ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
            "earliest",
            ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG,
            false);
    consumer =
        new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    partition = new TopicPartition(topic, 0);
    consumer.assign(List.of(partition));
  }

  /** The values that come next, as soon as there are any, or none after a short wait. */
  public List<byte[]> poll() {
    return consumer.poll(POLL_TIMEOUT).records(partition).stream()
        .map(ConsumerRecord::value)
        .toList();
  }

  /** Reads on to the present end, or until it has passed {@code limit} records. */
  public void readUpTo(long limit, Consumer<byte[]> action) {
    readRecordsUpTo(limit, record -> action.accept(record.value()));
  }

  void readRecordsUpTo(long limit, Consumer<ConsumerRecord<byte[], byte[]>> action) {
    long end = Math.min(limit, consumer.endOffsets(List.of(partition)).getOrDefault(partition, 0L));
    while (consumer.position(partition) < end) {
      consumer.poll(POLL_TIMEOUT).forEach(action);
    }
  }

  public void readAll(Consumer<byte[]> action) {
    readUpTo(Long.MAX_VALUE, action);
  }

  @Override
  public void close() {
    consumer.close();
  }
}
