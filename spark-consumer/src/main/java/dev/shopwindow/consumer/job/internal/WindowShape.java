package dev.shopwindow.consumer.job.internal;

import dev.shopwindow.common.command.Durations;
import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.result.Settings;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for the windows and their watermark. */
public final class WindowShape {
  /** Spark makes a copy of each sale for each of its windows. */
  private static final int MAX_WINDOWS_PER_SALE = 360;

  private static final Duration LONGEST = Duration.ofDays(3650);

  @Option(
      names = "--window",
      paramLabel = "DURATION",
      defaultValue = "1m",
      description = "The length of a window. Default: ${DEFAULT-VALUE}")
  private Duration window;

  @Option(
      names = "--slide",
      paramLabel = "DURATION",
      description = "How often a window starts. Default: the window's length.")
  private @Nullable Duration slide;

  @Option(
      names = "--watermark",
      paramLabel = "DURATION",
      description = "How long a window stays open for stragglers, in event time. Default: 5m")
  private Duration watermark = Settings.DEFAULT_WATERMARK;

  public Duration length() {
    return window;
  }

  public Duration watermark() {
    return watermark;
  }

  /** Refuses one that does not fit the length. */
  public Duration slide() {
    Duration step = Objects.requireNonNullElse(slide, window);
    requireWholeSeconds("--window", window);
    requireWholeSeconds("--slide", step);
    String both =
        "--window %s with --slide %s".formatted(Durations.format(window), Durations.format(step));
    if (step.compareTo(window) > 0) {
      throw Failure.usage(both + " would leave sales in no window. Use a shorter --slide.");
    }
    if (window.compareTo(step.multipliedBy(MAX_WINDOWS_PER_SALE)) > 0) {
      throw Failure.usage(
          "%s puts each sale in more than %d windows. Use a longer --slide."
              .formatted(both, MAX_WINDOWS_PER_SALE));
    }
    return step;
  }

  private static void requireWholeSeconds(String option, Duration value) {
    if (value.isZero() || value.toNanosPart() != 0 || value.compareTo(LONGEST) > 0) {
      throw Failure.usage(
          "%s must be whole seconds, from 1s to %s, not %s."
              .formatted(option, Durations.format(LONGEST), Durations.format(value)));
    }
  }
}
