package dev.shopwindow.consumer.pipeline.internal;

import static dev.shopwindow.consumer.Fixtures.sale;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import dev.shopwindow.common.result.BusinessCalendar;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.consumer.shard.internal.MemoryStore;
import dev.shopwindow.consumer.shops.ShopCalendars;
import dev.shopwindow.consumer.window.PartialSum;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DayAggregatorTest {
  private final MemoryStore store = new MemoryStore();
  private BatchContext batch = Contexts.batch(0, Instant.EPOCH);

  @Test
  void addsToTheDaysOfEarlierBatchesAndReportsOnlyThoseThatChanged() {
    changedBy(sale("09:00", "1", "10.00"), sale("09:00", "2", "1.00"));

    assertThat(changedBy(sale("10:00", "1", "2.00"), sale("11:00", "1", "0.50")))
        .containsExactly("1 has 12.50 in 3");
  }

  @Test
  void leavesADayAloneThatGotOnlyADuplicateAndItsRetraction() {
    Sale sale = sale("09:00", "10.00");
    changedBy(sale);

    assertThat(changedBy(sale, sale.retracted())).isEmpty();
  }

  @Test
  void goesByEachShopsOwnCalendar() {
    var nightClub = new BusinessCalendar(ZoneOffset.UTC, LocalTime.of(6, 0));
    var policy =
        new StatePolicy(
            Duration.ofDays(7), new ShopCalendars(Contexts.UTC, Map.of("2", nightClub)));
    batch = new BatchContext(0, batch.limits(), policy, Map.of(), 0, false);

    assertThat(
            changedBy(
                sale("05:00", "1", "1.00"),
                sale("07:00", "1", "2.00"),
                sale("05:00", "2", "4.00"),
                sale("07:00", "2", "8.00")))
        .containsExactly("1 has 3.00 in 2", "2 has 4.00 in 1", "2 has 8.00 in 1");
  }

  @Test
  void reportsTheUnchangedDaysTooWhenTheTopicLacksThem() {
    changedBy(sale("09:00", "2", "1.00"));
    batch = new BatchContext(1, batch.limits(), batch.policy(), Map.of(), 0, true);

    assertThat(changedBy(sale("09:00", "1", "2.00")))
        .containsExactly("2 has 1.00 in 1", "1 has 2.00 in 1");
  }

  @Test
  void endsOnTheWholeDayWhenABatchHasMoreDaysThanItHolds() {
    Sale[] sales =
        IntStream.rangeClosed(0, 25_000)
            .mapToObj(n -> sale("09:00", "" + n % 25_000, "1.00"))
            .toArray(Sale[]::new);

    assertThat(changedBy(sales))
        .hasSize(25_001)
        .startsWith("0 has 1.00 in 1")
        .endsWith("0 has 2.00 in 2");
  }

  private List<String> changedBy(Sale... sales) {
    StageContext context = Contexts.onShard(store, batch);
    List<PartialSum> sums = Stream.of(sales).map(PartialSum::of).toList();
    assertThat(Contexts.outputOf(new DayAggregator(), context, sums)).isEqualTo(sums);
    return Lists.transform(
        Lists.newArrayList(context.result().days()),
        day -> day.shopId() + " has " + day.totalCost() + " in " + day.count());
  }
}
