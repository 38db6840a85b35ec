package dev.shopwindow.consumer.sparkprivate.internal;

import com.google.common.collect.Maps;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.apache.kafka.common.TopicPartition;
import org.apache.spark.sql.connector.read.streaming.Offset;
import org.apache.spark.sql.kafka010.KafkaSourceOffset;
import org.jspecify.annotations.Nullable;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Keeps the micro-batches of a trickle apart. A trickle then makes a log that can be read, and
 * leaves the machine idle. A busy stream waits only for the trigger.
 *
 * <p>The trigger's interval is kept here too. Spark would sleep until a time of the wall clock, and
 * so for ten minutes after that clock was set back by ten.
 */
public final class BatchThrottle {
  /** A stream is busy from this many records a second on. */
  private static final long BUSY_RATE = 200;

  /** The rate is taken over at least this time, so that a gap between bursts is no trickle. */
  private static final Duration RATE_WINDOW = Duration.ofSeconds(2);

  private static final Duration POLL_INTERVAL = Duration.ofMillis(50);
  private static final int MAX_POLLS = 20;

  /** The sum of the topic's end offsets at some time. */
  private record Sample(long nanos, long offsets) {}

  private final Duration trigger;
  private final Duration smallBatchesEvery;
  private final LongSupplier nanos;
  private final Consumer<Duration> pause;
  private final Deque<Sample> samples = new ArrayDeque<>();
  private long lastBatchNanos;
  private long lastTriggerNanos;

  public BatchThrottle(
      Duration trigger, Duration smallBatchesEvery, LongSupplier nanos, Consumer<Duration> pause) {
    this.smallBatchesEvery = smallBatchesEvery;
    this.trigger = trigger;
    this.nanos = nanos;
    this.lastTriggerNanos = nanos.getAsLong() - trigger.toNanos();
    this.pause = pause;
    this.lastBatchNanos = nanos.getAsLong() - smallBatchesEvery.toNanos();
  }

  static BatchThrottle none() {
    return new BatchThrottle(Duration.ZERO, Duration.ZERO, System::nanoTime, time -> {});
  }

  /** Where the next batch ends. */
  Offset endAfter(Offset start, Supplier<Offset> latest) {
    awaitTrigger();
    Offset end = latest.get();
    if (smallBatchesEvery.isZero()) {
      return end;
    }
    long read = sumOf(start);
    boolean prompt = isBusy(read, sumOf(end));
    // Told that nothing has come, Spark sleeps for a second. So it hears that only after a quiet
    // second.
    for (int polls = 0; prompt && polls < MAX_POLLS && sumOf(end) == read; polls++) {
      pause.accept(POLL_INTERVAL);
      end = latest.get();
    }
    if (sumOf(end) <= read) {
      return end;
    }
    Duration early = smallBatchesEvery.minusNanos(nanos.getAsLong() - lastBatchNanos);
    if (!prompt && early.compareTo(Duration.ZERO) > 0) {
      pause.accept(early);
      end = latest.get();
    }
    lastBatchNanos = nanos.getAsLong();
    return end;
  }

  /** It pauses even if no time is left, since a pause is where a request to stop takes effect. */
  private void awaitTrigger() {
    if (!trigger.isZero()) {
      Duration left = trigger.minusNanos(nanos.getAsLong() - lastTriggerNanos);
      pause.accept(left.isNegative() ? Duration.ZERO : left);
      lastTriggerNanos = nanos.getAsLong();
    }
  }

  private boolean isBusy(long read, long end) {
    long now = nanos.getAsLong();
    Sample since = samples.isEmpty() ? new Sample(now, read) : samples.removeFirst();
    while (!samples.isEmpty() && now - samples.getFirst().nanos() >= RATE_WINDOW.toNanos()) {
      since = samples.removeFirst();
    }
    samples.addFirst(since);
    samples.addLast(new Sample(now, end));
    double seconds = Math.max(now - since.nanos(), RATE_WINDOW.toNanos()) / 1e9;
    return end - since.offsets() >= BUSY_RATE * seconds;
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
