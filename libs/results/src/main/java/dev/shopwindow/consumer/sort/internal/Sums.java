package dev.shopwindow.consumer.sort.internal;

import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.sale.Ids;
import dev.shopwindow.producer.file.internal.sort.KeyedSort.Rules;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;

/** How results are added up. */
public final class Sums {
  /** A group has one shop's totals of one window, in all currencies. */
  public static final Rules<Total> OF_TOTALS =
      new Rules<>(
          Comparator.comparing(Total::windowStart).thenComparing(Total::shopId, Ids.ORDER),
          total ->
              Arrays.asList(
                  total.windowStart(), total.windowEnd(), total.currency(), total.shopId()),
          Total::plus,
          true);

  /** A group has one shop's day in one currency. */
  public static final Rules<DayTotal> OF_DAYS =
      new Rules<>(
          DayTotal.ORDER,
          day -> Arrays.asList(day.shopId(), day.currency(), day.day()),
          DayTotal::plus,
          true);

  private Sums() {}

  /** What a late sale adds to each window that it missed. */
  public static Stream<Total> sharesOf(LateSale late) {
    return late.missedWindows().stream().map(window -> Total.of(window, late.sale()));
  }
}
