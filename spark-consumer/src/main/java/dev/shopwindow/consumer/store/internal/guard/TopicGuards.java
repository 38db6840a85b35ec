package dev.shopwindow.consumer.store.internal.guard;

import dev.shopwindow.common.command.internal.NeedsReset;
import dev.shopwindow.common.command.internal.NeedsRestart;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.internal.TopicIdentity;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.consumer.store.internal.StoredState;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.util.LinkedHashMap;
import java.util.Map;

/** Whether the output topics, and the input, are those of this data folder. */
public final class TopicGuards {
  private TopicGuards() {}

  public static void requireNoEarlierRun(Storage folder, Cluster cluster) {
    for (String topic : cluster.topics().outputs()) {
      if (!cluster.isEmpty(topic)) {
        throw NeedsReset.because(
            "%s holds the results of an earlier run or another program, and %s has no checkpoint for them."
                .formatted(topic, folder),
            "Give that run's --data-dir");
      }
    }
  }

  public static void requireSameTopics(StoredState.StoredRun stored, Cluster cluster) {
    Map<String, String> ids = new LinkedHashMap<>();
    ids.put(stored.run().topic(), stored.run().topicId());
    ids.putAll(stored.outputTopicIds());
    Map<String, String> found = cluster.topicIds(ids.keySet());
    ids.forEach(
        (topic, id) -> {
          if (!TopicIdentity.mayBeSame(id, found.get(topic))) {
            throw NeedsReset.because(
                "The topic %s is not the one of this checkpoint: it was deleted or recreated, or this is another Kafka."
                    .formatted(topic),
                "Give the first Kafka's --bootstrap-servers");
          }
        });
  }

  /** The checkpoint has all days, so a new connection can fill a new topic. */
  public static void requireSameDaysTopic(Run run, Cluster cluster) {
    String known = run.daysTopicId();
    String topic = cluster.topics().days();
    if (known != null && !TopicIdentity.mayBeSame(known, cluster.topicId(topic).orElse(null))) {
      throw Cluster.failure(new NeedsRestart(topic + " was deleted"));
    }
  }
}
