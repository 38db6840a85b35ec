package dev.shopwindow.common.kafka.internal;

import dev.shopwindow.common.command.Durations;
import dev.shopwindow.common.command.internal.NeedsRestart;
import dev.shopwindow.common.kafka.Connection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;

/** Polls a topic from one position up to another. The consumer stays its caller's to close. */
public final class RangePoller implements AutoCloseable {
  private static final Duration POLL_TIMEOUT = Duration.ofMillis(200);
  private static final Duration SLOW_AFTER = Duration.ofSeconds(3);

  // The usual reader wants large answers at once. Over a slow link those never arrive whole, and
  // Kafka 3.6 and 3.7 cancel a read from tiered storage that outlasts fetch.max.wait.ms.
  private static final Map<String, String> FOR_A_SLOW_KAFKA =
      Map.of(
          "fetch.max.bytes", "1048576", "fetch.max.wait.ms", "5000", "request.timeout.ms", "30000");

  private final Connection connection;
  private final String topic;
  private final Offsets until;
  private final Duration timeout;
  private final List<TopicPartition> unfinished = new ArrayList<>();
  private KafkaConsumer<byte[], byte[]> consumer;
  private boolean slow;

  /** It gives up when Kafka has sent nothing for as long as {@code timeout}. */
  public RangePoller(
      Connection connection,
      KafkaConsumer<byte[], byte[]> consumer,
      String topic,
      Offsets from,
      Offsets until,
      Duration timeout) {
    this.connection = connection;
    this.consumer = consumer;
    this.topic = topic;
    this.until = until;
    this.timeout = timeout;
    until.partitionsAheadOf(from).forEach(each -> unfinished.add(new TopicPartition(topic, each)));
    seek(from);
  }

  private void seek(Offsets from) {
    consumer.assign(unfinished);
    consumer.resume(unfinished);
    unfinished.forEach(each -> consumer.seek(each, from.at(each.partition())));
  }

  /** The next records, or none at the end. {@code beforePoll} may end the wait by throwing. */
  public List<ConsumerRecord<byte[], byte[]>> next(Runnable beforePoll) {
    List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
    long silentSince = System.nanoTime();
    while (records.isEmpty() && !unfinished.isEmpty()) {
      beforePoll.run();
      var polled = consumer.poll(POLL_TIMEOUT);
      for (TopicPartition partition : List.copyOf(unfinished)) {
        long end = until.at(partition.partition());
        records.addAll(polled.records(partition));
        if (consumer.position(partition, timeout) >= end) {
          records.removeIf(record -> !until.isPast(record.partition(), record.offset()));
          consumer.pause(List.of(partition));
          unfinished.remove(partition);
        }
      }
      // Aborted transactions move the position, and bring no record.
      if (!polled.isEmpty() || !polled.nextOffsets().isEmpty()) {
        silentSince = System.nanoTime();
      } else if (System.nanoTime() - silentSince > timeout.toNanos()) {
        throw new NeedsRestart("no record of " + topic + " came for " + Durations.format(timeout));
      } else if (!slow
          && !unfinished.isEmpty()
          && System.nanoTime() - silentSince > SLOW_AFTER.toNanos()) {
        switchToASlowReader();
      }
    }
    return records;
  }

  public void forEach(Consumer<ConsumerRecord<byte[], byte[]>> action, Runnable beforePoll) {
    while (!unfinished.isEmpty()) {
      next(beforePoll).forEach(action);
    }
  }

  private void switchToASlowReader() {
    Map<Integer, Long> positions = new HashMap<>();
    unfinished.forEach(each -> positions.put(each.partition(), consumer.position(each, timeout)));
    Map<String, String> overrides = new HashMap<>(FOR_A_SLOW_KAFKA);
    overrides.keySet().removeAll(connection.userProperties().keySet());
    consumer.pause(unfinished);
    consumer = connection.newReader(overrides);
    slow = true;
    seek(new Offsets(positions));
  }

  @Override
  public void close() {
    if (slow) {
      consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
  }
}
