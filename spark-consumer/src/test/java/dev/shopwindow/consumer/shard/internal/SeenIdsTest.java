package dev.shopwindow.consumer.shard.internal;

import static dev.shopwindow.consumer.Fixtures.at;
import static dev.shopwindow.consumer.Fixtures.sale;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.sale.Sale;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SeenIdsTest {
  private final MemoryStore store = new MemoryStore();
  private final Sale first = sale("09:00:10", "1.00").withEventId("a");
  private final Sale second = sale("09:00:20", "1.00").withEventId("b");

  @Test
  void findsARepeatWithinABatchAndInALaterOne() {
    assertThat(repeatsOnDay(0, first, first)).containsExactly(1);
    assertThat(repeatsOnDay(0, second, first, second)).containsExactly(1, 2);
  }

  @Test
  void takesASaleThatDiffersInAnyFieldForANewOne() {
    Instant time = first.transactionTimestamp();
    BigDecimal one = BigDecimal.ONE;

    assertThat(
            repeatsOnDay(
                0,
                first,
                first.withEventId("b"),
                new Sale(time.plusNanos(1_000), "1", null, one, one, null, "a"),
                new Sale(time, "2", null, one, one, null, "a"),
                new Sale(time, "1", "7", one, one, null, "a"),
                new Sale(time, "1", null, BigDecimal.TEN, one, null, "a"),
                new Sale(time, "1", null, one, new BigDecimal("1.0001"), null, "a"),
                new Sale(time, "1", null, one, one, "EUR", "a"),
                new Sale(time, "1", null, new BigDecimal("1.000"), one, null, "a")))
        .containsExactly(8);
  }

  @Test
  void forgetsAnIdAWeekAfterItWasFirstReadAndKeepsNothingOfIt() {
    repeatsOnDay(0, first);
    repeatsOnDay(3, second);

    assertThat(repeatsOnDay(7, first, second)).containsExactly(0, 1);
    assertThat(repeatsOnDay(8, first, second)).containsExactly(1);
    repeatsOnDay(16);
    assertThat(store.entries).hasSize(1);
  }

  @Test
  void readsNoMoreOfTheStoreForAllThatItRemembersOfOtherTimes() {
    for (int second = 0; second < 3_600; second++) {
      repeatsOnDay(
          0, sale(LocalTime.of(9, 0).plusSeconds(second).toString(), "1.00").withEventId("a"));
    }
    store.reads = 0;

    assertThat(repeatsOnDay(0, first)).containsExactly(0);
    assertThat(store.reads).isEqualTo(3);
  }

  @Test
  void opensOnlyTheLargeChunksThatHaveOneOfTheShops() {
    List.of("1", "2", "3").forEach(shop -> repeatsOnDay(0, busyMinuteOf(shop)));
    store.reads = 0;

    assertThat(repeatsOnDay(0, busyMinuteOf("2"))).hasSize(1_000);

    // The bounds, the minute's list, three lists of shops, and one chunk.
    assertThat(store.reads).isEqualTo(6);
    repeatsOnDay(8);
    assertThat(store.entries).hasSize(1);
  }

  private static Sale[] busyMinuteOf(String shop) {
    return IntStream.range(0, 1_000)
        .mapToObj(
            id ->
                new Sale(
                    at("09:00:10"), shop, null, BigDecimal.ONE, BigDecimal.TEN, null, "r" + id))
        .toArray(Sale[]::new);
  }

  private List<Integer> repeatsOnDay(int day, Sale... sales) {
    SeenIds seen = new SeenIds(store, at("12:00").plus(Duration.ofDays(day)), Duration.ofDays(7));
    var builder = new Fingerprints.Builder(0);
    Stream.of(sales)
        .forEach(
            sale -> builder.add(sale, new Fingerprinter().of(sale), new Place(0, 0, 0), false));
    return sales.length == 0 ? List.of() : seen.admit(builder.build()).stream().boxed().toList();
  }
}
