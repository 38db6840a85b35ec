package dev.shopwindow.consumer.store.internal.archive;

import dev.shopwindow.common.result.Sum;
import dev.shopwindow.common.sale.Currencies;
import dev.shopwindow.common.text.Figures;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What some of the archive's sales add up to in one currency. A retraction counts as minus one. */
public record ArchivedSum(
    @Nullable String currency, BigDecimal totalCost, long count, BigDecimal units) {
  /** Equal sums are equal records. */
  public static ArchivedSum of(@Nullable String currency, Sum sum) {
    Sum written = sum.writtenIn(currency);
    return new ArchivedSum(currency, written.totalCost(), written.count(), written.units());
  }

  public Sum sum() {
    return new Sum(totalCost, count, units);
  }

  /** One for each currency, in the order of the currencies. */
  public static List<ArchivedSum> total(Stream<ArchivedSum> parts) {
    Map<@Nullable String, Sum> sums = new TreeMap<>(Currencies.ORDER);
    parts.forEach(part -> sums.merge(part.currency, part.sum(), Sum::plus));
    return sums.entrySet().stream().map(each -> of(each.getKey(), each.getValue())).toList();
  }

  /** "2 sales of 12.50 EUR and 1 sale of 700 JPY". */
  public static String inWords(List<ArchivedSum> all) {
    return all.isEmpty()
        ? "no sales"
        : all.stream()
            .map(
                each ->
                    Figures.count(each.count, "sale")
                        + " of "
                        + Figures.money(each.totalCost, each.currency))
            .collect(Collectors.joining(" and "));
  }
}
