package dev.shopwindow.common.sale;

import dev.shopwindow.common.sale.internal.time.Moment;
import dev.shopwindow.common.sale.internal.time.PlainInstant;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The time of a sale: in any usual spelling or as an epoch number, kept to the microsecond, as
 * Spark keeps it.
 */
public final class Timestamps {
  private static final Instant END = Instant.parse("9999-12-31T23:59:59Z");
  private static final Pattern ISO =
      Pattern.compile(
          "(\\d{4})-(\\d\\d)-(\\d\\d)[Tt ](\\d\\d):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9}))?)?"
              + " ?([Zz]|[+-]\\d\\d(?::?\\d\\d)?)?");

  private static final Pattern REGION = Pattern.compile("(.*:.*?) ?[ \\[]([A-Z]\\w+/[-+/\\w]+)]?");
  private static final Set<String> ZONES = ZoneId.getAvailableZoneIds();
  private static final Pattern NANOSECONDS = Pattern.compile("[1-8]\\d{18}");

  private Timestamps() {}

  /** Reads a time. One without an offset is in {@code zone}. */
  public static Instant parse(String text, ZoneId zone) {
    Instant usual = PlainInstant.parse(text, zone);
    return usual != null ? usual : parseAnySpelling(text, zone);
  }

  static Instant parseAnySpelling(String text, ZoneId zone) {
    String plain = text.strip();
    Matcher iso = ISO.matcher(plain);
    if (iso.matches()) {
      return ofIso(iso, text, zone);
    }
    if (Decimals.isNumber(plain) && !Moment.isCompact(plain)) {
      // Not those of 18 digits, which .NET's ticks have too.
      return NANOSECONDS.matcher(plain).matches()
          ? Instant.EPOCH.plusNanos(Long.parseLong(plain))
          : ofEpoch(text);
    }
    Matcher region = REGION.matcher(plain);
    if (plain.length() <= Moment.MAX_LENGTH
        && region.matches()
        && ZONES.contains(region.group(2))) {
      return parse(region.group(1), ZoneId.of(region.group(2)));
    }
    Moment moment = Moment.parse(plain);
    if (moment == null) {
      throw new BadValue(
          text, "is not a time such as 2019-03-26T09:01:02Z: give its pattern with --time-format");
    }
    return moment.toInstant(text, zone);
  }

  /** Reads only ISO 8601 and epoch seconds to microseconds, which is all that format 1 knew. */
  public static Instant parseIsoOrEpoch(String text, ZoneId zone) {
    Instant usual = PlainInstant.parse(text, zone);
    if (usual != null) {
      return usual;
    }
    Matcher iso = ISO.matcher(text.strip());
    if (iso.matches()) {
      return ofIso(iso, text, zone);
    }
    if (Decimals.isNumber(text)) {
      return ofEpoch(text);
    }
    throw new BadValue(text, "is not a time such as 2019-03-26T09:01:02Z");
  }

  /** Cuts it to microseconds, and checks its year. */
  public static Instant checked(Instant time) {
    // Spark's watermark starts at 1970, so nothing earlier could ever be counted.
    if (time.isBefore(Instant.EPOCH) || time.isAfter(END)) {
      throw new BadValue(time.toString(), "is not in the years 1970 to 9999");
    }
    return time.get(ChronoField.NANO_OF_SECOND) % 1_000 == 0
        ? time
        : time.truncatedTo(ChronoUnit.MICROS);
  }

  private static Instant ofIso(Matcher iso, String text, ZoneId zone) {
    try {
      return ofIso(iso, zone);
    } catch (DateTimeException e) {
      throw new BadValue(text, "is not a real date and time");
    }
  }

  private static Instant ofIso(Matcher iso, ZoneId zone) {
    String fraction = Objects.toString(iso.group(7), "");
    LocalDateTime local =
        LocalDateTime.of(
            Integer.parseInt(iso.group(1)),
            Integer.parseInt(iso.group(2)),
            Integer.parseInt(iso.group(3)),
            Integer.parseInt(iso.group(4)),
            Integer.parseInt(iso.group(5)),
            Integer.parseInt(Objects.toString(iso.group(6), "0")),
            Integer.parseInt(fraction + "0".repeat(9 - fraction.length())));
    String offset = iso.group(8);
    return local
        .atZone(offset == null ? zone : ZoneOffset.of(offset.toUpperCase(Locale.ROOT)))
        .toInstant();
  }

  /** Each unit covers the years 1973 to 5138, in a range of sizes of its own. */
  private static Instant ofEpoch(String text) {
    BigDecimal number = Decimals.parse(text);
    long digits = Decimals.wholeDigits(number);
    if (number.signum() <= 0 || digits < 9 || digits > 17) {
      throw new BadValue(
          text, "is not a time in epoch seconds, milliseconds, microseconds or nanoseconds");
    }
    int toMicros = digits <= 11 ? 6 : digits <= 14 ? 3 : 0;
    return Instant.EPOCH.plus(number.movePointRight(toMicros).longValue(), ChronoUnit.MICROS);
  }
}
