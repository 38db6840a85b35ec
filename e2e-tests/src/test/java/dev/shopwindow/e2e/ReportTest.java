package dev.shopwindow.e2e;

import static dev.shopwindow.e2e.rig.Sales.money;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.e2e.rig.Outcome;
import dev.shopwindow.e2e.rig.Rig;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Berlin's clocks went back at 01:00 UTC on 27 October 2019, so that day had 25 hours. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ReportTest {
  @AutoClose private final Rig rig = new Rig().withArchive();

  @BeforeAll
  void sellAroundTheEndOfSummerTime() throws IOException {
    rig.send(
        sale("2019-10-26T21:59:59Z", "1", "tea", "1.00"),
        sale("2019-10-26T22:00:00Z", "1", "tea", "2.00"),
        sale("2019-10-27T00:30:00Z", "2", "tea", "4.00"),
        sale("2019-10-27T01:30:00Z", "2", "=cake", "8.00"),
        sale("2019-10-27T22:59:59Z", "3", null, "16.00"));
    rig.consume("--window=1h", "--slide=30m", "--zone=Europe/Berlin").assertOk();
    // This replaces a total on the topic, and leaves its old value there.
    rig.send(
        sale("2019-10-27T22:59:58Z", "3", null, "0.0001"),
        sale("2019-10-31T23:00:00Z", "1", "tea", "32.00"));
    rig.consume("--window=1h", "--slide=30m", "--zone=Europe/Berlin").assertOk();
    Files.writeString(
        rig.dataDir.resolve("shops.csv"), "id,name,Region\n1,Quay,North\n2,Mill,North\n");
  }

  @Test
  void followsTheConsumersZoneThroughALongDay() {
    assertThat(report())
        .isEqualTo(
            """
            Day (Europe/Berlin)  Shop      Total  Sales  Units
            2019-10-26           1 Quay     1.00      1      1
            2019-10-27           1 Quay     2.00      1      1
            2019-10-27           2 Mill    12.00      2      2
            2019-10-27           3       16.0001      2      2
            2019-11-01           1 Quay    32.00      1      1
            """);
  }

  @Test
  void keepsTheRepeatedHourApart() {
    assertThat(report("--by=hour", "--min-total=4").lines())
        .contains(
            "2019-10-27 02:00 +02:00  2 Mill     4.00      1      1",
            "2019-10-27 02:00 +01:00  2 Mill     8.00      1      1")
        .hasSize(5);
  }

  @Test
  void keepsTheSalesOfAShopThatIsNotInTheFile() {
    assertThat(report("--by=month", "--per=region", "--zone=UTC", "--format=json").lines())
        .map(line -> line.replace("T00:00:00Z", "").replace('"', '\''))
        .containsExactly(
            "{'windowStart':'2019-10-01','windowEnd':'2019-11-01','Region':'North','totalCost':47.00,'count':5,'units':5}",
            "{'windowStart':'2019-10-01','windowEnd':'2019-11-01','totalCost':16.0001,'count':2,'units':2}");
  }

  @Test
  void ranksTheProductsOfADateRange() {
    assertThat(
            report(
                "--per=product", "--from=2019-10-27", "--to=2019-10-27", "--top=2", "--format=csv"))
        .isEqualTo(
            """
            windowStart,windowEnd,productId,totalCost,count,units
            2019-10-26T22:00:00Z,2019-10-27T23:00:00Z,,16.0001,2,2
            2019-10-26T22:00:00Z,2019-10-27T23:00:00Z,'=cake,8.00,1,1
            """);
  }

  @Test
  void getsTheSameFromTheLastValuesOfSlidingTotals() {
    assertThat(report("--source=totals")).isEqualTo(report());
    rig.run("report", "--source=totals", "--by=hour", "--zone=Asia/Kolkata")
        .assertRefused("does not fit into one hour in Asia/Kolkata", "--source archive");
  }

  @Test
  void readsAnArchiveThatWasMovedAndNeedsNoKafka() throws IOException {
    Path archive = rig.dataDir.resolve("archive");
    Path moved = Files.move(archive, rig.folder.resolve("2019 [100%] {old}"));
    try {
      assertThat(report("--archive-dir", moved.toString(), "--kafka-config=absent", "--by=month"))
          .contains("2019-11", "32.00");
    } finally {
      Files.move(moved, archive);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --per=colour                      | The shops file has: name, Region
          --from=27.10.2019                 | is not a day such as 2019-03-26
          --from=2019-10-28 --to=2019-10-27 | Swap them
          --top=0                           | must be 1 or more
          --min-total=1,000                 | is not a number such as 19.98
          --source=totals --per=product     | The totals know no products
          """)
  void saysWhatIsWrongWithAQuestion(String options, String message) {
    Outcome outcome = rig.run(Rig.with(options.split(" ", -1), "report"));

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(message);
  }

  private String report(String... options) {
    return rig.run(Rig.with(options, "report")).assertOk().out();
  }

  private static Sale sale(String time, String shop, String product, String total) {
    return new Sale(Instant.parse(time), shop, product, BigDecimal.ONE, money(total), null, null);
  }
}
