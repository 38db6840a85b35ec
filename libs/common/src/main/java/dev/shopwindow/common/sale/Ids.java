package dev.shopwindow.common.sale;

import java.math.BigDecimal;
import java.util.Comparator;

/** The ids of shops and products: text, kept as it was typed. */
public final class Ids {
  private static final int MAX_LENGTH = 256;
  private static final int MAX_SAFE_DIGITS = 15;

  /** Numbers by value, so that 2 comes before 10, and then names. */
  public static final Comparator<String> ORDER =
      Comparator.comparingLong((String id) -> isNumber(id) ? Long.parseLong(id) : Long.MAX_VALUE)
          .thenComparing(Comparator.naturalOrder());

  private Ids() {}

  public static String checked(String id) {
    if (id.isBlank()) {
      throw new BadValue(id, "is blank");
    }
    if (id.length() > MAX_LENGTH) {
      throw new BadValue(id, "has more than " + MAX_LENGTH + " characters");
    }
    // UTF-8 cannot hold half a surrogate pair, so two such ids would merge on their way to Spark.
    for (int i = 0; i < id.length(); i++) {
      if (Character.isSurrogate(id.charAt(i)) && Character.isBmpCodePoint(id.codePointAt(i++))) {
        throw new BadValue(id, "is not valid Unicode");
      }
    }
    return id;
  }

  /** The id that a JSON number stands for: 7 and 7.0 are both "7". */
  public static String ofNumber(String text) {
    if (isNumber(text)) {
      return text;
    }
    BigDecimal number = Decimals.parse(text).stripTrailingZeros();
    if (number.scale() > 0 || Decimals.wholeDigits(number) > MAX_LENGTH) {
      throw new BadValue(text, "is not a whole number or text");
    }
    return number.toPlainString();
  }

  /** Whether any JSON reader would get the same id back from a number. */
  static boolean isNumber(String id) {
    if (id.isEmpty() || id.length() > MAX_SAFE_DIGITS || (id.charAt(0) == '0' && id.length() > 1)) {
      return false;
    }
    for (int i = 0; i < id.length(); i++) {
      if (id.charAt(i) < '0' || id.charAt(i) > '9') {
        return false;
      }
    }
    return true;
  }
}
