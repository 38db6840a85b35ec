package dev.shopwindow.common.command.internal;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ClockWatchTest {
  private long wall = 1_800_000_000_000L;
  private long nanos;
  private final ClockWatch watch = new ClockWatch(() -> wall, () -> nanos);

  @Test
  void asksForOneRestartWhenTheClockComesBackFromTheFuture() {
    wall += TimeUnit.DAYS.toMillis(8);
    watch.check();
    wall -= TimeUnit.DAYS.toMillis(8);

    assertThatThrownBy(watch::check).isInstanceOf(NeedsRestart.class).hasMessageContaining("by 8d");
    assertThatCode(watch::check).doesNotThrowAnyException();
  }

  @Test
  void putsUpWithASmallCorrection() {
    nanos += TimeUnit.HOURS.toNanos(1);
    wall += TimeUnit.HOURS.toMillis(1) - 9_000;

    assertThatCode(watch::check).doesNotThrowAnyException();
  }
}
