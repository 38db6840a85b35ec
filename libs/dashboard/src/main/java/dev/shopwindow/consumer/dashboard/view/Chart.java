package dev.shopwindow.consumer.dashboard.view;

import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.consumer.dashboard.history.Recent;
import java.time.Instant;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Revenue per window. Times are in milliseconds, and each window stands on the last slide before
 * its end: so sliding windows do not overlap, and the closed ones are those left of the watermark.
 *
 * @param series the shops in each bar; if {@code others} is above 0, one more part holds the rest
 * @param bars oldest first, without the windows in which nothing happened
 */
record Chart(
    long from,
    long to,
    int windows,
    List<Offset> offsets,
    List<ShopLabel> series,
    int others,
    List<Bar> bars) {

  /** From when on the zone is how far ahead of UTC. Browsers do not know all of Java's zones. */
  record Offset(long from, long millis) {}

  /** {@code lateTotal} is that of the late sales less that of the late retractions. */
  record Bar(
      long end,
      String label,
      boolean closed,
      String total,
      long sales,
      List<String> parts,
      boolean anyLate,
      long lateSales,
      long lateRetractions,
      String lateTotal) {}

  static Chart of(
      Recent recent,
      VisibleWindows visible,
      Settings settings,
      List<ShopLabel> series,
      int others,
      Choice choice,
      @Nullable String currency) {
    List<String> ids = series.stream().map(ShopLabel::id).toList();
    List<Bar> bars = new ArrayList<>();
    for (Recent.Slot slot : recent.windows().stream().filter(visible::holds).toList()) {
      Takings[] parts = new Takings[ids.size() + 1];
      Arrays.fill(parts, Takings.none(currency));
      for (Total total : slot.totals()) {
        int part = ids.contains(total.shopId()) ? ids.indexOf(total.shopId()) : ids.size();
        parts[part] = parts[part].plus(Takings.of(total));
      }
      Takings all = sum(slot.totals(), choice, currency);
      Takings late = sum(slot.late(), choice, currency);
      long retractions = -sum(slot.retracted(), choice, currency).sales();
      boolean anyLate = !late.isNothing() || retractions > 0;
      if (!all.isNothing() || anyLate) {
        bars.add(
            new Bar(
                slot.window().windowEnd().toEpochMilli(),
                slot.window().label(settings.zone()),
                recent.isClosed(slot.window()),
                all.text(),
                all.sales(),
                Stream.of(parts)
                    .limit(ids.size() + Math.min(1, others))
                    .map(Takings::text)
                    .toList(),
                anyLate,
                late.sales() + retractions,
                retractions,
                late.text()));
      }
    }
    Instant from = visible.first().plus(settings.window()).minus(settings.slide());
    Instant to = visible.last().plus(settings.window());
    var offsets = offsets(settings.zone().getRules(), from, to);
    return new Chart(
        from.toEpochMilli(), to.toEpochMilli(), visible.windows(), offsets, series, others, bars);
  }

  private static Takings sum(List<Total> totals, Choice choice, @Nullable String currency) {
    return totals.stream()
        .filter(choice::draws)
        .map(Takings::of)
        .reduce(Takings.none(currency), Takings::plus);
  }

  private static List<Offset> offsets(ZoneRules zone, Instant from, Instant to) {
    List<Offset> offsets = new ArrayList<>();
    for (Instant at = from; at.isBefore(to); ) {
      offsets.add(new Offset(at.toEpochMilli(), zone.getOffset(at).getTotalSeconds() * 1000L));
      ZoneOffsetTransition next = zone.nextTransition(at);
      at = next == null ? to : next.getInstant();
    }
    return offsets;
  }
}
