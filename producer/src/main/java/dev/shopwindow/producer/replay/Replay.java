package dev.shopwindow.producer.replay;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.shopwindow.common.command.Failure;
import dev.shopwindow.common.command.Terminal;
import dev.shopwindow.common.kafka.Cluster;
import dev.shopwindow.common.kafka.TopicReader;
import dev.shopwindow.common.result.Progress;
import dev.shopwindow.common.sale.Sale;
import dev.shopwindow.common.sale.SaleKey;
import dev.shopwindow.common.text.Figures;
import dev.shopwindow.producer.file.Books;
import dev.shopwindow.producer.file.SalesFiles;
import dev.shopwindow.producer.file.values.DateColumn;
import dev.shopwindow.producer.send.SaleSender;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** Sales that have been read and checked, ready to go out in time order. */
public final class Replay implements AutoCloseable {
  private static final int LINES_A_FLUSH = 1_000;

  private final SalesFiles sales;
  private final ZoneId zone;
  private final double speed;
  private final boolean strict;

  Replay(SalesFiles sales, ZoneId zone, double speed, boolean strict) {
    this.sales = sales;
    this.zone = zone;
    this.speed = speed;
    this.strict = strict;
  }

  /** Sends until all are sent or the signal comes, then flushes and prints the summary. */
  public void send(Cluster cluster, Duration watermarkDelay, Terminal terminal) {
    warnBeforeSending(cluster, terminal);
    PrintWriter err = terminal.err();
    Books books = sales.books();
    try (SaleSender sender = new SaleSender(cluster.connection(), watermarkDelay, terminal)) {
      LoadSender load = new LoadSender(sales, sender, speed, terminal);
      load.send(watermarkDelay);
      err.println(books.summary(zone));
      if (load.isComplete()) {
        err.printf(
            "Sent %s to %s, all confirmed by Kafka.%n",
            Figures.count(books.sales(), "sale"), cluster.connection());
      } else {
        err.printf(
            "Stopped early: sent %s of %s to %s.%s%n",
            Figures.count(load.sentSales()),
            Figures.count(books.sales(), "sale"),
            cluster.connection(),
            load.firstUnsent()
                .map(
                    time ->
                        " The first that was not sent is of %s %s."
                            .formatted(Figures.time(time, zone), DateColumn.nameOf(zone)))
                .orElse(""));
      }
      err.println("The id of this load is " + sales.loadId() + ".");
      Notices.ofLongOrders(load.mayBeLate()).ifPresent(err::println);
    }
  }

  private void warnBeforeSending(Cluster cluster, Terminal terminal) {
    Optional<Progress> consumer = new TopicReader(cluster).lastProgressIfAllowed();
    List<String> doubts = new ArrayList<>();
    consumer.flatMap(last -> Notices.ofAnOldConsumer(sales.books(), last)).ifPresent(doubts::add);
    doubts.addAll(new OverlapCheck(cluster, consumer, terminal).warningsOf(sales, zone));
    doubts.forEach(terminal::say);
    if (strict && !doubts.isEmpty()) {
      throw Failure.of("Nothing was sent. To send these sales all the same, leave out --strict.");
    }
    consumer
        .flatMap(last -> Notices.ofLateSales(sales, last, zone, terminal.stop()))
        .ifPresent(terminal.err()::println);
  }

  /** Prints the sales as they would go on the topic, at full speed, and then the summary. */
  void print(Terminal terminal) {
    PrintWriter out = terminal.out();
    long[] printed = {0};
    boolean[] goesOn = {true};
    BiPredicate<@Nullable SaleKey, List<Sale>> printer =
        (key, lines) -> {
          out.write(new String(Bundler.encode(key, lines), UTF_8) + "\n");
          // checkError flushes, and tells when a reader such as `head` has had enough.
          goesOn[0] =
              ++printed[0] % LINES_A_FLUSH != 0
                  || !(out.checkError() || terminal.stop().isRaised());
          return goesOn[0];
        };
    sales.forEachRecord(printer);
    // Last, since a reader of this output tells the columns from its first records.
    sales.forEachRemoval((key, shop) -> goesOn[0] && printer.test(key, List.of()));
    boolean whole = !out.checkError() && goesOn[0];
    terminal.say(sales.books().summary(zone));
    terminal.say(
        "This was a dry run: nothing was sent" + (whole ? "." : ", and not all was printed."));
  }

  @Override
  public void close() {
    sales.close();
  }
}
