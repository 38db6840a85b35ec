package dev.shopwindow.consumer.job;

import java.time.Duration;
import java.time.LocalTime;

/**
 * How long ids are remembered, and when a day begins.
 *
 * @deprecated Use {@link StateConfig}.
 */
@Deprecated
public record TillConfig(Duration rememberIds, LocalTime dayStart) {
  public static final TillConfig DEFAULT =
      new TillConfig(StateConfig.DEFAULT.rememberIds(), StateConfig.DEFAULT.dayStart());
}
