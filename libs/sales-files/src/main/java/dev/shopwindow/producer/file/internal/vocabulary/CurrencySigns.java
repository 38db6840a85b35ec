package dev.shopwindow.producer.file.internal.vocabulary;

import dev.shopwindow.common.sale.Currencies;
import java.util.Currency;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The codes, signs and words for currencies, in a cell or in the name of a column. */
public final class CurrencySigns {
  // Not the cent sign, which does change it.
  private static final Pattern CURRENCY_SIGN = Pattern.compile("[a-z]{0,3}[\\p{Sc}&&[^¢]]");
  private static final Set<String> AMBIGUOUS_WORDS = Set.of("kr", "lei", "fr", "rs", "r", "元");
  // Not $ or ¥, which several currencies share.
  private static final Map<String, String> CODE_OF_SIGN =
      Pattern.compile(",\\s+")
          .splitAsStream(
              """
          € EUR, euro EUR, euros EUR, £ GBP, ₹ INR, ₩ KRW, 원 KRW, 円 JPY, ₽ RUB, руб RUB, ₺ TRY, tl TRY,
          ₴ UAH, грн UAH, ₪ ILS, ₫ VND, ฿ THB, ₱ PHP, ₦ NGN, zł PLN, kč CZK, ft HUF, sfr CHF, rp IDR, rm MYR,
          r$ BRL, us$ USD, ca$ CAD, a$ AUD, au$ AUD, nz$ NZD, hk$ HKD, s$ SGD, mx$ MXN, nt$ TWD,
          jp¥ JPY, cn¥ CNY, rmb CNY""")
          .map(entry -> entry.split(" ", 2))
          .collect(Collectors.toUnmodifiableMap(entry -> entry[0], entry -> entry[1]));
  private static final Set<String> CURRENCY_CODES =
      Currency.getAvailableCurrencies().stream()
          .map(currency -> currency.getCurrencyCode().toLowerCase(Locale.ROOT))
          .collect(Collectors.toUnmodifiableSet());

  private CurrencySigns() {}

  public static boolean isCurrency(String unit) {
    String lower = unit.toLowerCase(Locale.ROOT);
    return CURRENCY_CODES.contains(lower)
        || AMBIGUOUS_WORDS.contains(lower)
        || CODE_OF_SIGN.containsKey(lower)
        || CURRENCY_SIGN.matcher(lower).matches();
  }

  /** The ISO code of a code, sign or word that stands for one currency, or else null. */
  public static @Nullable String currencyOf(String unit) {
    String lower = unit.toLowerCase(Locale.ROOT);
    return CURRENCY_CODES.contains(lower) ? Currencies.checked(lower) : CODE_OF_SIGN.get(lower);
  }
}
