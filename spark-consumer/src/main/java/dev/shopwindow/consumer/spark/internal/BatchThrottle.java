package dev.shopwindow.consumer.spark.internal;

import com.google.common.collect.Maps;
import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.consumer.dashboard.internal.Viewers;
import java.time.Duration;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.kafka.common.TopicPartition;
import org.apache.spark.sql.connector.read.streaming.Offset;
import org.apache.spark.sql.kafka010.KafkaSourceOffset;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Keeps small batches apart. A trickle of sales then makes a log that can be read, and leaves the
 * machine idle, while a busy stream never waits. Nor does one that someone watches on the
 * dashboard.
 */
final class BatchThrottle {
  private static final long BUSY = 1_000;

  private static final Duration LOOK = Duration.ofMillis(50);
  private static final int LOOKS = 20;

  private final Viewers viewers;
  private final Duration smallBatchesEvery;
  private final StopSignal stop;
  private long lastBatchNanos;

  BatchThrottle(Duration smallBatchesEvery, StopSignal stop, Viewers viewers) {
    this.viewers = viewers;
    this.stop = stop;
    this.smallBatchesEvery = smallBatchesEvery;
    this.lastBatchNanos = System.nanoTime() - smallBatchesEvery.toNanos();
  }

  /** Where the next batch ends. */
  Offset endAfter(Offset start, Supplier<Offset> latest) {
    Offset end = latest.get();
    boolean watched = !smallBatchesEvery.isZero() && viewers.areWatching();
    // Told that nothing has come, Spark sleeps for a second. So it hears that only after a quiet
    // second.
    for (int looks = 0; watched && looks < LOOKS && sumOf(end) == sumOf(start); looks++) {
      stop.pause(LOOK);
      end = latest.get();
    }
    long waiting = sumOf(end) - sumOf(start);
    if (waiting <= 0) {
      return end;
    }
    Duration early = smallBatchesEvery.minusNanos(System.nanoTime() - lastBatchNanos);
    if (!watched && waiting < BUSY && !early.isNegative()) {
      stop.pause(early);
      end = latest.get();
    }
    lastBatchNanos = System.nanoTime();
    return end;
  }

  private static long sumOf(Offset offset) {
    return offsetsIn(offset).values().stream().mapToLong(Long::longValue).sum();
  }

  /** Spark's Kafka source has no offset while its topic is missing. */
  static Map<TopicPartition, Long> offsetsIn(@Nullable Offset offset) {
    return offset instanceof KafkaSourceOffset kafka
        ? Maps.transformValues(
            CollectionConverters.asJava(kafka.partitionToOffsets()), each -> (Long) each)
        : Map.of();
  }
}
