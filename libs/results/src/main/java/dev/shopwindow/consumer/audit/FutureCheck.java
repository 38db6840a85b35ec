package dev.shopwindow.consumer.audit;

import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.sale.Sale;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.record.TimestampType;

/**
 * Judges which sales are from the future. One may be listed so though its Kafka timestamp lets it
 * pass. Where the broker has set that timestamp, a later record must show that its clock went back.
 */
final class FutureCheck {
  private record Suspect(Place place, Instant soldAt) {}

  private final Duration shortestSkew;
  private final Duration longestSkew;
  private final Map<Integer, List<Suspect>> suspects = new TreeMap<>();
  private final Map<Integer, Long> lastTimestamps = new HashMap<>();
  private long onTrust;

  /** Any of these values of --max-clock-skew may have judged a record. */
  FutureCheck(List<Duration> skews) {
    this.shortestSkew = Collections.min(skews);
    this.longestSkew = Collections.max(skews);
  }

  /** Takes each record of the input, in the order of its partition. */
  void see(ConsumerRecord<byte[], byte[]> record) {
    List<Suspect> earlier = suspects.get(record.partition());
    if (earlier == null) {
      return;
    }
    Long before = lastTimestamps.put(record.partition(), record.timestamp());
    if (before == null || record.timestamp() < before) {
      Instant limit = Instant.ofEpochMilli(record.timestamp()).plus(shortestSkew);
      onTrust += earlier.size();
      earlier.removeIf(suspect -> suspect.soldAt().isAfter(limit));
      onTrust -= earlier.size();
    }
  }

  /** Whether a sale is from the future under each of the skews. */
  boolean mustBeRejected(ConsumerRecord<byte[], byte[]> record, Sale sale) {
    return isAhead(record, sale, longestSkew);
  }

  private static boolean isAhead(ConsumerRecord<byte[], byte[]> record, Sale sale, Duration skew) {
    return record.timestamp() >= 0
        && sale.transactionTimestamp().isAfter(Instant.ofEpochMilli(record.timestamp()).plus(skew));
  }

  void addListed(ConsumerRecord<byte[], byte[]> record, Place place, Sale sale) {
    if (isAhead(record, sale, shortestSkew)) {
      return;
    }
    if (record.timestampType() == TimestampType.LOG_APPEND_TIME
        && sale.transactionTimestamp().toEpochMilli() <= record.timestamp()) {
      suspects
          .computeIfAbsent(record.partition(), unused -> new ArrayList<>())
          .add(new Suspect(place, sale.transactionTimestamp()));
    } else {
      onTrust++;
    }
  }

  /** The audit cannot see the clock of a batch, so what only that decides is not checked. */
  void report(Findings findings) {
    suspects.values().stream()
        .flatMap(List::stream)
        .forEach(
            suspect ->
                findings.aboutRecord(
                    suspect.place(),
                    "was sold before it arrived, and is listed as from the future: check the consumer's clock"));
    findings.notChecked(onTrust, "record", "rejected as ahead of the consumer's own clock");
  }
}
