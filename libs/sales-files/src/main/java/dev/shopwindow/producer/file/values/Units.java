package dev.shopwindow.producer.file.values;

import dev.shopwindow.producer.file.internal.vocabulary.CurrencySigns;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The signs and words that may stand beside a number without changing its value. */
public final class Units {
  private static final Set<String> MEASURES =
      Set.of(
          "x", "×", "pc", "pcs", "piece", "pieces", "ea", "each", "unit", "units", "stk", "kg",
          "шт", "szt", "un", "adet", "個", "点", "件", "개");

  private Units() {}

  public static boolean isCurrency(String unit) {
    return CurrencySigns.isCurrency(unit);
  }

  /** The ISO code of a code, sign or word that stands for one currency, or else null. */
  public static @Nullable String currencyOf(String unit) {
    return CurrencySigns.currencyOf(unit);
  }

  static boolean isMeasure(String unit) {
    return MEASURES.contains(unit.toLowerCase(Locale.ROOT));
  }
}
