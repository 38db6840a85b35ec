package dev.shopwindow.consumer.pipeline.internal;

import dev.shopwindow.consumer.shops.ShopCalendars;
import java.io.Serializable;
import java.time.Duration;

/**
 * The options that decide what goes into the state. They may change, but only between
 * micro-batches.
 */
public record StatePolicy(Duration rememberIds, ShopCalendars calendars) implements Serializable {}
