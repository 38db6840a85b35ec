package dev.shopwindow.bench.measure;

import dev.shopwindow.bench.sales.Backlog;
import dev.shopwindow.bench.sales.Sales;
import dev.shopwindow.bench.sales.Style;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How much to measure.
 *
 * @param chosenSales in a backlog; if absent, each measure has its usual number
 * @param runs of each measurement; if absent, each measure has its own number
 * @param chosenRates in sales a second; if empty, latency and idleness each have their own
 * @param period of measuring latency or idleness, after the warm-up
 * @param baseline another built checkout, which runs beside this one
 */
public record Plan(
    @Nullable Long chosenSales,
    int openWindows,
    @Nullable Integer runs,
    Set<Contender> contenders,
    List<Integer> chosenRates,
    Duration warmUp,
    Duration period,
    Optional<Path> baseline,
    Optional<String> jdbcUrl) {
  /** The sales in the backlog of an hour. */
  long sales() {
    return salesOr(20_000_000);
  }

  long salesOr(long usual) {
    return Objects.requireNonNullElse(chosenSales, usual);
  }

  Backlog backlog(Style style) {
    return Backlog.ofAnHour(sales(), style);
  }

  int runsOr(int usual) {
    return Objects.requireNonNullElse(runs, usual);
  }

  List<Integer> ratesOr(Integer... usual) {
    return chosenRates.isEmpty() ? List.of(usual) : chosenRates;
  }

  /** Far more than any contender needs, so that only one that hangs runs into it. */
  Duration timeout() {
    return Duration.ofMinutes(5 + sales() / 1_000_000);
  }

  /** The same for clearing these sales, where a total costs far more than a sale does. */
  static Duration timeoutFor(Sales sales) {
    return Duration.ofMinutes(5 + (sales.count() + 2 * sales.totals()) / 1_000_000);
  }
}
