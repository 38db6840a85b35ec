package dev.shopwindow.bench.sales;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleDecoder;
import dev.shopwindow.common.sale.SaleEncoder;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class BacklogTest {
  @Test
  void writesTheUsualStyleByteForByteAsShopwindowDoes() {
    Sales sales = new Sales(3_000, 0, Duration.ofSeconds(3), Sales.USUAL_SHOPS);
    SaleDecoder decoder = new SaleDecoder(ZoneOffset.UTC);

    for (long number = 0; number < sales.count(); number++) {
      byte[] written = Style.USUAL.write(sales, number);
      assertThat(SaleEncoder.encode((Sale) decoder.decode(written))).isEqualTo(written);
    }
  }

  @Test
  void opensAsManyWindowsAsAreAskedFor() {
    Backlog wide = Backlog.of("wide", Sales.ofOpenWindows(10_000), Style.USUAL);

    assertThat(wide.totalsFrom(0).size()).isEqualTo(10_000);
  }

  @Test
  void resendsOneSaleInAHundredMostlySoonAndSomeMuchLater() {
    Backlog dirty = Backlog.ofAnHour(360_000, Style.DIRTY);
    Sales sales = dirty.sales();
    List<Long> sent = new ArrayList<>();
    dirty.forEachRecord(sent::add);

    List<Duration> delays = new ArrayList<>();
    long newest = -1;
    for (long number : sent) {
      if (number <= newest) {
        delays.add(sales.sinceStart(newest).minus(sales.sinceStart(number)));
      }
      newest = Math.max(newest, number);
    }

    // Three of the queued sales are broken records, and those are not sent again.
    assertThat(delays).hasSize(3_600 - 3);
    assertThat(dirty.records()).isEqualTo(360_000L + delays.size());
    assertThat(delays).filteredOn(delay -> delay.toMillis() <= 2_000).hasSize(2_880);
    assertThat(delays).filteredOn(delay -> delay.toMinutes() >= 19).hasSizeBetween(480, 720);
  }

  @Test
  void knowsTheTotalsThatAReaderOfTheDirtyRecordsArrivesAt() {
    Backlog dirty = Backlog.ofAnHour(10_000, Style.DIRTY);
    SaleDecoder decoder = new SaleDecoder(ZoneOffset.UTC);
    Set<Sale> unique = new HashSet<>();
    dirty.forEachRecord(
        number -> {
          if (decoder.decode(Style.DIRTY.write(dirty.sales(), number)) instanceof Sale sale) {
            unique.add(sale);
          }
        });

    Totals read = new Totals();
    for (Sale sale : unique) {
      Instant window = sale.transactionTimestamp().truncatedTo(ChronoUnit.MINUTES);
      read.add(
          new Totals.Key(window, Integer.parseInt(sale.shopId())),
          new Totals.Sum(sale.totalCost().movePointRight(2).longValueExact(), 1));
    }

    assertThat(unique).hasSize(9_980).allMatch(sale -> sale.eventId() != null);
    read.requireEqualTo(dirty.totalsFrom(0), "The reader");
  }

  @Test
  void spreadsManyShopsEvenlyOverSixteenPartitions() {
    Backlog chain = Backlog.of("chain", Sales.ofManyShops(6_400), Style.REALISTIC_WITH_IDS);

    assertThat(chain.totalsFrom(0).size()).isEqualTo(160);
    assertThat(chain.offsetsOf(6_400).values()).hasSize(16).containsOnly(400L);
  }

  @Test
  void spoilsOneRecordInAHundred() {
    Backlog faulty = Backlog.ofAnHour(1_000, Style.FAULTY);

    assertThat(faulty.countOf(Style.FAULTY::isLate)).isEqualTo(5);
    assertThat(faulty.countOf(Style.FAULTY::isBroken)).isEqualTo(5);
  }
}
