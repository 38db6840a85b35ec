package dev.shopwindow.consumer.archive;

import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.Connection;
import dev.shopwindow.common.kafka.ReplacedTopic;
import dev.shopwindow.common.kafka.internal.InputSettings;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.Json;
import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.result.Retraction;
import dev.shopwindow.consumer.archive.RangeSales.PlacedSale;
import dev.shopwindow.consumer.read.Places;
import dev.shopwindow.consumer.source.OffsetRange;
import dev.shopwindow.consumer.source.RangeReader;
import dev.shopwindow.consumer.store.Manifest;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/**
 * The retractions that one step adds to the archive. They depend on the state of their keys, so the
 * archive takes them from the replaced topic. This finds them, and its tasks read them.
 *
 * @param wanted their offsets on that topic, in {@code ranges}
 * @param nextOffset where on that topic to look for the retractions by later records
 */
record ReplacedSales(
    Connection connection, Places wanted, List<OffsetRange> ranges, long nextOffset)
    implements RangeSales {
  /**
   * Finds those that the step from {@code before} to {@code next} takes back. Kafka may have
   * compacted the input, and so removed a sale of this step that was replaced. Then the step leaves
   * out both the sale, which is added to {@code leftOut}, and its retraction.
   */
  static ReplacedSales find(
      Cluster cluster, Manifest before, Manifest next, Places leftOut, AtomicLong read) {
    String topic = cluster.topics().replaced();
    Offsets until = Offsets.latest(cluster, topic);
    // Someone else may have made the topic with more partitions. Then all of it is read each time.
    boolean ordered = until.partitions().size() == 1;
    Offsets from =
        Offsets.earliest(cluster, topic)
            .max(new Offsets(Map.of(0, ordered ? before.replacedOffset() : 0)));
    Offsets archived = new Offsets(before.endOffsets());
    Offsets ends = new Offsets(next.endOffsets());
    boolean compacted = InputSettings.of(cluster).isCompacted();
    Places seen = new Places();
    Places wanted = new Places();
    AtomicLong nextOffset = new AtomicLong(ordered ? until.at(0) : 0);
    new ReplacedTopic(cluster)
        .read(
            next.runId(),
            from.asMap(),
            until.asMap(),
            (record, retraction) -> {
              read.incrementAndGet();
              Place original = retraction.original();
              if (!ends.isPast(retraction.partition(), retraction.offset())) {
                nextOffset.accumulateAndGet(record.offset(), Math::min);
              } else if (compacted && !archived.isPast(original.partition(), original.offset())) {
                leftOut.add(original);
              } else if (!archived.isPast(retraction.partition(), retraction.offset())
                  && !next.lacks(original.partition(), original.offset())
                  && seen.add(retraction.place())) {
                wanted.add(record.partition(), record.offset());
              }
            });
    List<OffsetRange> ranges =
        until.partitionsAheadOf(from).stream()
            .filter(each -> wanted.hasAnyBetween(each, from.at(each), until.at(each)))
            .map(each -> new OffsetRange(each, from.at(each), until.at(each)))
            .toList();
    return new ReplacedSales(cluster.connection(), wanted, ranges, nextOffset.get());
  }

  /** The range is one of the replaced topic. */
  @Override
  public Iterator<PlacedSale> read(OffsetRange range) {
    RangeReader reader = new RangeReader(connection, connection.topics().replaced(), range);
    return Stream.generate(reader::next)
        .takeWhile(records -> !records.isEmpty())
        .flatMap(List::stream)
        .filter(record -> wanted.contains(record.partition(), record.offset()))
        .map(record -> Json.read(record.value(), Retraction.class).orElseThrow())
        .map(retraction -> new PlacedSale(retraction.sale(), retraction.place()))
        .iterator();
  }

  @Override
  public String fileName() {
    return "replaced.parquet";
  }
}
