package dev.shopwindow.common.result;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.shopwindow.common.sale.Currencies;
import dev.shopwindow.common.sale.Decimals;
import dev.shopwindow.common.sale.Ids;
import dev.shopwindow.common.sale.Sale;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one shop sold in one window and currency. It is absolute, never an increment, so a repeat
 * does no harm.
 *
 * @param batch the batch that published it, on the topic only
 * @param shopName from the shops file, if that has the shop
 * @param keyedByCurrency whether its key names the currency, as for all but the shop's first
 */
public record Total(
    Instant windowStart,
    Instant windowEnd,
    String shopId,
    BigDecimal totalCost,
    long count,
    BigDecimal units,
    @Nullable Long batch,
    @Nullable String shopName,
    @Nullable String currency,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean keyedByCurrency)
    implements Serializable {

  /** By window, shop and currency. */
  public static final Comparator<Total> ORDER =
      Comparator.comparing(Total::windowStart)
          .thenComparing(Total::shopId, Ids.ORDER)
          .thenComparing(Total::currency, Currencies.ORDER);

  public Total {
    requireNonNull(windowStart);
    requireNonNull(windowEnd);
    requireNonNull(shopId);
    totalCost = Decimals.asMoney(totalCost, currency);
    units = Decimals.asQuantity(units);
  }

  /**
   * @deprecated Use the canonical constructor, which also takes the currency.
   */
  @Deprecated
  public Total(
      Instant windowStart,
      Instant windowEnd,
      String shopId,
      BigDecimal totalCost,
      long count,
      BigDecimal units,
      @Nullable Long batch,
      @Nullable String shopName) {
    this(windowStart, windowEnd, shopId, totalCost, count, units, batch, shopName, null, false);
  }

  /**
   * @deprecated Use the canonical constructor, which also takes the shop's name and the currency.
   */
  @Deprecated
  public Total(
      Instant windowStart,
      Instant windowEnd,
      String shopId,
      BigDecimal totalCost,
      long count,
      BigDecimal units,
      @Nullable Long batch) {
    this(windowStart, windowEnd, shopId, totalCost, count, units, batch, null);
  }

  /** What one sale adds to a window. */
  public static Total of(Window window, Sale sale) {
    Instant start = window.windowStart();
    return new Total(
            start,
            window.windowEnd(),
            sale.shopId(),
            sale.totalCost(),
            sale.count(),
            sale.amount(),
            null,
            null,
            null,
            false)
        .in(sale.currency(), sale.currency() != null);
  }

  public Window window() {
    return new Window(windowStart, windowEnd);
  }

  /** False once all of its sales were retracted. */
  public boolean holdsAnything() {
    return count != 0 || totalCost.signum() != 0 || units.signum() != 0;
  }

  /** The shop for people: "7 Harbour Street", or "7". */
  public String shopLabel() {
    return shopName == null ? shopId : shopId + " " + shopName;
  }

  /** Its key on the compacted topic. */
  public String key() {
    String suffix =
        keyedByCurrency ? "|" + Objects.requireNonNullElse(currency, Currencies.NONE) : "";
    return shopId + "|" + windowStart + "/" + windowEnd + suffix;
  }

  /** What it is the total of: its shop, its window, and its currency if it has one. */
  public String subject() {
    return shopId + "|" + windowStart + "/" + windowEnd + (currency == null ? "" : "|" + currency);
  }

  public Total in(@Nullable String code, boolean inKey) {
    return new Total(
        windowStart, windowEnd, shopId, totalCost, count, units, batch, shopName, code, inKey);
  }

  public Total plus(Total other) {
    BigDecimal money = totalCost.add(other.totalCost);
    BigDecimal sold = units.add(other.units);
    return new Total(
        windowStart,
        windowEnd,
        shopId,
        money,
        count + other.count,
        sold,
        null,
        shopName,
        currency,
        keyedByCurrency);
  }

  public Total withoutBatch() {
    return new Total(
        windowStart,
        windowEnd,
        shopId,
        totalCost,
        count,
        units,
        null,
        shopName,
        currency,
        keyedByCurrency);
  }

  public Total named(String name) {
    return new Total(
        windowStart,
        windowEnd,
        shopId,
        totalCost,
        count,
        units,
        batch,
        name,
        currency,
        keyedByCurrency);
  }

  public Sum sum() {
    return new Sum(totalCost, count, units);
  }
}
