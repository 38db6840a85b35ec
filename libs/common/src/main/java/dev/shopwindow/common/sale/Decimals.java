package dev.shopwindow.common.sale;

import dev.shopwindow.common.text.internal.MinorUnits;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Exact money and quantities. Neither ever passes through a double. */
public final class Decimals {
  /** The decimals that are kept. More are rounded half-even. */
  public static final int SCALE = 4;

  private static final int MAX_WHOLE_DIGITS = 12;
  private static final int MAX_LENGTH = 100;
  private static final int DIGITS_OF_A_LONG = 18;
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,9})?");

  private Decimals() {}

  /** Reads 19.98, -3 or 1.2E7, with no rounding. */
  public static BigDecimal parse(String text) {
    BigDecimal plain = parsePlain(text);
    if (plain != null) {
      return plain;
    }
    if (text.length() > MAX_LENGTH) {
      throw new BadValue(text, "has more than " + MAX_LENGTH + " characters");
    }
    if (!isNumber(text)) {
      throw new BadValue(text, "is not a number such as 19.98");
    }
    return new BigDecimal(text.strip());
  }

  public static boolean isNumber(String text) {
    return parsePlain(text) != null
        || (text.length() <= MAX_LENGTH && NUMBER.matcher(text.strip()).matches());
  }

  /** Digits that fit a long, with or without a minus and a point. Null for all else. */
  private static @Nullable BigDecimal parsePlain(String text) {
    int first = text.startsWith("-") ? 1 : 0;
    long unscaled = 0;
    int point = -1;
    for (int i = first; i < text.length(); i++) {
      char each = text.charAt(i);
      if (each >= '0' && each <= '9' && i < DIGITS_OF_A_LONG) {
        unscaled = 10 * unscaled + each - '0';
      } else if (each == '.' && point < 0 && i > first) {
        point = i;
      } else {
        return null;
      }
    }
    return text.length() == first
        ? null
        : BigDecimal.valueOf(
            first == 0 ? unscaled : -unscaled, point < 0 ? 0 : text.length() - 1 - point);
  }

  /** Rounds a sale's total or quantity, and checks its size. */
  public static BigDecimal checked(BigDecimal number) {
    // Size comes first: rounding 1e999999999 or 1e-999999999 would take all memory.
    if (number.signum() == 0 || wholeDigits(number) < -SCALE) {
      return BigDecimal.ZERO;
    }
    if (wholeDigits(number) <= MAX_WHOLE_DIGITS) {
      BigDecimal rounded =
          number.scale() > SCALE ? number.setScale(SCALE, RoundingMode.HALF_EVEN) : number;
      if (wholeDigits(rounded) <= MAX_WHOLE_DIGITS) {
        return rounded;
      }
    }
    throw new BadValue(number.toString(), "is not below 10^" + MAX_WHOLE_DIGITS + " in size");
  }

  /** The same value with two decimals, or more where it needs them: 5.00, 1.255. */
  public static BigDecimal asMoney(BigDecimal number) {
    return asMoney(number, null);
  }

  /** The same with the decimals of a currency: 1500 JPY, 1.250 KWD. */
  public static BigDecimal asMoney(BigDecimal number, @Nullable String currency) {
    return MinorUnits.scaled(number, currency);
  }

  /** The same value with no more decimals than it needs: 5, 0.375. */
  public static BigDecimal asQuantity(BigDecimal number) {
    return MinorUnits.withAtLeast(0, number);
  }

  static long wholeDigits(BigDecimal number) {
    return (long) number.precision() - number.scale();
  }
}
