package dev.shopwindow.consumer.store.internal.ledger;

import com.google.common.collect.Maps;
import dev.shopwindow.common.kafka.Cluster;
import java.util.List;
import java.util.Map;

/**
 * What run.json records about a run's topics, so that a later start can recognise them.
 *
 * @param inputId Kafka's id of the input topic
 * @param outputIds Kafka's id of each output topic, by name
 * @param outputStarts the oldest offsets of each output topic, by name
 */
public record TopicFacts(
    String inputId, Map<String, String> outputIds, Map<String, Map<Integer, Long>> outputStarts) {

  /** As they are now. All of these topics must exist. */
  public static TopicFacts of(Cluster cluster, String input) {
    List<String> outputs = cluster.topics().outputs();
    return new TopicFacts(
        cluster.topicId(input).orElseThrow(),
        Maps.toMap(outputs, output -> cluster.topicId(output).orElseThrow()),
        Maps.toMap(outputs, cluster::startOffsets));
  }
}
