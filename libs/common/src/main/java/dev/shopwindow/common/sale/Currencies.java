package dev.shopwindow.common.sale;

import dev.shopwindow.common.text.internal.MinorUnits;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** ISO 4217 codes. A null currency is that of a sale that names none. */
public final class Currencies {
  /** ISO's own code for no currency. */
  public static final String NONE = "XXX";

  public static final Comparator<@Nullable String> ORDER =
      Comparator.nullsFirst(Comparator.naturalOrder());

  /** One instance of each, whose hash is then worked out only once. */
  private static final Map<String, String> CODES =
      MinorUnits.knownCurrencies().stream().collect(Collectors.toMap(code -> code, code -> code));

  private Currencies() {}

  /** Any three letters pass, so that a verdict does not depend on the age of Java's list. */
  public static @Nullable String checked(@Nullable String text) {
    if (text == null || text.isBlank()) {
      return null;
    }
    String known = CODES.get(text);
    if (known != null) {
      return known;
    }
    String code = text.strip();
    if (code.length() != 3
        || !isLetter(code.charAt(0))
        || !isLetter(code.charAt(1))
        || !isLetter(code.charAt(2))) {
      throw new BadValue(text, "is not an ISO 4217 code such as EUR");
    }
    String capitals = code.toUpperCase(Locale.ROOT);
    return capitals.equals(NONE) ? null : capitals;
  }

  /** The decimals of its smallest coin: 2 for EUR, 0 for JPY, 3 for KWD. */
  public static int digitsOf(@Nullable String currency) {
    return MinorUnits.digitsOf(currency);
  }

  private static boolean isLetter(char each) {
    return (each >= 'A' && each <= 'Z') || (each >= 'a' && each <= 'z');
  }
}
