package dev.shopwindow.e2e.upgrade;

import static dev.shopwindow.e2e.rig.Sales.at;
import static dev.shopwindow.e2e.rig.Sales.money;
import static dev.shopwindow.e2e.rig.Sales.sale;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.cli.broker.EmbeddedBroker;
import dev.shopwindow.cli.broker.Ports;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.e2e.rig.Rig;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** This code goes on from where each release left off. {@link FixtureWriter} has the story. */
class UpgradeTest {
  private static final String FOR_GOOD = "--remember-ids=36500d";

  @ParameterizedTest
  @MethodSource("dev.shopwindow.e2e.upgrade.Fixtures#releases")
  void resumesTheDataFolderOf(String release) throws IOException {
    int port = Ports.anyFree();
    try (Rig rig = Fixtures.rigAt(port)) {
      Fixtures.copy(Fixtures.FOLDER.resolve(release), rig.dataDir);
      try (EmbeddedBroker broker = Fixtures.brokerOf(rig, port)) {
        assertThat(rig.run("audit").assertOk().out())
            .contains("9 read = 5 counted + 2 late + 2 rejected");

        // Two for the window that was open, and one for the window that was closed.
        rig.send(
            sale("09:10:40", "100.00"),
            sale(at("09:10:50"), "Köln", "7.00"),
            sale("09:00:40", "0.25"));
        assertThat(rig.consume(FOR_GOOD).assertOk().out()).contains("Resuming at batch");

        assertAccountsForOldAndNewSales(rig);
        if (!release.equals("0.1.0")) {
          rig.send(sale("09:10:10", "20.00").withEventId("a1"));
          assertThat(rig.consume(FOR_GOOD).assertOk().out()).contains("rejected  duplicate");
        }
      }
    }
  }

  private static void assertAccountsForOldAndNewSales(Rig rig) {
    assertThat(rig.run("totals", "--format=csv").assertOk().out().lines().skip(1))
        .containsExactly(
            "2019-03-26T09:00:00Z,2019-03-26T09:01:00Z,1,10.00,1,1",
            "2019-03-26T09:10:00Z,2019-03-26T09:11:00Z,1,125.00,4,4",
            "2019-03-26T09:10:00Z,2019-03-26T09:11:00Z,Köln,7.1234,2,2");
    assertThat(rig.days())
        .map(day -> day.shopId() + " " + day.totalCost())
        .containsExactly("1 137.75", "Köln 7.1234");
    assertThat(rig.late())
        .map(late -> late.sale().totalCost().toPlainString())
        .containsExactly("2.00", "0.50", "0.25");
    assertThat(rig.rejected())
        .map(rejected -> rejected.reason().toString())
        .containsExactly("not-json", "future");
    assertThat(rig.run("audit").assertOk().out())
        .contains("12 read = 7 counted + 3 late + 2 rejected", "Balanced")
        .doesNotContain("Not checked");
    assertThat(rig.run("report", "--by=hour", "--format=csv").assertOk().out().lines().skip(1))
        .containsExactly(
            "2019-03-26T09:00:00Z,2019-03-26T10:00:00Z,1,137.75,8,8",
            "2019-03-26T09:00:00Z,2019-03-26T10:00:00Z,Köln,7.1234,2,2");
  }

  /**
   * Release 0.1.0 has counted, for shop 1 in the open window 09:10, the sale a1 of 10.00 EUR twice,
   * 1,500 JPY, and 1.00 in "euro" with a quantity of 3. It has rejected an array.
   */
  @Test
  void leavesWhatFormat1CountedAsItWasAndAppliesTheNewRulesFromThere() throws IOException {
    int port = Ports.anyFree();
    try (Rig rig = Fixtures.rigAt(port)) {
      Fixtures.copy(Fixtures.FOLDER.resolveSibling("upgrade-of-tills"), rig.dataDir);
      try (EmbeddedBroker broker = Fixtures.brokerOf(rig, port)) {
        assertThat(rig.consume().assertOk().err())
            .contains("would be rejected from now on: currency 'euro'");
        assertThat(rig.days()).map(DayTotal::totalCost).containsExactly(money("1521.00"));
        assertThat(rig.dataDir.resolve("run.json")).content().startsWith("{\"formatVersion\":3");

        Sale sale = sale("a3", "09:10:40", "5.00", "EUR");
        rig.send(
            sale,
            sale,
            sale("a4", "09:10:50", "700", "JPY"),
            sale("a5", "09:11:00", "2.00", "EUR"));
        rig.consume().assertOk();

        assertThat(rig.totals())
            .map(total -> total.key() + " " + total.totalCost() + " " + total.currency())
            .containsExactly(
                "1|2019-03-26T09:10:00Z/2019-03-26T09:11:00Z 1526.00 null",
                "1|2019-03-26T09:10:00Z/2019-03-26T09:11:00Z|JPY 700 JPY",
                "1|2019-03-26T09:11:00Z/2019-03-26T09:12:00Z 2.00 EUR");
        assertThat(rig.run("audit").assertOk().out())
            .contains("9 read = 7 counted + 0 late + 2 rejected")
            .doesNotContain("Not checked");
        assertThat(rig.run("report", "--format=csv").assertOk().out().lines().skip(1))
            .map(line -> line.split(",", 3)[2])
            .containsExactly("1,1521.00,4,4,", "1,7.00,2,2,EUR", "1,700,1,1,JPY");
      }
    }
  }

  @Test
  void hasAFixtureOfThisRelease() throws IOException {
    String version = System.getProperty("shopwindow.version");
    if (!version.endsWith("-SNAPSHOT")) {
      assertThat(Fixtures.releases()).as("written by `make upgrade-fixture`").contains(version);
    }
  }
}
