package dev.shopwindow.common.sale.internal.time;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** Reads the times that nearly all programs write, with no pattern and no object in between. */
public final class PlainInstant {
  private static final int DATE_AND_TIME = "2019-03-26T09:01:02".length();

  private PlainInstant() {}

  /** RFC 3339, with or without its offset, or epoch seconds or milliseconds. Null for all else. */
  public static @Nullable Instant parse(String text, ZoneId zone) {
    try {
      return text.length() < DATE_AND_TIME ? ofEpoch(text) : ofIso(text, zone);
    } catch (DateTimeException noRealTime) {
      return null;
    }
  }

  /** Not from 19 on, which may be a date such as 1999123123. */
  private static @Nullable Instant ofEpoch(String text) {
    if ((text.length() != 10 && text.length() != 13)
        || text.charAt(0) != '1'
        || text.charAt(1) == '9') {
      return null;
    }
    int seconds = digits(text, 0, 10);
    int millis = digits(text, 10, text.length());
    return seconds < 0 || millis < 0 ? null : Instant.ofEpochSecond(seconds, millis * 1_000_000L);
  }

  private static @Nullable Instant ofIso(String text, ZoneId zone) {
    int year = digits(text, 0, 4);
    if (year < 0 || !hasSeparators(text)) {
      return null;
    }
    int end = DATE_AND_TIME;
    int nanos = 0;
    if (end + 1 < text.length() && text.charAt(end) == '.' && isDigit(text.charAt(end + 1))) {
      end++;
      for (int unit = 100_000_000;
          unit > 0 && end < text.length() && isDigit(text.charAt(end));
          unit /= 10) {
        nanos += unit * (text.charAt(end++) - '0');
      }
    }
    LocalDateTime local =
        LocalDateTime.of(
            year,
            digits(text, 5, 7),
            digits(text, 8, 10),
            digits(text, 11, 13),
            digits(text, 14, 16),
            digits(text, 17, 19),
            nanos);
    if (end == text.length()) {
      return local.atZone(zone).toInstant();
    }
    ZoneOffset offset = offsetAt(text, end);
    return offset == null ? null : local.toInstant(offset);
  }

  private static boolean hasSeparators(String text) {
    return text.charAt(4) == '-'
        && text.charAt(7) == '-'
        && (text.charAt(10) == 'T' || text.charAt(10) == ' ')
        && text.charAt(13) == ':'
        && text.charAt(16) == ':';
  }

  private static @Nullable ZoneOffset offsetAt(String text, int at) {
    char first = text.charAt(at);
    if (text.length() == at + 1) {
      return first == 'Z' ? ZoneOffset.UTC : null;
    }
    if (text.length() != at + 6 || (first != '+' && first != '-') || text.charAt(at + 3) != ':') {
      return null;
    }
    int sign = first == '-' ? -1 : 1;
    int hours = digits(text, at + 1, at + 3);
    int minutes = digits(text, at + 4, at + 6);
    return hours < 0 || minutes < 0
        ? null
        : ZoneOffset.ofHoursMinutes(sign * hours, sign * minutes);
  }

  /** Negative if any is no digit. */
  private static int digits(String text, int from, int until) {
    int number = 0;
    for (int i = from; i < until; i++) {
      if (!isDigit(text.charAt(i))) {
        return -1;
      }
      number = 10 * number + text.charAt(i) - '0';
    }
    return number;
  }

  private static boolean isDigit(char each) {
    return each >= '0' && each <= '9';
  }
}
