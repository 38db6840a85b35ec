package dev.shopwindow.common.result;

import dev.shopwindow.common.sale.Decimals;
import dev.shopwindow.common.sale.Sale;
import java.io.Serializable;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * The money, the number and the units of some sales in one currency. Windows, days, reports, the
 * audit and the database all add up with this type.
 */
public record Sum(BigDecimal totalCost, long count, BigDecimal units) implements Serializable {
  public static final Sum ZERO = new Sum(BigDecimal.ZERO, 0, BigDecimal.ZERO);

  /** A retraction has a count of -1. */
  public static Sum of(Sale sale) {
    return new Sum(sale.totalCost(), sale.count(), sale.amount());
  }

  public Sum plus(Sum other) {
    return new Sum(totalCost.add(other.totalCost), count + other.count, units.add(other.units));
  }

  public Sum minus(Sum other) {
    return plus(other.negated());
  }

  public Sum negated() {
    return new Sum(totalCost.negate(), -count, units.negate());
  }

  /** Whether it holds nothing, as when all of its sales were retracted. */
  public boolean isZero() {
    return count == 0 && totalCost.signum() == 0 && units.signum() == 0;
  }

  /** The same values with the decimals that are published, so that equal sums are equal. */
  public Sum writtenIn(@Nullable String currency) {
    return new Sum(Decimals.asMoney(totalCost, currency), count, Decimals.asQuantity(units));
  }
}
