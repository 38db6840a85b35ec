package dev.shopwindow.consumer.audit;

import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.consumer.read.Places;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.record.TimestampType;

/** What Kafka still has of a run's input, after retention and compaction. */
final class RemainingInput {
  private final Offsets first;
  private final Offsets starts;
  private final boolean compacted;
  private final Duration longestSkew;
  private final Map<Integer, Instant> firstArrivals = new HashMap<>();

  /** Filled only if the topic is compacted. */
  private final Places records = new Places();

  RemainingInput(Run run, Offsets earliest, boolean compacted) {
    this.first = Offsets.startOf(run);
    this.starts = first.max(earliest);
    this.compacted = compacted;
    this.longestSkew = Collections.max(run.clockSkews());
  }

  Offsets starts() {
    return starts;
  }

  /** Takes each record, in the order of its partition. */
  void see(ConsumerRecord<byte[], byte[]> record) {
    if (record.timestampType() == TimestampType.LOG_APPEND_TIME) {
      firstArrivals.putIfAbsent(record.partition(), Instant.ofEpochMilli(record.timestamp()));
    }
    if (compacted) {
      records.add(record.partition(), record.offset());
    }
  }

  boolean isCompacted() {
    return compacted;
  }

  boolean hasLostItsStart() {
    return !starts.partitionsAheadOf(first).isEmpty();
  }

  /** Whether a place belongs to the run, and Kafka has removed its record. */
  boolean hasLost(Place place) {
    return !first.isPast(place.partition(), place.offset())
        && (starts.isPast(place.partition(), place.offset())
            || (compacted && !records.contains(place.partition(), place.offset())));
  }

  /** No sale that retention has removed can be dated later than this. */
  Instant latestTimeBeforeItsStart() {
    return starts.partitionsAheadOf(first).stream()
        .map(firstArrivals::get)
        .map(arrival -> arrival == null ? Instant.MAX : arrival.plus(longestSkew))
        .max(Comparator.naturalOrder())
        .orElse(Instant.MIN);
  }
}
