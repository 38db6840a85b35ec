package dev.shopwindow.e2e.dashboard;

import static dev.shopwindow.e2e.rig.Sales.sale;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.e2e.rig.Rig;
import dev.shopwindow.e2e.rig.Running;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The consumer runs one batch and then waits for ever, so what is sent next stays arriving. */
class ArrivingTest {
  @AutoClose private Browser browser;
  @AutoClose private Rig rig;

  @Test
  void drawsSalesApartFromTheTotalsUntilTheirBatchTakesThemOver() throws IOException {
    browser = new Browser();
    rig = new Rig();
    rig.send(sale("09:00:05", "4.00"));
    rig.consume().assertOk();
    rig.send(sale("09:00:10", "6.00"));
    Running consumer = rig.start("consume", "--trigger=36500d");
    Visitor visitor = Visitor.of(consumer);
    browser.open(visitor.link());
    browser.await(() -> assertThat(browser.texts("#ranking .money")).containsExactly("10.00"));

    showsWhatNoBatchHasCounted();
    assertThat(visitor.get("/api/totals").body()).contains("\"totalCost\":10.00,\"count\":2,");
    assertThat(visitor.get("/api/events?colour=red").statusCode()).isEqualTo(400);
    readsNoBacklog();
    assertThat(browser.complaints()).isEmpty();

    consumer.stop().assertOk();
    rig.start("consume", "--http-port=" + visitor.port());
    browser.await(() -> assertThat(browser.texts("#ranking .money")).containsExactly("611.00"));
    browser.await(() -> assertThat(browser.text("#arriving")).isEqualTo("0 sales arriving"));
    assertThat(browser.texts(".arriving-cap")).isEmpty();
  }

  private void showsWhatNoBatchHasCounted() {
    rig.sendText("no sale");
    rig.send(sale(Instant.now().plus(Duration.ofDays(1)), "1", "9.99"));
    rig.send(sale("09:00:20", "1.00"), sale("08:52:00", "2.00"));
    browser.await(
        () ->
            assertThat(browser.text("#arriving"))
                .isEqualTo("2 sales arriving Shop 1 2.00 Shop 1 1.00"));
    assertThat(browser.texts(".arriving-cap")).as("none for the late sale").hasSize(1);
    assertThat(browser.texts("#ranking .money")).containsExactly("10.00");
    assertThat(browser.text("#read")).isEqualTo("2");
  }

  private void readsNoBacklog() {
    String cent =
        "{\"transactionTimestamp\":\"2019-03-26T09:00:30Z\",\"shopId\":1,\"totalCost\":0.01}";
    rig.sendTo(0, Collections.nCopies(60_000, cent.getBytes(UTF_8)));
    browser.await(
        () -> assertThat(browser.text("#arriving")).isEqualTo("Catching up on a backlog"));
  }
}
