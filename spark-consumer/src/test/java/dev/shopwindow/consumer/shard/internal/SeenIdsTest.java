package dev.shopwindow.consumer.shard.internal;

import static dev.shopwindow.consumer.Fixtures.at;
import static dev.shopwindow.consumer.Fixtures.sale;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.result.Place;
import dev.shopwindow.common.sale.Sale;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeenIdsTest {
  private static final Duration WEEK = Duration.ofDays(7);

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
    assertThat(repeatsOnDay(8, second)).containsExactly(0);
    assertThat(repeatsOnDay(8, first, second)).containsExactly(1);
    repeatsOnDay(16, second);
    assertThat(store.entries).containsOnlyKeys("ids", "ids|clock");
  }

  @Test
  void findsASaleThatWasResentAtOnceHoweverLongTheConsumerWasDown() {
    repeatsOnDay(0, first);

    // One partition's range of day 30 comes before the other's of day 0.
    SeenIds backlog = new SeenIds(store);
    backlog.admit(arrivedOn(30, second));
    assertThat(backlog.admit(arrivedOn(0, first)).duplicates().stream()).containsExactly(0);
    backlog.age(day(30), WEEK);

    assertThat(repeatsOnDay(30, first, second)).containsExactly(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {-30, 8, 30_000})
  void agesNoIdWhenTheConsumersClockJumpsAndComesBack(int jump) {
    repeatsOnDay(0, first);
    repeats(0, jump, second);
    repeatsOnDay(0, second);

    assertIsKnownUntilDay8(first, second);
  }

  @ParameterizedTest
  @ValueSource(ints = {-30_000, -30, 8, 30_000})
  void agesNoIdByOneWildKafkaTimestamp(int wild) {
    repeatsOnDay(0, first);
    repeats(wild, 0, second);
    repeatsOnDay(0, second);

    assertIsKnownUntilDay8(first, second);
  }

  @Test
  void keepsTheIdsOfAnOldHistoryForAWeekFromWhenItWasRead() {
    repeats(-400, -100, sale("09:00:30", "1.00").withEventId("c"));
    SeenIds replay = new SeenIds(store);
    replay.admit(arrivedOn(-399, first));
    replay.admit(arrivedOn(0, second));
    replay.age(day(0), WEEK);

    assertIsKnownUntilDay8(first, second);
  }

  @ParameterizedTest
  @ValueSource(ints = {-30, 0, 30})
  void keepsAChunkOfFormat2ForAWeekWhateverClockDatedIt(int datedOn) {
    Fingerprints sales = arrivedOn(0, first);
    long soldAt = first.transactionTimestamp().toEpochMilli();
    store.put("ids", "{\"oldest\":0,\"next\":1,\"readAt\":0}".getBytes(UTF_8));
    store.put(
        "chunk|0000000000000000",
        longs(day(datedOn).toEpochMilli(), sales.minute(), ~sales.high(0), sales.low(0)));
    store.put("minute|" + sales.minute(), longs(0, soldAt, soldAt));
    repeatsOnDay(0, second);

    assertIsKnownUntilDay8(first, second);
  }

  @Test
  void knowsASaleThatHasKafkasTimeInAnyMinuteUntilItIsForgotten() {
    List<Boolean> known = new ArrayList<>();
    for (int day : List.of(0, 7, 8, 8)) {
      var sale = new Sale(day(day), "1", null, BigDecimal.ONE, BigDecimal.TEN, null, "a");
      var builder = new Fingerprints.Builder(0, true);
      builder.add(
          sale,
          new Fingerprinter().of(sale, true),
          new Place(0, 0, 0),
          day(day).toEpochMilli(),
          false);
      SeenIds seen = new SeenIds(store);
      known.add(seen.admit(builder.build()).duplicates().get(0));
      seen.age(day(day), WEEK);
    }

    assertThat(known).containsExactly(false, true, true, false);
  }

  private void assertIsKnownUntilDay8(Sale... sales) {
    assertThat(repeatsOnDay(7, sales)).hasSameSizeAs(sales);
    assertThat(repeatsOnDay(8, sales)).hasSameSizeAs(sales);
    assertThat(repeatsOnDay(8, sales)).isEmpty();
  }

  private static byte[] longs(long... values) {
    ByteBuffer bytes = ByteBuffer.allocate(values.length * Long.BYTES);
    bytes.asLongBuffer().put(values);
    return bytes.array();
  }

  @Test
  void readsNoMoreOfTheStoreForAllThatItRemembersOfOtherTimes() {
    for (int second = 0; second < 3_600; second++) {
      repeatsOnDay(
          0, sale(LocalTime.of(9, 0).plusSeconds(second).toString(), "1.00").withEventId("a"));
    }
    store.reads = 0;

    assertThat(repeatsOnDay(0, first)).containsExactly(0);
    assertThat(store.reads).isEqualTo(4);
  }

  @Test
  void opensOnlyTheLargeChunksThatHaveOneOfTheShops() {
    List.of("1", "2", "3").forEach(shop -> repeatsOnDay(0, busyMinuteOf(shop)));
    store.reads = 0;

    assertThat(repeatsOnDay(0, busyMinuteOf("2"))).hasSize(1_000);

    // The bounds, the clock, the minute's list, three lists of shops, and one chunk.
    assertThat(store.reads).isEqualTo(7);
    repeatsOnDay(8, busyMinuteOf("2"));
    assertThat(store.entries).containsOnlyKeys("ids", "ids|clock");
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
    return repeats(day, day, sales);
  }

  /** One micro-batch, on a day by Kafka's clock and on a day by the consumer's. */
  private List<Integer> repeats(int kafkasDay, int consumersDay, Sale... sales) {
    SeenIds seen = new SeenIds(store);
    List<Integer> repeats =
        seen.admit(arrivedOn(kafkasDay, sales)).duplicates().stream().boxed().toList();
    seen.age(day(consumersDay), WEEK);
    return repeats;
  }

  private static Fingerprints arrivedOn(int day, Sale... sales) {
    var builder = new Fingerprints.Builder(0, false);
    for (Sale sale : sales) {
      builder.add(
          sale,
          new Fingerprinter().of(sale, false),
          new Place(0, 0, 0),
          day(day).toEpochMilli(),
          false);
    }
    return builder.build();
  }

  private static Instant day(int number) {
    return at("12:00").plus(Duration.ofDays(number));
  }
}
