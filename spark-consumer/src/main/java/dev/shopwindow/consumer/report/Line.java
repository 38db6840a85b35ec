package dev.shopwindow.consumer.report;

import dev.shopwindow.common.result.Sum;
import dev.shopwindow.common.result.Window;
import dev.shopwindow.common.sale.Currencies;
import dev.shopwindow.common.sale.Ids;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/**
 * One line of a report.
 *
 * @param key the shop, product or value of a column; null for the sales that have none
 */
record Line(Window period, @Nullable String key, @Nullable String currency, Sum sum) {
  static final Comparator<Line> BY_KEY =
      Comparator.comparing(Line::key, Comparator.nullsLast(Ids.ORDER))
          .thenComparing(Line::currency, Currencies.ORDER);
  static final Comparator<Line> LARGEST_FIRST =
      Comparator.comparing(Line::currency, Currencies.ORDER)
          .thenComparing(line -> line.sum().totalCost(), Comparator.reverseOrder())
          .thenComparing(BY_KEY);

  Line {
    sum = sum.writtenIn(currency);
  }
}
