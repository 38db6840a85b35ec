package dev.shopwindow.consumer.read;

import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.result.Total;
import dev.shopwindow.consumer.read.internal.Columns;
import dev.shopwindow.consumer.sort.internal.Codecs;
import dev.shopwindow.producer.file.input.Scratch;
import dev.shopwindow.producer.file.internal.sort.ExternalSort;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code shopwindow totals}. */
@Command(name = "totals", description = "Print the newest total of each window and shop.")
public final class TotalsCommand implements Runnable {
  private final Terminal terminal;

  @Option(names = "--include-late", description = "Add each late sale to the windows it missed.")
  private boolean includeLate;

  @Mixin private ReadOptions options;

  public TotalsCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    try (Cluster cluster = options.connect(terminal);
        Scratch scratch = new Scratch()) {
      ReadOptions.warnOfLoss(cluster, cluster.topics().totals());
      if (includeLate) {
        ReadOptions.warnOfLoss(cluster, cluster.topics().late());
      }
      Results results = new Results(cluster, terminal::say);
      ExternalSort<Total> totals = ExternalSort.asTheyCome(scratch, Codecs.TOTAL);
      Consumer<Total> keep =
          total -> {
            if (total.holdsAnything()) {
              totals.add(total);
            }
          };
      if (includeLate) {
        results.forEachTotalWithLate(keep);
      } else {
        results.forEachTotal(total -> true, keep);
      }
      listing(results.zone(), totals).print(totals::forEach, options.format(), terminal);
    }
  }

  private static Listing<Total> listing(ZoneId zone, ExternalSort<Total> totals) {
    Columns<Total> columns =
        new Columns<Total>()
            .text("Window (" + zone + ")", total -> total.window().label(zone))
            .text("Shop", Total::shopLabel)
            .money("Total", Total::totalCost, Total::currency)
            .number("Sales", total -> BigDecimal.valueOf(total.count()))
            .number("Units", Total::units)
            .field("windowStart", Total::windowStart)
            .field("windowEnd", Total::windowEnd)
            .field("shopId", Total::shopId)
            .field("totalCost", Total::totalCost)
            .field("count", Total::count)
            .field("units", Total::units);
    if (totals.anyMatch(total -> total.shopName() != null)) {
      columns.field("shopName", Total::shopName);
    }
    if (totals.anyMatch(total -> total.currency() != null)) {
      columns.field("currency", Total::currency);
    }
    return columns.listing("totals", total -> total);
  }
}
