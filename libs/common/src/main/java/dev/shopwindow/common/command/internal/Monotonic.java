package dev.shopwindow.common.command.internal;

import java.time.Instant;

/** The time for deadlines and pauses, which does not jump when the machine's clock is set. */
public final class Monotonic {
  private Monotonic() {}

  /** It is no date, and has a meaning only beside another one from this process. */
  public static Instant now() {
    return Instant.EPOCH.plusNanos(System.nanoTime());
  }
}
