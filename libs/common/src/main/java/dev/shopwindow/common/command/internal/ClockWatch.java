package dev.shopwindow.common.command.internal;

import dev.shopwindow.common.command.Durations;
import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * Notices when the wall clock is set back. Kafka's clients time their retries and their requests
 * for metadata by that clock, and would wait until it is back where it was. New clients do not.
 */
public final class ClockWatch {
  /** A smaller step costs less than starting over would. */
  private static final Duration HARMLESS = Duration.ofSeconds(10);

  private final LongSupplier wallMillis;
  private final LongSupplier nanos;

  /** The wall clock was at least this far ahead of the monotonic one, at the last check. */
  private long lead;

  public ClockWatch() {
    this(System::currentTimeMillis, System::nanoTime);
  }

  ClockWatch(LongSupplier wallMillis, LongSupplier nanos) {
    this.wallMillis = wallMillis;
    this.nanos = nanos;
    this.lead = wallMillis.getAsLong() - monotonicMillis();
  }

  /** Throws {@link NeedsRestart}, once for each step back. */
  public void check() {
    // With a reading on either side, a process that is frozen between two of them sees no step.
    long before = monotonicMillis();
    long wall = wallMillis.getAsLong();
    Duration step = Duration.ofMillis(lead - (wall - before));
    lead = wall - monotonicMillis();
    if (step.compareTo(HARMLESS) > 0) {
      Duration rounded = Duration.ofSeconds(step.plusMillis(500).toSeconds());
      throw new NeedsRestart(
          "this machine's clock was set back by %s, which stalls Kafka's clients"
              .formatted(Durations.format(rounded)));
    }
  }

  private long monotonicMillis() {
    return nanos.getAsLong() / 1_000_000;
  }
}
