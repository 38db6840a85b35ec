package dev.shopwindow.consumer.legacy.internal;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Maps;
import dev.shopwindow.common.command.internal.Deployment;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.TopicReader;
import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.Cutover;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.common.result.internal.EventTimeWindows;
import dev.shopwindow.common.sale.Reading;
import dev.shopwindow.common.sale.Rejection;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleDecoder;
import dev.shopwindow.common.text.Printable;
import dev.shopwindow.consumer.read.Places;
import dev.shopwindow.consumer.read.Results;
import dev.shopwindow.consumer.shops.ShopCalendars;
import dev.shopwindow.consumer.store.internal.checkpoint.CheckpointLog;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads the input before a run's {@link Cutover} once more. It changes nothing, so a kill does no
 * harm.
 */
public final class BackfillReader {
  private final Cluster cluster;
  private final Run run;
  private final Map<String, DayTotal> days = new HashMap<>();
  private final Map<String, Instant> begunUntil = new HashMap<>();
  private final Map<String, Set<String>> currencies = new HashMap<>();
  private @Nullable Rejection refusedToday;

  public BackfillReader(Cluster cluster, Run run) {
    this.cluster = cluster;
    this.run = run;
  }

  public Backfill read(CheckpointLog checkpoint, Supplier<ShopCalendars> ofShops) {
    Cutover cutover = requireNonNull(run.cutover());
    Offsets start = Offsets.startOf(run);
    if (new Offsets(cutover.offsets()).partitionsAheadOf(start).isEmpty()) {
      return Backfill.NONE;
    }
    cluster.sayOnce(
        "Upgrading to format 2: reading the sales so far once more, for their business days.");
    ShopCalendars calendars = BackfillCalendars.of(checkpoint, ofShops);
    Offsets kept = Offsets.earliest(cluster, run.topic());
    Results results = new Results(cluster, stranger -> {});
    if (!kept.partitionsAheadOf(start).isEmpty()) {
      cluster.sayOnce(
          "Kafka has deleted the oldest sales, so the oldest business days lack them. `%s` has them."
              .formatted(Deployment.ofThisProcess().command("report")));
      results.totals(
          total -> {
            noteBegun(total.shopId(), total.windowEnd());
            return false;
          });
    }
    Places rejected = new Places();
    results.forEachRejected(record -> rejected.add(record.partition(), record.offset()));
    // A batch that was planned and not committed will add its own sales to the days.
    Offsets committed = checkpoint.startOffsets(cutover.batch(), run);
    SaleDecoder today = new SaleDecoder(run.settings().zone());
    SaleDecoder decoder = SaleDecoder.ofFormat1(run.settings().zone());
    new TopicReader(cluster)
        .read(
            run.topic(),
            kept.max(start).asMap(),
            cutover.offsets(),
            record -> {
              if (!rejected.contains(record.partition(), record.offset())
                  && decoder.decode(record.value()) instanceof Sale sale) {
                noteWindowsOf(sale, committed.isPast(record.partition(), record.offset()));
                noteAsOfToday(today.decodeAll(record).get(0).reading());
                if (committed.isPast(record.partition(), record.offset())) {
                  DayTotal share = DayTotal.of(sale, calendars.of(sale.shopId()));
                  days.merge(share.key(), share, DayTotal::plus);
                }
              }
            });
    if (refusedToday != null) {
      cluster.sayOnce(
          "Some sales so far would be rejected from now on: %s. Mend the till that sends them."
              .formatted(Printable.of(refusedToday.detail())));
    }
    currencies.values().removeIf(named -> named.size() > 1);
    return new Backfill(
        List.copyOf(days.values()),
        Map.copyOf(begunUntil),
        Map.copyOf(Maps.transformValues(currencies, named -> named.iterator().next())));
  }

  private void noteAsOfToday(Reading reading) {
    if (reading instanceof Rejection rejection) {
      refusedToday = rejection;
    } else if (reading instanceof Sale sale && sale.currency() != null) {
      currencies.computeIfAbsent(sale.shopId(), shop -> new HashSet<>()).add(sale.currency());
    }
  }

  private void noteWindowsOf(Sale sale, boolean committed) {
    // The uncommitted batch may not have published that a sale is from the future.
    if (committed
        || sale.transactionTimestamp()
            .isBefore(Instant.now().plus(run.settings().maxClockSkew()))) {
      noteBegun(
          sale.shopId(),
          new EventTimeWindows(run.settings())
              .lastEndBy(sale.transactionTimestamp().plus(run.settings().window())));
    }
  }

  private void noteBegun(String shopId, Instant windowEnd) {
    begunUntil.merge(shopId, windowEnd, BinaryOperator.maxBy(Comparator.naturalOrder()));
  }
}
