package dev.shopwindow.consumer.legacy.internal;

import dev.shopwindow.consumer.window.PartialSum;
import dev.shopwindow.consumer.window.Series;
import java.time.Instant;

/**
 * The windows of one shop that were begun in format 1. They are keyed by the shop alone, and must
 * keep that key until they close.
 *
 * @param until the end of the newest of them
 */
public record BegunWindows(Instant until) {
  /** Whether the sum goes on as in format 1, and so says nothing of the shop's first currency. */
  public boolean takeWithoutCurrency(PartialSum sum) {
    return sum.currency() == null && sum.soldAt().isBefore(until);
  }

  /** The series of a sum that is in the shop's first currency. */
  public Series seriesOf(PartialSum sum) {
    return sum.currency() == null || sum.soldAt().isBefore(until)
        ? Series.plain(sum.shopId())
        : new Series(sum.shopId(), sum.currency(), until);
  }
}
