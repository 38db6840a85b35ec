package dev.shopwindow.consumer.publish.internal;

import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.Connection;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;

/**
 * Where the progress topic ended when a micro-batch began. No consumer begins a later batch before
 * it has published this one's progress, and a reset replaces the topic. So a task whose mark still
 * holds has the newest results, whichever data folder another consumer may use.
 */
public record ProgressMark(String topicId, long end) implements Serializable {
  /** Asks Kafka, over a connection of its own. */
  boolean stillHolds(Connection kafka) {
    String topic = kafka.topics().progress();
    var partition = new TopicPartition(topic, 0);
    var committed = new ListOffsetsOptions(IsolationLevel.READ_COMMITTED);
    try (Admin admin = kafka.newAdmin()) {
      var ends = admin.listOffsets(Map.of(partition, OffsetSpec.latest()), committed);
      long endNow = Cluster.join(ends.partitionResult(partition)).offset();
      var topics = admin.describeTopics(List.of(topic)).allTopicNames();
      return Cluster.join(topics).values().stream()
          .map(found -> new ProgressMark(found.topicId().toString(), endNow))
          .anyMatch(this::equals);
    }
  }

  /** Whether this is the mark of the same micro-batch as another, or of a later one of its run. */
  boolean isAtOrAfter(ProgressMark other) {
    return topicId.equals(other.topicId) && end >= other.end;
  }
}
