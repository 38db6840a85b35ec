package dev.shopwindow.consumer.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.consumer.dashboard.internal.Viewers;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.common.TopicPartition;
import org.apache.spark.sql.connector.read.streaming.Offset;
import org.apache.spark.sql.kafka010.KafkaSourceOffset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** With a pause of a day, whatever waits for it would never end. */
@Timeout(60)
class BatchThrottleTest {
  private final StopSignal stop = new StopSignal();
  private final AtomicLong nanos = new AtomicLong();
  private final Viewers viewers = new Viewers(nanos::get);
  private final BatchThrottle throttle = new BatchThrottle(Duration.ofDays(1), stop, viewers);

  @Test
  void waitsForATrickleAndLetsItPassForAsLongAsTheDashboardIsWatched() {
    viewers.pageAsked();
    Iterator<Offset> ends = List.of(at(1), at(1), at(2)).iterator();

    assertThat(throttle.endAfter(at(0), () -> at(1))).isEqualTo(at(1));
    assertThat(throttle.endAfter(at(1), ends::next)).isEqualTo(at(2));

    nanos.addAndGet(Duration.ofSeconds(2).toNanos());
    stop.raise();
    assertThatThrownBy(() -> throttle.endAfter(at(2), () -> at(3)))
        .isInstanceOf(StopSignal.Stopped.class);
  }

  @Test
  void letsTheFirstSaleAndABusyStreamPassAndHoldsATrickleBackUntilTheStop() {
    assertThat(throttle.endAfter(at(0), () -> at(0))).isEqualTo(at(0));
    assertThat(throttle.endAfter(at(0), () -> at(1))).isEqualTo(at(1));
    assertThat(throttle.endAfter(at(1), () -> at(1_001))).isEqualTo(at(1_001));

    var held = new FutureTask<>(() -> throttle.endAfter(at(1_001), () -> at(1_002)));
    Thread trickle = new Thread(held);
    trickle.start();
    await().until(() -> trickle.getState() == Thread.State.TIMED_WAITING);
    stop.raise();
    assertThatThrownBy(held::get).hasCauseInstanceOf(StopSignal.Stopped.class);
  }

  private static Offset at(long offset) {
    return new KafkaSourceOffset(
        new scala.collection.immutable.Map.Map1<TopicPartition, Object>(
            new TopicPartition("sales", 0), offset));
  }
}
