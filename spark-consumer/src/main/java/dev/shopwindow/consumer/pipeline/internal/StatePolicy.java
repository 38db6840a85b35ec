package dev.shopwindow.consumer.pipeline.internal;

import dev.shopwindow.consumer.shops.ShopCalendars;
import java.io.Serializable;
import java.time.Duration;

/**
 * The options that decide what goes into the state. They may change, but only between
 * micro-batches.
 *
 * @param believesKafkasClock false for a micro-batch that release 0.2.0 began, which took no Kafka
 *     timestamp on trust that was ahead of the consumer's clock
 */
public record StatePolicy(
    Duration rememberIds, ShopCalendars calendars, boolean believesKafkasClock)
    implements Serializable {
  public StatePolicy(Duration rememberIds, ShopCalendars calendars) {
    this(rememberIds, calendars, true);
  }
}
