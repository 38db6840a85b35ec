package dev.shopwindow.common.text;

import dev.shopwindow.common.text.internal.MinorUnits;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Numbers and times as the log and the tables show them, in every locale alike. */
public final class Figures {
  private static final DateTimeFormatter DATE_TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

  private Figures() {}

  public static String count(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** "1 sale", "1,200 sales". */
  public static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** With thousands separators, and every decimal that the number has. */
  public static String decimal(BigDecimal number) {
    return String.format(Locale.ROOT, "%,." + Math.max(0, number.scale()) + "f", number);
  }

  /** "1,645.84", "1,500 JPY". */
  public static String money(BigDecimal money, @Nullable String currency) {
    return decimal(MinorUnits.scaled(money, currency)) + (currency == null ? "" : " " + currency);
  }

  public static String time(Instant time, ZoneId zone) {
    return DATE_TIME.format(time.atZone(zone));
  }
}
