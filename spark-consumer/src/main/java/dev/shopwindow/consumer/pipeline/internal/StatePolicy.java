package dev.shopwindow.consumer.pipeline.internal;

import dev.shopwindow.consumer.shops.ShopCalendars;
import java.io.Serializable;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The options that decide what goes into the state. They may change, but only between
 * micro-batches.
 *
 * @param believesKafkasClock false for a micro-batch that release 0.2.0 began, which took no Kafka
 *     timestamp on trust that was ahead of the consumer's clock
 * @param maxClockSkew absent for a micro-batch that an earlier release began, which had the run's
 *     first
 */
public record StatePolicy(
    Duration rememberIds,
    ShopCalendars calendars,
    boolean believesKafkasClock,
    @Nullable Duration maxClockSkew)
    implements Serializable {
  public StatePolicy(Duration rememberIds, ShopCalendars calendars) {
    this(rememberIds, calendars, true, null);
  }

  public StatePolicy withClockSkew(@Nullable Duration skew) {
    return new StatePolicy(rememberIds, calendars, believesKafkasClock, skew);
  }
}
