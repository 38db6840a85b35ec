package dev.shopwindow.consumer.pipeline.internal;

import com.google.common.collect.Iterators;
import dev.shopwindow.common.result.Cutover;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.result.Window;
import dev.shopwindow.common.result.internal.EventTimeWindows;
import dev.shopwindow.common.sale.Reading;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.consumer.shard.internal.Fingerprinter;
import java.time.Duration;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Stage 3, classify: counted, late or rejected. Spark drops late sales without saying which, so
 * this applies Spark's rule first. SparkAgreementTest holds the two together.
 *
 * @param settings their clock skew applies to a micro-batch whose policy has none
 */
public record RecordClassifier(
    Settings settings, @Nullable Cutover cutover, LastArrival lastArrival)
    implements Stage<DecodedRecord, Verdict> {
  /** By the rules of format 1, which never ask Kafka for more than the record. */
  public RecordClassifier(Settings settings) {
    this(settings, null, range -> Instant.EPOCH);
  }

  @Override
  public Iterator<Verdict> apply(StageContext context, Iterator<DecodedRecord> records) {
    Instant watermark = context.batch().limits().watermark();
    Duration skew =
        Objects.requireNonNullElse(
            context.batch().policy().maxClockSkew(), settings.maxClockSkew());
    var future = new FutureRule(context, skew, cutover, lastArrival);
    Fingerprinter fingerprinter = new Fingerprinter();
    return Iterators.transform(
        records, decoded -> classify(decoded, future, watermark, fingerprinter));
  }

  private Verdict classify(
      DecodedRecord decoded, FutureRule future, Instant watermark, Fingerprinter fingerprinter) {
    if (decoded.item().isRemoval()) {
      return new Verdict.Keyed(decoded, false);
    }
    Reading reading = future.apply(decoded);
    if (reading instanceof Sale sale) {
      List<Window> missed = missedWindows(sale, watermark);
      if (decoded.item().key() != null) {
        return new Verdict.Keyed(decoded, !missed.isEmpty());
      }
      if (sale.eventId() != null) {
        return new Verdict.Provisional(
            decoded, fingerprinter.of(sale, decoded.timedByKafka()), !missed.isEmpty());
      }
      return missed.isEmpty()
          ? new Verdict.Counted(sale, decoded.place())
          : Verdict.late(decoded, missed);
    }
    return Verdict.rejected(decoded, (Rejection) reading);
  }

  /** In complete mode Spark closes no window. */
  List<Window> missedWindows(Sale sale, Instant watermark) {
    return settings.outputMode() == OutputMode.COMPLETE
        ? List.of()
        : new EventTimeWindows(settings).closedWindowsOf(sale.transactionTimestamp(), watermark);
  }
}
