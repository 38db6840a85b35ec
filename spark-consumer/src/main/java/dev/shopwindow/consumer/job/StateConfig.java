package dev.shopwindow.consumer.job;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.consumer.job.internal.WindowStore;
import java.time.Duration;
import java.time.LocalTime;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** How the consumer keeps its state: the ids that it has seen, the days and the open windows. */
public final class StateConfig {
  public static final StateConfig DEFAULT =
      new StateConfig(Duration.ofDays(7), LocalTime.MIDNIGHT, OptionalInt.empty());

  private static final int MAX_SHARDS = 256;

  private final Duration rememberIds;
  private final LocalTime dayStart;
  private final OptionalInt shards;
  private final @Nullable WindowStore windowStore;
  private final boolean namesClockSkew;

  public StateConfig(Duration rememberIds, LocalTime dayStart, OptionalInt shards) {
    this(rememberIds, dayStart, shards, null, false);
  }

  StateConfig(
      Duration rememberIds,
      LocalTime dayStart,
      OptionalInt shards,
      @Nullable WindowStore windowStore,
      boolean namesClockSkew) {
    int count = shards.orElse(1);
    if (count < 1 || count > MAX_SHARDS) {
      throw Failure.usage("--shards must be from 1 to %d, not %d.".formatted(MAX_SHARDS, count));
    }
    this.rememberIds = rememberIds;
    this.dayStart = dayStart;
    this.shards = shards;
    this.windowStore = windowStore;
    this.namesClockSkew = namesClockSkew;
  }

  /** How long a duplicate is known by its id. This may change at any start. */
  public Duration rememberIds() {
    return rememberIds;
  }

  /** When a business day begins. This may change at any start. */
  public LocalTime dayStart() {
    return dayStart;
  }

  /** The number of shards for a new run, which has one if this is empty. */
  public OptionalInt shards() {
    return shards;
  }

  /** The state store for a new checkpoint's windows, which is the heap if this is null. */
  @Nullable WindowStore windowStore() {
    return windowStore;
  }

  /** Whether --max-clock-skew was given. A run keeps the one that it has, unless that is so. */
  boolean namesClockSkew() {
    return namesClockSkew;
  }
}
