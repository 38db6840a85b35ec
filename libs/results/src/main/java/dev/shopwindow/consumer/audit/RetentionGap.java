package dev.shopwindow.consumer.audit;

import dev.shopwindow.common.result.Window;
import java.time.Instant;

/**
 * The start of the input, which retention has deleted.
 *
 * @param sales how many sales the consumer has seen there, less those that were retracted
 * @param latestTime no sale there was dated later
 */
record RetentionGap(long sales, boolean hadRetractions, Instant latestTime) {
  static final RetentionGap NOTHING = new RetentionGap(0, false, Instant.MIN);

  /** Whether its sales could make up the difference. */
  boolean mayExplain(CurrencySum claimed, CurrencySum recounted) {
    return hadRetractions ? !claimed.equals(recounted) : claimed.count() > recounted.count();
  }

  boolean mayHaveHadSalesOf(Window window) {
    return !window.windowStart().isAfter(latestTime);
  }
}
