package dev.shopwindow.consumer.jdbc.internal;

import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.text.Figures;
import java.math.BigDecimal;

/** The figures of one row, or a change to them. */
record Sums(BigDecimal totalCost, long sales, BigDecimal units, BigDecimal lateTotalCost) {
  static final Sums ZERO = new Sums(BigDecimal.ZERO, 0, BigDecimal.ZERO, BigDecimal.ZERO);

  static Sums of(Total total) {
    return new Sums(total.totalCost(), total.count(), total.units(), BigDecimal.ZERO);
  }

  static Sums of(DayTotal day) {
    return new Sums(day.totalCost(), day.count(), day.units(), BigDecimal.ZERO);
  }

  static Sums ofLate(Total share) {
    return new Sums(share.totalCost(), share.count(), share.units(), share.totalCost());
  }

  Sums plus(Sums other) {
    return new Sums(
        totalCost.add(other.totalCost),
        sales + other.sales,
        units.add(other.units),
        lateTotalCost.add(other.lateTotalCost));
  }

  Sums minus(Sums other) {
    return new Sums(
        totalCost.subtract(other.totalCost),
        sales - other.sales,
        units.subtract(other.units),
        lateTotalCost.subtract(other.lateTotalCost));
  }

  boolean holdsAnything() {
    return sales != 0
        || totalCost.signum() != 0
        || units.signum() != 0
        || lateTotalCost.signum() != 0;
  }

  @Override
  public String toString() {
    return "%s (%s late) from %s of %s units"
        .formatted(
            Figures.decimal(totalCost),
            Figures.decimal(lateTotalCost),
            Figures.count(sales, "sale"),
            Figures.decimal(units));
  }
}
