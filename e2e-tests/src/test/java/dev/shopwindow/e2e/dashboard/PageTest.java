package dev.shopwindow.e2e.dashboard;

import static dev.shopwindow.e2e.rig.Sales.at;
import static dev.shopwindow.e2e.rig.Sales.sale;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.e2e.rig.Rig;
import dev.shopwindow.e2e.rig.Running;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** One morning, as a browser sees it on the real pipeline. Berlin is an hour ahead of the sales. */
class PageTest {
  private static final String HTML_ID = "<img src=x onerror=\"document.title='owned'\">";
  private static final String HTML_NAME = "<b>Mill</b> & Lane";

  @AutoClose private Browser browser;
  @AutoClose private Rig rig;

  @Test
  void followsAMorningThroughARestart() throws IOException {
    browser = new Browser();
    rig = new Rig();
    Running consumer = startConsumer(0);
    Visitor visitor = Visitor.of(consumer);
    browser.open(visitor.link());
    assertThat(browser.address()).isEqualTo(visitor.url("/"));

    beginsEmpty();
    showsATotalChange();
    showsAWindowClose();
    marksALateSale();
    showsHtmlAsText();
    drawsOneShopAlone();
    fitsAPhone();
    assertThat(browser.complaints()).isEmpty();

    consumer.stop().assertOk();
    browser.await(() -> assertThat(browser.text("#alarm")).contains("connection", "is lost"));
    try (Unattended stuck = new Unattended(rig, visitor.port())) {
      stuck.letPass(Duration.ofMinutes(3));
      browser.await(() -> assertThat(browser.text("#alarm")).contains("stalled", "3 min"));
    }
    startConsumer(visitor.port());
    recoversWithNoNewSale();
    showsACurrencyApartAndARepeat();
  }

  private Running startConsumer(int port) throws IOException {
    Path shops = Files.writeString(rig.folder.resolve("shops.csv"), "id,name\n1," + HTML_NAME);
    rig.cluster();
    return rig.start(
        "consume", "--http-port=" + port, "--zone=Europe/Berlin", "--shops-file=" + shops);
  }

  private void beginsEmpty() {
    browser.await(() -> assertThat(browser.text("#no-chart")).startsWith("No sales yet."));
    assertThat(browser.text("#balance")).isEqualTo("0 read = 0 counted + 0 late + 0 rejected");
    assertThat(browser.text("#setup")).contains("times in Europe/Berlin");
  }

  private void showsATotalChange() {
    rig.send(sale("09:00:10", "0.10"));
    browser.await(() -> assertThat(browser.texts("#ranking .money")).containsExactly("0.10"));
    browser.click("#as-table summary");

    rig.send(sale("09:00:20", "0.20"));
    awaitWindows("2019-03-26 10:00-10:01 open 0.30 2");
    assertThat(browser.texts("#ranking .money")).containsExactly("0.30");
    assertThat(browser.text(".watermark")).contains("Watermark 09:55:");
  }

  private void showsAWindowClose() {
    long striped = paintedPixels();
    rig.send(sale(at("09:06:30"), HTML_ID, "0.01"));

    awaitWindows("2019-03-26 10:06-10:07 open 0.01 1", "2019-03-26 10:00-10:01 closed 0.30 2");
    assertThat(browser.text(".watermark")).contains("Watermark 10:01:30");
    assertThat(striped).isPositive();
    browser.await(() -> assertThat(paintedPixels()).as("solid").isGreaterThan(striped * 3 / 2));
  }

  private void marksALateSale() {
    rig.send(sale("09:00:50", "2.50"));
    rig.sendText("<script>document.title='owned'</script>");

    awaitAllFiveRecords();
    // The mark stands over 10:00:30, one of twelve windows to the left of the watermark.
    double window =
        ((Number) browser.run("return document.querySelector('.u-over').clientWidth / 12"))
            .doubleValue();
    browser.await(
        () ->
            assertThat(browser.middleOf(".watermark") - browser.middleOf(".late-mark"))
                .isBetween(window - 3, window + 3));
  }

  private void showsHtmlAsText() {
    assertThat(browser.texts("#ranking .name")).containsExactly(HTML_NAME, HTML_ID);
    assertThat(browser.texts("#legend .name")).containsExactly(HTML_NAME, HTML_ID);
    assertThat(
            browser.run("return document.querySelectorAll('main :is(img, script, li b)').length"))
        .isEqualTo(0L);
    assertThat(browser.run("return document.title")).isEqualTo("Shopwindow");
  }

  private void drawsOneShopAlone() {
    browser.click("#ranking li:nth-child(2) button");
    awaitWindows("2019-03-26 10:06-10:07 open 0.01 1");
    assertThat(browser.text("#revenue-title")).endsWith(HTML_ID);
    browser.click("#all-shops");
  }

  private void fitsAPhone() {
    browser.resize(360, 740);
    browser.await(
        () ->
            assertThat((Long) browser.run("return document.documentElement.scrollWidth"))
                .isLessThanOrEqualTo(360));
  }

  private void recoversWithNoNewSale() {
    browser.await(() -> assertThat(browser.text("#condition")).contains("Live"));
    assertThat(browser.texts("#alarm")).isEmpty();
    awaitAllFiveRecords();
  }

  private void showsACurrencyApartAndARepeat() {
    Sale yen =
        new Sale(at("09:06:40"), "1", null, BigDecimal.ONE, new BigDecimal("1500"), "JPY", "a1");
    rig.send(yen, yen);
    browser.await(() -> assertThat(browser.text("#rejected-records")).startsWith("duplicate"));
    browser.await(
        () ->
            assertThat(browser.texts("#ranking .today"))
                .contains("2.80 and 1,500 JPY on 2019-03-26"));
    assertThat(browser.texts("#ranking .money")).containsExactly("0.30", "0.01");

    browser.click("#currencies button");

    awaitWindows("2019-03-26 10:06-10:07 open 1,500 JPY 1");
  }

  private void awaitAllFiveRecords() {
    browser.await(
        () ->
            assertThat(browser.text("#rejected-records"))
                .startsWith("not-json")
                .endsWith("<script>document.title='owned'</script>"));
    awaitWindows(
        "2019-03-26 10:06-10:07 open 0.01 1", "2019-03-26 10:00-10:01 closed 0.30 2 1 (2.50)");
    browser.await(
        () ->
            assertThat(browser.text("#balance"))
                .isEqualTo("5 read = 3 counted + 1 late + 1 rejected"));
    assertThat(browser.texts(".late-mark")).containsExactly("1");
    assertThat(browser.text("#late-sales"))
        .isEqualTo(
            HTML_NAME + " 2.50 sold 10:00:50, arrived after 2019-03-26 10:00-10:01 had closed");
    assertThat(browser.texts("#ranking .quiet")).containsExactly("quiet since 10:01");
  }

  private void awaitWindows(String... rows) {
    browser.await(() -> assertThat(browser.texts("#windows tr")).containsExactly(rows));
  }

  /** The pixels of the chart that have the first shop's colour, which is blue. */
  private long paintedPixels() {
    return (Long)
        browser.run(
            """
            const canvas = document.querySelector('#plot canvas');
            const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
            copy.drawImage(canvas, 0, 0);
            const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
            return data.filter((red, i) => i % 4 === 0 && data[i + 2] - red > 100).length;""");
  }
}
