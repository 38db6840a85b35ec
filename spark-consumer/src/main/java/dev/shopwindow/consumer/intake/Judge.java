package dev.shopwindow.consumer.intake;

import dev.shopwindow.common.command.Durations;
import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.RejectedRecord;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.result.Window;
import dev.shopwindow.common.sale.Reading;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleDecoder;
import dev.shopwindow.consumer.window.Windowing;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rules by which a record is counted, late or rejected. */
final class Judge {
  private final Settings settings;
  private final BatchLimits limits;
  private final SaleDecoder decoder;
  private final Windowing windowing;

  Judge(Settings settings, BatchLimits limits) {
    this.settings = settings;
    this.limits = limits;
    this.decoder = new SaleDecoder(settings.zone());
    this.windowing = new Windowing(settings);
  }

  Verdict judge(int partition, long offset, Instant arrival, byte @Nullable [] value) {
    Reading reading = rejectFuture(decoder.decode(value), arrival);
    if (reading instanceof Sale sale) {
      List<Window> missed = missedWindows(sale);
      return missed.isEmpty()
          ? new Verdict.Counted(sale)
          : new Verdict.Late(new LateSale(partition, offset, sale, missed));
    }
    return new Verdict.Rejected(RejectedRecord.of(partition, offset, (Rejection) reading, value));
  }

  // Before the watermark: one sale dated 2099 would otherwise close every window for good.
  private Reading rejectFuture(Reading reading, Instant arrival) {
    // A record may have no Kafka timestamp, or one from the same wrong clock as its sale.
    boolean believable = !arrival.isBefore(Instant.EPOCH) && arrival.isBefore(limits.plannedAt());
    Instant now = believable ? arrival : limits.plannedAt();
    if (reading instanceof Sale sale
        && sale.transactionTimestamp().isAfter(now.plus(settings.maxClockSkew()))) {
      return new Rejection(
          Rejection.Reason.FUTURE,
          "dated %s, over %s ahead of %s clock"
              .formatted(
                  sale.transactionTimestamp(),
                  Durations.format(settings.maxClockSkew()),
                  believable ? "Kafka's" : "the consumer's"));
    }
    return reading;
  }

  private List<Window> missedWindows(Sale sale) {
    return settings.outputMode() == OutputMode.COMPLETE
        ? List.of()
        : windowing.closedWindowsOf(sale.transactionTimestamp(), limits.watermark());
  }
}
