package dev.shopwindow.common.kafka;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.command.internal.Monotonic;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.Uuid;

/**
 * Keeps answers about topics from going back in time. Each broker learns of a new or deleted topic
 * at a moment of its own, and a client asks whichever is least busy.
 */
final class KnownTopics {
  private static final Duration POLL_INTERVAL = Duration.ofMillis(50);

  private final Function<Collection<String>, Map<String, TopicDescription>> anyBroker;
  private final Supplier<Duration> timeToSpread;
  private final StopSignal stop;
  private final Set<String> seen = ConcurrentHashMap.newKeySet();
  private final Set<Uuid> deleted = ConcurrentHashMap.newKeySet();

  KnownTopics(
      Function<Collection<String>, Map<String, TopicDescription>> anyBroker,
      Supplier<Duration> timeToSpread,
      StopSignal stop) {
    this.anyBroker = anyBroker;
    this.timeToSpread = timeToSpread;
    this.stop = stop;
  }

  /** Those that exist. One that was seen before is gone only if it stays unknown for a while. */
  Map<String, TopicDescription> describe(Collection<String> topics) {
    List<String> expected = topics.stream().filter(seen::contains).toList();
    Instant deadline = Monotonic.now().plus(timeToSpread.get());
    Map<String, TopicDescription> found;
    do {
      found = new HashMap<>(anyBroker.apply(topics));
      found.values().removeIf(topic -> deleted.contains(topic.topicId()));
    } while (!found.keySet().containsAll(expected) && pauseBefore(deadline));
    for (String topic : expected) {
      if (!found.containsKey(topic)) {
        seen.remove(topic);
      }
    }
    seen.addAll(found.keySet());
    return found;
  }

  void noteDeleted(TopicDescription topic) {
    // Brokers before Kafka 2.8 give all topics this id.
    if (!Uuid.ZERO_UUID.equals(topic.topicId())) {
      deleted.add(topic.topicId());
    }
    seen.remove(topic.name());
  }

  /** Repeats a request about a topic for as long as its broker may not have heard of that. */
  <T> T onceSpread(Supplier<T> request) {
    Instant deadline = Monotonic.now().plus(timeToSpread.get());
    while (true) {
      try {
        return request.get();
      } catch (Failure e) {
        if (!KafkaErrors.isUnknownTopic(e) || !pauseBefore(deadline)) {
          throw e;
        }
      }
    }
  }

  private boolean pauseBefore(Instant deadline) {
    boolean inTime = Monotonic.now().isBefore(deadline);
    if (inTime) {
      stop.pause(POLL_INTERVAL);
    }
    return inTime;
  }
}
