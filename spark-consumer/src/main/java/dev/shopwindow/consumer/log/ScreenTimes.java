package dev.shopwindow.consumer.log;

import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.LateSale;
import dev.shopwindow.common.result.Window;
import dev.shopwindow.common.text.Figures;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** Writes times for the screen, where a time without a date is today's. */
record ScreenTimes(ZoneId zone, Instant now) {
  private static final DateTimeFormatter ZONE = DateTimeFormatter.ofPattern("z", Locale.US);

  String of(Instant time) {
    String full = Figures.time(time, zone);
    return dateOf(time).equals(dateOf(now)) ? withoutDate(full) : full;
  }

  String withZone(Instant time) {
    return of(time) + " " + ZONE.format(time.atZone(zone));
  }

  String missedBy(LateSale late) {
    Window first = late.missedWindows().get(0);
    boolean today = isShort(first) && dateOf(first.windowStart()).equals(dateOf(now));
    return today ? withoutDate(late.missedLabel(zone)) : late.missedLabel(zone);
  }

  String soFar(DayTotal day) {
    if (day.isBeforeToday(now)) {
      return "that day so far, " + day.day();
    }
    return day.day().equals(dateOf(now)) ? "today so far" : "today so far, " + day.day();
  }

  /** A window in a table. One of a day or more keeps its dates. */
  String inRow(Window window) {
    return isShort(window) ? withoutDate(window.label(zone)) : window.label(zone);
  }

  /** The date that {@link #inRow} has left out, or the empty string. */
  String inHeading(Window window) {
    return isShort(window) ? dateOf(window.windowStart()).toString() : "";
  }

  private LocalDate dateOf(Instant time) {
    return LocalDate.ofInstant(time, zone);
  }

  private static boolean isShort(Window window) {
    return Duration.between(window.windowStart(), window.windowEnd()).toHours() < 24;
  }

  private static String withoutDate(String label) {
    return label.substring(label.indexOf(' ') + 1);
  }
}
