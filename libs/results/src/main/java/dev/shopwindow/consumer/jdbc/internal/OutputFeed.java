package dev.shopwindow.consumer.jdbc.internal;

import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.TopicReader;
import dev.shopwindow.common.kafka.Topics;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.kafka.internal.RangePoller;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.consumer.read.ReadOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.KafkaConsumer;

/** The output topics from a position on, through one Kafka client that stays open. */
final class OutputFeed implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private final Cluster cluster;
  private final KafkaConsumer<byte[], byte[]> client;
  private final Runnable beforePoll;
  private List<Object> progressState = List.of();
  private Optional<Progress> progress = Optional.empty();

  OutputFeed(Cluster cluster, Runnable beforePoll) {
    this.cluster = cluster;
    this.client = cluster.connection().newReader(Map.of());
    this.beforePoll = beforePoll;
  }

  /** The newest batch, all of whose results are published. */
  Optional<Progress> newest() {
    String topic = cluster.topics().progress();
    List<Object> state = List.of(cluster.topicIds(List.of(topic)), cluster.endOffsets(topic));
    if (!state.equals(progressState)) {
      progress = new TopicReader(cluster).lastProgress();
      progressState = state;
    }
    return progress;
  }

  /** They change with a reset. */
  Map<String, String> topicIds(Run run) {
    Topics topics = cluster.topics();
    List<String> names =
        new ArrayList<>(List.of(topics.totals(), topics.late(), topics.progress()));
    if (run.daysTopicId() != null) {
      names.add(topics.days());
    }
    return cluster.topicIds(names);
  }

  /**
   * Offers each record from {@code from} on, and returns where to begin the next time: at the first
   * that {@code taken} has left for a later batch.
   */
  <T> Map<Integer, Long> read(
      String topic, Map<Integer, Long> from, Class<T> type, Predicate<T> taken) {
    Offsets earliest = Offsets.earliest(cluster, topic);
    if (!earliest.partitionsAheadOf(new Offsets(from)).isEmpty()) {
      ReadOptions.warnOfLoss(cluster, topic);
    }
    Offsets until = Offsets.latest(cluster, topic);
    Map<Integer, Long> next = new HashMap<>(until.asMap());
    try (var poller =
        new RangePoller(
            cluster.connection(),
            client,
            topic,
            earliest.max(new Offsets(from)),
            until,
            PATIENCE)) {
      poller.forEach(
          record -> {
            Optional<T> value = Json.read(record.value(), type);
            if (value.isEmpty()) {
              cluster.sayOnce(
                  topic + " has records that Shopwindow did not write. They are skipped.");
            } else if (!taken.test(value.get())) {
              next.merge(record.partition(), record.offset(), Math::min);
            }
          },
          beforePoll);
    }
    return next;
  }

  @Override
  public void close() {
    client.close(CloseOptions.timeout(Duration.ZERO));
  }
}
