package dev.shopwindow.consumer.dashboard.internal;

import java.time.Duration;
import java.util.function.LongSupplier;

/** Whether the dashboard is on someone's screen. A page that is hidden asks for nothing. */
public final class Viewers {
  private static final long GONE_AFTER = Duration.ofSeconds(2).toNanos();

  private final LongSupplier nanos;
  private volatile long lastAsked;

  public Viewers(LongSupplier nanos) {
    this.nanos = nanos;
    this.lastAsked = nanos.getAsLong() - GONE_AFTER;
  }

  public void pageAsked() {
    lastAsked = nanos.getAsLong();
  }

  public boolean areWatching() {
    return nanos.getAsLong() - lastAsked < GONE_AFTER;
  }
}
