package dev.shopwindow.e2e.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shopwindow.e2e.rig.Rig;
import dev.shopwindow.e2e.rig.Running;
import java.io.IOException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Sales that change, as a browser, the API and Prometheus see them. */
class ChangesPageSlowCheck {
  private static final String FILTER = "--filter=status=paid";

  @AutoClose private final Browser browser = new Browser();
  @AutoClose private final Rig rig = new Rig();

  @Test
  void showsEachSaleAsItLastStood() throws IOException {
    Running consumer = consumeChanges();
    Visitor visitor = Visitor.of(consumer);
    browser.open(visitor.link());

    browser.await(
        () ->
            assertThat(browser.text("#balance"))
                .isEqualTo(
                    "39 read = 7 counted + 1 late + 1 rejected + 30 filtered 2 sales replaced, and 1 taken back"));
    browser.await(() -> assertThat(browser.texts("#ranking .name")).containsExactly("Shop 1"));
    assertThat(browser.texts("#rejected-records .reason")).containsExactly("not-json");
    assertThat(browser.texts("#late-sales li"))
        .hasSize(3)
        .anyMatch(
            row -> row.startsWith("Shop 1 -100.00 sold 09:00:10, replaced or taken back after"))
        .anyMatch(row -> row.startsWith("Shop 1 40.00 sold 09:00:10, arrived after"));
    browser.await(() -> assertThat(browser.texts(".late-mark")).containsExactly("1 \u22121"));
    assertThat(visitor.get("/api/totals?shop=3").body()).contains("\"totals\":[]");
    assertThat(visitor.get("/metrics").body())
        .contains(
            "shopwindow_records_total{verdict=\"rejected\"} 1.0",
            "shopwindow_records_total{verdict=\"filtered\"} 30.0",
            "shopwindow_sales_replaced_total 2.0",
            "shopwindow_sales_taken_back_total 1.0");

    rig.sendText(state("d", "09:10:00", 1, 9, "paid"));
    browser.await(
        () -> assertThat(browser.text("#arriving")).isEqualTo("1 sale arriving Shop 1 9.00"));
    assertThat(browser.texts(".arriving-cap")).isEmpty();
    assertThat(browser.complaints()).isEmpty();
  }

  /** Shop 3 loses its sale in time, and shop 2 after its window has closed. */
  private Running consumeChanges() {
    rig.sendText(
        state("a", "09:00:10", 1, 100, "paid"),
        state("b", "09:00:10", 2, 20, "paid"),
        state("c", "09:10:00", 3, 3, "paid"),
        state("d", "09:10:00", 1, 4, "paid"),
        state("e", "09:10:00", 1, 5, "paid"),
        "junk");
    rig.consume(FILTER).assertOk();
    Stream<String> changes =
        Stream.of(
            state("a", "09:00:10", 1, 40, "paid"),
            state("b", "09:00:10", 2, 20, "void"),
            state("c", "09:10:00", 1, 3, "paid"));
    Stream<String> unpaid =
        IntStream.range(0, 30).mapToObj(n -> state("u" + n, "09:10:00", 1, 1, "open"));
    rig.sendText(Stream.concat(changes, unpaid).toArray(String[]::new));
    // It runs one batch and then waits for ever, so what is sent next stays arriving.
    return rig.start("consume", FILTER, "--trigger=36500d");
  }

  private static String state(String key, String time, int shop, int money, String status) {
    return "{\"saleKey\":\"%s\",\"transactionTimestamp\":\"2019-03-26T%sZ\",\"shopId\":%d,\"totalCost\":%d,\"status\":\"%s\"}"
        .formatted(key, time, shop, money, status);
  }
}
