package dev.shopwindow.consumer.pipeline.internal;

import static dev.shopwindow.consumer.Fixtures.TUMBLING;
import static dev.shopwindow.consumer.Fixtures.at;
import static dev.shopwindow.consumer.Fixtures.sale;
import static dev.shopwindow.consumer.Fixtures.settings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.google.common.collect.Iterators;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.result.Sum;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.consumer.shard.internal.Fingerprints;
import dev.shopwindow.consumer.shard.internal.Shards;
import dev.shopwindow.consumer.window.PartialSum;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PreAggregatorTest {
  @Test
  void sumsTheSalesOfAShopAndWindowUnderTheTimeOfTheNewest() {
    Stream<Sale> sales =
        Stream.of(
            sale("09:00:50", "10.00"),
            sale("09:00:10", "2.50"),
            sale("09:00:20", "2", "1.00"),
            sale("09:01:00", "4.00"));

    assertThat(sumsOf(TUMBLING, sales))
        .toIterable()
        .containsExactlyInAnyOrder(
            row("09:00:50", "1", "12.50", 2),
            row("09:00:20", "2", "1.00", 1),
            row("09:01:00", "1", "4.00", 1));
  }

  @Test
  void sumsNoSalesBetweenWhichASlidingWindowStartsOrEnds() {
    // Windows start every two minutes and last three, so each minute is a pane of its own.
    Stream<Sale> sales =
        Stream.of(sale("09:00:10", "1.00"), sale("09:00:50", "2.00"), sale("09:01:10", "4.00"));

    assertThat(sumsOf(settings(3, 2, OutputMode.UPDATE), sales))
        .toIterable()
        .containsExactlyInAnyOrder(
            row("09:00:50", "1", "3.00", 2), row("09:01:10", "1", "4.00", 1));
  }

  @Test
  void fingerprintsEachSaleWithAnIdAndSumsNoLateOneYet() {
    List<Verdict> sales =
        List.of(
            Contexts.provisional(sale("09:00:10", "1.00").withEventId("a"), 41, false),
            Contexts.provisional(sale("09:00:20", "2.00").withEventId("b"), 43, true));

    Iterator<Summary> summaries =
        new PreAggregator(TUMBLING, Shards.ONE)
            .apply(Contexts.under(Instant.EPOCH), sales.iterator());

    assertThat(summaries.next()).isEqualTo(new Summary.OfSales(row("09:00:10", "1", "1.00", 1)));
    Fingerprints ids = ((Summary.OfIds) summaries.next()).fingerprints();
    assertThat(ids.exceptions(BitSet.valueOf(new long[] {1})))
        .extracting(Fingerprints.Entry::place, Fingerprints.Entry::late)
        .containsExactly(tuple(new Place(2, 41, 0), false), tuple(new Place(2, 43, 0), true));
    assertThat(summaries).isExhausted();
  }

  @Test
  void sendsAShopsFingerprintsToTheShardThatGetsItsSums() {
    Shards four = new Shards(4);
    Stream<Verdict> sales =
        IntStream.range(0, 40)
            .mapToObj(
                n ->
                    Contexts.provisional(sale("09:00", "" + n, "1.00").withEventId("a"), n, false));
    BitSet all = new BitSet();
    all.set(0, 40);
    Map<String, Integer> ofSums = new HashMap<>();
    Map<String, Integer> ofIds = new HashMap<>();

    new PreAggregator(TUMBLING, four)
        .apply(Contexts.under(Instant.EPOCH), sales.iterator())
        .forEachRemaining(
            summary -> {
              int shard = new ByShopOrKey().shardOf(summary, four);
              if (summary instanceof Summary.OfIds ids) {
                ids.fingerprints()
                    .exceptions(all)
                    .forEach(id -> ofIds.put(id.sum().shopId(), shard));
              } else {
                ofSums.put(((Summary.OfSales) summary).sum().shopId(), shard);
              }
            });

    assertThat(ofIds).hasSize(40).isEqualTo(ofSums).containsValues(0, 1, 2, 3);
  }

  @Test
  void handsSumsOnBeforeItHasReadAllSalesAndLosesNone() {
    AtomicInteger read = new AtomicInteger();
    Stream<Sale> sales =
        Stream.generate(() -> sale("09:00", "shop " + read.incrementAndGet(), "1.00"))
            .limit(50_000);

    Iterator<PartialSum> sums = sumsOf(TUMBLING, sales);

    assertThat(sums).hasNext();
    assertThat(read).hasValue(20_000);
    assertThat(Iterators.size(sums)).isEqualTo(50_000);
  }

  private static Iterator<PartialSum> sumsOf(Settings settings, Stream<Sale> sales) {
    var summaries =
        new PreAggregator(settings, Shards.ONE)
            .apply(
                Contexts.under(Instant.EPOCH),
                Iterators.transform(
                    sales.iterator(), sale -> new Verdict.Counted(sale, new Place(2, 41, 0))));
    return Iterators.transform(summaries, summary -> ((Summary.OfSales) summary).sum());
  }

  private static PartialSum row(String newest, String shop, String total, long count) {
    return new PartialSum(
        at(newest), shop, null, new Sum(new BigDecimal(total), count, BigDecimal.valueOf(count)));
  }
}
