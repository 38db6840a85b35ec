package dev.shopwindow.consumer.audit;

import dev.shopwindow.common.result.Window;
import java.time.Instant;

/**
 * The start of the input, which retention has deleted, or the states that compaction has.
 *
 * @param sales how many sales the consumer has seen there, less those that were retracted
 * @param latestTime no sale there was dated later
 * @param cause "retention" or "compaction"
 */
record RetentionGap(long sales, boolean hadRetractions, Instant latestTime, String cause) {
  static final RetentionGap NOTHING = new RetentionGap(0, false, Instant.MIN, "retention");

  /** If it has no sales that still count, it explains no difference. */
  static RetentionGap of(RemainingInput input, long sales, boolean hadRetractions) {
    Instant latest = input.isCompacted() ? Instant.MAX : input.latestTimeBeforeItsStart();
    return new RetentionGap(
        sales,
        hadRetractions,
        sales == 0 && !hadRetractions ? Instant.MIN : latest,
        input.hasLostItsStart() ? "retention" : "compaction");
  }

  /** Whether its sales could make up the difference. */
  boolean mayExplain(CurrencySum claimed, CurrencySum recounted) {
    return hadRetractions ? !claimed.equals(recounted) : claimed.count() > recounted.count();
  }

  /** Why a total was not checked. */
  String excuse() {
    return cause + " has removed some or all of their sales";
  }

  boolean mayHaveHadSalesOf(Window window) {
    return !window.windowStart().isAfter(latestTime);
  }
}
