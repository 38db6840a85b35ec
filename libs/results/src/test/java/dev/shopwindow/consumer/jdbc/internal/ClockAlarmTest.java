package dev.shopwindow.consumer.jdbc.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shopwindow.common.command.StopSignal;
import dev.shopwindow.common.command.internal.NeedsRestart;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ClockAlarmTest {
  private final StopSignal stop = new StopSignal();

  @Test
  void endsALongWaitWithTheReasonAndLeavesNoInterruptBehind() {
    NeedsRestart step = new NeedsRestart("the clock was set back");
    Runnable check =
        () -> {
          throw step;
        };

    assertThatThrownBy(() -> ClockAlarm.during(check, () -> stop.pause(Duration.ofMinutes(1))))
        .isSameAs(step);
    assertThat(Thread.interrupted()).isFalse();
  }

  @Test
  void leavesTheWorksOwnFailureAsItIs() {
    var failure = new IllegalStateException();
    Runnable work =
        () -> {
          throw failure;
        };

    assertThatThrownBy(() -> ClockAlarm.during(() -> {}, work)).isSameAs(failure);
  }
}
