package dev.shopwindow.producer.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.shopwindow.common.sale.Sale;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CasesTest {
  static List<String> readable() {
    return Cases.READABLE;
  }

  @ParameterizedTest
  @MethodSource("readable")
  void readsTheSameThreeSalesPlainOrPacked(String name) throws IOException {
    List<Sale> sales = Cases.inCurrency(Cases.SALES, name.equals("european.csv") ? "EUR" : null);

    assertThat(DryRun.of(Cases.bytes(name)).sales()).isEqualTo(sales);
    assertThat(DryRun.of(Cases.gzip(Cases.bytes(name))).sales()).isEqualTo(sales);
  }

  @Test
  void namesABadRowAndCountsItInTheSummary() {
    assertThat(DryRun.of(Cases.bytes("one-bad-row.csv")).err())
        .contains(
            "standard input line 3: the total is missing.",
            "Read 4 rows: 3 sales, 1 unreadable.",
            "1,259.99 in all, in 2 shops, from 2019-03-04 09:01:00 to 2019-03-26 09:05:00 UTC.");
  }

  @Test
  void sendsNothingWithABadRowWhenStrict() {
    assertThat(DryRun.of(Cases.bytes("one-bad-row.csv"), "--strict").refusal())
        .contains("line 3", "nothing was sent");
  }

  @Test
  void mentionsATotalsRowWhichIsNoFault() {
    DryRun run = DryRun.of(Cases.bytes("title-and-footer.csv"), "--strict");

    assertThat(run.sales()).isEqualTo(Cases.SALES);
    assertThat(run.err()).contains("line 9: a totals row", "agrees with the sales");
  }

  @Test
  void asksForTheDateOrder() {
    byte[] file = Cases.bytes("ask-date-order.csv");

    assertThat(DryRun.of(file).refusal()).contains("'03/04/2019' on line 2", "--date-order");
    assertThat(DryRun.of(file, "--date-order", "dmy").times())
        .containsExactly("2019-04-03T00:00:00Z", "2019-04-05T00:00:00Z");
    assertThat(DryRun.of(file, "--date-order", "mdy").times())
        .containsExactly("2019-03-04T00:00:00Z", "2019-05-04T00:00:00Z");
  }

  @Test
  void asksWhatAmountMeans() {
    byte[] file = Cases.bytes("ask-amount.csv");

    assertThat(DryRun.of(file).refusal()).contains("--map total=Amount");
    assertThat(DryRun.of(file, "--map", "total=Amount").totals()).containsExactly("5.00", "7.00");
  }

  @Test
  void readsThreeRealTradingDaysToTheCent() {
    Path data = Path.of(System.getenv().getOrDefault("RETAIL_DATA", "/nonexistent"));
    assumeTrue(Files.isDirectory(data), "RETAIL_DATA names no folder of the Online Retail files");

    DryRun run =
        DryRun.ofFiles(
            "--map=time=InvoiceDate,shop=Country,product=StockCode,quantity=Quantity,price=UnitPrice",
            data.resolve("online-retail-2010-12-03.csv").toString(),
            data.resolve("online-retail-2010-12-01.csv").toString(),
            data.resolve("online-retail-2010-12-02.csv").toString());

    assertThat(run.times()).hasSize(7_419).isSorted();
    assertThat(run.sales().stream().map(Sale::totalCost).reduce(BigDecimal::add))
        .contains(new BigDecimal("150463.30"));
  }
}
