package dev.shopwindow.common.kafka;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.kafka.internal.RangePoller;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.result.Progress;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.KafkaException;

/** Reads topics in plain Java, with no consumer group and no Spark. */
public final class TopicReader {

  private static final Duration TIMEOUT = Duration.ofSeconds(60);

  private final Cluster cluster;

  public TopicReader(Cluster cluster) {
    this.cluster = cluster;
  }

  /** Reads all that a topic holds now. */
  public void readAll(String topic, Consumer<ConsumerRecord<byte[], byte[]>> action) {
    read(topic, cluster.startOffsets(topic), cluster.endOffsets(topic), action);
  }

  /** Reads each partition of {@code ends}, from its start offset up to its end offset. */
  public void read(
      String topic,
      Map<Integer, Long> starts,
      Map<Integer, Long> ends,
      Consumer<ConsumerRecord<byte[], byte[]>> action) {
    Offsets from = new Offsets(starts);
    Offsets until = new Offsets(ends);
    if (until.partitionsAheadOf(from).isEmpty()) {
      return;
    }
    try (KafkaConsumer<byte[], byte[]> reader = cluster.connection().newReader();
        var poller = new RangePoller(cluster.connection(), reader, topic, from, until, TIMEOUT)) {
      poller.forEach(action, () -> {});
    } catch (OffsetOutOfRangeException e) {
      throw Failure.of(
          "Kafka deleted records of " + topic + " while they were read. Try again.", e);
    } catch (KafkaException e) {
      throw Refusals.explain(e, Right.READ, topic).orElseGet(() -> Cluster.failure(e));
    }
  }

  /** The consumer's newest progress, or nothing before its first batch. */
  public Optional<Progress> lastProgress() {
    String topic = cluster.topics().progress();
    long end = Offsets.latest(cluster, topic).at(0);
    long start = Offsets.earliest(cluster, topic).at(0);
    // The last offsets may be those of transactions' markers, or of a stranger's records.
    for (long back = 2; ; back *= 32) {
      Optional<Progress> last = lastProgressBetween(Math.max(start, end - back), end);
      if (last.isPresent() || end - back <= start) {
        return last;
      }
    }
  }

  /** The same for a sender, which needs no right but to write sales. */
  public Optional<Progress> lastProgressIfAllowed() {
    try {
      return lastProgress();
    } catch (Failure e) {
      if (Refusals.isDenial(e)) {
        return Optional.empty();
      }
      throw e;
    }
  }

  private Optional<Progress> lastProgressBetween(long start, long end) {
    AtomicReference<Progress> last = new AtomicReference<>();
    read(
        cluster.topics().progress(),
        Map.of(0, start),
        Map.of(0, end),
        record -> Json.read(record.value(), Progress.class).ifPresent(last::set));
    return Optional.ofNullable(last.get());
  }
}
