package dev.shopwindow.producer.file.sort;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.producer.file.input.Scratch;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

@SuppressWarnings("deprecation")
class SortedSalesTest {
  @Property(tries = 30, seed = "1")
  void mergesRunsIntoTimeOrderAndKeepsTiesAsTheyCame(@ForAll Random random) {
    List<Sale> sales =
        IntStream.range(0, random.nextInt(300)).mapToObj(number -> sale(number, random)).toList();
    List<Sale> read = new ArrayList<>();

    try (Scratch scratch = new Scratch()) {
      SortedSales sorted = new SortedSales(scratch, 5_000);
      sales.forEach(sorted::add);
      // A first look, as for the warning of late sales, takes nothing away.
      sorted.read(sale -> false);
      sorted.read(read::add);
    }

    assertThat(read)
        .isEqualTo(
            sales.stream().sorted(Comparator.comparing(Sale::transactionTimestamp)).toList());
  }

  private static Sale sale(int number, Random random) {
    return new Sale(
        Instant.ofEpochSecond(random.nextInt(20), random.nextInt(2) * 1_000L),
        "Köln " + number,
        random.nextBoolean() ? null : "007",
        BigDecimal.valueOf(random.nextInt(), 3),
        BigDecimal.valueOf(random.nextLong() % 10_000_000_000_000_000L, 4),
        null,
        null);
  }
}
