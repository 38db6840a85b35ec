package dev.shopwindow.consumer.dashboard.view;

import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.sale.Ids;
import dev.shopwindow.common.text.Figures;
import dev.shopwindow.consumer.dashboard.history.Recent;
import dev.shopwindow.consumer.shops.Shops;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The shops by their revenue in the windows in view.
 *
 * @param rows the first of those that the viewer looks for, of which there are {@code matching}
 * @param leaders the shops that the chart tells apart
 * @param hasGaps whether sliding windows that do not overlap leave some sales out
 */
record Ranking(
    List<Row> rows,
    int matching,
    int shops,
    long quiet,
    String total,
    List<ShopLabel> leaders,
    boolean hasGaps) {
  private static final int MAX_ROWS = 50;
  private static final int LEADERS = 5;

  /** Only a shop that has gone quiet has {@code quietSince}. */
  record Row(int rank, ShopLabel shop, String total, long sales, @Nullable String quietSince) {}

  private record Standing(String shopId, Takings takings, Instant lastStart) {
    Standing then(Standing later) {
      return new Standing(shopId, takings.plus(later.takings), later.lastStart);
    }
  }

  static Ranking of(
      Recent recent,
      VisibleWindows visible,
      Settings settings,
      Shops names,
      Choice choice,
      @Nullable String currency) {
    List<Standing> standings = standings(recent, visible, settings, currency);
    // Against the other shops and not the clock, which a replay or a backlog is far behind.
    Instant quietBefore =
        standings.stream()
            .map(Standing::lastStart)
            .max(Comparator.naturalOrder())
            .orElse(visible.last())
            .minus(Collections.max(List.of(settings.watermark(), settings.slide())));
    List<Row> rows = new ArrayList<>();
    int matching = 0;
    for (int i = 0; i < standings.size(); i++) {
      Standing each = standings.get(i);
      ShopLabel shop = ShopLabel.of(each.shopId(), names);
      boolean quiet = each.lastStart().isBefore(quietBefore);
      if (shop.matches(choice.find()) && (quiet || !choice.quietOnly()) && ++matching <= MAX_ROWS) {
        String since = Figures.time(each.lastStart().plus(settings.slide()), settings.zone());
        Takings takings = each.takings();
        rows.add(new Row(i + 1, shop, takings.text(), takings.sales(), quiet ? since : null));
      }
    }
    return new Ranking(
        rows,
        matching,
        standings.size(),
        standings.stream().filter(each -> each.lastStart().isBefore(quietBefore)).count(),
        standings.stream()
            .map(Standing::takings)
            .reduce(Takings.none(currency), Takings::plus)
            .text(),
        standings.stream().limit(LEADERS).map(each -> ShopLabel.of(each.shopId(), names)).toList(),
        stride(settings) != settings.window().toMillis());
  }

  /**
   * A shop whose last sale is out of view stays in the list, since it is the quietest of all. So
   * does one whose sales all came late, since it has takings for the day.
   */
  private static List<Standing> standings(
      Recent recent, VisibleWindows visible, Settings settings, @Nullable String currency) {
    Map<String, Standing> byShop = new HashMap<>();
    Instant first =
        recent.windows().stream()
            .filter(visible::holds)
            .map(Recent.Slot::start)
            .findFirst()
            .orElse(visible.first());
    for (Recent.Slot slot : recent.windows()) {
      boolean adds =
          visible.holds(slot)
              && Duration.between(first, slot.start()).toMillis() % stride(settings) == 0;
      for (Total late : slot.late()) {
        var nothing = new Standing(late.shopId(), Takings.none(currency), slot.start());
        byShop.merge(late.shopId(), nothing, Standing::then);
      }
      for (Total total : slot.totals()) {
        Takings takings = adds ? Takings.of(total) : Takings.none(currency);
        byShop.merge(
            total.shopId(), new Standing(total.shopId(), takings, slot.start()), Standing::then);
      }
    }
    return byShop.values().stream()
        .sorted(
            Comparator.comparing((Standing each) -> each.takings().money())
                .reversed()
                .thenComparing(Standing::shopId, Ids.ORDER))
        .toList();
  }

  /** Sliding windows share their sales, so only those that are this far apart may be added up. */
  private static long stride(Settings settings) {
    long slide = settings.slide().toMillis();
    return (settings.window().toMillis() + slide - 1) / slide * slide;
  }
}
