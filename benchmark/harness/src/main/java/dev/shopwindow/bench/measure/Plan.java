package dev.shopwindow.bench.measure;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How much to measure.
 *
 * @param runs of each measurement; if absent, each measure has its own number
 * @param period of measuring latency or idleness, after the warm-up
 */
public record Plan(
    long sales,
    int openWindows,
    @Nullable Integer runs,
    Set<Contender> contenders,
    Duration warmUp,
    Duration period,
    Optional<String> jdbcUrl) {

  int runsOr(int usual) {
    return Objects.requireNonNullElse(runs, usual);
  }

  /** Far more than any contender needs, so that only one that hangs runs into it. */
  Duration patience() {
    return Duration.ofMinutes(5 + Math.max(sales, 30L * openWindows) / 1_000_000);
  }
}
