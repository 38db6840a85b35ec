package dev.shopwindow.producer.file.rows;

import dev.shopwindow.producer.file.internal.vocabulary.CurrencySigns;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A cell's number format, which alone tells a date from a number, and 007 from 7. */
record CellFormat(@Nullable Integer id, @Nullable String code) {
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
  private static final Pattern DATE_CODE = Pattern.compile("(?i)[^0#]*(yy|dd|d.m|m.d|h.m).*");
  private static final Pattern PERCENT_CODE = Pattern.compile("[0#.]+ ?%");
  private static final Pattern CURRENCY_SIGN =
      Pattern.compile("(?<=\\[\\$)[^-\\]]+|(?<=\")[^\"#0]+(?=\")|(?<!\\[)\\p{Sc}");
  private static final int NOISY_SCALE = 12;
  private static final MathContext DOUBLE_DIGITS = new MathContext(15);
  private static final Pattern PADDED_CODE = Pattern.compile("0{2,20}");
  private static final BigDecimal LAST_SERIAL = BigDecimal.valueOf(2_958_465);
  private static final BigDecimal DAYS_TO_1904 = BigDecimal.valueOf(1_462);

  Cell show(BigDecimal number, boolean from1904) {
    String text = number.toString();
    boolean plain = number.signum() >= 0 && Math.abs(number.scale()) <= 30;
    if (plain && number.compareTo(LAST_SERIAL) <= 0 && isDate()) {
      return asTime(number, from1904);
    }
    if (plain && isPercent()) {
      return percent(number);
    }
    if (plain && number.scale() == 0 && code != null && PADDED_CODE.matcher(code).matches()) {
      return Cell.ofText("0".repeat(Math.max(0, code.length() - text.length())) + text);
    }
    return asNumber(number);
  }

  private static Cell asTime(BigDecimal number, boolean from1904) {
    LocalDateTime time = Serials.toDateTime(from1904 ? number.add(DAYS_TO_1904) : number);
    if (number.compareTo(BigDecimal.ONE) < 0) {
      return Cell.ofText(time.toLocalTime().toString());
    }
    return Cell.ofText(number.scale() <= 0 ? time.toLocalDate().toString() : time.toString());
  }

  private Cell asNumber(BigDecimal number) {
    Matcher sign = CURRENCY_SIGN.matcher(code == null ? "" : code);
    // A double's last digits are noise: 9.300000000000001.
    BigDecimal digits =
        number.scale() > NOISY_SCALE ? number.round(DOUBLE_DIGITS).stripTrailingZeros() : number;
    return inCurrency(digits.toString(), sign.find() ? sign.group().strip() : "");
  }

  static Cell inCurrency(String number, String sign) {
    return new Cell(
        CurrencySigns.isCurrency(sign) ? number + " " + sign : number, Cell.Kind.NUMBER);
  }

  /** The sign stays, since a discount of 0.15 may be money. */
  static Cell percent(BigDecimal share) {
    return new Cell(share.scaleByPowerOfTen(2) + "%", Cell.Kind.NUMBER);
  }

  private boolean isPercent() {
    return (id != null && (id == 9 || id == 10))
        || (code != null && PERCENT_CODE.matcher(code).matches());
  }

  private boolean isDate() {
    // These formats are Excel's own dates and times, Western and East Asian, and the file need not
    // spell them out.
    return (id != null
            && ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)))
        || (code != null && DATE_CODE.matcher(LITERALS.matcher(code).replaceAll("")).matches());
  }
}
