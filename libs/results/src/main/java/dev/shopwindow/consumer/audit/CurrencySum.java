package dev.shopwindow.consumer.audit;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.shopwindow.common.result.Sum;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.common.text.Figures;
import org.jspecify.annotations.Nullable;

/** A {@link Sum} with its currency, in the decimals that are published. */
record CurrencySum(
    @JsonUnwrapped @JsonIgnoreProperties("zero") Sum sum, @Nullable String currency) {
  CurrencySum {
    sum = sum.writtenIn(currency);
  }

  static CurrencySum zero(@Nullable String currency) {
    return new CurrencySum(Sum.ZERO, currency);
  }

  static CurrencySum of(@Nullable Total total, @Nullable String currency) {
    return total == null ? zero(currency) : new CurrencySum(total.sum(), currency);
  }

  long count() {
    return sum.count();
  }

  CurrencySum plus(CurrencySum other) {
    return new CurrencySum(sum.plus(other.sum), currency);
  }

  String inWords() {
    return "%s (%s, %s units)"
        .formatted(
            Figures.money(sum.totalCost(), currency),
            Figures.count(sum.count(), "sale"),
            Figures.decimal(sum.units()));
  }
}
