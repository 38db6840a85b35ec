package dev.shopwindow.e2e.dashboard;

import static dev.shopwindow.e2e.rig.Sales.at;
import static dev.shopwindow.e2e.rig.Sales.money;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.e2e.rig.Rig;
import dev.shopwindow.e2e.rig.Running;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** What a viewer has chosen stays chosen, and all of it can be read on a small screen. */
class PageChoicesTest {
  private static final String LONG_NAME = "Harbour Street Coffee Roasters";

  @AutoClose private Browser browser;
  @AutoClose private Rig rig;

  @Test
  void keepsTheViewWhileSalesInTwoCurrenciesCome() throws IOException {
    browser = new Browser();
    rig = new Rig();
    Path shops = Files.writeString(rig.folder.resolve("shops.csv"), "id,name\n1," + LONG_NAME);
    rig.send(sale("12:00:10", "1", "15.00", "EUR"), sale("12:00:20", "2", "10.00", "EUR"));
    Running consumer = rig.start("consume", "--window=15m", "--shops-file=" + shops);
    consumer.awaitLog("closed");
    browser.open(Visitor.of(consumer).link());
    awaitRanking("15.00 EUR", "10.00 EUR");

    staysWithItsCurrencyWhenAnotherGainsMoreSales();
    listsAShopWhoseSalesAllCameLate();
    keepsTheFocusOnAShopWhoseRankChanges();
    keepsTheShopAndTheRangeThroughAReload();
    cutsNothingOffOnASmallScreen();
    assertThat(browser.complaints()).isEmpty();
  }

  private void staysWithItsCurrencyWhenAnotherGainsMoreSales() {
    rig.send(
        IntStream.range(0, 7)
            .mapToObj(n -> sale("11:00:10", "3", "150000", "JPY"))
            .toArray(Sale[]::new));

    browser.await(() -> assertThat(browser.texts("#currencies button")).hasSize(2));
    browser.await(() -> assertThat(browser.texts("#late-sales li")).hasSize(7));
    assertThat(browser.text("#currencies [aria-pressed=true]")).isEqualTo("EUR");
  }

  private void listsAShopWhoseSalesAllCameLate() {
    browser.click("#currencies button[value=JPY]");
    browser.await(
        () -> assertThat(browser.text("#ranking .today")).isEqualTo("1,050,000 JPY on 2019-03-26"));

    browser.click("#currencies button[value=EUR]");
    awaitRanking("15.00 EUR", "10.00 EUR");
  }

  private void keepsTheFocusOnAShopWhoseRankChanges() {
    browser.run("document.querySelector('#ranking button[value=\"2\"]').focus()");

    rig.send(sale("12:00:30", "2", "123456.00", "EUR"));

    awaitRanking("123,466.00 EUR", "15.00 EUR");
    assertThat(browser.run("return document.activeElement.value")).isEqualTo("2");
  }

  private void keepsTheShopAndTheRangeThroughAReload() {
    assertThat(browser.texts("#spans button"))
        .containsExactly("7 h 30 min", "1 d 6 h", "5 d", "15 d");
    browser.click("#ranking button[value=\"1\"]");
    browser.click("#spans button[value=\"120\"]");

    browser.reload();

    browser.await(() -> assertThat(browser.text("#revenue-title")).endsWith(LONG_NAME));
    assertThat(browser.text("#spans [aria-pressed=true]")).isEqualTo("1 d 6 h");
    browser.click("#all-shops");
  }

  private void cutsNothingOffOnASmallScreen() {
    rig.sendText("{\"transactionTimestamp\":\"" + "no time at all ".repeat(5) + "\"}");
    browser.click("#as-table summary");
    browser.await(() -> assertThat(browser.text("#windows")).contains("123,481.00 EUR"));
    browser.await(() -> assertThat(browser.texts(".detail")).hasSize(1));
    String cutOff =
        """
        return [...document.querySelectorAll('#ranking .name, .detail, #as-table .scroll')]
          .filter((each) => each.scrollWidth > each.clientWidth).map((each) => each.innerText).join();""";

    browser.resize(1024, 768);
    browser.await(() -> assertThat(browser.run(cutOff)).isEqualTo(""));
    browser.resize(390, 844);
    browser.await(() -> assertThat(browser.run(cutOff)).isEqualTo(""));
  }

  private void awaitRanking(String... totals) {
    browser.await(() -> assertThat(browser.texts("#ranking .money")).containsExactly(totals));
  }

  private static Sale sale(String time, String shop, String total, String currency) {
    return new Sale(at(time), shop, null, BigDecimal.ONE, money(total), currency, null);
  }
}
