package dev.shopwindow.consumer.log;

import dev.shopwindow.common.command.internal.Deployment;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.text.Figures;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells of a watermark that is ahead of the clock, once for each time that it gets there. */
final class WatermarkWarning {
  private final Settings settings;
  private boolean given;

  WatermarkWarning(Settings settings) {
    this.settings = settings;
  }

  Optional<String> after(@Nullable Instant watermark, Instant now) {
    if (watermark == null || !watermark.isAfter(now)) {
      given = false;
    } else if (!given && watermark.isAfter(now.plus(settings.maxClockSkew()))) {
      given = true;
      return Optional.of(text(watermark, now));
    }
    return Optional.empty();
  }

  private String text(Instant watermark, Instant now) {
    return """
        The watermark, %s, is ahead of this machine's clock, %s.
        If this clock is behind, set it. The totals are not affected.
        If it is right, a sale was counted while Kafka's clock was ahead. Until the watermark's time, \
        new sales are kept as late: they are in the business days and in `%s`.
        To have them in their windows, wait until that sale's shop has sent another, stop the \
        consumer, and run `%s`. The recount rejects the sale from the future."""
        .formatted(
            Figures.time(watermark, settings.zone()),
            Figures.time(now, settings.zone()),
            Deployment.ofThisProcess().command("late"),
            Deployment.ofThisProcess().command("reset"));
  }
}
