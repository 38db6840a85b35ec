package dev.shopwindow.consumer.audit.internal;

import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.ReplacedTopic;
import dev.shopwindow.common.kafka.Right;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.Retraction;
import dev.shopwindow.common.result.Run;
import java.util.function.Consumer;

/** A run's retractions on the replaced topic, which an audit may have to do without. */
public record PublishedRetractions(Cluster cluster, Run run) {
  /**
   * Reads those by the records before {@code ends}, some of them twice. Says whether the topic
   * exists and may be read.
   */
  public boolean read(Offsets ends, Consumer<Retraction> action) {
    if (!Right.areGranted(cluster, topic(), Right.READ)) {
      return false;
    }
    new ReplacedTopic(cluster)
        .read(
            run.id(),
            cluster.startOffsets(topic()),
            cluster.endOffsets(topic()),
            (record, retraction) -> {
              if (ends.isPast(retraction.partition(), retraction.offset())) {
                action.accept(retraction);
              }
            });
    return true;
  }

  /** The reason to give when {@link #read} has said no. */
  public String whyUnread() {
    return topic() + " does not exist, or may not be read.";
  }

  private String topic() {
    return cluster.topics().replaced();
  }
}
