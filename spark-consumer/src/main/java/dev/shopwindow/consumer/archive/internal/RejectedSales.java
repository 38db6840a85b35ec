package dev.shopwindow.consumer.archive.internal;

import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.TopicReader;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.result.RejectedRecord;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.consumer.read.Places;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * The sales that were rejected as repeats, as outdated, or as from the future. Those verdicts
 * depend on more than the record, so the archive looks them up and does not judge anew.
 *
 * @param nextOffset where on the rejected topic to look for the verdicts on later records
 */
public record RejectedSales(Places places, long nextOffset) {
  private static final Set<Rejection.Reason> REASONS =
      Set.of(Rejection.Reason.FUTURE, Rejection.Reason.DUPLICATE, Rejection.Reason.OUTDATED);

  /** Those before {@code ends}, whose verdicts are all published. */
  public static RejectedSales read(
      Cluster cluster, long fromOffset, Offsets ends, AtomicLong read) {
    String topic = cluster.topics().rejected();
    Offsets earliest = Offsets.earliest(cluster, topic);
    Offsets until = Offsets.latest(cluster, topic);
    // Someone else may have made the topic with more partitions. Then all of it is read each time.
    boolean ordered = until.partitions().size() == 1;
    Offsets from = ordered ? earliest.max(new Offsets(Map.of(0, fromOffset))) : earliest;
    Places places = new Places();
    AtomicLong next = new AtomicLong(ordered ? until.at(0) : 0);
    Consumer<ConsumerRecord<byte[], byte[]>> note =
        record -> {
          read.incrementAndGet();
          RejectedRecord rejected = Json.read(record.value(), RejectedRecord.class).orElse(null);
          if (rejected == null || !REASONS.contains(rejected.reason())) {
            return;
          }
          if (ends.isPast(rejected.partition(), rejected.offset())) {
            places.add(rejected.place());
          } else {
            next.accumulateAndGet(record.offset(), Math::min);
          }
        };
    new TopicReader(cluster).read(topic, from.asMap(), until.asMap(), note);
    return new RejectedSales(places, next.get());
  }
}
