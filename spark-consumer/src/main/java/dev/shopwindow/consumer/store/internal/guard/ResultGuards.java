package dev.shopwindow.consumer.store.internal.guard;

import dev.shopwindow.common.command.internal.Deployment;
import dev.shopwindow.common.command.internal.NeedsReset;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.Topics;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Progress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Whether the output topics still hold all that was published, at both of their ends.
 *
 * @param startOf the oldest offsets that a topic has
 * @param endOf the offsets after a topic's last records, committed or not
 */
public record ResultGuards(
    Topics topics,
    Function<String, Offsets> startOf,
    Function<String, Offsets> endOf,
    Consumer<String> notices) {

  public static ResultGuards of(Cluster cluster) {
    return new ResultGuards(
        cluster.topics(),
        topic -> Offsets.earliest(cluster, topic),
        topic -> new Offsets(cluster.uncommittedEndOffsets(topic)),
        cluster::sayOnce);
  }

  /** A power cut, or the election of a leader that was behind, takes the newest records. */
  public void requireNewest(Progress published) {
    Counts counts = published.counts();
    boolean hasTotals =
        counts.counted() > 0 && published.run().settings().outputMode() != OutputMode.APPEND;
    requireAtLeast(topics.totals(), hasTotals ? 1 : 0, new Offsets(published.totalsEndOffsets()));
    requireAtLeast(topics.late(), counts.late(), Offsets.NONE);
    requireAtLeast(topics.rejected(), counts.rejected(), Offsets.NONE);
    requireAtLeast(topics.replaced(), counts.changes().retracted(), Offsets.NONE);
  }

  private void requireAtLeast(String topic, long records, Offsets reached) {
    if (records == 0 && reached.isAtZero()) {
      return;
    }
    Offsets end = endOf.apply(topic);
    if (end.minus(Offsets.NONE) < records || !reached.partitionsAheadOf(end).isEmpty()) {
      throw NeedsReset.because(
          topic
              + " has fewer records than were published: it was deleted or recreated, or Kafka has lost them.");
    }
  }

  /**
   * Retention takes the oldest records. Returns where each topic is to begin from now on.
   *
   * @param kept the topics that Kafka is set to keep. The user has been warned of the others
   */
  public Map<String, Map<Integer, Long>> requireOldest(
      Map<String, Map<Integer, Long>> began, Counts published, List<String> kept) {
    Map<String, Long> records =
        Map.of(topics.late(), published.late(), topics.rejected(), published.rejected());
    Map<String, Map<Integer, Long>> starts = new HashMap<>(began);
    for (String topic : List.of(topics.totals(), topics.late(), topics.rejected())) {
      Offsets start = startOf.apply(topic);
      String loss = "Kafka has deleted records of " + topic + ", so the results are incomplete.";
      boolean moved =
          !start.partitionsAheadOf(new Offsets(began.getOrDefault(topic, Map.of()))).isEmpty();
      if (moved && kept.contains(topic)) {
        throw NeedsReset.because(loss + " Its cleanup.policy must stay compact.");
      } else if (moved) {
        starts.put(topic, start.asMap());
      }
      // An older loss shows in the number of offsets that are left.
      if (moved
          || (!start.isAtZero()
              && endOf.apply(topic).minus(start) < records.getOrDefault(topic, 0L))) {
        notices.accept(
            "%s `%s` rebuilds them from the sales that are left."
                .formatted(loss, Deployment.ofThisProcess().command("reset")));
      }
    }
    return starts;
  }
}
