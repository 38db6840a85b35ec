package dev.shopwindow.producer.file;

import dev.shopwindow.common.sale.Currencies;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.text.Figures;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Rows and their money, with each currency apart. */
final class RowSums {
  private final Map<@Nullable String, BigDecimal> sums = new TreeMap<>(Currencies.ORDER);
  private long rows;

  void add(Sale sale) {
    add(List.of(sale));
  }

  /** One row, with the money of all its sales. It has none if its money cannot be read. */
  void add(List<Sale> sales) {
    rows++;
    for (Sale sale : sales) {
      sums.merge(sale.currency(), sale.totalCost(), BigDecimal::add);
    }
  }

  long rows() {
    return rows;
  }

  String money() {
    return sums.entrySet().stream()
        .map(sum -> Figures.money(sum.getValue(), sum.getKey()))
        .collect(Collectors.joining(" and "));
  }

  @Override
  public String toString() {
    return Figures.count(rows, "row") + (sums.isEmpty() ? "" : ", " + money());
  }
}
