package dev.shopwindow.consumer.jdbc.internal;

import dev.shopwindow.common.command.Ticker;
import dev.shopwindow.common.command.internal.NeedsRestart;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Interrupts work when the clock is set back. Even a short poll of Kafka ends by the wall clock, so
 * the work may never come to check for itself.
 */
final class ClockAlarm {
  private static final Duration POLL_INTERVAL = Duration.ofMillis(500);

  private final Thread worker = Thread.currentThread();
  private @Nullable NeedsRestart reason;
  private boolean ended;

  private ClockAlarm() {}

  /** Runs the work on this thread. Once {@code check} throws, the work ends with that exception. */
  static void during(Runnable check, Runnable work) {
    ClockAlarm alarm = new ClockAlarm();
    try (Ticker ticker = new Ticker("clock", POLL_INTERVAL, () -> alarm.look(check))) {
      work.run();
    } catch (RuntimeException e) {
      NeedsRestart reason = alarm.end();
      throw reason == null ? e : reason;
    } finally {
      alarm.end();
    }
  }

  /** It interrupts again at each look, since a library may swallow an interrupt. */
  private synchronized void look(Runnable check) {
    if (ended) {
      return;
    }
    try {
      check.run();
    } catch (NeedsRestart e) {
      reason = e;
    }
    if (reason != null) {
      worker.interrupt();
    }
  }

  private synchronized @Nullable NeedsRestart end() {
    ended = true;
    if (reason != null) {
      Thread.interrupted();
    }
    return reason;
  }
}
