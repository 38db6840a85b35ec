package dev.shopwindow.consumer.job;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.result.BusinessCalendar;
import dev.shopwindow.common.sale.BadValue;
import dev.shopwindow.consumer.job.internal.WindowStore;
import java.time.Duration;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how duplicates, business days and open windows are kept. */
final class StateOptions {
  @Option(
      names = "--remember-ids",
      paramLabel = "DURATION",
      description = "How long a resent sale is known by its eventId. Default: 7d")
  private Duration rememberIds = StateConfig.DEFAULT.rememberIds();

  @Option(
      names = "--day-start",
      paramLabel = "HH:MM",
      description = "When a business day begins, by the clocks of --zone. Default: 00:00")
  private String dayStart = "00:00";

  @Option(
      names = "--shards",
      paramLabel = "N",
      description = "Over how many tasks a new run spreads its state, from 1 to 256. Default: 1")
  private @Nullable Integer shards;

  @Option(
      names = "--state-store",
      paramLabel = "STORE",
      description =
          "Where a new checkpoint keeps its open windows: heap, or rocksdb on disk. Default: heap")
  private @Nullable WindowStore stateStore;

  StateConfig config(boolean namesClockSkew) {
    if (rememberIds.toDays() > 36_500) {
      throw Failure.usage("--remember-ids must be 36500d at most.");
    }
    try {
      return new StateConfig(
          rememberIds,
          BusinessCalendar.parseDayStart(dayStart),
          shards == null ? OptionalInt.empty() : OptionalInt.of(shards),
          stateStore,
          namesClockSkew);
    } catch (BadValue e) {
      throw Failure.usage("--day-start " + e.getMessage() + ".");
    }
  }
}
