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
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Stage 3, classify: counted, late or rejected. Spark drops late sales without saying which, so
 * this applies Spark's rule first. SparkAgreementTest holds the two together.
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
    var future = new FutureRule(context, settings.maxClockSkew(), cutover, lastArrival);
    Fingerprinter fingerprinter = new Fingerprinter();
    return Iterators.transform(
        records, decoded -> classify(decoded, future, watermark, fingerprinter));
  }

  private Verdict classify(
      DecodedRecord decoded, FutureRule future, Instant watermark, Fingerprinter fingerprinter) {
    Reading reading = future.apply(decoded.item().reading(), decoded.record());
    if (reading instanceof Sale sale) {
      List<Window> missed = missedWindows(sale, watermark);
      if (sale.eventId() != null) {
        return new Verdict.Provisional(decoded, fingerprinter.of(sale), !missed.isEmpty());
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
