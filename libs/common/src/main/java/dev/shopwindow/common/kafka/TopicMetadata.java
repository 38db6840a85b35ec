package dev.shopwindow.common.kafka;

import dev.shopwindow.common.command.Failure;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;

/** Asks any broker about topics. {@link KnownTopics} evens out what brokers disagree on. */
record TopicMetadata(Admin admin) {
  /** Those that exist. */
  Map<String, TopicDescription> describe(Collection<String> topics) {
    Map<String, TopicDescription> found = new HashMap<>();
    Map<String, Failure> denied = new HashMap<>();
    admin
        .describeTopics(topics, new DescribeTopicsOptions().includeAuthorizedOperations(true))
        .topicNameValues()
        .forEach(
            (topic, answer) -> {
              try {
                found.put(topic, KafkaErrors.join(answer));
              } catch (Failure e) {
                if (Refusals.isDenial(e)) {
                  denied.put(topic, e);
                } else if (!KafkaErrors.isUnknownTopic(e)) {
                  throw e;
                }
              }
            });
    if (!denied.isEmpty()) {
      throw Failure.of(
          Right.lacking(Right.onEach(denied.keySet(), Right.DESCRIBE)),
          denied.values().iterator().next());
    }
    return found;
  }

  Map<Integer, Long> offsets(TopicDescription topic, OffsetSpec which, IsolationLevel isolation) {
    Map<TopicPartition, OffsetSpec> request = new HashMap<>();
    topic
        .partitions()
        .forEach(info -> request.put(new TopicPartition(topic.name(), info.partition()), which));

    Map<Integer, Long> offsets = new TreeMap<>();
    KafkaErrors.join(admin.listOffsets(request, new ListOffsetsOptions(isolation)).all())
        .forEach((partition, found) -> offsets.put(partition.partition(), found.offset()));
    return offsets;
  }
}
