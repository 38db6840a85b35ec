package dev.shopwindow.consumer.log;

import dev.shopwindow.common.result.Progress;
import dev.shopwindow.consumer.intake.Tally;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;

/**
 * A batch whose results are published, and that Spark is about to commit.
 *
 * @param lateWatermark the watermark that decided which of its sales are late, or the epoch if
 *     there was none yet. The watermark of {@code progress} is the next one.
 */
public record BatchReport(
    Progress progress, Highlights totals, Tally tally, Duration took, Instant lateWatermark) {
  /**
   * @deprecated Use the canonical constructor, which also takes the watermark that judged the
   *     batch.
   */
  @Deprecated
  public BatchReport(Progress progress, Highlights totals, Tally tally, Duration took) {
    this(
        progress,
        totals,
        tally,
        took,
        Objects.requireNonNullElse(progress.watermark(), Instant.EPOCH));
  }
}
