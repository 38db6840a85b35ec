package dev.shopwindow.common.result;

import static java.util.Objects.requireNonNull;

import dev.shopwindow.common.sale.Currencies;
import dev.shopwindow.common.sale.Decimals;
import dev.shopwindow.common.sale.Ids;
import dev.shopwindow.common.sale.Sale;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one shop took in one business day and currency, late sales included. It is absolute, like a
 * {@link Total}.
 *
 * @param calendar by which its sales fell on this day; absent if that was changed during the day
 * @param batch the batch that published it, on the topic only, as is {@code runId}
 */
public record DayTotal(
    LocalDate day,
    String shopId,
    @Nullable String currency,
    BigDecimal totalCost,
    long count,
    BigDecimal units,
    @Nullable String shopName,
    @Nullable BusinessCalendar calendar,
    @Nullable Long batch,
    @Nullable String runId)
    implements Serializable {
  /** By day, shop and currency. */
  public static final Comparator<DayTotal> ORDER =
      Comparator.comparing(DayTotal::day)
          .thenComparing(DayTotal::shopId, Ids.ORDER)
          .thenComparing(DayTotal::currency, Currencies.ORDER);

  public DayTotal {
    requireNonNull(day);
    requireNonNull(shopId);
    totalCost = Decimals.asMoney(totalCost, currency);
    units = Decimals.asQuantity(units);
  }

  /** What one sale adds to its day. */
  public static DayTotal of(Sale sale, BusinessCalendar calendar) {
    LocalDate day = calendar.dayOf(sale.transactionTimestamp());
    return of(day, sale.shopId(), sale.currency(), Sum.of(sale), null, calendar);
  }

  /** A day that has not been published. */
  public static DayTotal of(
      LocalDate day,
      String shopId,
      @Nullable String currency,
      Sum sum,
      @Nullable String shopName,
      @Nullable BusinessCalendar calendar) {
    return new DayTotal(
        day,
        shopId,
        currency,
        sum.totalCost(),
        sum.count(),
        sum.units(),
        shopName,
        calendar,
        null,
        null);
  }

  /** Its key on the compacted topic. */
  public String key() {
    return shopId + "|" + day + (currency == null ? "" : "|" + currency);
  }

  public Sum sum() {
    return new Sum(totalCost, count, units);
  }

  /** False once all of its sales were retracted. */
  public boolean holdsAnything() {
    return !sum().isZero();
  }

  /** The shop for people: "7 Harbour Street", or "7". */
  public String shopLabel() {
    return shopName == null ? shopId : shopId + " " + shopName;
  }

  /** Whether this day is over at that time, by the shop's own calendar. */
  public boolean isBeforeToday(@Nullable Instant now) {
    return now != null && calendar != null && calendar.dayOf(now).isAfter(day);
  }

  public DayTotal plus(DayTotal other) {
    BusinessCalendar common = Objects.equals(calendar, other.calendar) ? calendar : null;
    return of(day, shopId, currency, sum().plus(other.sum()), shopName, common);
  }

  /**
   * Of two for one key, in the order in which they were read: by batch, since a key may move
   * between partitions.
   */
  public DayTotal newer(DayTotal next) {
    return batch == null || next.batch == null || next.batch >= batch ? next : this;
  }

  public DayTotal published(Run run, long inBatch, @Nullable String name) {
    return published(run.id(), inBatch, name);
  }

  public DayTotal published(String ofRun, long inBatch, @Nullable String name) {
    return new DayTotal(
        day, shopId, currency, totalCost, count, units, name, calendar, inBatch, ofRun);
  }

  /** Without what only the topic's readers need. */
  public DayTotal forPeople(@Nullable String name) {
    return new DayTotal(day, shopId, currency, totalCost, count, units, name, null, null, null);
  }
}
