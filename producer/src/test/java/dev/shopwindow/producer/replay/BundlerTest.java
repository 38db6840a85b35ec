package dev.shopwindow.producer.replay;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleKey;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class BundlerTest {
  private static final Duration DELAY = Duration.ofMinutes(5);
  private static final Instant NOON = Instant.parse("2019-03-04T12:00:00Z");

  private final List<byte[]> sent = new ArrayList<>();

  @Test
  void joinsALongOrderWithOnlyTheRecordsThatWouldMakeItLate() {
    Bundler bundler =
        send(
            10_000,
            List.of(List.of(0), List.of(14), List.of(30), List.of(10, 60), List.of(58, 61)));

    assertThat(sent).extracting(value -> timesOf(value).size()).containsExactly(1, 1, 3, 2);
    assertThat(lateSales()).isZero();
    assertThat(bundler.mayBeLate()).isZero();
  }

  @Property(tries = 50, seed = "1")
  void sendsEachSaleOnceInRecordsThatFitAndOwnsUpToEachLateOne(@ForAll Random random) {
    sent.clear();
    int capacity = 400 + random.nextInt(6_000);
    List<List<Integer>> orders =
        IntStream.range(0, 60)
            .mapToObj(end -> List.of(end - random.nextInt(3) * random.nextInt(8), end))
            .toList();

    Bundler bundler = send(capacity, orders);

    assertThat(sent.stream().mapToInt(value -> timesOf(value).size()).sum()).isEqualTo(120);
    assertThat(sent).allMatch(value -> value.length <= capacity);
    assertThat(lateSales()).isEqualTo(bundler.mayBeLate());
  }

  /** Each order is the minutes of its lines. */
  private Bundler send(int capacity, List<List<Integer>> orders) {
    Bundler bundler = new Bundler(DELAY, capacity, bundle -> sent.add(bundle.value()));
    for (List<Integer> minutes : orders) {
      bundler.add(
          new SaleKey(minutes.toString(), null, 0),
          minutes.stream()
              .map(
                  minute ->
                      new Sale(
                          NOON.plusSeconds(60L * minute),
                          "1",
                          null,
                          BigDecimal.ONE,
                          BigDecimal.TEN,
                          null,
                          null))
              .toList());
    }
    bundler.finish();
    return bundler;
  }

  /** At worst, each record is a micro-batch of its own. */
  private long lateSales() {
    Instant watermark = Instant.MIN;
    long late = 0;
    for (byte[] value : sent) {
      late += timesOf(value).stream().filter(watermark::isAfter).count();
      watermark = Collections.max(timesOf(value)).minus(DELAY);
    }
    return late;
  }

  private static List<Instant> timesOf(byte[] value) {
    return Replayed.itemsOf(new String(value, UTF_8)).stream()
        .map(item -> ((Sale) item.reading()).transactionTimestamp())
        .toList();
  }
}
