package dev.shopwindow.consumer.window;

import dev.shopwindow.common.result.Sum;
import dev.shopwindow.common.sale.Sale;
import java.math.BigDecimal;
import java.time.Instant;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;

/** The sum of some sales of one shop, currency and pane, the newest of them at {@code soldAt}. */
public record PartialSum(Instant soldAt, String shopId, @Nullable String currency, Sum sum) {
  /**
   * Takes the parts of the sum one by one.
   *
   * @deprecated Pass a {@link Sum}.
   */
  @Deprecated
  public PartialSum(
      Instant soldAt,
      String shopId,
      @Nullable String currency,
      BigDecimal totalCost,
      long count,
      BigDecimal units) {
    this(soldAt, shopId, currency, new Sum(totalCost, count, units));
  }

  public static PartialSum of(Sale sale) {
    return new PartialSum(
        sale.transactionTimestamp(), sale.shopId(), sale.currency(), Sum.of(sale));
  }

  /** The sum that takes this one back. */
  public PartialSum retracted() {
    return new PartialSum(soldAt, shopId, currency, sum.negated());
  }

  public BigDecimal totalCost() {
    return sum.totalCost();
  }

  public long count() {
    return sum.count();
  }

  public BigDecimal units() {
    return sum.units();
  }

  /** As a row of {@link ShopTotals#PARTIAL_SUMS}. */
  public Row toRow(Series series) {
    return RowFactory.create(soldAt, series.toKey(), totalCost(), count(), units());
  }
}
