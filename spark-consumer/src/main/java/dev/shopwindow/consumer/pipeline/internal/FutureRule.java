package dev.shopwindow.consumer.pipeline.internal;

import com.google.common.base.Suppliers;
import com.google.common.collect.Comparators;
import dev.shopwindow.common.command.Durations;
import dev.shopwindow.common.result.Cutover;
import dev.shopwindow.common.sale.Item;
import dev.shopwindow.common.sale.Reading;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleKey;
import dev.shopwindow.consumer.intake.Tally;
import dev.shopwindow.consumer.source.OffsetRange;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.record.TimestampType;
import org.jspecify.annotations.Nullable;

/**
 * Rejects the sales of one range that are dated after their arrival. One sale dated 2099 would
 * otherwise move the watermark, and close every window for good.
 *
 * <p>A Kafka timestamp may be ahead of the consumer's clock. One that the sender has set may come
 * from the same wrong clock as the sale, and is not believed. One that the broker has set is, since
 * the consumer's clock may be behind, unless the broker has since gone back on it. The last record
 * that the micro-batch has from the partition shows that, and is the same in a retry.
 */
final class FutureRule {
  /** A wrong zone or date gives no more than this. Beyond it, no option is the cure. */
  private static final Duration LARGEST_LEAD = Duration.ofHours(27);

  private final Tally tally;
  private final Duration skew;
  private final Instant plannedAt;
  private final long believesKafkaFrom;
  private final Supplier<Instant> lastArrival;

  /** The keyed orders of the {@code searched} record that have a line from the future. */
  private final Map<SaleKey, Reading> ordersAhead = new HashMap<>();

  private @Nullable ConsumerRecord<byte[], byte[]> searched;

  /** Records before the cutover, or all if there is none, keep the rule of format 1. */
  FutureRule(StageContext context, Duration skew, @Nullable Cutover cutover, LastArrival last) {
    BatchContext batch = context.batch();
    OffsetRange range = context.range();
    this.tally = context.result().tally();
    this.skew = skew;
    this.plannedAt = batch.limits().plannedAt();
    this.believesKafkaFrom =
        cutover != null && batch.policy().believesKafkasClock()
            ? cutover.offsets().getOrDefault(range.partition(), 0L)
            : Long.MAX_VALUE;
    long end = batch.endOffsets().getOrDefault(range.partition(), range.until());
    this.lastArrival =
        Suppliers.memoize(() -> last.in(new OffsetRange(range.partition(), range.from(), end)));
  }

  /** A keyed order counts whole or not at all, so one line from the future rejects all of them. */
  Reading apply(DecodedRecord decoded) {
    Reading own = apply(decoded.item().reading(), decoded.record());
    if (decoded.item().key() == null || decoded.item().number() == 0 || own instanceof Rejection) {
      return own;
    }
    if (!decoded.record().equals(searched)) {
      searched = decoded.record();
      ordersAhead.clear();
      for (Item line : decoded.allItems()) {
        if (line.key() != null
            && !line.isRemoval()
            && apply(line.reading(), decoded.record()) instanceof Rejection why) {
          ordersAhead.put(
              line.key(),
              new Rejection(why.reason(), "another line of this order is " + why.detail()));
        }
      }
    }
    return ordersAhead.getOrDefault(decoded.key(), own);
  }

  private Reading apply(Reading reading, ConsumerRecord<byte[], byte[]> record) {
    if (!(reading instanceof Sale sale)) {
      return reading;
    }
    Instant stamp = Instant.ofEpochMilli(record.timestamp());
    Instant now = record.timestamp() < 0 ? plannedAt : Comparators.min(stamp, plannedAt);
    if (!isAhead(sale, now)) {
      return sale;
    }
    if (stamp.isAfter(plannedAt)
        && record.timestampType() == TimestampType.LOG_APPEND_TIME
        && record.offset() >= believesKafkaFrom) {
      now = Comparators.max(plannedAt, Comparators.min(stamp, lastArrival.get()));
    }
    return isAhead(sale, now) ? rejection(sale, now) : sale;
  }

  private boolean isAhead(Sale sale, Instant now) {
    return sale.transactionTimestamp().isAfter(now.plus(skew));
  }

  private Rejection rejection(Sale sale, Instant now) {
    Duration lead = Duration.between(now, sale.transactionTimestamp());
    if (lead.compareTo(LARGEST_LEAD) <= 0) {
      tally.add(new Tally.FastClock(sale.shopId(), lead));
    }
    return new Rejection(
        Rejection.Reason.FUTURE,
        "dated %s, over %s ahead of %s clock"
            .formatted(
                sale.transactionTimestamp(),
                Durations.format(skew),
                now.equals(plannedAt) ? "the consumer's" : "Kafka's"));
  }
}
