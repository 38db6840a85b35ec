package dev.shopwindow.consumer.pipeline.internal;

import dev.shopwindow.common.kafka.Connection;
import dev.shopwindow.consumer.source.OffsetRange;
import dev.shopwindow.consumer.source.RangeReader;
import java.io.Serializable;
import java.time.Instant;

/** Finds the Kafka timestamp of the last record in a range of the input, in a Spark task. */
public interface LastArrival extends Serializable {
  /** Returns the epoch if the range has no record. */
  Instant in(OffsetRange range);

  static LastArrival readFrom(Connection kafka) {
    return range -> {
      // The last offsets may hold only markers of transactions, and aborted records.
      long until = range.until();
      for (long offsets = 2; until > range.from(); offsets *= 16) {
        long from = Math.max(range.from(), until - offsets);
        var reader = new RangeReader(kafka, new OffsetRange(range.partition(), from, until));
        Instant last = null;
        for (var records = reader.next(); !records.isEmpty(); records = reader.next()) {
          last = Instant.ofEpochMilli(records.get(records.size() - 1).timestamp());
        }
        if (last != null) {
          return last;
        }
        until = from;
      }
      return Instant.EPOCH;
    };
  }
}
