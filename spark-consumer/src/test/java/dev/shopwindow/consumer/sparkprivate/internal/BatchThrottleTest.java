package dev.shopwindow.consumer.sparkprivate.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.LongSupplier;
import org.apache.kafka.common.TopicPartition;
import org.apache.spark.sql.connector.read.streaming.Offset;
import org.apache.spark.sql.kafka010.KafkaSourceOffset;
import org.junit.jupiter.api.Test;

/** On scripted time. Each batch takes 300 ms, and the throttle keeps small ones 2 s apart. */
class BatchThrottleTest {
  private long millis;
  private long read;
  private BatchThrottle throttle = throttle(Duration.ofMillis(250), Duration.ofSeconds(2));

  @Test
  void startsTheFirstBatchAtOnceAndEachOtherATriggerLater() {
    throttle = throttle(Duration.ofMinutes(1), Duration.ZERO);

    assertThat(startsOf(3, () -> millis + 1)).containsExactly(0L, 60_000L, 120_000L);
  }

  @Test
  void letsTheFirstSalePassAndThenKeepsATricklesBatchesApart() {
    millis = 100;

    assertThat(startsOf(3, () -> millis / 20)).containsExactly(100L, 2_100L, 4_100L);
  }

  @Test
  void neverHoldsABusyStreamBackThoughEachOfItsBatchesIsSmall() {
    millis = 500;

    assertThat(startsOf(20, () -> millis)).endsWith(500L + 19 * 300);
  }

  @Test
  void takesEachBurstOfABusyStreamAtOnce() {
    millis = 1_000;

    assertThat(startsOf(4, () -> millis / 1_000 * 500))
        .containsExactly(1_000L, 2_000L, 3_000L, 4_000L);
  }

  @Test
  void slowsDownAgainWhenTheRushIsOver() {
    millis = 500;

    List<Long> starts = startsOf(20, () -> Math.min(millis, 2_000) + millis / 20);

    assertThat(starts.get(19) - starts.get(18)).isEqualTo(2_000);
  }

  @Test
  void asksKafkaOnlyOnceWhileNothingComes() {
    Iterator<Offset> ends = List.of(offset(0)).iterator();

    assertThat(throttle.endAfter(offset(0), ends::next)).isEqualTo(offset(0));
    assertThat(millis).isZero();
  }

  private BatchThrottle throttle(Duration trigger, Duration smallBatchesEvery) {
    return new BatchThrottle(
        trigger, smallBatchesEvery, () -> millis * 1_000_000, time -> millis += time.toMillis());
  }

  private List<Long> startsOf(int batches, LongSupplier sent) {
    List<Long> starts = new ArrayList<>();
    while (starts.size() < batches) {
      Offset end = throttle.endAfter(offset(read), () -> offset(sent.getAsLong()));
      read = sent.getAsLong();
      assertThat(end).isEqualTo(offset(read));
      starts.add(millis);
      millis += 300;
    }
    return starts;
  }

  private static Offset offset(long offset) {
    return new KafkaSourceOffset(
        new scala.collection.immutable.Map.Map1<TopicPartition, Object>(
            new TopicPartition("sales", 0), offset));
  }
}
