package dev.shopwindow.e2e.rig;

import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.sale.Sale;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;

/** The running consumer, on a clock that the test moves. Its watermark delay is five minutes. */
public final class ScriptedJob {
  private static final String CLOCK_SHOP = "clock";

  private final Rig rig;
  private final Running consumer;

  public ScriptedJob(Rig rig, String... options) {
    this.rig = rig;
    rig.cluster();
    this.consumer = rig.start(Rig.with(options, "consume"));
  }

  /** Sends the sales as one batch, and waits for its results. */
  public void receive(Sale... sales) {
    rig.send(sales);
    consumer.await(rig::isCaughtUp);
  }

  public void receiveText(String... records) {
    rig.sendText(records);
    consumer.await(rig::isCaughtUp);
  }

  public void advanceWatermarkTo(String timeOfDay) {
    Instant watermark = Sales.at(timeOfDay);
    receive(Sales.sale(watermark.plus(Settings.DEFAULT_WATERMARK), CLOCK_SHOP, "0"));
    consumer.await(() -> watermark.equals(rig.progress().orElseThrow().watermark()));
  }

  /** Shop 1's total in the window that starts at this time, or null if none is published. */
  public BigDecimal totalOf(String windowStart) {
    return rig.totals().stream()
        .filter(
            total ->
                total.shopId().equals("1") && total.windowStart().equals(Sales.at(windowStart)))
        .map(Total::totalCost)
        .findAny()
        .orElse(null);
  }

  /** Each value that was published for that window, in order. */
  public List<BigDecimal> historyOf(String windowStart) {
    return rig.published(rig.topics.totals(), Total.class).stream()
        .filter(
            total ->
                total.shopId().equals("1") && total.windowStart().equals(Sales.at(windowStart)))
        .map(Total::totalCost)
        .toList();
  }

  public List<Sale> lateSales() {
    return rig.late().stream().map(LateSale::sale).toList();
  }

  public void stop() {
    consumer.stop().assertOk();
  }

  public String log() {
    return consumer.log();
  }
}
