package dev.shopwindow.common.kafka;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.result.Retraction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The output for {@link Retraction}s. A consumer needs it only once a sale changes. */
public record ReplacedTopic(Cluster cluster) {
  /** Creates the topic if need be. Says why it cannot be used, if that is so. */
  public Optional<String> open() {
    List<TopicPlan> plan = List.of(TopicSetup.planOfOutput(name()));
    try {
      new TopicAdmin(cluster).create(plan);
      Right.require(cluster, List.of(name()), Right.READ, Right.WRITE);
      if (isForeign()) {
        throw Failure.of("It holds the records of another program. Delete it.");
      }
      var unused = TopicSetup.protect(cluster, plan);
      return Optional.empty();
    } catch (Failure refusal) {
      if (Cluster.isAway(refusal)) {
        throw refusal;
      }
      return Optional.of(
          "Sales that change need the topic %s.%n%s".formatted(name(), refusal.getMessage()));
    }
  }

  /** Deletes it if it has retractions and this client may. Any that stay belong to no later run. */
  public void deleteIfUsed() {
    try {
      if (cluster.topicId(name()).isPresent() && !cluster.isEmpty(name()) && !isForeign()) {
        new TopicAdmin(cluster).delete(List.of(name()));
      }
    } catch (Failure refusal) {
      if (Cluster.isAway(refusal)) {
        throw refusal;
      }
    }
  }

  /**
   * Reads a run's retractions, each with its record. A retried micro-batch has written its own
   * twice. The topic need exist only if the run's counts have changes.
   *
   * @param from by partition, the first offset to read
   * @param until by partition, the offset after the last
   */
  public void read(
      String runId,
      Map<Integer, Long> from,
      Map<Integer, Long> until,
      BiConsumer<ConsumerRecord<byte[], byte[]>, Retraction> action) {
    new TopicReader(cluster)
        .read(
            name(),
            from,
            until,
            record ->
                Json.read(record.value(), Retraction.class)
                    .filter(each -> each.runId().equals(runId))
                    .ifPresent(each -> action.accept(record, each)));
  }

  /** Judged by the newest record, since the topic can be long. */
  private boolean isForeign() {
    Map<Integer, Long> ends = cluster.endOffsets(name());
    Map<Integer, Long> last = new HashMap<>(cluster.startOffsets(name()));
    last.replaceAll((partition, start) -> Math.max(start, ends.getOrDefault(partition, 0L) - 1));
    AtomicBoolean foreign = new AtomicBoolean();
    new TopicReader(cluster)
        .read(
            name(),
            last,
            ends,
            record -> foreign.set(Json.read(record.value(), Retraction.class).isEmpty()));
    return foreign.get();
  }

  private String name() {
    return cluster.topics().replaced();
  }
}
