package dev.shopwindow.consumer.job;

import dev.shopwindow.common.command.internal.MappingOptions;
import dev.shopwindow.common.result.OutputMode;
import dev.shopwindow.common.result.Settings;
import dev.shopwindow.consumer.job.internal.WindowShape;
import java.time.Duration;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that make up a run's {@link Settings}. */
public final class WindowOptions {
  @Mixin private WindowShape windows = new WindowShape();

  @Option(
      names = "--max-clock-skew",
      paramLabel = "DURATION",
      description =
          "How far ahead a till's clock may be. Default: a fifth of the watermark, or what the run has had.")
  private @Nullable Duration maxClockSkew;

  @Option(
      names = "--output-mode",
      paramLabel = "MODE",
      description = "One of ${COMPLETION-CANDIDATES}. Default: ${DEFAULT-VALUE}")
  private OutputMode outputMode = OutputMode.UPDATE;

  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      description = "The zone of times without an offset, of days, and of the log. Default: UTC")
  private ZoneId zone = ZoneId.of("UTC");

  @Mixin private MappingOptions fields = new MappingOptions();

  boolean namesClockSkew() {
    return maxClockSkew != null;
  }

  public Settings settings() {
    Duration watermark = windows.watermark();
    Duration skew = Objects.requireNonNullElse(maxClockSkew, Settings.defaultSkewFor(watermark));
    return new Settings(
        windows.length(),
        windows.slide(),
        watermark,
        skew.truncatedTo(ChronoUnit.MILLIS),
        outputMode,
        zone,
        fields.mapping());
  }
}
