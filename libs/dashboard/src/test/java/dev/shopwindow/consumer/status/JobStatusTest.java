package dev.shopwindow.consumer.status;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.Counts;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.sale.FieldMapping;
import dev.shopwindow.consumer.status.Vitals.Phase;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class JobStatusTest {
  private static final Duration MINUTE = Duration.ofMinutes(1);
  private static final Run RUN =
      Run.of(
          "run",
          "sales",
          "id",
          new Settings(
              MINUTE, MINUTE, MINUTE, MINUTE, OutputMode.UPDATE, ZoneOffset.UTC, FieldMapping.NONE),
          Map.of());

  private final AtomicLong nanos = new AtomicLong();
  private JobStatus status = new JobStatus(nanos::get);

  @Test
  void tellsASlowStartAnAbsentKafkaAndAStallApart() {
    letPass(60);
    assertThat(status.vitals().phase()).isEqualTo(Phase.STARTING);

    status.beat();
    status.opened(RUN, Counts.NONE);
    status.kafkaAnswers(false);
    assertThat(status.vitals().phase()).isEqualTo(Phase.WAITING_FOR_KAFKA);

    status.kafkaAnswers(true);
    letPass(29);
    assertThat(status.vitals().phase()).isEqualTo(Phase.RUNNING);
    letPass(1);
    assertThat(status.vitals().phase()).isEqualTo(Phase.STALLED);
    assertThat(status.vitals().healthy()).isTrue();

    status.beat();
    assertThat(status.vitals().phase()).isEqualTo(Phase.RUNNING);
  }

  @Test
  void forgetsABacklogInItsRateAndFallsToZeroWithoutSales() {
    status.opened(RUN, Counts.NONE);
    publishAfter(2, new Counts(1000, 1000, 0, 0, 0));
    assertThat(status.vitals().salesPerSecond()).isEqualTo(500);

    for (int batch = 0; batch < 5; batch++) {
      publishAfter(2, new Counts(13, 9, 1, 3, 0));
    }
    assertThat(status.vitals().salesPerSecond()).isEqualTo(5);

    letPass(11);
    assertThat(status.vitals().salesPerSecond()).isZero();
  }

  @Test
  void keepsItsRateBetweenBatchesThatAreAMinuteApart() {
    status = new JobStatus(nanos::get, Duration.ofMinutes(1));
    status.opened(RUN, Counts.NONE);
    publishAfter(60, new Counts(120, 120, 0, 0, 0));
    letPass(59);

    assertThat(status.vitals().salesPerSecond()).isEqualTo(2);
  }

  @Test
  void expectsABatchOnceRecordsHaveWaitedForLongerThanTheTrigger() {
    status = new JobStatus(nanos::get, MINUTE);
    status.lagIs(0);
    letPass(600);
    assertThat(status.isBatchDue()).isFalse();

    status.lagIs(1);
    letPass(60);
    status.lagIs(2);
    assertThat(status.isBatchDue()).isFalse();
    letPass(1);
    assertThat(status.isBatchDue()).isTrue();

    publishAfter(1, Counts.NONE);
    status.lagIs(1);
    assertThat(status.isBatchDue()).isFalse();
  }

  private void publishAfter(int seconds, Counts counts) {
    letPass(seconds);
    status.published(
        new Progress(RUN, 0, Map.of(), null, 0, counts, counts, List.of(), Map.of()),
        Duration.ZERO);
  }

  private void letPass(int seconds) {
    nanos.addAndGet(Duration.ofSeconds(seconds).toNanos());
  }
}
