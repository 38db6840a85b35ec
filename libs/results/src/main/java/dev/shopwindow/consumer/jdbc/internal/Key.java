package dev.shopwindow.consumer.jdbc.internal;

import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.sale.Currencies;
import dev.shopwindow.common.text.Printable;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a row is about, as the database has it.
 *
 * @param period the start and the end of a window, or a business day
 */
record Key(String shopId, List<? extends Temporal> period, String currency) {
  /** Unicode's picture of NUL, which no text in PostgreSQL can hold. */
  private static final String NUL = "\u2400";

  static Key of(Total total) {
    return of(total.shopId(), List.of(total.windowStart(), total.windowEnd()), total.currency());
  }

  static Key of(DayTotal day) {
    return of(day.shopId(), List.of(day.day()), day.currency());
  }

  private static Key of(String shopId, List<? extends Temporal> period, @Nullable String currency) {
    return new Key(storable(shopId), period, Objects.requireNonNullElse(currency, Currencies.NONE));
  }

  /** Texts that differ still differ after this. */
  static String storable(String text) {
    return text.replace(NUL, NUL + NUL).replace("\0", NUL + "0");
  }

  /** In the order of the key's columns. */
  List<@Nullable Object> values() {
    List<@Nullable Object> values = new ArrayList<>(List.of(shopId));
    values.addAll(period);
    values.add(currency);
    return values;
  }

  @Override
  public String toString() {
    return "shop %s, %s, %s".formatted(Printable.cut(shopId, 60), period.get(0), currency);
  }
}
