package dev.shopwindow.consumer.jdbc.internal;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.Sum;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.text.Figures;
import java.math.BigDecimal;

/**
 * The figures of one row, or a change to them.
 *
 * @param all of the row's sales, the late ones included
 */
record RowSum(Sum all, BigDecimal lateTotalCost) {
  static final RowSum ZERO = new RowSum(Sum.ZERO, BigDecimal.ZERO);

  /** As the column bookkeeping has it. The names are stored, and cannot change. */
  record Stored(BigDecimal totalCost, long sales, BigDecimal units, BigDecimal lateTotalCost) {}

  static RowSum of(Total total) {
    return new RowSum(total.sum(), BigDecimal.ZERO);
  }

  static RowSum of(DayTotal day) {
    return new RowSum(day.sum(), BigDecimal.ZERO);
  }

  static RowSum ofLate(Total share) {
    return new RowSum(share.sum(), share.totalCost());
  }

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  static RowSum read(Stored stored) {
    return new RowSum(
        new Sum(stored.totalCost(), stored.sales(), stored.units()), stored.lateTotalCost());
  }

  @JsonValue
  Stored stored() {
    return new Stored(all.totalCost(), all.count(), all.units(), lateTotalCost);
  }

  RowSum plus(RowSum other) {
    return new RowSum(all.plus(other.all), lateTotalCost.add(other.lateTotalCost));
  }

  RowSum minus(RowSum other) {
    return new RowSum(all.minus(other.all), lateTotalCost.subtract(other.lateTotalCost));
  }

  boolean holdsAnything() {
    return !all.isZero() || lateTotalCost.signum() != 0;
  }

  @Override
  public String toString() {
    return "%s (%s late) from %s of %s units"
        .formatted(
            Figures.decimal(all.totalCost()),
            Figures.decimal(lateTotalCost),
            Figures.count(all.count(), "sale"),
            Figures.decimal(all.units()));
  }
}
