package dev.shopwindow.common.result;

import dev.shopwindow.common.command.Durations;
import dev.shopwindow.common.sale.FieldMapping;
import java.io.Serializable;
import java.time.Duration;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * All that decides the totals and the verdicts. Only the watermark delay and the clock skew can
 * change under a checkpoint.
 *
 * @param watermark how far the watermark trails the newest sale
 */
public record Settings(
    Duration window,
    Duration slide,
    Duration watermark,
    Duration maxClockSkew,
    OutputMode outputMode,
    ZoneId zone,
    FieldMapping mapping)
    implements Serializable {

  public static final Duration DEFAULT_WATERMARK = Duration.ofMinutes(5);

  public Settings {
    Stream.of(window, slide, watermark, maxClockSkew, outputMode, zone)
        .forEach(Objects::requireNonNull);
    mapping = Objects.requireNonNullElse(mapping, FieldMapping.NONE);
  }

  /**
   * @deprecated Use the canonical constructor, which also takes a {@link FieldMapping}.
   */
  @Deprecated
  public Settings(
      Duration window,
      Duration slide,
      Duration watermark,
      Duration maxClockSkew,
      OutputMode outputMode,
      ZoneId zone) {
    this(window, slide, watermark, maxClockSkew, outputMode, zone, FieldMapping.NONE);
  }

  /** How far ahead a till's clock may be, unless the user says. */
  public static Duration defaultSkewFor(Duration watermark) {
    return watermark.dividedBy(5).truncatedTo(ChronoUnit.MILLIS);
  }

  public Settings withWatermark(Duration delay) {
    return new Settings(window, slide, delay, maxClockSkew, outputMode, zone, mapping);
  }

  public Settings withClockSkew(Duration skew) {
    return new Settings(window, slide, watermark, skew, outputMode, zone, mapping);
  }

  /** Each setting but the mapping, under its option's name, as a user would type it. */
  public Map<String, String> asOptions() {
    Map<String, String> options = new LinkedHashMap<>();
    options.put("--window", Durations.format(window));
    options.put("--slide", Durations.format(slide));
    options.put("--watermark", Durations.format(watermark));
    options.put("--max-clock-skew", Durations.format(maxClockSkew));
    options.put("--output-mode", outputMode.toString());
    options.put("--zone", zone.normalized().equals(ZoneOffset.UTC) ? "UTC" : zone.getId());
    return options;
  }
}
