package dev.shopwindow.consumer.read;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.TopicReader;
import dev.shopwindow.common.result.DayTotal;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.result.Run;
import dev.shopwindow.consumer.read.internal.Columns;
import dev.shopwindow.consumer.sort.internal.Codecs;
import dev.shopwindow.producer.file.input.Scratch;
import dev.shopwindow.producer.file.internal.sort.ExternalSort;
import java.math.BigDecimal;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code shopwindow days}. */
@Command(
    name = "days",
    description = "Print each shop's takings per business day, late sales included.")
public final class DaysCommand implements Runnable {
  private final Terminal terminal;

  @Mixin private ReadOptions options;

  public DaysCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    try (Cluster cluster = options.connect(terminal);
        Scratch scratch = new Scratch()) {
      String topic = cluster.topics().days();
      Optional<Run> run = new TopicReader(cluster).lastProgress().map(Progress::run);
      if (run.filter(last -> last.cutover() != null && last.daysTopicId() == null).isPresent()) {
        throw Failure.of(
            "The consumer's last batch could not write to %s, and its log says why.%nMend that and restart it: its next batch publishes all days."
                .formatted(topic));
      }
      ReadOptions.warnOfLoss(cluster, topic);
      ExternalSort<DayTotal> days = ExternalSort.asTheyCome(scratch, Codecs.DAY);
      new Results(cluster, terminal::say)
          .forEachDay(
              day -> run.filter(last -> last.id().equals(day.runId())).isPresent(), days::add);
      listing(days).print(days::forEach, options.format(), terminal);
    }
  }

  private static Listing<DayTotal> listing(ExternalSort<DayTotal> days) {
    Columns<DayTotal> columns =
        new Columns<DayTotal>()
            .text("Day", day -> day.day().toString())
            .text("Shop", DayTotal::shopLabel)
            .money("Total", DayTotal::totalCost, DayTotal::currency)
            .number("Sales", day -> BigDecimal.valueOf(day.count()))
            .number("Units", DayTotal::units)
            .field("day", DayTotal::day)
            .field("shopId", DayTotal::shopId)
            .field("currency", DayTotal::currency)
            .field("totalCost", DayTotal::totalCost)
            .field("count", DayTotal::count)
            .field("units", DayTotal::units);
    if (days.anyMatch(day -> day.shopName() != null)) {
      columns.field("shopName", DayTotal::shopName);
    }
    return columns.listing("business days", day -> day.forPeople(day.shopName()));
  }
}
