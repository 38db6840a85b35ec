package dev.shopwindow.consumer.dashboard.internal.live;

import dev.shopwindow.common.kafka.internal.Offsets;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.result.Window;
import dev.shopwindow.common.result.internal.EventTimeWindows;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.text.Figures;
import dev.shopwindow.consumer.dashboard.view.Choice;
import dev.shopwindow.consumer.dashboard.view.PageState;
import dev.shopwindow.consumer.dashboard.view.ShopLabel;
import dev.shopwindow.consumer.shops.Shops;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The sales that wait for their batch, as the page draws them. Like {@link PageState}, it is no
 * contract, and changes with the page.
 *
 * @param newest the last few, newest first
 * @param byWindowEnd what those without a key may add to each open bar of the chart, in the chart's
 *     currency
 */
record Arriving(
    int sales,
    List<Chip> newest,
    Map<Long, BigDecimal> byWindowEnd,
    boolean backlog,
    Offsets readUpTo) {
  private static final int NEWEST = 8;

  record Chip(ShopLabel shop, String total) {}

  static Arriving of(
      Pending pending, PageState state, Settings settings, Shops names, Choice choice) {
    List<Sale> sales =
        pending.sales().stream().filter(sale -> choice.drawsShop(sale.shopId())).toList();
    List<Sale> unkeyed =
        pending.unkeyed().stream().filter(sale -> choice.drawsShop(sale.shopId())).toList();
    List<Chip> newest =
        IntStream.rangeClosed(1, Math.min(NEWEST, sales.size()))
            .mapToObj(back -> sales.get(sales.size() - back))
            .map(
                sale ->
                    new Chip(
                        ShopLabel.of(sale.shopId(), names),
                        Figures.money(sale.totalCost(), sale.currency())))
            .toList();
    return new Arriving(
        sales.size(),
        newest,
        state.openBars().map(bars -> byWindowEnd(unkeyed, bars, settings)).orElse(Map.of()),
        pending.backlog(),
        pending.readUpTo());
  }

  private static Map<Long, BigDecimal> byWindowEnd(
      List<Sale> sales, PageState.OpenBars bars, Settings settings) {
    // Windows begin and end on whole seconds, so the sales of one second share their windows.
    Map<Long, BigDecimal> bySecond = new HashMap<>();
    for (Sale sale : sales) {
      if (Objects.equals(sale.currency(), bars.currency())) {
        bySecond.merge(
            sale.transactionTimestamp().getEpochSecond(), sale.totalCost(), BigDecimal::add);
      }
    }
    EventTimeWindows windows = new EventTimeWindows(settings);
    Map<Long, BigDecimal> sums = new TreeMap<>();
    bySecond.forEach(
        (second, money) -> {
          Instant time = Instant.ofEpochSecond(second);
          Window window =
              windows.firstOpenAt(
                  Instant.ofEpochMilli(Math.max(bars.after(), time.toEpochMilli())));
          while (!window.windowStart().isAfter(time)
              && window.windowEnd().toEpochMilli() <= bars.upTo()) {
            sums.merge(window.windowEnd().toEpochMilli(), money, BigDecimal::add);
            window = windows.firstOpenAt(window.windowEnd());
          }
        });
    return sums;
  }
}
