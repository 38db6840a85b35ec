package dev.shopwindow.consumer.pipeline.internal;

import com.google.common.collect.Iterators;
import dev.shopwindow.common.command.Durations;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.result.Window;
import dev.shopwindow.common.result.internal.EventTimeWindows;
import dev.shopwindow.common.sale.Reading;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.consumer.intake.BatchLimits;
import dev.shopwindow.consumer.shard.internal.Fingerprinter;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * Stage 3, classify: counted, late or rejected. Spark drops late sales without saying which, so
 * this applies Spark's rule first. SparkAgreementTest holds the two together.
 */
public record RecordClassifier(Settings settings) implements Stage<DecodedRecord, Verdict> {
  @Override
  public Iterator<Verdict> apply(StageContext context, Iterator<DecodedRecord> records) {
    BatchLimits limits = context.batch().limits();
    Fingerprinter fingerprinter = new Fingerprinter();
    return Iterators.transform(records, decoded -> classify(decoded, limits, fingerprinter));
  }

  private Verdict classify(DecodedRecord decoded, BatchLimits limits, Fingerprinter fingerprinter) {
    ConsumerRecord<byte[], byte[]> record = decoded.record();
    Reading reading =
        rejectFuture(decoded.item().reading(), Instant.ofEpochMilli(record.timestamp()), limits);
    if (reading instanceof Sale sale) {
      List<Window> missed = missedWindows(sale, limits.watermark());
      if (sale.eventId() != null) {
        return new Verdict.Provisional(decoded, fingerprinter.of(sale), !missed.isEmpty());
      }
      return missed.isEmpty()
          ? new Verdict.Counted(sale, decoded.place())
          : Verdict.late(decoded, missed);
    }
    return Verdict.rejected(decoded, (Rejection) reading);
  }

  // Before it can move the watermark: one sale dated 2099 would close every window for good.
  private Reading rejectFuture(Reading reading, Instant arrival, BatchLimits limits) {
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

  /** In complete mode Spark closes no window. */
  List<Window> missedWindows(Sale sale, Instant watermark) {
    return settings.outputMode() == OutputMode.COMPLETE
        ? List.of()
        : new EventTimeWindows(settings).closedWindowsOf(sale.transactionTimestamp(), watermark);
  }
}
