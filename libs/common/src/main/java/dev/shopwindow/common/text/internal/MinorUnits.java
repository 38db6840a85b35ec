package dev.shopwindow.common.text.internal;

import java.math.BigDecimal;
import java.util.Currency;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The number of decimals that each ISO 4217 currency is written with. */
public final class MinorUnits {
  private static final int USUAL_DIGITS = 2;
  private static final Map<String, Integer> DIGITS =
      Currency.getAvailableCurrencies().stream()
          .filter(each -> each.getDefaultFractionDigits() >= 0)
          .collect(Collectors.toMap(Currency::getCurrencyCode, Currency::getDefaultFractionDigits));

  private MinorUnits() {}

  /** The currencies whose decimals Java knows. */
  public static Set<String> knownCurrencies() {
    return Set.copyOf(DIGITS.keySet());
  }

  /** 2 for EUR, 0 for JPY, 3 for KWD, and 2 for an unknown currency or none. */
  public static int digitsOf(@Nullable String currency) {
    return currency == null ? USUAL_DIGITS : DIGITS.getOrDefault(currency, USUAL_DIGITS);
  }

  /** The same value with the decimals of its currency, or more where it needs them. */
  public static BigDecimal scaled(BigDecimal money, @Nullable String currency) {
    return withAtLeast(digitsOf(currency), money);
  }

  /** The same value with this many decimals, or more where it needs them. */
  public static BigDecimal withAtLeast(int decimals, BigDecimal number) {
    BigDecimal shortest = number.scale() > decimals ? number.stripTrailingZeros() : number;
    return shortest.scale() < decimals ? shortest.setScale(decimals) : shortest;
  }
}
