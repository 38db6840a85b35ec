package dev.shopwindow.consumer.shops;

import dev.shopwindow.common.result.BusinessCalendar;
import dev.shopwindow.common.sale.BadValue;
import dev.shopwindow.common.text.Printable;
import java.io.Serializable;
import java.time.DateTimeException;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Each shop's business days: by its time_zone and day_start in the shops file, or else the usual
 * ones.
 */
public record ShopCalendars(BusinessCalendar usual, Map<String, BusinessCalendar> byShop)
    implements Serializable {
  public ShopCalendars {
    byShop = Map.copyOf(byShop);
  }

  /**
   * A cell that cannot be read stops no sale: {@code notices} hears of it, and the usual value
   * applies.
   */
  public static ShopCalendars of(Shops shops, BusinessCalendar usual, Consumer<String> notices) {
    Map<String, BusinessCalendar> byShop = new HashMap<>();
    List<String> faults = new ArrayList<>();
    for (String shop : new TreeSet<>(shops.rows().keySet())) {
      ZoneId zone =
          cell(shops, shop, "time_zone", ShopCalendars::parseZone, faults).orElse(usual.zone());
      LocalTime start =
          cell(shops, shop, "day_start", BusinessCalendar::parseDayStart, faults)
              .orElse(usual.dayStart());
      byShop.put(shop, new BusinessCalendar(zone, start));
    }
    byShop.values().removeIf(usual::equals);
    if (!faults.isEmpty()) {
      notices.accept(
          "In the shops file, %s%s. Mend that: until then --zone and --day-start apply."
              .formatted(
                  faults.get(0),
                  faults.size() == 1 ? "" : ", and " + (faults.size() - 1) + " more are wrong"));
    }
    return new ShopCalendars(usual, byShop);
  }

  public BusinessCalendar of(String shopId) {
    return byShop.getOrDefault(shopId, usual);
  }

  private static <T> Optional<T> cell(
      Shops shops, String shop, String column, Function<String, T> parse, List<String> faults) {
    try {
      return shops.column(column).flatMap(heading -> shops.valueOf(shop, heading)).map(parse);
    } catch (BadValue e) {
      faults.add("shop %s's %s %s".formatted(Printable.of(shop), column, e.getMessage()));
      return Optional.empty();
    }
  }

  private static ZoneId parseZone(String text) {
    try {
      return ZoneId.of(text);
    } catch (DateTimeException inAnotherCase) {
      return ZoneId.getAvailableZoneIds().stream()
          .filter(text::equalsIgnoreCase)
          .findAny()
          .map(ZoneId::of)
          .orElseThrow(() -> new BadValue(text, "is not a zone such as Europe/Berlin"));
    }
  }
}
