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

/** The output topics from a position on, through Kafka clients that stay open. */
final class OutputFeed implements AutoCloseable {
  private static final Duration TIMEOUT = Duration.ofSeconds(60);

  private final Cluster cluster;
  private final KafkaConsumer<byte[], byte[]> client;

  /** The other client's next fetch would have to wait for the one that this leaves open. */
  private final KafkaConsumer<byte[], byte[]> progressClient;

  private final Runnable beforePoll;
  private Map<String, String> progressTopicId = Map.of();
  private Offsets progressEnd = Offsets.NONE;
  private Optional<Progress> progress = Optional.empty();

  OutputFeed(Cluster cluster, Runnable beforePoll) {
    this.cluster = cluster;
    this.client = cluster.connection().newReader();
    this.progressClient = cluster.connection().newReader();
    this.beforePoll = beforePoll;
  }

  /** The newest batch, all of whose results are published. */
  Optional<Progress> newest() {
    String topic = cluster.topics().progress();
    Map<String, String> id = cluster.topicIds(List.of(topic));
    Offsets end = Offsets.latest(cluster, topic);
    if (!id.equals(progressTopicId) || !progressEnd.partitionsAheadOf(end).isEmpty()) {
      // At the start, after a reset, or when Kafka has lost records, there is no place to go on
      // from.
      progress = new TopicReader(cluster).lastProgress();
    } else if (end.at(0) > progressEnd.at(0)) {
      readProgressUpTo(topic, end);
    }
    progressTopicId = id;
    progressEnd = end;
    return progress;
  }

  private void readProgressUpTo(String topic, Offsets end) {
    Offsets from = Offsets.earliest(cluster, topic).max(progressEnd);
    Offsets until = new Offsets(Map.of(0, end.at(0)));
    try (var poller =
        new RangePoller(cluster.connection(), progressClient, topic, from, until, TIMEOUT)) {
      poller.forEach(
          record -> progress = Json.read(record.value(), Progress.class).or(() -> progress),
          beforePoll);
    }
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
            cluster.connection(), client, topic, earliest.max(new Offsets(from)), until, TIMEOUT)) {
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
    progressClient.close(CloseOptions.timeout(Duration.ZERO));
  }
}
