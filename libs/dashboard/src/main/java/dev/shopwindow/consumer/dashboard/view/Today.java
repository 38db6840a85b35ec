package dev.shopwindow.consumer.dashboard.view;

import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.text.Figures;
import dev.shopwindow.consumer.dashboard.history.Recent;
import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** A shop's newest business day so far, in each of its currencies. */
record Today(LocalDate day, String total, boolean over) {
  static Map<String, Today> byShop(Recent recent, Set<String> shops, Instant now) {
    Map<String, Today> newest = new HashMap<>();
    recent.days().totals().stream()
        .filter(total -> shops.contains(total.shopId()))
        .sorted(DayTotal.ORDER)
        .forEach(
            total ->
                newest.merge(
                    total.shopId(),
                    new Today(
                        total.day(),
                        Figures.money(total.totalCost(), total.currency()),
                        total.isBeforeToday(now)),
                    Today::then));
    return newest;
  }

  private Today then(Today next) {
    return day.equals(next.day) ? new Today(day, total + " and " + next.total, over) : next;
  }
}
