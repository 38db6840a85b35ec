package dev.shopwindow.consumer.window;

import dev.shopwindow.common.result.Settings;
import dev.shopwindow.common.result.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** The windows of a run: in Spark's words, and worked out as Spark does, from 1970 in UTC. */
public record Windowing(Settings settings) {
  String length() {
    return interval(settings.window());
  }

  String slide() {
    return interval(settings.slide());
  }

  String watermarkDelay() {
    return interval(settings.watermark());
  }

  /** The windows that hold a time and that this watermark has closed, oldest first. */
  public List<Window> closedWindowsOf(Instant time, Instant watermark) {
    if (!time.isBefore(watermark)) {
      return List.of();
    }
    List<Window> closed = new ArrayList<>();
    Instant end = lastEndBy(time).plus(settings.slide());
    for (;
        !end.isAfter(watermark) && !end.minus(settings.window()).isAfter(time);
        end = end.plus(settings.slide())) {
      closed.add(new Window(end.minus(settings.window()), end));
    }
    return closed;
  }

  /** The end of the newest window that ends at or before a time. */
  public Instant lastEndBy(Instant time) {
    long sinceLastEnd =
        Math.floorMod(
            time.toEpochMilli() - settings.window().toMillis(), settings.slide().toMillis());
    return Instant.ofEpochMilli(time.toEpochMilli() - sinceLastEnd);
  }

  private static String interval(Duration duration) {
    return duration.toMillis() + " milliseconds";
  }
}
