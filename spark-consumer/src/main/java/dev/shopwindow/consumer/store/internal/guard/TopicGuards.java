package dev.shopwindow.consumer.store.internal.guard;

import dev.shopwindow.common.command.internal.NeedsReset;
import dev.shopwindow.common.command.internal.NeedsRestart;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.Topics;
import dev.shopwindow.common.kafka.internal.TopicIdentity;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.consumer.store.internal.StoredState;
import dev.shopwindow.consumer.store.internal.storage.Storage;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** Whether the output topics, and the input, are those of this data folder. */
public final class TopicGuards {
  private TopicGuards() {}

  public static void requireNoEarlierRun(Storage folder, Topics topics, Predicate<String> isEmpty) {
    for (String topic : topics.outputs()) {
      if (!isEmpty.test(topic)) {
        throw NeedsReset.because(
            "%s holds the results of an earlier run or another program, and %s has no checkpoint for them."
                .formatted(topic, folder),
            "Give that run's --data-dir");
      }
    }
  }

  /** {@code idsOf} gives the id of each of these topics that exists. */
  public static void requireSameTopics(
      StoredState.StoredRun stored, Function<Set<String>, Map<String, String>> idsOf) {
    Map<String, String> ids = new LinkedHashMap<>();
    ids.put(stored.run().topic(), stored.run().topicId());
    ids.putAll(stored.outputTopicIds());
    Map<String, String> found = idsOf.apply(ids.keySet());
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
  public static void requireSameDaysTopic(
      Run run, Topics topics, Function<String, Optional<String>> idOf) {
    String known = run.daysTopicId();
    String topic = topics.days();
    if (known != null && !TopicIdentity.mayBeSame(known, idOf.apply(topic).orElse(null))) {
      throw Cluster.failure(new NeedsRestart(topic + " was deleted"));
    }
  }
}
